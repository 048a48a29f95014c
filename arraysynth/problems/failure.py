"""Driving a row of coupled half-wave dipoles, some of which have failed."""

from dataclasses import dataclass
from functools import cache
from typing import ClassVar

import numpy as np

from arraysynth._jit import kernel
from arraysynth._types import Floats
from arraysynth.arrays import Array, Dipole, Isotropic, uniform_linear
from arraysynth.arrays.geometry import failed_indices
from arraysynth.optimizers import Problem
from arraysynth.physics import CoupledDipoles
from arraysynth.problems.linear import require_even
from arraysynth.problems.lobes import main_lobe, peak_db
from arraysynth.problems.spatial import power_of, real_basis

SPACING = 0.48
WIDE_NULL_U = (0.75, 0.80)
LINE_OHMS = 50.0


@cache
def dipole_row(elements: int) -> CoupledDipoles:
    return CoupledDipoles(uniform_linear(elements, SPACING).positions)


@dataclass(frozen=True)
class FailureCorrection:
    """The squared excesses in dB over `sll_db` and `null_db`, plus the excess over `max_vswr`.

    The variables are one side's voltages in [0, 1], centre outwards. Both sides get them, but the
    `failed` elements, counted from 1, get none. With `element_pattern` the field is multiplied by a
    collinear dipole's, as the paper prints it; parallel dipoles have no pattern in this plane.
    """

    elements: int
    sll_db: float
    failed: tuple[int, ...] = ()
    element_pattern: bool = True
    null_db: float = -50.0
    max_vswr: float = 1.5
    units: ClassVar = {"x": "V", "cost": "1"}

    def __post_init__(self) -> None:
        require_even(self.elements)
        failed_indices(self.failed, self.elements)

    def voltages(self, x: Floats) -> Floats:
        return dipole_row(self.elements).drive(np.r_[x[::-1], x], self.failed).real

    def vswr(self, x: Floats) -> float:
        return dipole_row(self.elements).worst_vswr(self.voltages(x), LINE_OHMS)

    def array(self, x: Floats) -> Array:
        row = dipole_row(self.elements)
        element = Dipole(axis=(1, 0, 0)) if self.element_pattern else Isotropic()
        return Array(row.positions, row.currents(self.voltages(x)), element)

    def build(self) -> Problem:
        row, half = dipole_row(self.elements), self.elements // 2
        volts = np.array([self.voltages(unit) for unit in np.eye(half)])
        currents = volts @ row.admittance
        side = np.linspace(0, 1, 4 * self.elements + 1)  # eight samples to a lobe
        u = np.r_[side, -side, np.linspace(*WIDE_NULL_U, self.elements // 3 + 2)]
        directions = np.column_stack([u, np.sqrt(1 - u**2), 0 * u])
        element = self.array(np.ones(half)).element(directions)
        fields = real_basis(currents @ np.exp(2j * np.pi * row.positions @ directions.T) * element)
        ports = np.hstack([volts, LINE_OHMS * real_basis(currents)])

        def cost(x: Floats) -> Floats:
            power, n = power_of(x, fields), len(side)
            beam_db = 10 * np.log10(power[:, 0] + 1e-30)
            sll = np.maximum(main_lobe(power, 0, n)[1], main_lobe(power, n, 2 * n)[1]) - beam_db
            null = peak_db(power[:, 2 * n :].copy()) - beam_db
            levels = np.maximum(sll - self.sll_db, 0) ** 2 + np.maximum(null - self.null_db, 0) ** 2
            return levels + np.maximum(_worst_vswr(x @ ports) - self.max_vswr, 0)

        return Problem(cost, np.zeros(half), 1.0)


@kernel
def _worst_vswr(ports: Floats) -> Floats:
    """From rows of n real voltages V, then the real and imaginary parts of Z₀I.

    A port that gives power back has no VSWR; it counts as 200 or more, so that a search can leave.
    """
    n, worst = ports.shape[1] // 3, np.zeros(len(ports))
    for row in range(len(ports)):
        for k in range(n):
            v, real, imag = ports[row, k], ports[row, n + k], ports[row, 2 * n + k]
            if v > 0:
                worst[row] = max(
                    worst[row], ((v - real) ** 2 + imag**2) / ((v + real) ** 2 + imag**2)
                )
    reflection = np.sqrt(worst)
    return (1 + reflection) / np.maximum(1 - reflection, 0.01)
