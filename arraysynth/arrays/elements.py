"""Element patterns: the field of one element, symmetric about its own axis."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from arraysynth._checks import require_between, require_positive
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
