import subprocess
import sys

import numpy as np
import pytest
from scipy import stats

from arraysynth import Problem, minimize, optimizers
from arraysynth.optimizers import CuckooSearch, DifferentialEvolution, ModifiedCuckooSearch
from arraysynth.optimizers.biogeography import MIGRATIONS
from arraysynth.optimizers.differential import STRATEGIES
from arraysynth.optimizers.driver import is_multiobjective
from arraysynth.optimizers.levy import STEPS, mantegna_sigma
from arraysynth.optimizers.operators import abandon, distinct_others, levy_flight, roulette

EXPORTED = [getattr(optimizers, name) for name in optimizers.__all__]
# Every exported algorithm with one objective, so that a new one cannot go untested.
ALGORITHMS = [
    kind() for kind in EXPORTED if hasattr(kind, "generations") and not is_multiobjective(kind)
]
each_algorithm = pytest.mark.parametrize("algorithm", ALGORITHMS, ids=lambda a: type(a).__name__)
VARIANTS = [
    optimizers.BeeColony(guidance=1.5, jumping_rate=0.3),
    optimizers.InvasiveWeeds(pulsed=True),
    DifferentialEvolution(jumping_rate=0.3),
    *(DifferentialEvolution(strategy=strategy) for strategy in STRATEGIES),
]
# BBO only copies and redraws variables, so it is exact on bits and coarse on real numbers.
BINARY = (
    [a for a in ALGORITHMS if getattr(a, "binary", False)]
    + [
        optimizers.BinarySwarm(
            transfer="s", inertia=1, final_inertia=1
        ),  # less inertia forgets its bits
    ]
    + [optimizers.Biogeography(migration=model) for model in MIGRATIONS]
)
OPTIMUM = np.array([1.5, -2.0, 0.5, 3.0, -1.0])


def bowl(x):
    return ((x - OPTIMUM) ** 2).sum(axis=-1)


def box(cost, **options):
    return Problem(cost, np.full(5, -5), np.full(5, 5), **options)


@pytest.mark.parametrize("algorithm", BINARY, ids=repr)
def test_finds_known_bits_and_beats_random_search(algorithm):
    wanted = np.random.default_rng(0).random(40) < 0.5
    problem = Problem(lambda x: ((x > 0.5) != wanted).sum(axis=1), np.zeros(40), 1)
    assert problem.score(np.random.default_rng(1).random((15_000, 40))).min() > 0
    assert [minimize(problem, algorithm, 15_000, seed).cost for seed in range(3)] == [0, 0, 0]


@pytest.mark.parametrize(
    "algorithm",
    [a for a in ALGORITHMS + VARIANTS if a not in BINARY],
    ids=lambda a: type(a).__name__,
)
def test_finds_a_known_optimum_and_beats_random_search(algorithm):
    if type(algorithm) is ModifiedCuckooSearch:  # as proposed it stalls, which is tested below
        algorithm = ModifiedCuckooSearch(roulette="start")
    for seed in range(3):
        result = minimize(box(bowl), algorithm, 15_000, seed)
        guesses = np.random.default_rng(seed).uniform(-5, 5, (15_000, 5))
        assert result.cost < bowl(guesses).min() / 100
        np.testing.assert_allclose(result.x, OPTIMUM, atol=0.05)


@each_algorithm
@pytest.mark.parametrize("budget", [1, 24, 25, 51, 1013])
def test_budget_bounds_and_history(algorithm, budget):
    seen = []

    def counted(x):
        seen.extend(x.copy())
        cost = bowl(x)
        x[:] = 99  # a cost may scribble on its argument
        return cost

    result = minimize(box(counted), algorithm, budget, seed=1)
    assert result.evaluations == len(seen) == budget == result.history_evaluations[-1]
    assert np.abs(seen).max() <= 5
    assert result.cost == bowl(result.x) == bowl(np.array(seen)).min() == result.history[-1]
    assert (np.diff(result.history) <= 0).all()


@each_algorithm
def test_nan_is_never_the_best(algorithm):
    result = minimize(
        box(lambda x: np.where(x[:, 0] > 0, np.nan, bowl(x))), algorithm, 3000, seed=1
    )
    assert result.x[0] <= 0
    assert result.cost == bowl(result.x)


@each_algorithm
def test_a_cost_that_is_always_nan_is_reported(algorithm):
    with pytest.warns(UserWarning, match="NaN or infinite for every design"):
        assert minimize(box(lambda x: x[:, 0] * np.nan), algorithm, 300, seed=1).cost == np.inf


@each_algorithm
def test_a_fixed_variable_stays_fixed(algorithm):
    problem = Problem(bowl, [-5, 2, -5, -5, -5], [5, 2, 5, 5, 5])
    assert minimize(problem, algorithm, 500, seed=1).x[1] == 2


def test_a_seed_gives_the_same_result_in_a_new_process():
    program = (
        "from arraysynth.optimizers import *\n"
        "problem = Problem(lambda x: (x**2).sum(axis=1), [-1] * 4, 2)\n"
        f"results = [minimize(problem, a, 900, seed=7).x.tolist() for a in {ALGORITHMS}]\n"
    )
    here = {}
    exec(program, here)
    there = subprocess.check_output([sys.executable, "-c", program + "print(results)"], text=True)
    assert there.strip() == str(here["results"])


def test_a_cost_of_one_design_gives_the_same_run():
    batch = minimize(box(bowl), CuckooSearch(), 1e3, seed=3)
    single = minimize(box(lambda x: float(bowl(x)), vectorized=False), CuckooSearch(), 1000, seed=3)
    np.testing.assert_array_equal(batch.x, single.x)


@pytest.mark.parametrize("cost", [lambda x: np.sum(x**2), lambda x: x[0] ** 2])
@pytest.mark.parametrize("nests", [5, 25])
def test_a_cost_of_one_design_is_not_mistaken_for_a_batch_cost(cost, nests):
    with pytest.raises(ValueError, match="vectorized=False"):
        minimize(box(cost), CuckooSearch(nests), 100, seed=1)


def test_a_callback_stops_the_run():
    result = minimize(box(bowl), CuckooSearch(), 10**6, seed=1, callback=lambda _, cost: cost < 0.1)
    assert result.history[-2] >= 0.1 > result.cost


@pytest.mark.parametrize(
    ("build", "cause"),
    [
        (lambda: Problem(bowl, [0, 2], [1, 1]), "lower exceeds upper at index 1"),
        (lambda: Problem(bowl, [0, 0], [1, 1, 1]), "shape"),
        (lambda: Problem(bowl, [0], [np.inf]), "finite"),
        (lambda: CuckooSearch(pa=1.5), "pa must be a number from 0 to 1"),
        (lambda: DifferentialEvolution(population=3), "at least 4"),
        (lambda: minimize(box(bowl), CuckooSearch, 10), "instance"),
        (lambda: minimize(box(bowl), CuckooSearch(), 0), "max_evaluations"),
        (lambda: minimize(box(lambda x: x[:, 0] * 1j), CuckooSearch(), 9), "real numbers"),
    ],
)
def test_bad_input_names_its_cause(build, cause):
    with pytest.raises(ValueError, match=cause):
        build()


def test_every_nest_but_the_best_flies():
    rng = np.random.default_rng(0)
    x = rng.random((6, 3))
    moved = (levy_flight(rng, x, x[2], np.ones((6, 3))) != x).all(axis=1)
    assert moved.tolist() == [True, True, False, True, True, True]


def test_abandonment_moves_by_differences_between_nests():
    rng = np.random.default_rng(0)
    x = rng.random((400, 10))
    assert (abandon(rng, x, 0.25) == x).mean() == pytest.approx(0.25, abs=0.03)
    # Two permutations of the same nests: the differences cancel in the sum.
    np.testing.assert_allclose(abandon(rng, x, 0).sum(axis=0), x.sum(axis=0))


def test_distinct_others_are_distinct_and_even():
    rng = np.random.default_rng(0)
    draws = np.array([distinct_others(rng, 5, 3) for _ in range(2000)])
    with_self = np.concatenate([draws, np.broadcast_to(np.arange(5), (2000, 1, 5))], axis=1)
    assert (np.diff(np.sort(with_self, axis=1), axis=1) > 0).all()
    assert np.bincount(draws[:, 2, 0])[1:] / 2000 == pytest.approx([0.25] * 4, abs=0.04)


def test_mcs_without_its_three_changes_is_cuckoo_search():
    plain = ModifiedCuckooSearch(roulette="never", final_inertia=1)
    runs = [minimize(box(bowl), algorithm, 2000, seed=1) for algorithm in (plain, CuckooSearch())]
    np.testing.assert_array_equal(runs[0].history, runs[1].history)


def test_mcs_as_proposed_can_only_scale_its_design_in_the_end():
    late = minimize(box(bowl), ModifiedCuckooSearch(), 20_000, seed=1).history_x[-100:]
    assert np.linalg.matrix_rank(late, tol=1e-6) == 1


def test_mcs_finds_an_optimum_that_lies_on_its_line():
    problem = Problem(
        lambda x: ((x - 2) ** 2).sum(axis=1),
        np.zeros(5),
        5,
        start=lambda rng, n: rng.uniform(3, 5, (n, 1)) * np.ones(5),
    )
    assert minimize(problem, ModifiedCuckooSearch(), 20_000, seed=1).cost < 0.1


@pytest.mark.parametrize("alpha", [0.7, 1, 1.5, 2])
def test_mcculloch_steps_follow_the_stable_law(alpha):
    steps, points = (
        STEPS["mcculloch"](np.random.default_rng(0), (100_000,), alpha),
        np.linspace(-5, 5, 11),
    )
    assert (steps[:, None] <= points).mean(axis=0) == pytest.approx(
        stats.levy_stable.cdf(points, alpha, 0), abs=0.006
    )


def test_mantegna_steps_have_the_stable_tail_and_a_gaussian_limit():
    rng = np.random.default_rng(0)
    assert mantegna_sigma(1.5) == pytest.approx(0.6965745, abs=1e-7)
    for alpha in (1, 1.5):
        share = np.mean(np.abs(STEPS["mantegna"](rng, (400_000,), alpha)) > 15)
        assert share == pytest.approx(2 * stats.levy_stable.sf(15, alpha, 0), rel=0.08)
    assert (
        stats.kstest(STEPS["mantegna"](rng, (5000,), 2), stats.norm(scale=2**0.5).cdf).statistic
        < 0.03
    )
    assert np.abs(STEPS["literal_mantegna"](rng, (1000,), 2)).max() < 1e-5


@pytest.mark.parametrize(
    ("cost", "shares"),
    [
        ([-3, -2, 0, np.inf], [0.6, 0.4, 0, 0]),
        ([1, 1, np.inf], [0.5, 0.5, 0]),
        ([np.inf] * 2, [0.5, 0.5]),
    ],
)
def test_roulette_shares(cost, shares):
    picks = roulette(np.random.default_rng(0), np.array(cost, dtype=float), 20_000)
    assert np.bincount(picks, minlength=len(cost)) / 20_000 == pytest.approx(shares, abs=0.015)
