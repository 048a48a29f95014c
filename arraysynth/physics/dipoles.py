"""Dipoles parallel to z with sinusoidal currents, coupled by the induced-EMF method.

Impedances are in ohms at the feed, with exp(+jωt) and a wave impedance of 120π.
"""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import sici

from arraysynth._checks import require, require_positive
from arraysynth._types import Complexes, Floats
from arraysynth.arrays import Array, Dipole
from arraysynth.arrays.field import as_vectors, as_weights, decibels
from arraysynth.arrays.geometry import failed_indices

K = 2 * np.pi
MAX_COUPLED = 2000


def reaction(distance: Floats, offset: Floats) -> Complexes:
    """Φ = 15 Σ± exp(±jkζ) E(k(R ± ζ)), with E = Ci - j Si, across `distance` and along `offset` ζ.

    A current made of sine arcs radiates as point sources at its kinks. So the mutual impedance of
    two such currents is Σᵢ Σⱼ qᵢ qⱼ Φ(zᵢ - zⱼ), where q is the jump in slope at a kink, over k.
    """
    along = np.abs(offset)
    far = np.hypot(distance, along) + along
    (si_far, ci_far), (si_near, ci_near) = sici(K * far), sici(K * distance**2 / far)
    turn = np.exp(1j * K * along)
    return 15 * (turn * (ci_far - 1j * si_far) + turn.conj() * (ci_near - 1j * si_near))


def mutual_impedance(
    length1: ArrayLike, length2: ArrayLike, distance: ArrayLike, stagger: ArrayLike = 0.0
) -> Complexes:
    """Between dipoles whose axes are `distance` apart and whose centres are `stagger` apart along z.

    A dipole's self impedance is this at its wire's radius. The arguments broadcast.
    """
    first, second = np.asarray(length1, dtype=float) / 2, np.asarray(length2, dtype=float) / 2
    apart, offset = np.asarray(distance, dtype=float), np.asarray(stagger, dtype=float)
    require((first > 0).all() and (second > 0).all(), "a dipole's length must be positive")
    require(
        (apart > 0).all(), "the distance must be positive; for collinear dipoles give the radius"
    )
    require(
        min(np.abs(np.sin(K * first)).min(), np.abs(np.sin(K * second)).min()) > 1e-6,
        "a sinusoidal current vanishes at the feed of a dipole a whole number of wavelengths long",
    )

    def kinks(half: Floats) -> list[tuple[Floats, Floats]]:
        return [
            (-half, 1 / np.sin(K * half)),
            (0 * half, -2 / np.tan(K * half)),
            (half, 1 / np.sin(K * half)),
        ]

    terms = [
        p * q * reaction(apart, z - w + offset) for z, p in kinks(first) for w, q in kinks(second)
    ]
    return np.sum(terms, axis=0)


def vswr(impedance: ArrayLike, line_impedance: float = 50.0) -> Floats:
    """(1 + |Γ|) / (1 - |Γ|). It is infinite for a port that takes in no power, or gives it back."""
    load = np.asarray(impedance)
    forward, backward = np.abs(load + line_impedance), np.abs(load - line_impedance)
    with np.errstate(divide="ignore"):
        return (forward + backward) / np.maximum(forward - backward, 0)


class CoupledDipoles:
    """Equal dipoles centred at `positions` (n, 3). The impedance matrix is inverted once.

    An element with no voltage is short-circuited: it carries current, and scatters.
    """

    def __init__(self, positions: ArrayLike, length: float = 0.5, radius: float = 1e-5) -> None:
        self.positions, self.length, self.radius = (
            as_vectors("positions", positions),
            length,
            radius,
        )
        require_positive("length", length)
        require_positive("radius", radius)
        require(
            1 <= len(self.positions) <= MAX_COUPLED, f"coupling takes 1 to {MAX_COUPLED:,} dipoles"
        )
        rows, columns = np.triu_indices(len(self.positions))
        dx, dy, dz = (self.positions[rows] - self.positions[columns]).T
        apart = np.hypot(dx, dy)
        touching = np.flatnonzero((rows != columns) & (apart < 2 * radius) & (np.abs(dz) < length))
        for pair in touching[:1]:
            require(False, f"dipoles {rows[pair] + 1} and {columns[pair] + 1} overlap")
        self.impedance = np.empty((len(self.positions),) * 2, dtype=complex)
        mutual = mutual_impedance(length, length, np.maximum(apart, radius), dz)
        self.impedance[rows, columns] = self.impedance[columns, rows] = mutual

    @cached_property
    def admittance(self) -> Complexes:
        return np.linalg.inv(self.impedance).astype(complex)

    def drive(self, voltages: ArrayLike, failed: Iterable[int] = ()) -> Complexes:
        """The (n,) voltages with those of the `failed` elements, counted from 1, set to zero."""
        volts = as_weights(voltages, len(self.positions))
        volts[failed_indices(failed, len(volts))] = 0
        return volts

    def currents(self, voltages: ArrayLike) -> Complexes:
        return self.admittance @ self.drive(voltages)

    def active_impedance(self, voltages: ArrayLike) -> Complexes:
        """V / I at each feed, with all of them driven."""
        return self.drive(voltages) / self.currents(voltages)

    def worst_vswr(self, voltages: ArrayLike, line_impedance: float = 50.0) -> float:
        """The highest VSWR among the driven elements."""
        driven = self.drive(voltages) != 0
        return float(vswr(self.active_impedance(voltages)[driven], line_impedance).max())

    def array(self, voltages: ArrayLike) -> Array:
        """The radiating array: its weights are the currents."""
        return Array(self.positions, self.currents(voltages), Dipole(self.length))

    def gain_dbi(self, voltages: ArrayLike, directions: ArrayLike) -> Floats:
        """Gain towards (m, 3) unit vectors, from the power that enters the feeds."""
        power = np.vdot(self.currents(voltages), self.drive(voltages)).real
        field = self.array(voltages).field(directions) / np.sin(K * self.length / 2)
        return decibels(120 * np.abs(field) ** 2 / power)
