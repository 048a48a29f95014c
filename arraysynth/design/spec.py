"""What a design is asked to do. Lengths are in wavelengths, angles in degrees and levels in dB."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from arraysynth._types import Complexes, Flags, Floats
from arraysynth.arrays import Array
from arraysynth.physics import CoupledDipoles


@dataclass(frozen=True)
class Band:
    """A null or a step of the mask. Over the sphere it is a range of θ, at one azimuth or at all."""

    name: str
    from_deg: float
    to_deg: float
    max_db: float
    azimuth_deg: float | None = None


@dataclass(frozen=True)
class Limits:
    min_spacing: float | None = None
    max_spacing: float | None = None
    max_aperture: float | None = None
    max_circumference: float | None = None
    max_dynamic_range_db: float | None = None
    phase_bits: int | None = None
    active_elements: int | None = None
    max_vswr: float | None = None
    symmetric: bool = False


@dataclass(frozen=True, eq=False)
class Spec:
    """`start` is the array before design, phased towards its `aim`.

    Its weights are the voltages if there is `coupling`. With `plane`, only that plane counts.
    """

    start: Array
    kind: str
    vary: frozenset[str]
    plane: str | None = None
    max_fnbw_deg: float | None = None
    outside_deg: float | None = None
    max_sll_db: float | None = None
    bands: tuple[Band, ...] = ()
    limits: Limits = Limits()
    failed: tuple[int, ...] = ()  # indices from 0
    coupling: CoupledDipoles | None = None
    line_impedance: float = 50.0
    minimize: str = "sll"
    algorithm: str | None = None
    effort: float = 1.0
    seed: int = 0

    @property
    def aim(self) -> Floats:
        return np.asarray(self.start.aim)

    @property
    def phasing(self) -> Complexes:
        """The start's phases, at amplitudes of 1."""
        return np.exp(1j * np.angle(self.start.weights)).astype(complex)

    @property
    def max_gain_loss(self) -> float:
        """How far ‖w‖² may exceed the least that gives the beam: a bar to superdirective weights.

        Those live on near cancellation, which the rounding of phase steps destroys.
        """
        return 1.6 if self.limits.phase_bits and "phase" in self.vary else 10.0

    @cached_property
    def working(self) -> Flags:
        """Which elements may be driven: not failed, and not switched off for good at the start."""
        usable = (self.start.weights != 0) | bool(self.vary & {"amplitude", "on_off"})
        return usable & ~np.isin(np.arange(len(self.start)), self.failed)

    @cached_property
    def ties(self) -> Floats:
        """(groups, n): which elements share a variable. Symmetry pairs the first with the last."""
        n = len(self.start)
        ties = np.eye(n)
        if self.limits.symmetric:
            ties = np.maximum(ties, ties[::-1])[: (n + 1) // 2]
        ties = ties * self.working
        return ties[ties.any(axis=1)]

    @property
    def sides(self) -> Floats | float:
        """(n,) signs of the phases: opposite on the two sides if symmetric, and else just 1."""
        return np.sign(np.linspace(1, -1, len(self.start))) if self.limits.symmetric else 1.0

    def currents(self, drive: Complexes) -> Complexes:
        """(..., n) weights that radiate, from (..., n) weights that are applied."""
        return drive if self.coupling is None else drive @ self.coupling.admittance
