"""The directions in which a design's pattern is sampled.

A linear array's pattern depends on one direction cosine and a flat array's on two, so samples are
even in those coordinates. The main lobe is what lies within a `reach` of the beam in them.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from arraysynth._checks import require
from arraysynth._types import Floats, Indices
from arraysynth.arrays import Array, direction
from arraysynth.arrays.field import even_directions, perpendiculars
from arraysynth.arrays.metrics import pattern_cut
from arraysynth.arrays.sphere import Sphere, rim
from arraysynth.design.spec import Band, Spec

MAX_SAMPLES = 2_000_000
MARGIN_DB = 0.03  # bands are held this much lower on the samples, for what lies between them


@dataclass(frozen=True, eq=False)
class Samples:
    """(m, 3) `directions`, and the field `bounds` (m,) there: NaN in the side-lobe region."""

    directions: Floats
    bounds: Floats

    def ratios(self, field: Floats, level: float) -> Floats:
        """|field| over its bound, which is `level` in the side-lobe region."""
        return field / np.where(np.isnan(self.bounds), level, self.bounds)


class Regions:
    """`size` is the greatest extent, in wavelengths, that the array may come to have."""

    def __init__(self, spec: Spec, size: float) -> None:
        self.spec, self.lobe, self.aim = spec, 1 / max(size, 2), spec.aim
        start = spec.start
        self.cut = pattern_cut(start, spec.plane) if spec.plane or start.axis is not None else None
        self.pole = start.normal  # of a flat array whose pattern only has one side
        if self.cut is not None:
            self.pole = self.cut.quarter if self.cut.mirrored else None
        elif self.pole is not None and not Sphere(start).mirrored:
            probes = even_directions(500)
            behind = start.element(probes)[probes @ self.pole < -0.01]
            self.pole = None if behind.any() else self.pole
        if self.pole is not None:
            self.aim = self.aim - 2 * np.minimum(self.aim @ self.pole, 0) * self.pole

    def reach(self, width_deg: float) -> float:
        """How far from the beam, in the sampling coordinates, a lobe this wide ends."""
        half = np.radians(width_deg) / 2
        if self.pole is None:
            return float(2 * np.sin(half / 2))
        off = np.linalg.norm(self._flatten(self.aim))
        if off < np.cos(half) ** 2:
            return float(np.sin(half) * np.sqrt(1 - off**2 / np.cos(half) ** 2))
        return float(max(off - np.cos(half), 1 - off))  # the lobe reaches the axis or the horizon

    def spokes(self, reach: float) -> Floats:
        """The visible directions at `reach` from the beam in the principal planes."""
        if self.cut is None:
            return rim(self.aim, reach, self.pole, 4)
        if self.pole is None:
            return self.cut.directions(
                self._angle(self.aim) + np.degrees(2 * np.arcsin(reach / 2)) * np.array([-1, 1])
            )
        return self._along(self.aim @ self.cut.origin + np.array([-reach, reach]))

    def spans(self, reach: float) -> list[tuple[float, float]]:
        """For a cut, the ranges of angle beyond `reach`."""
        ends, beam = [self._angle(end) for end in self.spokes(reach)], self._angle(self.aim)
        if self.pole is None:
            return [(ends[1], ends[1] + (ends[0] - ends[1]) % 360)]
        return [(0.0, end) if end < beam else (end, 180.0) for end in ends]

    def slopes(self, reach: float) -> tuple[Floats, Floats]:
        """Pairs of directions a hair inside and outside the spokes' ends."""
        inner, outer = self.spokes(reach - 1e-3 * self.lobe), self.spokes(reach)
        return inner[np.linalg.norm(inner - outer[:, None], axis=2).argmin(axis=1)], outer

    def astride(self) -> tuple[Floats, Floats]:
        """Pairs of directions a hair to either side of the beam; none at the axis or horizon."""
        near = self.spokes(1e-3 * self.lobe)
        half = len(near) // 2 if len(near) == (2 if self.cut else 4) else 0
        return near[:half], near[half : 2 * half]

    def samples(self, reach: float, per_lobe: float, one_side: bool = False) -> Samples:
        """The side-lobe region, and then the bands. `one_side` suits a pattern that is even."""
        step = self.lobe / per_lobe
        grid = self._everywhere(step)
        edge = (
            self.spokes(reach)
            if self.cut
            else rim(self.aim, reach, self.pole, int(2 * np.pi * reach / step) + 8)
        )
        outside = np.vstack(
            [edge, grid[np.linalg.norm(self._flatten(grid - self.aim), axis=1) > reach]]
        )
        require(len(outside), "the main lobe would fill the pattern; ask for a narrower beam")
        if one_side:
            outside = outside[
                outside @ (self.cut.origin if self.cut else perpendiculars(self.aim)[0]) > -1e-9
            ]
        parts = [(outside, np.nan)]
        parts += [
            (self.band(band, step), 10 ** ((band.max_db - MARGIN_DB) / 20))
            for band in self.spec.bands
        ]
        return Samples(
            np.vstack([d for d, _ in parts]), np.concatenate([np.full(len(d), b) for d, b in parts])
        )

    def band(self, band: Band, step: float) -> Floats:
        """Samples of a band. A deep, narrow one ripples faster than a lobe, so it gets more."""
        span = np.radians(band.to_deg - band.from_deg)
        count = int(span / step + 3 * self.lobe / step) + 2 if span else 1
        angles = np.linspace(band.from_deg, band.to_deg, count)
        if self.cut is not None:
            return self.cut.directions(angles)
        azimuths = (
            np.arange(0, 360, np.degrees(step)) if band.azimuth_deg is None else [band.azimuth_deg]
        )
        return direction(angles[:, None], azimuths).reshape(-1, 3)

    def worst_in_each_cell(self, samples: Samples, ratios: Floats, above: float) -> Indices:
        """Of the samples whose ratio is `above` that, the worst in each third of a lobe."""
        order = np.argsort(-ratios, kind="stable")[: (ratios > above).sum()]
        size = np.where(np.isnan(samples.bounds[order]), self.lobe / 3, self.lobe / 8)[:, None]
        cells = np.column_stack(
            [
                np.floor(self._flatten(samples.directions[order]) / size),
                np.nan_to_num(samples.bounds[order]),
            ]
        )
        return order[np.sort(np.unique(cells, axis=0, return_index=True)[1])]

    def _everywhere(self, step: float) -> Floats:
        count = (
            2 * np.pi / step if self.cut else 4 * np.pi / step**2 / (1 if self.pole is None else 3)
        )
        require(count <= MAX_SAMPLES, "the array has too many lobes to design; check the units")
        if self.cut is not None:
            if self.pole is None:
                return self.cut.directions(np.linspace(0, 360, int(count), endpoint=False))
            return self._along(np.linspace(-1, 1, int(2 / step) + 2))
        if self.pole is None:
            return even_directions(int(count))
        line = np.arange(-int(1 / step), int(1 / step) + 1) * step
        u, v = (grid.ravel() for grid in np.meshgrid(line, line))
        frame = np.array([*perpendiculars(self.pole), self.pole])
        disc = np.column_stack([u, v, np.sqrt(np.abs(1 - u**2 - v**2))])[u**2 + v**2 < 1]
        return np.vstack([disc, direction(90, np.arange(0, 360, np.degrees(step)))]) @ frame

    def _along(self, cosines: Floats) -> Floats:
        assert self.cut is not None
        return self.cut.directions(np.degrees(np.arccos(cosines[np.abs(cosines) <= 1])))

    def _angle(self, vector: Floats) -> float:
        assert self.cut is not None
        return float(np.degrees(np.arctan2(vector @ self.cut.quarter, vector @ self.cut.origin)))

    def _flatten(self, vectors: Floats) -> Floats:
        return (
            vectors if self.pole is None else vectors - (vectors @ self.pole)[..., None] * self.pole
        )


def relative_field(array: Array, aim: Floats, directions: Floats) -> Floats:
    """|field| over its value towards `aim`."""
    return np.abs(array.field(directions)) / max(abs(array.field([aim])[0]), 1e-300)


Progress = Callable[[str, int, int], object]
