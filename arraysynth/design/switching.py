"""Switches and phase steps: setting up the tabu search for a spec."""

from dataclasses import replace
from typing import Any

import numpy as np

from arraysynth._types import Complexes, Floats
from arraysynth.arrays import Isotropic
from arraysynth.design.discrete import tabu_search
from arraysynth.design.job import Job, best_of
from arraysynth.design.model import quantise
from arraysynth.design.requirements import Design
from arraysynth.design.weighting import convex_weights


def switch_elements(job: Job, width: float) -> Design:
    spec = job.spec
    unit = quantise(spec.phasing, spec.limits.phase_bits)
    rows, active = spec.ties * unit, spec.limits.active_elements
    runs, designs = job.scaled(6, 2), []
    widths = (
        [width] * runs
        if spec.outside_deg
        else np.resize(np.linspace(0.9 * width, 0.9 * min(job.natural_deg, width), 6), runs)
    )
    distance = np.linalg.norm(spec.start.positions - spec.start.positions.mean(axis=0), axis=1)[
        spec.ties.argmax(axis=1)
    ]
    for index, trial_width in enumerate(widths):
        job.progress("tabu search", index, runs)
        order = np.argsort(
            distance / distance.max() + job.rng.random(len(rows))
        )  # denser at the centre
        state = np.zeros(len(rows), np.intp)
        state[order[: round(active / spec.ties[0].sum()) if active else 1 + len(rows) * 2 // 3]] = 1
        designs += _tabu(job, rows, np.array([0, 1 + 0j]), state, trial_width, active is not None)
    return best_of(designs, "tabu search")


def step_phases(job: Job, found: Design, width: float) -> Design:
    """Round the phases to the shifters' steps, search their neighbours, and refit amplitudes."""
    spec, steps = job.spec, 2 ** (job.spec.limits.phase_bits or 0)
    positions, weights = found.drive.positions, found.drive.weights
    designs = [job.assess(positions, quantise(weights, spec.limits.phase_bits))]
    if "phase" in spec.vary:
        job.progress("tabu search", 0, 1)
        driven, values = weights != 0, np.exp(2j * np.pi * np.arange(steps) / steps)
        state = np.round(np.angle(weights[driven]) / (2 * np.pi) * steps).astype(np.intp) % steps
        designs += _tabu(
            job, np.diag(np.abs(weights) + 0j)[driven], values, state, 0.9 * width, False, positions
        )
        if spec.vary == {"amplitude", "phase"} and not spec.limits.symmetric:
            designs += [
                convex_weights(job, width, np.exp(1j * np.angle(d.drive.weights)).astype(complex))
                for d in list(designs)
            ]
    best = min(designs, key=lambda d: d.badness)
    return replace(
        best,
        method=f"{found.method}, on phase steps",
        optimal=found.optimal and "phase" not in spec.vary,
    )


def _tabu(
    job: Job,
    rows: Complexes,
    values: Complexes,
    state: Any,
    width: float,
    fixed_count: bool,
    positions: Floats | None = None,
) -> list[Design]:
    """Bands are weighted to count as high as the side lobes, whose level takes a run to learn."""
    spec, regions = job.spec, job.regions
    positions = spec.start.positions if positions is None else positions
    broadside = regions.pole is not None and regions.aim @ regions.pole > 1 - 1e-12
    even = (
        broadside
        and isinstance(spec.start.element, Isotropic)
        and np.abs(values.imag).max() + np.abs(rows.imag).max() < 1e-9
    )
    samples = regions.samples(
        regions.reach(width), 8 if regions.cut or len(rows) < 100 else 5, one_side=bool(even)
    )
    directions = np.vstack([regions.aim, samples.directions])
    waves = np.exp(
        2j * np.pi * (positions - positions.mean(axis=0)) @ directions.T
    ) * spec.start.element(directions)
    fields = spec.currents(rows) @ waves
    moves = job.scaled_moves(fields.size)
    level, designs = 10 ** (job.natural_db / 20) / 2, []
    for _ in range(3 if spec.bands else 1):
        weighted = fields[:, 1:] * np.nan_to_num(level / samples.bounds, nan=1.0)
        state = tabu_search(weighted, fields[:, 0], values, state, fixed_count, moves, job.rng)
        designs.append(job.assess(positions, values[state] @ rows))
        pattern = np.abs(values[state] @ fields)
        level = 1.1 * pattern[1:][np.isnan(samples.bounds)].max() / pattern[0]
    return designs
