"""Element patterns: the field of one element. Any kink in a pattern lies at 90° from its axis."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from arraysynth._checks import require, require_between, require_positive
from arraysynth._types import Floats
from arraysynth.arrays.field import unit_vector

Vector = tuple[float, float, float]


class Element(Protocol):
    @property
    def axis(self) -> Vector: ...

    def __call__(self, directions: Floats) -> Floats:
        """Field amplitude, to any scale: (m, 3) unit vectors -> (m,)."""


@dataclass(frozen=True)
class Isotropic:
    """The same field in every direction."""

    @property
    def axis(self) -> Vector:
        return (0.0, 0.0, 1.0)

    def __call__(self, directions: Floats) -> Floats:
        return np.ones(len(directions))


@dataclass(frozen=True)
class CosineElement:
    """Field cos^q ψ at the angle ψ from `axis`, and none behind. Its directivity is 2(2q + 1)."""

    exponent: float = 1.0
    axis: Vector = (0.0, 0.0, 1.0)

    def __post_init__(self) -> None:
        require_between("exponent", self.exponent, 0)
        unit_vector("axis", self.axis)

    def __call__(self, directions: Floats) -> Floats:
        cosine = directions @ unit_vector("axis", self.axis)
        return np.where(cosine >= 0, np.abs(cosine) ** self.exponent, 0.0)


@dataclass(frozen=True)
class Dipole:
    """A thin dipole along `axis` with a sinusoidal current, `length` in wavelengths.

    Field (cos(πL cos ψ) - cos πL) / sin ψ at the angle ψ from the wire.
    """

    length: float = 0.5
    axis: Vector = (0.0, 0.0, 1.0)

    def __post_init__(self) -> None:
        require_positive("length", self.length)
        unit_vector("axis", self.axis)

    def __call__(self, directions: Floats) -> Floats:
        cosine = np.clip(directions @ unit_vector("axis", self.axis), -1, 1)
        # The same expression as a product of sincs, which has no 0/0 along the wire.
        half = self.length / 2
        sincs = np.sinc(half * (1 + cosine)) * np.sinc(half * (1 - cosine))
        return 2 * (np.pi * half) ** 2 * np.sqrt(1 - cosine**2) * sincs


@dataclass(frozen=True)
class DiskPatch:
    """A circular patch facing +z, polarised along x, in the cavity model's TM₁₁ mode.

    E_θ = cos φ (J₀ - J₂) and E_φ = cos θ sin φ (J₀ + J₂), of ka sin θ, with ka = 1.8412 / √εᵣ.
    """

    permittivity: float = 2.2

    def __post_init__(self) -> None:
        require_between("permittivity", self.permittivity, 1)

    @property
    def axis(self) -> Vector:
        return (0.0, 0.0, 1.0)

    def __call__(self, directions: Floats) -> Floats:
        from scipy.special import j0, j1

        x, y, z = directions.T
        argument = np.maximum(1.8412 / np.sqrt(self.permittivity) * np.hypot(x, y), 1e-9)
        total, phi = 2 * j1(argument) / argument, np.arctan2(y, x)  # J₀ + J₂
        return np.hypot(np.cos(phi) * (2 * j0(argument) - total), z * np.sin(phi) * total) * (
            z > -1e-12
        )


@dataclass(frozen=True)
class TabulatedElement:
    """A pattern given as `levels_db` at rising `angles_deg` from `axis`; none beyond the last."""

    angles_deg: tuple[float, ...]
    levels_db: tuple[float, ...]
    axis: Vector = (0.0, 0.0, 1.0)

    def __post_init__(self) -> None:
        angles = np.array(self.angles_deg)
        require(
            len(angles) == len(self.levels_db) >= 2, "a pattern needs a level at two angles or more"
        )
        require(
            angles[0] == 0 and angles[-1] <= 180 and (np.diff(angles) > 0).all(),
            "the angles must rise from 0 to at most 180",
        )
        unit_vector("axis", self.axis)

    def __call__(self, directions: Floats) -> Floats:
        angle = np.degrees(np.arccos(np.clip(directions @ unit_vector("axis", self.axis), -1, 1)))
        levels = np.array(self.levels_db) - max(self.levels_db)
        return np.interp(angle, self.angles_deg, 10 ** (levels / 20), right=0)
