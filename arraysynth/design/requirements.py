"""Checking a design against its spec with the exact metrics."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy.spatial.distance import pdist

from arraysynth._types import Complexes, Floats
from arraysynth.arrays import Array, Metrics, measure
from arraysynth.arrays.field import decibels
from arraysynth.arrays.metrics import pattern_cut
from arraysynth.arrays.sphere import Sphere
from arraysynth.design.regions import Regions
from arraysynth.design.spec import Spec

_ROUNDING = 1e-6


@dataclass(frozen=True)
class Requirement:
    """`value` must be `at most`, `at least` or `exactly` the `limit`. NaN means it does not exist."""

    name: str
    value: float
    relation: str
    limit: float
    unit: str = ""

    @property
    def shortfall(self) -> float:
        excess = self.value - self.limit
        gap = {"at most": excess, "at least": -excess, "exactly": abs(excess)}[self.relation]
        return 1e3 if np.isnan(gap) else max(gap - _ROUNDING, 0.0)

    @property
    def met(self) -> bool:
        return self.shortfall == 0

    def __str__(self) -> str:
        value = "none" if np.isnan(self.value) else f"{round(self.value, 4):z.5g}{self.unit}"
        wanted = f"{self.relation} {self.limit:.5g}{self.unit}"
        return f"{'met' if self.met else 'MISSED':8}{self.name}: {value} ({wanted})"


@dataclass(frozen=True, eq=False)
class Design:
    """`drive` holds the weights to apply, and `array` those that radiate; coupling makes them differ.

    `objective` is the figure minimised. `optimal` says that a convex programme proved it the least.
    """

    drive: Array
    array: Array
    metrics: Metrics
    requirements: tuple[Requirement, ...]
    objective: float
    method: str = ""
    optimal: bool = False

    @property
    def met(self) -> bool:
        return all(requirement.met for requirement in self.requirements)

    @property
    def badness(self) -> tuple[int, float, float]:
        """Orders designs: fewer misses first, then smaller ones, then the objective."""
        misses = [r.shortfall / max(abs(r.limit), 1) for r in self.requirements if not r.met]
        return len(misses), sum(misses), self.objective


def assess(regions: Regions, positions: Floats, weights: Complexes) -> Design:
    spec = regions.spec
    drive = replace(spec.start, positions=positions, weights=weights / np.abs(weights).max())
    array = replace(drive, weights=spec.currents(drive.weights))
    metrics = measure(array, spec.plane)
    level, checks = _pattern_requirements(regions, array, metrics)
    checks += _hardware_requirements(spec, drive)
    objective = level
    if spec.coupling is not None:
        vswr = spec.coupling.worst_vswr(drive.weights, spec.line_impedance)
        objective = vswr if spec.minimize == "vswr" else level
        if spec.limits.max_vswr is not None:
            checks.append(Requirement("VSWR", min(vswr, 1e3), "at most", spec.limits.max_vswr))
    return Design(drive, array, metrics, tuple(checks), objective)


def _pattern_requirements(
    regions: Regions, array: Array, metrics: Metrics
) -> tuple[float, list[Requirement]]:
    """The side-lobe level, as the spec defines it, and the checks on the pattern."""
    spec = regions.spec
    level = float(decibels(0)) if metrics.sll_db is None else metrics.sll_db
    reach = None if spec.outside_deg is None else regions.reach(2 * spec.outside_deg)
    if regions.cut is not None:
        cut = pattern_cut(array, spec.plane)
        beam, peak = cut.directions(cut.peak[0])[0], cut.peak[1]
        tops = [cut.highest(band.from_deg, band.to_deg) for band in spec.bands]
        if reach is not None:
            level = float(decibels(max(cut.highest(*span) for span in regions.spans(reach)) / peak))
    else:
        sphere = Sphere(array)
        beam, peak = sphere.peak
        steps = [regions.lobe / (12 if band.azimuth_deg is None else 100) for band in spec.bands]
        tops = [
            sphere.power(regions.band(band, step)).max()
            for band, step in zip(spec.bands, steps, strict=True)
        ]
        if reach is not None:
            level = float(decibels(sphere.highest_outside(regions.aim, reach, regions.pole) / peak))

    error = float(np.degrees(np.arccos(np.clip(beam @ regions.aim, -1, 1))))
    checks = [
        Requirement(
            "pointing error", error, "at most", round(0.1 * (metrics.hpbw_deg or 180), 2), "°"
        )
    ]
    if spec.max_fnbw_deg is not None:
        checks.append(
            Requirement(
                "first-null beamwidth",
                metrics.fnbw_deg or np.nan,
                "at most",
                spec.max_fnbw_deg,
                "°",
            )
        )
    if spec.max_sll_db is not None:
        checks.append(Requirement("side-lobe level", level, "at most", spec.max_sll_db, " dB"))
    for band, top in zip(spec.bands, tops, strict=True):
        checks.append(
            Requirement(band.name, float(decibels(top / peak)), "at most", band.max_db, " dB")
        )
    return level, checks


def extents(kind: str, positions: Floats) -> dict[str, float]:
    """The lengths that limits apply to. On a ring, spacings are along the arc."""
    distances = pdist(positions)
    lengths = {"aperture": distances.max(), "min_spacing": distances.min()}
    if kind == "circular":
        turns = np.sort(np.arctan2(positions[:, 1], positions[:, 0]))
        gaps = np.linalg.norm(positions[0]) * np.diff(turns, append=turns[0] + 2 * np.pi)
        lengths |= {
            "min_spacing": gaps.min(),
            "max_spacing": gaps.max(),
            "circumference": gaps.sum(),
        }
    elif (axis := Array(positions, np.ones(len(positions), complex)).axis) is not None:
        lengths["max_spacing"] = np.diff(np.sort(positions @ axis)).max()
    return {name: float(length) for name, length in lengths.items()}


def _hardware_requirements(spec: Spec, drive: Array) -> list[Requirement]:
    limits, lengths = spec.limits, extents(spec.kind, drive.positions)
    driven = drive.weights[(drive.weights != 0) if "on_off" in spec.vary else spec.working]
    steps = np.angle(driven[driven != 0]) / (2 * np.pi) * 2 ** (limits.phase_bits or 0)
    off_step_deg = np.abs(steps - steps.round()).max() * 360 / 2 ** (limits.phase_bits or 0)
    candidates: list[tuple[str, Any, str, float | None, str]] = [
        ("smallest spacing", lengths["min_spacing"], "at least", limits.min_spacing, " λ"),
        (
            "largest spacing",
            lengths.get("max_spacing", np.nan),
            "at most",
            limits.max_spacing,
            " λ",
        ),
        ("aperture", lengths["aperture"], "at most", limits.max_aperture, " λ"),
        (
            "circumference",
            lengths.get("circumference", np.nan),
            "at most",
            limits.max_circumference,
            " λ",
        ),
        (
            "dynamic range",
            -decibels(np.abs(driven).min() ** 2),
            "at most",
            limits.max_dynamic_range_db,
            " dB",
        ),
        (
            f"error from {limits.phase_bits}-bit phases",
            off_step_deg,
            "at most",
            limits.phase_bits and 0,
            "°",
        ),
        ("active elements", np.count_nonzero(driven), "exactly", limits.active_elements, ""),
        (
            "drive of failed elements",
            np.abs(drive.weights[list(spec.failed)]).sum(),
            "exactly",
            0 if spec.failed else None,
            "",
        ),
    ]
    return [
        Requirement(n, float(v), r, float(limit), u)
        for n, v, r, limit, u in candidates
        if limit is not None
    ]
