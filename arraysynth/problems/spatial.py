"""Amplitudes on a fixed layout in two or three dimensions."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from arraysynth._checks import require_between, require_known
from arraysynth._types import Complexes, Floats
from arraysynth.arrays import Array, circular, cylindrical, planar, spherical
from arraysynth.arrays.field import even_directions
from arraysynth.optimizers import Problem
from arraysynth.problems.lobes import peak_db

LAYOUTS = {
    "planar": lambda: planar(6, 6).steered([0, 0, 1]),
    "circular": lambda: circular(np.full(24, 0.4)).steered([1, 0, 0]),
    "cylindrical": lambda: cylindrical(12, 4, 0.4).steered([1, 0, 0]),
    "spherical": lambda: spherical(48, 0.4).steered([0, 0, 1]),
}


def real_basis(fields: Complexes) -> Floats:
    """(n, m) complex fields of n elements as (n, 2m) real, for `power_of`."""
    return np.hstack([fields.real, fields.imag])


def power_of(amplitudes: Floats, basis: Floats) -> Floats:
    """|Σₙ aₙ fₙ|² (p, m) for real amplitudes (p, n): one real matrix product."""
    parts = np.square(amplitudes @ basis)
    return parts[:, : basis.shape[1] // 2] + parts[:, basis.shape[1] // 2 :]


@dataclass(frozen=True)
class LayoutAmplitudes:
    """The highest level more than `cone_deg` from the beam of one of the co-phased `LAYOUTS`.

    The planar array is scored over its hemisphere, the ring in its own plane, and the others over
    the sphere.
    """

    layout: str
    cone_deg: float
    units: ClassVar = {"x": "1", "cost": "dB"}

    def __post_init__(self) -> None:
        require_known("layout", self.layout, LAYOUTS)
        require_between("cone_deg", self.cone_deg, 1, 85)

    def array(self, amplitudes: Floats) -> Array:
        uniform = LAYOUTS[self.layout]()
        return replace(uniform, weights=uniform.weights * amplitudes)

    def build(self) -> Problem:
        array = LAYOUTS[self.layout]()
        directions = even_directions(1500)
        if self.layout == "circular":
            directions = directions[::4] * [1, 1, 0]
            directions /= np.linalg.norm(directions, axis=1, keepdims=True)
        elif self.layout == "planar":
            directions = directions[directions[:, 2] > 0]
        outside = directions[directions @ np.asarray(array.aim) < np.cos(np.radians(self.cone_deg))]
        basis = real_basis(
            array.weights[:, None] * np.exp(2j * np.pi * array.positions @ outside.T)
        )

        def cost(amplitudes: Floats) -> Floats:
            with np.errstate(invalid="ignore"):
                shares = amplitudes / amplitudes.sum(axis=1, keepdims=True)
            return peak_db(power_of(shares, basis))

        return Problem(cost, np.zeros(len(array)), 1.0)
