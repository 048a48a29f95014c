"""The search for lobes over every direction, for arrays that are not linear."""

from functools import cached_property

import numpy as np

from arraysynth._checks import require
from arraysynth._types import Floats
from arraysynth.arrays.cuts import NOISE, TIE, normalised
from arraysynth.arrays.field import perpendiculars
from arraysynth.arrays.geometry import Array

MAX_DIRECTIONS = 40_000_000
MAX_TERMS = 3e11  # elements × directions: about five minutes
_SAMPLES_PER_LOBE = 5
_STENCIL = np.array([(0, 0)] + [(np.cos(a), np.sin(a)) for a in np.arange(12) * np.pi / 6])


class Sphere:
    """The power pattern sampled on rings about `pole`.

    A flat array whose elements radiate alike to both sides has a pattern `mirrored` in its plane.
    Only the side of its normal is searched, so the beam's image is not counted as a side lobe.
    """

    def __init__(self, array: Array) -> None:
        self.array = normalised(array)
        self.pole = np.array([0.0, 0.0, 1.0]) if array.normal is None else array.normal
        self.mirrored = array.normal is not None and _is_even(array, self.pole)
        quadrant = np.ceil(max(45, np.pi * array.radius * _SAMPLES_PER_LOBE))
        directions = (4 if self.mirrored else 8) * quadrant**2
        require(
            directions <= MAX_DIRECTIONS and directions * len(array) <= MAX_TERMS,
            f"{len(array):,} elements across {2 * array.radius:,.0f} wavelengths are too many lobes"
            " to search the sphere; check the units, or measure one plane",
        )
        self._quadrant, self.step = int(quadrant), np.pi / 2 / quadrant

    def power(self, directions: Floats) -> Floats:
        field = self.array.field(directions.reshape(-1, 3)).reshape(directions.shape[:-1])
        return np.maximum(field.real**2 + field.imag**2, NOISE)

    @cached_property
    def peak(self) -> tuple[Floats, float]:
        """Direction and power of the maximum; of equal lobes, the nearest to the aim or the pole."""
        directions, powers = self._sampled_maxima
        require(powers[0] > NOISE, "the elements cancel, so the array radiates nothing")
        aim = self.pole if self.array.aim is None else self._fold(self.array.aim)
        tops, heights = self._climb(np.vstack([aim, directions[powers > 0.7 * powers[0]]]))
        tied = tops[heights >= heights.max() * (1 - TIE)]
        return tied[(tied @ aim).round(6).argmax()], float(heights.max())

    def side_lobe(self) -> float | None:
        """The power of the highest maximum that a minimum separates from the peak."""
        directions, powers = self._sampled_maxima
        highest = 0.0
        for first in range(0, len(powers), 64):
            batch = slice(first, first + 64)
            if powers[first] < max(
                0.7 * highest, 10 * NOISE
            ):  # no sample is that far below its lobe
                break
            for top, height in zip(*self._climb(directions[batch]), strict=True):
                if height > highest and self._dips_towards_peak(top, height):
                    highest = float(height)
        return highest or None

    def highest_outside(self, centre: Floats, reach: float, normal: Floats | None) -> float:
        """The greatest power further than `reach` from `centre`, with distance as `rim` takes it."""
        count = int(64 * np.pi * reach / self.step) + 64
        highest = float(self.power(rim(centre, reach, normal, count)).max(initial=NOISE))
        directions, powers = self._sampled_maxima
        for first in range(0, len(powers), 64):
            if powers[first] < 0.7 * highest:
                break
            tops, heights = self._climb(directions[first : first + 64])
            offsets = tops - centre
            if normal is not None:
                offsets -= np.outer(offsets @ normal, normal)
            highest = float(heights[np.linalg.norm(offsets, axis=1) > reach].max(initial=highest))
        return highest

    @cached_property
    def _sampled_maxima(self) -> tuple[Floats, Floats]:
        """Samples no lower than their eight neighbours, highest first. Three rings are held at a time."""
        first, second = perpendiculars(self.pole)
        turn = np.arange(4 * self._quadrant) * self.step
        circle = np.outer(np.cos(turn), first) + np.outer(np.sin(turn), second)

        def ring(index: int) -> tuple[Floats, Floats]:
            points = np.sin(index * self.step) * circle + np.cos(index * self.step) * self.pole
            return points, self.power(points)

        poles = np.array([self.pole, self.pole if self.mirrored else -self.pole])
        found = [(poles, self.power(poles))]
        (_, above), (points, powers) = ring(0), ring(1)
        for index in range(1, self._quadrant + 1 if self.mirrored else 2 * self._quadrant):
            next_points, below = ring(index + 1)
            column = np.maximum(np.maximum(above, below), powers)
            tops = (powers >= np.maximum(np.roll(column, 1), np.roll(column, -1))) & (
                powers >= column
            )
            tops &= powers > NOISE
            found.append((points[tops], powers[tops]))
            above, points, powers = powers, next_points, below
        directions, heights = map(np.concatenate, zip(*found, strict=True))
        order = np.argsort(-heights, kind="stable")
        return directions[order], heights[order]

    def _climb(self, starts: Floats) -> tuple[Floats, Floats]:
        """Walk uphill from each start, shortening the stride wherever no neighbour is higher."""
        points, stride = starts.copy(), np.full(len(starts), self.step / 2)
        for _ in range(400):
            moving = np.flatnonzero(stride > 1e-6 * self.step)
            if not len(moving):
                break
            here = points[moving]
            east = np.cross(here, np.eye(3)[np.abs(here).argmin(axis=1)])
            east /= np.linalg.norm(east, axis=1, keepdims=True)
            offsets = _STENCIL @ np.stack([east, np.cross(here, east)], axis=1)
            trials = here[:, None] + stride[moving, None, None] * offsets
            trials /= np.linalg.norm(trials, axis=2, keepdims=True)
            powers = self.power(trials)
            powers[:, 0] *= 1 + 1e-13  # so that rounding alone moves nothing
            best = powers.argmax(axis=1)
            points[moving] = trials[np.arange(len(moving)), best]
            stride[moving[best == 0]] /= 4
        return self._fold(points), self.power(points)

    def _dips_towards_peak(self, top: Floats, height: float) -> bool:
        peak = self.peak[0]
        sideways: Floats = peak - (peak @ top) * top
        angle = np.arctan2(np.linalg.norm(sideways), peak @ top)
        if angle < self.step / 4:
            return False
        sideways = sideways / np.sin(angle) if np.sin(angle) > 1e-6 else perpendiculars(top)[0]
        way = np.linspace(0, angle, int(4 * angle / self.step) + 3)[:, None]
        return bool(
            self.power(np.cos(way) * top + np.sin(way) * sideways).min() < height * (1 - 1e-6)
        )

    def _fold(self, points: Floats) -> Floats:
        behind = np.minimum(points @ self.pole, 0) if self.mirrored else np.zeros(points.shape[:-1])
        return points - 2 * behind[..., None] * self.pole


def rim(centre: Floats, reach: float, normal: Floats | None, count: int) -> Floats:
    """Up to `count` directions at `reach` from `centre`, the first in its plane of elevation.

    With a `normal`, distance is in the direction cosines across it, and what would lie beyond the
    horizon is left out. Otherwise it is the chord.
    """
    pole = np.array([0.0, 0.0, 1.0]) if normal is None else normal
    flat = centre - (centre @ pole) * pole
    outward = (
        flat / np.linalg.norm(flat) if np.linalg.norm(flat) > 1e-9 else perpendiculars(pole)[0]
    )
    across = np.cross(pole, outward)
    turn = np.arange(count)[:, None] * 2 * np.pi / count
    if normal is None:
        angle = 2 * np.arcsin(reach / 2)
        circle = np.cos(turn) * np.cross(across, centre) + np.sin(turn) * across
        return np.cos(angle) * centre + np.sin(angle) * circle
    points = flat + reach * (np.cos(turn) * outward + np.sin(turn) * across)
    heights = 1 - (points**2).sum(axis=1, keepdims=True)
    return (points + np.sqrt(np.abs(heights)) * normal)[heights[:, 0] >= 0]


def _is_even(array: Array, normal: Floats) -> bool:
    """Whether the element's pattern is its own mirror image in the array's plane."""
    probes = np.random.default_rng(0).normal(size=(32, 3))
    probes /= np.linalg.norm(probes, axis=1, keepdims=True)
    images = probes - 2 * np.outer(probes @ normal, normal)
    return bool(np.allclose(np.abs(array.element(probes)), np.abs(array.element(images))))
