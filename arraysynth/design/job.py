"""What the methods share while they work on one spec."""

from dataclasses import replace

import numpy as np

from arraysynth._types import Complexes, Floats
from arraysynth.arrays import measure
from arraysynth.design.model import Model
from arraysynth.design.regions import Progress, Regions
from arraysynth.design.requirements import Design, assess
from arraysynth.design.spec import Spec


class Job:
    """`natural_deg` and `natural_db` are the width and level of the start at even amplitudes."""

    def __init__(self, spec: Spec, rng: np.random.Generator, progress: Progress) -> None:
        self.spec, self.rng, self.progress, self.model = spec, rng, progress, Model(spec)
        self.regions = Regions(spec, self.model.layout.size)
        even = replace(spec.start, weights=spec.phasing)
        metrics = measure(even, spec.plane)
        self.natural_deg, self.natural_db = (
            min(metrics.fnbw_deg or 120, 120),
            metrics.sll_db or -13.0,
        )

    def scaled(self, count: float, least: int) -> int:
        return max(least if self.spec.effort >= 1 else 1, round(count * self.spec.effort))

    def scaled_moves(self, table_size: int) -> int:
        return int(np.clip(1e10 / table_size, 2000, 200_000) * min(self.spec.effort, 1)) + 50

    def decoded(self, x: Floats, quantised: bool = False) -> Design:
        positions, weights = self.model.decode(x[None], quantised)
        return self.assess(positions[0], weights[0])

    def assess(self, positions: Floats, weights: Complexes) -> Design:
        return assess(self.regions, positions, weights)


def best_of(designs: list[Design], method: str) -> Design:
    return replace(min(designs, key=lambda design: design.badness), method=method)
