"""Weights at fixed positions: which cone programme to pose, and whether its answer holds."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from arraysynth._types import Complexes
from arraysynth.design import convex
from arraysynth.design.job import Job, best_of
from arraysynth.design.model import quantise
from arraysynth.design.requirements import Design

_NARROWER = (0.8, 0.6, 0.4)  # of the allowed width
_WIDER = (1.05, 1.5, 2.5)  # of the starting array's width
_WIDEST_DEG = 170
_SAMPLING_DB = 0.15  # how far the exact level may lie above the one proved on samples
_NARROWEST_START, _BISECTIONS = 0.7, 7


class _Attempt(NamedTuple):
    """One programme. `convex.solve` explains `edge` and `ceiling`."""

    width: float
    edge: str
    ceiling: float | None = None


def convex_weights(job: Job, width: float, phases: Complexes | None = None) -> Design:
    """Tries ever weaker programmes, and ends with the first whose answer holds up exactly."""
    spec = job.spec
    free_phase = "phase" in spec.vary and phases is None
    if phases is None:
        phases = spec.phasing if free_phase else quantise(spec.phasing, spec.limits.phase_bits)
    rows = convex.basis(spec, phases, free_phase)
    designs = [job.assess(spec.start.positions, phases * spec.working)]
    for trial_width, edge, ceiling in _attempts(job, width):
        reach = job.regions.reach(trial_width)
        solution = convex.solve(job.regions, rows, free_phase, reach, edge, job.progress, ceiling)
        if solution is None:
            continue
        found = job.assess(spec.start.positions, solution.weights)
        holds = _holds(job, found, solution.level_db)
        if holds and ceiling is None:
            as_asked, rivals = trial_width == width, [found]
            if as_asked and edge != "free" and not free_phase:
                rivals += _with_filled_nulls(job, rows, width, found)
            best = best_of(rivals, "cone programme")
            return replace(best, optimal=as_asked and best.met and spec.minimize == "sll")
        designs.append(found)
        if holds:
            break
    return best_of(designs, "cone programme, relaxed")


def _attempts(job: Job, width: float) -> Iterator[_Attempt]:
    """The width as asked, then narrower ones, then wider ones at which the bands may be missed."""
    fixed_region = bool(job.spec.outside_deg)
    edges = ["free"] if fixed_region else ["crossed", "zero", "free"]
    yield from (_Attempt(width, edge) for edge in edges)
    if not fixed_region:
        yield from (_Attempt(width * share, edges[0]) for share in _NARROWER)
    ceiling = min(10 ** (job.natural_db / 20), 0.7) * 1.2  # just over the start's side lobes
    for wider in (width, *(job.natural_deg * factor for factor in _WIDER)):
        yield _Attempt(min(max(width, wider), _WIDEST_DEG), edges[0], ceiling)


def _holds(job: Job, found: Design, proved_db: float) -> bool:
    """Whether level and beam are as posed. What else is missed, this width cannot mend."""
    beam = ("pointing error", "first-null beamwidth")
    exact = job.spec.minimize == "vswr" or found.objective < proved_db + _SAMPLING_DB
    return exact and all(r.met for r in found.requirements if r.name in beam)


def _with_filled_nulls(job: Job, rows: Complexes, width: float, found: Design) -> Iterator[Design]:
    """Unsymmetric amplitudes pay dearly for a true zero, and do better with a mere minimum.

    That is not convex, but it is for each start of the side-lobe region; so bisect on the start.
    """
    steered = found.array.weights * np.exp(2j * np.pi * found.array.positions @ job.spec.aim)
    if job.regions.cut is None or np.allclose(steered, steered[::-1].conj(), atol=1e-4):
        return
    narrow, wide, share = _NARROWEST_START, 1.0, 1.0
    for _ in range(_BISECTIONS):
        solution = convex.solve(
            job.regions, rows, False, job.regions.reach(share * width), "free", job.progress
        )
        if solution is not None:
            trial = job.assess(job.spec.start.positions, solution.weights)
            yield trial
            fits = (trial.metrics.fnbw_deg or 360) <= width
            if (fits and share == 1) or trial.objective > found.objective - 0.01:
                return
        narrow, wide = (share, wide) if solution is None or fits else (narrow, share)
        share = (narrow + wide) / 2
