"""Weights at fixed positions: which cone programme to pose, and whether its answer holds."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from arraysynth._types import Complexes
from arraysynth.design import convex
from arraysynth.design.job import Job, best_of
from arraysynth.design.model import quantise
from arraysynth.design.requirements import Design


def convex_weights(job: Job, width: float, phases: Complexes | None = None) -> Design:
    """Tries ever weaker programmes, and ends with the first whose answer holds up exactly."""
    spec = job.spec
    free_phase = "phase" in spec.vary and phases is None
    if phases is None:
        phases = spec.phasing if free_phase else quantise(spec.phasing, spec.limits.phase_bits)
    rows = convex.basis(spec, phases, spec.ties, free_phase)
    edges = ["free"] if spec.outside_deg else ["crossed", "zero", "free"]
    attempts: list[tuple[float, str, float | None]] = [(width, edge, None) for edge in edges]
    attempts += [
        (width * share, edges[0], None) for share in (0.8, 0.6, 0.4) if not spec.outside_deg
    ]
    ceiling = min(10 ** (job.natural_db / 20), 0.7) * 1.2
    attempts += [
        (min(max(width, job.natural_deg * factor), 170), edges[0], ceiling)
        for factor in (0, 1.05, 1.5, 2.5)
    ]
    designs = [job.assess(spec.start.positions, phases * spec.working)]
    for trial_width, edge, cap in attempts:
        solution = convex.solve(
            job.regions,
            rows,
            free_phase,
            job.regions.reach(trial_width),
            edge,
            job.progress,
            cap,
        )
        if solution is None:
            continue
        found = job.assess(spec.start.positions, solution.weights)
        exact = spec.minimize == "vswr" or found.objective < solution.level_db + 0.15
        # What is left to miss, a cone programme at this width cannot mend.
        shaped = exact and all(
            r.met
            for r in found.requirements
            if r.name in ("pointing error", "first-null beamwidth")
        )
        if shaped and cap is None:
            if edge != "free" and trial_width == width and not free_phase:
                found = min(
                    [found, *_with_filled_nulls(job, rows, width, found)],
                    key=lambda d: d.badness,
                )
            return replace(
                found,
                method="cone programme",
                optimal=trial_width == width and found.met and spec.minimize == "sll",
            )
        designs.append(found)
        if cap and shaped:
            break
    return best_of(designs, "cone programme, relaxed")


def _with_filled_nulls(job: Job, rows: Complexes, width: float, found: Design) -> Iterator[Design]:
    """Unsymmetric amplitudes pay dearly for a true zero, and do better with a mere minimum.

    That is not convex, but it is for each start of the side-lobe region; so bisect on the start.
    """
    steered = found.array.weights * np.exp(2j * np.pi * found.array.positions @ job.spec.aim)
    if job.regions.cut is None or np.allclose(steered, steered[::-1].conj(), atol=1e-4):
        return
    narrow, wide, share = 0.7, 1.0, 1.0
    for _ in range(7):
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
