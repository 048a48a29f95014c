"""A flying formation of disk patches, all facing up and driven in phase."""

from dataclasses import dataclass
from typing import ClassVar

import numpy as np
from scipy.spatial.distance import pdist

from arraysynth._checks import require_count
from arraysynth._jit import kernel
from arraysynth._types import Floats
from arraysynth.arrays import Array, direction
from arraysynth.arrays.elements import DiskPatch
from arraysynth.arrays.field import even_directions
from arraysynth.arrays.kernels import batch_power
from arraysynth.optimizers import Problem


def formation(positions: Floats) -> Array:
    return Array(positions, np.ones(len(positions), complex), DiskPatch())


@dataclass(frozen=True)
class Formation:
    """Two objectives as the paper prints them: the side-lobe level in the xz plane, and -10 log₁₀ of
    4π max|F| / ∬|F| dΩ, with the maximum taken in that plane.

    The variables are x, y, z of each element in a cube of side `cube`. Both objectives gain 10 dB
    for each wavelength by which a pair is closer than `min_distance`.
    """

    elements: int = 8
    cube: float = 10.0
    min_distance: float = 2.0
    units: ClassVar = {"x": "wavelengths", "cost": "dB"}

    def __post_init__(self) -> None:
        require_count("elements", self.elements, 2)

    def array(self, x: Floats) -> Array:
        return formation(x.reshape(-1, 3))

    def closest(self, x: Floats) -> float:
        return float(pdist(x.reshape(-1, 3)).min())

    def build(self) -> Problem:
        cut, sky = direction(np.linspace(-90, 90, 416)), even_directions(1216)[:608]
        directions = np.vstack([cut, sky])
        element = DiskPatch()(directions)
        first, second = np.triu_indices(self.elements, 1)

        def cost(x: Floats) -> Floats:
            positions = x.reshape(len(x), -1, 3)
            power = batch_power(positions, np.ones(positions.shape[:2], complex), directions)
            apart = np.sqrt(((positions[:, first] - positions[:, second]) ** 2).sum(axis=2))
            return _objectives(power, element, len(cut)) + 10 * np.maximum(
                self.min_distance - apart, 0
            ).sum(axis=1, keepdims=True)

        return Problem(cost, np.zeros(3 * self.elements), self.cube)


@kernel
def _objectives(power: Floats, element: Floats, cut: int) -> Floats:
    objectives, field = np.empty((len(power), 2)), np.empty(len(element))
    for row in range(len(power)):
        for k in range(len(element)):
            field[k] = np.sqrt(power[row, k]) * element[k]
        highest, second = max(field[0], field[cut - 1]), min(field[0], field[cut - 1])
        for k in range(1, cut - 1):
            if field[k] > second and field[k - 1] < field[k] >= field[k + 1]:
                highest, second = max(highest, field[k]), min(highest, field[k])
        objectives[row, 0] = 20 * np.log10(second / highest + 1e-10)
        objectives[row, 1] = -10 * np.log10(2 * highest / field[cut:].mean())
    return objectives
