"""The far field of point sources, and the directions it is taken in."""

import numpy as np
from numpy.typing import ArrayLike

from arraysynth._checks import require
from arraysynth._types import Complexes, Floats
from arraysynth.arrays.kernels import phasor_sum

FLOOR_DB = -200.0  # deeper levels are rounding noise, and differ between processors


def as_vectors(name: str, values: ArrayLike) -> Floats:
    """A fresh, finite (n, 3) array."""
    vectors = np.array(values, dtype=np.float64, order="C")
    require(
        vectors.ndim == 2 and vectors.shape[1] == 3,
        f"{name} must have shape (n, 3), not {vectors.shape}",
    )
    require(np.isfinite(vectors).all(), f"{name} must be finite")
    return vectors


def as_weights(values: ArrayLike, elements: int) -> Complexes:
    """A fresh, finite, complex (elements,) array."""
    weights = np.array(values, dtype=np.complex128)
    require(
        weights.shape == (elements,),
        f"weights must have shape ({elements},), one for each position, not {weights.shape}",
    )
    require(np.isfinite(weights).all(), "weights must be finite")
    return weights


def unit_vector(name: str, vector: ArrayLike) -> Floats:
    (row,) = as_vectors(name, np.atleast_2d(vector))
    require(row.any(), f"{name} must not be the zero vector")
    return row / np.linalg.norm(row)


def perpendiculars(axis: Floats) -> tuple[Floats, Floats]:
    """Two unit vectors that make a right-handed frame with `axis`; y and z for the x axis."""
    helper = np.eye(3)[np.abs(axis).argmin()]
    first = unit_vector("axis", helper - (helper @ axis) * axis)
    return first, np.cross(axis, first)


def direction(polar_deg: ArrayLike, azimuth_deg: ArrayLike = 0.0) -> Floats:
    """Unit vectors (..., 3) at θ from the z axis and φ from the x axis towards y."""
    theta, phi = np.broadcast_arrays(np.radians(polar_deg), np.radians(azimuth_deg))
    return np.stack(
        [np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)], axis=-1
    )


def even_directions(count: int) -> Floats:
    """(count, 3) unit vectors that share the sphere equally: a Fibonacci lattice."""
    index = np.arange(count)
    return direction(
        np.degrees(np.arccos(1 - (2 * index + 1) / count)), index * 180 * (3 - np.sqrt(5))
    )


def array_factor(positions: ArrayLike, weights: ArrayLike, directions: ArrayLike) -> Complexes:
    """AF(û) = Σₙ wₙ exp(+j2π rₙ·û).

    positions: (n, 3) in wavelengths. weights: (n,) complex. directions: (m, 3) unit vectors.
    Returns (m,) complex. Memory grows as n + m, never as n × m.
    """
    points = as_vectors("positions", positions)
    return phasor_sum(
        points, as_weights(weights, len(points)), as_vectors("directions", directions)
    )


def decibels(power_ratio: ArrayLike) -> Floats:
    """10 log₁₀, no lower than `FLOOR_DB`."""
    return 10 * np.log10(np.maximum(power_ratio, 10 ** (FLOOR_DB / 10)))
