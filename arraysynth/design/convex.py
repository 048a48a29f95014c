"""The best weights at fixed positions, as a second-order cone programme.

Minimise t subject to F(beam) = 1, |F| ≤ t in the side-lobe region and |F| ≤ its bound in each band.
Only samples that have been too high are kept as constraints, and more are added until none is.
"""

from dataclasses import dataclass, replace

import clarabel
import numpy as np
from scipy import sparse

from arraysynth._types import Complexes, Floats
from arraysynth.design.regions import Progress, Regions, Samples, relative_field
from arraysynth.design.spec import Spec

_SLACK_COST = 100.0


@dataclass(frozen=True, eq=False)
class Solution:
    """The weights to apply, and the level t that was proved the least on the samples."""

    weights: Complexes
    level_db: float


def basis(spec: Spec, phases: Complexes, free_phase: bool) -> Complexes:
    """(v, n): the weights are z @ basis for real z, which are amplitudes unless `free_phase`."""
    if not free_phase:
        return spec.ties * phases
    both = np.vstack([spec.ties * phases, 1j * spec.ties * spec.sides * phases])
    return both[both.any(axis=1)]


def solve(
    regions: Regions,
    rows: Complexes,
    free_phase: bool,
    reach: float,
    edge: str,
    progress: Progress,
    ceiling: float | None = None,
) -> Solution | None:
    """The optimum, or None if there is none.

    At the `edge` of the main lobe the field is `free`, has `crossed` zero, or is `zero`. With a
    `ceiling` on t, the bands become elastic: they are missed by as little as possible.
    """
    spec = regions.spec
    samples = regions.samples(reach, 128 if regions.cut else 10)
    kept = regions.worst_in_each_cell(samples, np.ones(len(samples.bounds)), 0)
    kept = kept[:: 2 if regions.cut else 7]
    kept = np.union1d(kept, np.unique(np.nan_to_num(samples.bounds), return_index=True)[1])
    for round_ in range(12):
        progress("cone programme", round_, 12)
        chosen = Samples(samples.directions[kept], samples.bounds[kept])
        found = _solve_once(regions, rows, free_phase, chosen, reach, edge, ceiling)
        if found is None:
            return None
        z, level, slack = found
        weights = z @ rows
        array = replace(spec.start, weights=spec.currents(weights))
        field = relative_field(array, regions.aim, samples.directions)
        ratios = Samples(samples.directions, samples.bounds * (1 + slack)).ratios(field, level)
        worst = np.setdiff1d(
            regions.worst_in_each_cell(samples, ratios, 1.0002 if regions.cut else 1.003), kept
        )
        if not len(worst):
            break
        kept = np.union1d(kept, worst)
    return Solution(weights, float(20 * np.log10(level)))


def _solve_once(
    regions: Regions,
    rows: Complexes,
    free_phase: bool,
    samples: Samples,
    reach: float,
    edge: str,
    ceiling: float | None,
) -> tuple[Floats, float, float] | None:
    """The variables are z, then t, the bands' slack, and the least amplitude."""
    spec, count = regions.spec, len(rows)
    currents, positions = (
        spec.currents(rows),
        spec.start.positions - spec.start.positions.mean(axis=0),
    )

    def raw(directions: Floats) -> Complexes:
        return (
            spec.start.element(directions)[:, None]
            * np.exp(2j * np.pi * directions @ positions.T)
            @ currents.T
        )

    at_beam = raw(regions.aim[None])[0]
    # Scaled so that even amplitudes of 1 give a beam of 1, with no phase.
    even = at_beam[: len(spec.ties)].sum() if free_phase else at_beam.sum()
    scale = np.abs(at_beam).sum() * np.exp(1j * np.angle(even))

    def field(directions: Floats) -> Complexes:
        return np.pad(raw(directions) / scale, ((0, 0), (0, 3)))

    unit = np.eye(count + 3)
    z, (t, slack, least) = unit[:count], unit[count:]
    beam = field(regions.aim[None])
    # Each list holds (matrix, constant) for expressions matrix @ x + constant.
    zero, positive = [(beam.real, -1.0)], [(t, -1e-7), (slack, 0.0)]
    if free_phase:
        left, right = regions.astride()
        zero += [(beam.imag, 0.0), (1e3 * (field(left) - field(right)).real, 0.0)]
    if edge != "free":
        ends = field(regions.spokes(reach * (1 - 2e-5)))
        zero.append((ends.imag, 0.0))
        (zero if edge == "zero" else positive).append((-ends.real, 0.0))
    if free_phase or spec.limits.max_dynamic_range_db is None:
        zero.append((least, 0.0))
    else:
        positive.append(
            (10 ** (spec.limits.max_dynamic_range_db / 20) * (1 - 1e-7) * least - z, 1e-9)
        )
    if not free_phase:
        positive.append((z - least, 0.0))
    positive.append((-t, ceiling or 1.0))
    if ceiling is None:
        zero.append((slack, 0.0))

    in_band = ~np.isnan(samples.bounds)
    sampled = field(samples.directions) / np.where(in_band, samples.bounds, 0.01)[:, None]
    cones = np.stack(
        [np.where(in_band[:, None], slack, 100 * t), sampled.real, sampled.imag], axis=1
    )
    norms = np.linalg.norm(rows, axis=1)
    most = (
        np.sqrt(spec.max_gain_loss)
        / np.linalg.norm(np.abs(beam[0, :count]) / norms)
        * (1 + 0.4142 * free_phase)
    )
    equalities, inequalities = _stack(zero), _stack(positive)
    matrix = np.vstack(
        [equalities[0], inequalities[0], cones.reshape(-1, count + 3), 0 * t, norms[:, None] * z]
    )
    constants = np.r_[
        equalities[1], inequalities[1], np.outer(in_band, [1, 0, 0]).ravel(), most, np.zeros(count)
    ]
    kinds = [
        clarabel.ZeroConeT(len(equalities[1])),
        clarabel.NonnegativeConeT(len(inequalities[1])),
    ]
    kinds += [clarabel.SecondOrderConeT(3)] * len(cones) + [clarabel.SecondOrderConeT(count + 1)]
    matrix[np.abs(matrix) < 1e-11] = 0

    settings = clarabel.DefaultSettings()
    settings.verbose, settings.max_threads, settings.max_iter = False, 1, 80
    settings.direct_solve_method = "faer" if count > 200 else "qdldl"
    settings.static_regularization_constant = 1e-7
    no_squares = sparse.csc_matrix((count + 3, count + 3))
    cost = 100 * t + _SLACK_COST * slack
    solution = clarabel.DefaultSolver(
        no_squares, cost, sparse.csc_matrix(-matrix), constants, kinds, settings
    ).solve()
    if str(solution.status) not in ("Solved", "AlmostSolved"):
        return None
    x = np.array(solution.x)
    return (
        x[:count] if free_phase else np.maximum(x[:count], 0),
        max(x[count], 1e-7),
        max(x[count + 1], 0),
    )


def _stack(expressions: list[tuple[Floats, float]]) -> tuple[Floats, Floats]:
    """All the rows and their constants, without the rows that symmetry has made 0 = 0."""
    matrix = np.vstack([rows for rows, _ in expressions])
    constants = np.concatenate(
        [np.full(len(np.atleast_2d(rows)), value) for rows, value in expressions]
    )
    real = np.abs(matrix).max(axis=1) > 1e-10
    return matrix[real], constants[real]
