"""A power pattern along one great circle, and the search for its peaks, nulls and crossings."""

from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from arraysynth._checks import require
from arraysynth._types import Floats
from arraysynth.arrays.geometry import Array

MAX_APERTURE = 100_000  # wavelengths
_SAMPLES_PER_LOBE = 24
NOISE = 1e-24  # power, where all elements in phase give 1, below which only rounding is left
TIE = 1e-9  # powers closer than this fraction are equal


def normalised(array: Array) -> Array:
    """The same pattern from a centred array with Σ|w| = 1: no weight scale can overflow."""
    largest = max(np.abs(array.weights.real).max(), np.abs(array.weights.imag).max())
    weights = array.weights.real / largest + 1j * (array.weights.imag / largest)
    positions = array.positions - array.positions.mean(axis=0)
    return replace(array, positions=positions, weights=weights / np.abs(weights).sum())


class Cut:
    """The pattern along cos α · `origin` + sin α · `quarter`, with α in degrees.

    A `mirrored` cut is a linear array's: α runs from 0 to 180 and the pattern is even about both
    ends. Any other cut closes on itself after 360. Either way, indices into the samples wrap.
    """

    def __init__(self, array: Array, origin: Floats, quarter: Floats, mirrored: bool) -> None:
        require(
            2 * array.radius <= MAX_APERTURE,
            f"the array spans more than {MAX_APERTURE:,} wavelengths; check the units",
        )
        self.array = normalised(array)
        self.origin, self.quarter, self.mirrored = origin, quarter, mirrored
        lobes_per_quadrant = np.pi * array.radius
        self.count = 4 * max(900, int(np.ceil(_SAMPLES_PER_LOBE * lobes_per_quadrant)))
        self.step = 360 / self.count

    def fold(self, angles: ArrayLike) -> Floats:
        """Angles brought into [0, 180] if the cut is mirrored, and (-180, 180] if not."""
        wrapped = 180 - (180 - np.asarray(angles, dtype=float)) % 360
        return np.abs(wrapped) if self.mirrored else wrapped

    def directions(self, angles: ArrayLike) -> Floats:
        radians = np.radians(self.fold(angles)).reshape(-1, 1)
        return np.cos(radians) * self.origin + np.sin(radians) * self.quarter

    def power(self, angles: ArrayLike) -> Floats:
        field = self.array.field(self.directions(angles))
        return np.maximum(field.real**2 + field.imag**2, NOISE).reshape(np.shape(angles))

    @cached_property
    def samples(self) -> Floats:
        """Power at 0, step, 2·step, ... once round the circle."""
        if not self.mirrored:
            return self.power(np.arange(self.count) * self.step)
        half = self.power(np.arange(self.count // 2 + 1) * self.step)
        return np.concatenate([half, half[-2:0:-1]])

    @cached_property
    def is_flat(self) -> bool:
        return bool(self.samples.min() >= self.samples.max() * (1 - TIE))

    @cached_property
    def peak(self) -> tuple[float, float]:
        """Angle and power of the maximum; of equal lobes, the nearest to the aim or broadside."""
        require(self.samples.max() > NOISE, "the elements cancel: there is no field in this plane")
        angles, powers = self._maxima(0, 180 if self.mirrored else 360)
        tied = self.fold(angles[powers >= powers.max() * (1 - TIE)])
        fallback = self.quarter if self.mirrored else self.origin
        aim = fallback if self.array.aim is None else self.array.aim
        angle = float(tied[(self.directions(tied) @ aim).round(6).argmax()])
        # An endfire beam is flat to fourth order, so rounding alone could move it off the axis.
        on_sample = round(angle / self.step)
        if self.samples[on_sample % self.count] >= powers.max() * (1 - 1e-13):
            angle = float(self.fold(on_sample * self.step))
        return angle, float(powers.max())

    def highest(self, low: float, high: float) -> float:
        """The greatest power from angle `low` to `high`, both included."""
        return float(self._maxima(low, high)[1].max())

    def first_minimum(self, side: int) -> float:
        """The angle of the first minimum above (+1) or below (-1) the peak; not folded."""
        angles, powers = self._walk(side)
        risen = np.flatnonzero(powers > np.minimum.accumulate(powers) * (1 + TIE))
        valley = powers[: risen[0] if len(risen) else None]
        # A null of high order sinks into the noise for a stretch; its place is the middle.
        bottom = angles[np.flatnonzero(valley <= valley.min() * (1 + TIE))]
        if len(bottom) > 1 and abs(bottom[-1] - bottom[0]) > 1.5 * self.step:
            level = valley.min() * (1 + TIE)
            near = self._cross(bottom[0] - side * self.step, bottom[0], level)
            return (near + self._cross(bottom[-1] + side * self.step, bottom[-1], level)) / 2
        if self.mirrored and abs((bottom[0] + 90) % 180 - 90) < self.step / 2:
            return float(180 * round(bottom[0] / 180))
        return float(self._refine(bottom[:1] - self.step, bottom[:1] + self.step, -1)[0][0])

    def half_power_point(self, side: int) -> float | None:
        """The angle at which the power first falls to half the peak's on that side; not folded."""
        angles, powers = self._walk(side)
        level = self.peak[1] / 2
        below = np.flatnonzero(powers <= level * (1 + TIE))
        if not len(below):
            return None
        return self._cross(angles[below[0]] - side * self.step, angles[below[0]], level)

    def _walk(self, side: int) -> tuple[Floats, Floats]:
        """Samples from just past the peak once round the circle."""
        indices = round(self.peak[0] / self.step) + side * np.arange(1, self.count)
        return indices.astype(float) * self.step, self.samples[indices % self.count]

    def _maxima(self, low: float, high: float) -> tuple[Floats, Floats]:
        """Refined angles and powers of the maxima that may be the highest, the ends included."""
        inside = np.arange(np.floor(low / self.step) + 1, np.ceil(high / self.step)).astype(int)
        ends = self.power([low, high])
        angles = np.concatenate([[low], inside * self.step, [high]])
        powers = np.concatenate([ends[:1], self.samples[inside % self.count], ends[1:]])
        padded = np.pad(powers, 1)
        tops = (powers > padded[:-2]) & (powers >= padded[2:]) & (powers > 0.8 * powers.max())
        near = angles[tops]
        return self._refine(
            np.maximum(near - self.step, low), np.minimum(near + self.step, high), 1
        )

    def _refine(self, low: Floats, high: Floats, sign: int) -> tuple[Floats, Floats]:
        """Zoom in on one maximum (+1) or minimum (-1) in each bracket, by 8 at a time."""
        rows = np.arange(len(low))
        for _ in range(5):
            grid = low[:, None] + (high - low)[:, None] * np.linspace(0, 1, 17)
            powers = self.power(grid)
            best = (sign * powers).argmax(axis=1)
            low, high = grid[rows, np.maximum(best - 1, 0)], grid[rows, np.minimum(best + 1, 16)]
        return grid[rows, best], powers[rows, best]

    def _cross(self, above: float, below: float, level: float) -> float:
        """Where the power falls to `level`, between an angle above it and one that is not."""
        for _ in range(4):
            grid = np.linspace(above, below, 33)
            fallen = self.power(grid) <= level
            index = max(int(fallen.argmax()), 1) if fallen.any() else 32
            above, below = grid[index - 1], grid[index]
        return float(above + below) / 2
