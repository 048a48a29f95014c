"""The two Monte Carlo experiments of the passive-radar study, as tasks."""

from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from arraysynth._types import Floats
from arraysynth.physics import signals

NOISE = 0.05  # standard deviation in each channel; a weak source has an amplitude of 1
ESTIMATORS = {
    "ratios": signals.channel_by_ratios,
    "least squares": signals.channel_by_least_squares,
}
SEPARATORS = ("cancel, k-means start", "cancel, random start", "no cancelling, random start")


class Scene(NamedTuple):
    """Three weak `sources` and then the jammer, mixed into four channels; and the jammer alone."""

    sources: Floats
    mixing: Floats
    received: Floats
    training: Floats

    @classmethod
    def draw(cls, rng: np.random.Generator, jammer: float, frames: int) -> "Scene":
        mixing, sources = rng.random((4, 4)), signals.qpsk(rng, 4) * np.c_[[1, 1, 1, jammer]]
        received = mixing @ sources + rng.normal(0, NOISE, sources.shape)
        alone = np.multiply.outer(mixing[:, 3], jammer * signals.qpsk(rng, frames))
        return cls(sources, mixing, received, alone + rng.normal(0, NOISE, alone.shape))

    def cancelled(self) -> Floats:
        return signals.cancel(self.received, signals.channel_by_ratios(self.training))


@dataclass(frozen=True)
class ChannelEstimate:
    """The error of each of the `ESTIMATORS` (eq. 17), at a ratio of jammer power to noise power."""

    jammer_to_noise_db: float
    frames: int
    outputs: ClassVar = {"error": (("estimator",), "1")}

    def run(self, rng: np.random.Generator) -> dict[str, Floats]:
        scene = Scene.draw(
            rng, np.sqrt(2) * NOISE * 10 ** (self.jammer_to_noise_db / 20), self.frames
        )
        estimates = np.array([estimate(scene.training) for estimate in ESTIMATORS.values()])
        truth = scene.mixing[:, 3] / np.linalg.norm(scene.mixing[:, 3])
        return {"error": np.linalg.norm(estimates - truth, axis=1)}


@dataclass(frozen=True)
class Separation:
    """The mean |r| of the three weak sources under each of the `SEPARATORS`, on one scene."""

    signal_to_jammer_db: float
    frames: int
    outputs: ClassVar = dict.fromkeys(("correlation", "iterations"), (("method",), "1"))

    def run(self, rng: np.random.Generator) -> dict[str, Floats]:
        scene = Scene.draw(rng, 10 ** (-self.signal_to_jammer_db / 20), self.frames)
        cancelled, rows = scene.cancelled()[:3], []
        for mixed, from_clusters in [
            (cancelled, True),
            (cancelled, False),
            (scene.received, False),
        ]:
            estimates, iterations = signals.separate(mixed, rng, from_clusters)
            rows.append([signals.matched(scene.sources[:3], estimates)[1].mean(), iterations])
        return dict(zip(self.outputs, np.array(rows).T, strict=True))
