"""Non-uniform circular arrays with a beam along +x (Singh and Rattan, eqs. 2-5 and 10-14)."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from arraysynth._checks import require, require_count
from arraysynth._types import Floats
from arraysynth.arrays import Array, circular, direction
from arraysynth.arrays.kernels import batch_power
from arraysynth.arrays.layouts import ring_positions
from arraysynth.optimizers import Problem

_BAND_SAMPLES = 112


@dataclass(frozen=True)
class CircularArray:
    """The variables are N arcs in [0, 1] wavelengths and then N amplitudes in [0, 1].

    The cost is a F_NU + b F_SLA + c F_MSLL + d F_D: the field at the two wanted first nulls, its
    mean and its peak in the two bands beyond them, and the circumference.
    """

    elements: int
    nulls_deg: tuple[float, float]
    weights: tuple[float, float, float, float] = (1.5, 3, 2, 0.2)
    units: ClassVar = {"x": "wavelengths, then 1", "cost": "1"}

    def __post_init__(self) -> None:
        require_count("elements", self.elements, 2)
        require(
            -180 < self.nulls_deg[0] < 0 < self.nulls_deg[1] < 180,
            "one null must lie on each side of 0°",
        )

    def array(self, x: Floats) -> Array:
        return circular(*np.split(np.asarray(x), 2)).steered([1, 0, 0])

    def build(self) -> Problem:
        bands = np.linspace(self.nulls_deg, [-180, 180], _BAND_SAMPLES).T
        # Co-phasing towards +x is the same as taking +x from every direction.
        directions = direction(90, bands.ravel()) - [1, 0, 0]
        a, b, c, d = self.weights

        def cost(x: Floats) -> Floats:
            arcs, amplitudes = x[:, : self.elements], x[:, self.elements :]
            with np.errstate(invalid="ignore", divide="ignore"):  # no ring or no drive: NaN
                positions = ring_positions(arcs)
                shares = amplitudes / amplitudes.sum(axis=1, keepdims=True) + 0j
            field = np.sqrt(batch_power(positions, shares, directions)).reshape(len(x), 2, -1)
            terms = a * field[..., 0] + b * field.mean(axis=2) + c * field.max(axis=2)
            return terms.sum(axis=1) + d * arcs.sum(axis=1)

        return Problem(cost, np.zeros(2 * self.elements), 1.0)
