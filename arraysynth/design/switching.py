"""Switches and phase steps: setting up the tabu search for a spec."""

from dataclasses import replace

import numpy as np

from arraysynth._types import Complexes, Floats, Indices
from arraysynth.arrays import Isotropic
from arraysynth.design.discrete import tabu_search
from arraysynth.design.job import Job, best_of
from arraysynth.design.model import quantise
from arraysynth.design.regions import Samples
from arraysynth.design.requirements import Design
from arraysynth.design.weighting import convex_weights

_OFF_ON = np.array([0, 1 + 0j])
_RESTARTS = 6  # at an effort of 1, each at its own beamwidth
_INSIDE = 0.9  # the search cannot force a null, so side lobes count from inside the allowed width
_BAND_ROUNDS = 3
_LEVEL_MARGIN = 1.1  # on a round's side-lobe level, so that the next one clears the bands


def switch_elements(job: Job, width: float) -> Design:
    """The best of several searches, each from a random thinning."""
    spec = job.spec
    rows = spec.ties * quantise(spec.phasing, spec.limits.phase_bits)
    fixed_count = spec.limits.active_elements is not None
    widths, designs = _restart_widths(job, width), []
    for index, trial_width in enumerate(widths):
        job.progress("tabu search", index, len(widths))
        designs += _tabu(job, rows, _OFF_ON, _random_thinning(job), trial_width, fixed_count)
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
        rows = np.diag(np.abs(weights) + 0j)[driven]
        designs += _tabu(job, rows, values, state, _INSIDE * width, False, positions)
        if spec.vary == {"amplitude", "phase"} and not spec.limits.symmetric:
            stepped = [np.exp(1j * np.angle(d.drive.weights)).astype(complex) for d in designs]
            designs += [convex_weights(job, width, phases) for phases in stepped]
    best = best_of(designs, f"{found.method}, on phase steps")
    return replace(best, optimal=found.optimal and "phase" not in spec.vary)


def _restart_widths(job: Job, width: float) -> Floats:
    """From the allowed beamwidth down to the full array's, unless the spec fixes the region."""
    count = job.scaled(_RESTARTS, 2)
    if job.spec.outside_deg:
        return np.full(count, width)
    narrowest = min(job.natural_deg, width)
    return np.resize(np.linspace(_INSIDE * width, _INSIDE * narrowest, _RESTARTS), count)


def _random_thinning(job: Job) -> Indices:
    """Each switch's state, denser at the centre; two thirds are on unless the spec sets a count."""
    ties, positions = job.spec.ties, job.spec.start.positions
    distance = np.linalg.norm(positions - positions.mean(axis=0), axis=1)[ties.argmax(axis=1)]
    order = np.argsort(distance / distance.max() + job.rng.random(len(ties)))
    active = job.spec.limits.active_elements
    state = np.zeros(len(ties), np.intp)
    state[order[: round(active / ties[0].sum()) if active else 1 + len(ties) * 2 // 3]] = 1
    return state


def _samples(job: Job, rows: Complexes, values: Complexes, width: float) -> Samples:
    """Where the search looks: one side of an even pattern, and coarser on a large plane."""
    regions = job.regions
    broadside = regions.pole is not None and regions.aim @ regions.pole > 1 - 1e-12
    real_weights = np.abs(values.imag).max() + np.abs(rows.imag).max() < 1e-9
    even = broadside and real_weights and isinstance(job.spec.start.element, Isotropic)
    per_lobe = 8 if regions.cut or len(rows) < 100 else 5
    return regions.samples(regions.reach(width), per_lobe, one_side=bool(even))


def _tabu(
    job: Job,
    rows: Complexes,
    values: Complexes,
    state: Indices,
    width: float,
    fixed_count: bool,
    positions: Floats | None = None,
) -> list[Design]:
    """Search `state`, where the weights are `values[state] @ rows`.

    Bands are weighted to count as high as the side lobes, whose level takes a round to learn.
    """
    spec, samples = job.spec, _samples(job, rows, values, width)
    positions = spec.start.positions if positions is None else positions
    directions = np.vstack([job.regions.aim, samples.directions])
    waves = np.exp(2j * np.pi * (positions - positions.mean(axis=0)) @ directions.T)
    fields = spec.currents(rows) @ (waves * spec.start.element(directions))
    moves = job.scaled_moves(fields.size)
    level, designs = 10 ** (job.natural_db / 20) / 2, []  # a first guess: 6 dB under the start's
    for _ in range(_BAND_ROUNDS if spec.bands else 1):
        weighted = fields[:, 1:] * np.nan_to_num(level / samples.bounds, nan=1.0)
        state = tabu_search(weighted, fields[:, 0], values, state, fixed_count, moves, job.rng)
        designs.append(job.assess(positions, values[state] @ rows))
        pattern = np.abs(values[state] @ fields)
        level = _LEVEL_MARGIN * pattern[1:][np.isnan(samples.bounds)].max() / pattern[0]
    return designs
