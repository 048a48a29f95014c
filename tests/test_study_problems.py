"""Each paper's fast cost against the exact metrics, and thinning against exhaustive search."""

from functools import cache

import numpy as np
import pytest

from arraysynth import minimize
from arraysynth.arrays import levels_db, measure, peak_level_db
from arraysynth.arrays.metrics import peak_outside_db
from arraysynth.design import design
from arraysynth.optimizers import (
    BinaryAnts,
    BinaryHarmony,
    BinarySwarm,
    Biogeography,
    DifferentialEvolution,
)
from arraysynth.problems.aperiodic import AperiodicLine, BeamAgainstLobes
from arraysynth.problems.circular import CircularArray
from arraysynth.problems.failure import FailureCorrection
from arraysynth.problems.formation import Formation
from arraysynth.problems.thinning import ThinnedLine, ThinnedPlane, ThinnedSquare


def samples(description, count=4, low=0.0):
    problem = description.build()
    x = np.maximum(problem.first(np.random.default_rng(0), count), low)
    return zip(x, problem.score(x), strict=True)


@pytest.mark.parametrize(
    "line", [ThinnedLine(300), ThinnedLine(300, True), ThinnedLine(40, True, True)], ids=str
)
def test_thinned_line(line):
    for x, cost in samples(line):
        assert cost == pytest.approx(measure(line.array(x)).sll_db, abs=0.1)


def test_thinned_plane_scores_its_two_cuts():
    for x, cost in samples(plane := ThinnedPlane(20, 10)):
        assert cost == pytest.approx(
            max(measure(plane.array(x), cut).sll_db for cut in ("xz", "yz")), abs=0.1
        )


def test_thinned_square_keeps_its_count():
    for x, cost in samples(square := ThinnedSquare(8, 28, 0.33)):
        assert np.count_nonzero(square.array(x).weights) == 28
        assert cost == pytest.approx(peak_outside_db(square.array(x), 0.33), abs=0.15)


def test_aperiodic_lines():
    for x, cost in samples(line := AperiodicLine(14, 0.1)):
        assert cost == pytest.approx(
            peak_level_db(line.array(x), 0, np.degrees(np.arccos(0.1))), abs=0.05
        )
    for x, cost in samples(line := BeamAgainstLobes(25)):
        metrics = measure(line.array(x))
        np.testing.assert_allclose(cost, [metrics.sll_db, metrics.hpbw_deg], atol=0.05)


def test_circular_cost_is_its_equation():
    for x, cost in samples(ring := CircularArray(8, (-40, 35))):
        bands = [
            10 ** (levels_db(ring.array(x), np.linspace(*ends, 2000), "xy") / 20)
            for ends in [(-40, -180), (35, 180)]
        ]
        expected = sum(1.5 * f[0] + 3 * f.mean() + 2 * f.max() for f in bands) + 0.2 * x[:8].sum()
        assert cost == pytest.approx(expected, rel=0.01)


def test_failure_cost_is_its_equation():
    for x, cost in samples(row := FailureCorrection(36, -20, (7, 19)), low=0.6):
        array = row.array(x)
        excess = measure(array).sll_db + 20, peak_level_db(array, 36.87, 41.41) + 50
        assert cost == pytest.approx(
            sum(max(e, 0) ** 2 for e in excess) + max(row.vswr(x) - 1.5, 0), rel=0.02
        )


def test_formation_level_is_that_of_its_cut():
    for x, cost in samples(swarm := Formation(min_distance=0)):
        assert cost[0] == pytest.approx(measure(swarm.array(x), "xz").sll_db, abs=0.15)


def side_lobes_of(codes, samples):
    on = (codes[:, None] >> np.arange(20) & 1).astype(float)
    phases = np.outer(np.arange(20), np.linspace(0, np.pi, samples))
    power = (on @ np.cos(phases)) ** 2 + (on @ np.sin(phases)) ** 2
    beyond = np.logical_or.accumulate(np.diff(power) > 1e-9, axis=1)
    return np.where(beyond[:, -1], (power[:, 1:] * beyond).max(axis=1) / power[:, 0], 1)


@cache
def best_of_twenty():
    """The lowest side lobes of all layouts of 20, each shifted to the left end; by plain NumPy."""
    codes = 1 + 2 * np.arange(2**19)
    coarse = np.concatenate([side_lobes_of(chunk, 100) for chunk in codes.reshape(64, -1)])
    return 10 * np.log10(side_lobes_of(codes[coarse < 1.5 * coarse.min()], 4000).min())


@pytest.mark.xdist_group("twenty")
@pytest.mark.parametrize(
    "algorithm",
    [
        Biogeography(50, mutation=0.05),
        BinarySwarm(),
        BinaryHarmony(),
        BinaryAnts(),
        DifferentialEvolution(),
    ],
    ids=lambda a: type(a).__name__,
)
def test_thinning_reaches_the_exhaustive_optimum(algorithm):
    line = ThinnedLine(20)
    runs = [minimize(line.build(), algorithm, 20_000, seed) for seed in range(5)]
    assert min(run.cost for run in runs) == pytest.approx(best_of_twenty(), abs=0.03)


@pytest.mark.xdist_group("twenty")
def test_tabu_search_reaches_the_exhaustive_optimum():
    found = design(
        {"array": {"elements": 20}, "vary": "on_off", "beam": {"max_fnbw_deg": 22}, "effort": 1}
    )
    assert found.metrics.sll_db == pytest.approx(best_of_twenty(), abs=0.03)
