"""Planar, circular and three-dimensional arrays, uniformly driven. Lengths are in wavelengths."""

import numpy as np
from numpy.typing import ArrayLike

from arraysynth._checks import require, require_count, require_positive
from arraysynth._types import Floats
from arraysynth.arrays.field import as_weights, even_directions
from arraysynth.arrays.geometry import Array, uniform_linear


def _driven(positions: ArrayLike, weights: ArrayLike | None = None) -> Array:
    points = np.asarray(positions, dtype=float)
    return Array(
        points,
        as_weights(np.ones(len(points)) if weights is None else np.ravel(weights), len(points)),
    )


def planar(
    nx: int, ny: int, spacing: float | tuple[float, float] = 0.5, weights: ArrayLike | None = None
) -> Array:
    """A centred grid in the xy plane. Elements, and `weights` (nx, ny), run along y first."""
    dx, dy = np.broadcast_to(spacing, 2)
    x, y = uniform_linear(nx, dx).positions[:, 0], uniform_linear(ny, dy).positions[:, 0]
    return _driven([(a, b, 0) for a in x for b in y], weights)


def circular(arcs: ArrayLike, weights: ArrayLike | None = None) -> Array:
    """A ring in the xy plane. `arcs[n]` leads from the previous element to n; the last is on +x."""
    lengths = np.asarray(arcs, dtype=float)
    require(
        lengths.ndim == 1 and lengths.size and (lengths >= 0).all(),
        "arcs must be a list of lengths",
    )
    require_positive("the circumference", lengths.sum())
    radius = lengths.sum() / (2 * np.pi)
    azimuth = lengths.cumsum() / radius
    return _driven(
        radius * np.column_stack([np.cos(azimuth), np.sin(azimuth), 0 * azimuth]), weights
    )


def ring_positions(arcs: Floats) -> Floats:
    """The positions of `circular` for a batch, unchecked: (p, n) -> (p, n, 3)."""
    along = arcs.cumsum(axis=1)
    ring = along[:, -1:] / (2 * np.pi) * np.exp(2j * np.pi * along / along[:, -1:])
    return np.stack([ring.real, ring.imag, np.zeros(ring.shape)], axis=-1)


def cylindrical(around: int, rings: int, spacing: float = 0.5) -> Array:
    """`rings` rings of `around` elements, stacked along z, `spacing` apart both ways."""
    require_count("around", around)
    ring = circular(np.full(around, spacing)).positions
    heights = uniform_linear(rings, spacing).positions[:, 0]
    return _driven([(x, y, z) for z in heights for x, y, _ in ring])


def spherical(elements: int, spacing: float = 0.5) -> Array:
    """Elements spread evenly on a sphere by the golden angle, each with an area of `spacing`²."""
    require_count("elements", elements)
    require_positive("spacing", spacing)
    return _driven(spacing * np.sqrt(elements / (4 * np.pi)) * even_directions(elements))
