"""What a linear array's pattern should look like: where to sample it, and the cost.

A goal's `score` maps (n, m) power at its m samples `u`, with the main beam at 1, to (n,) costs.
Optimisers see only this grid. Reported figures come from `arraysynth.arrays.measure`.
"""

from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar

import numpy as np

from arraysynth._checks import require, require_between, require_positive
from arraysynth._types import Floats, Indices
from arraysynth.problems.lobes import main_lobe, peak_cost


@dataclass(frozen=True)
class _Sampled:
    """Side-lobe `regions` as (from, to) pairs, and `nulls`, in degrees from the axis.

    Samples are at most `step` apart in u = cos θ, where lobes are evenly spaced. The default gives
    ten to a lobe up to an aperture of 33 wavelengths.
    """

    regions: tuple[tuple[float, float], ...]
    nulls: tuple[float, ...] = ()
    step: float = 0.003

    def __post_init__(self) -> None:
        require_positive("step", self.step)
        require(self.regions, "a goal needs at least one side-lobe region")
        for start, end in self.regions:
            require(0 <= start < end <= 180, f"region {start} to {end} must rise within 0 to 180")
        for null in self.nulls:
            require_between("a null's angle", null, 0, 180)

    @cached_property
    def _grids(self) -> list[Floats]:
        spans = [np.cos(np.radians([end, start])) for start, end in self.regions]
        return [np.linspace(a, b, int(np.ceil((b - a) / self.step - 1e-9)) + 1) for a, b in spans]

    @cached_property
    def u(self) -> Floats:
        """The regions' samples, ends included, and then the nulls."""
        return np.concatenate([*self._grids, np.cos(np.radians(self.nulls))])

    @cached_property
    def breaks(self) -> Indices:
        """Where each evenly spaced run of `u` starts, and where the last ends."""
        return np.cumsum([0, *map(len, self._grids), *[1] * len(self.nulls)])


@dataclass(frozen=True)
class MeanSideLobes(_Sampled):
    """Σᵢ (1/Δθᵢ) ∫ |AF|² dθ over the regions, plus Σₖ |AF(θₖ)|² at the nulls."""

    unit: ClassVar = "power relative to the main beam"

    @cached_property
    def weights(self) -> Floats:
        return np.concatenate([*map(_mean_over_angle, self._grids), np.ones(len(self.nulls))])

    def score(self, power: Floats) -> Floats:
        return power @ self.weights


@dataclass(frozen=True)
class PeakSideLobe(_Sampled):
    """The regions' highest level in dB, plus `null_weight` per dB a null is above `null_db`."""

    null_db: float = -60.0
    null_weight: float = 0.1
    unit: ClassVar = "dB"

    def score(self, power: Floats) -> Floats:
        return peak_cost(power, len(self.nulls), float(self.null_db), float(self.null_weight))


@dataclass(frozen=True)
class FixedBeamwidth(_Sampled):
    """The side-lobe level in dB outside a broadside beam, wherever that ends, under constraints.

    `penalty` is added per degree that the first-null width is more than `tolerance_deg` from
    `fnbw_deg`, and per dB that a null is above `null_db` (Goudos et al., 2010). `null_share`
    scales the nulls' part of it.
    """

    regions: tuple[tuple[float, float], ...] = field(default=((0, 90),), init=False)
    fnbw_deg: float = 10.0
    tolerance_deg: float = 1.0
    null_db: float = -60.0
    penalty: float = 1e6
    null_share: float = 1.0
    unit: ClassVar = "dB"

    def score(self, power: Floats) -> Floats:
        count = self.breaks[1]
        edge, level_db = main_lobe(power, 0, count)
        width = 2 * np.degrees(np.arcsin(edge / (count - 1)))
        excess = np.maximum(np.abs(width - self.fnbw_deg) - self.tolerance_deg, 0)
        if self.nulls:
            above = np.maximum(10 * np.log10(power[:, count:] + 1e-30) - self.null_db, 0)
            excess += self.null_share * above.sum(axis=1)
        return level_db + self.penalty * excess


Goal = MeanSideLobes | PeakSideLobe | FixedBeamwidth


def _mean_over_angle(u: Floats) -> Floats:
    """Weights that average over θ a function that is linear in u = cos θ between the samples."""
    angle, moment = np.diff(np.arcsin(u)), -np.diff(np.sqrt(1 - u**2))  # ∫ dθ and ∫ u dθ by cell
    upper = (moment - u[:-1] * angle) / np.diff(u)
    return (np.r_[angle - upper, 0] + np.r_[0, upper]) / angle.sum()
