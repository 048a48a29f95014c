import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import rosen

from arraysynth.arrays import levels_db, peak_level_db
from arraysynth.problems import functions
from arraysynth.problems.goals import MeanSideLobes, PeakSideLobe
from arraysynth.problems.linear import SymmetricAmplitudes, SymmetricPositions


def random_design(problem, seed=0):
    return np.random.default_rng(seed).uniform(problem.lower, problem.upper)


def test_standard_functions():
    x = np.random.default_rng(0).uniform(-3, 3, (4, 6))
    assert functions.rosenbrock(x) == approx(rosen(x.T))
    assert functions.rastrigin(x) == approx((x**2 - 10 * np.cos(2 * np.pi * x) + 10).sum(axis=1))
    assert functions.griewank(np.array([[0, 0], [np.pi, 0]])) == approx([0, 2 + np.pi**2 / 4000])
    assert functions.shallow_rosenbrock(np.array([[1.0, 1], [2, 1]])) == approx([0, 10])


@pytest.mark.parametrize("kind", [SymmetricPositions, SymmetricAmplitudes])
def test_mean_cost_is_the_integral_of_the_exact_pattern(kind):
    description = kind(16, MeanSideLobes(((0, 40), (50, 80)), nulls=(45,)))
    problem = description.build()
    x = random_design(problem)
    array = description.array(x)

    def power(angle):
        direction = [np.cos(np.radians(angle)), np.sin(np.radians(angle)), 0]
        return abs(array.field([direction])[0] / array.weights.sum()) ** 2

    expected = quad(power, 0, 40)[0] / 40 + quad(power, 50, 80)[0] / 30 + power(45)
    assert problem.score(x[None])[0] == approx(expected, rel=1e-3)


@pytest.mark.parametrize("kind", [SymmetricPositions, SymmetricAmplitudes])
def test_peak_cost_is_the_exact_peak_plus_the_penalty(kind):
    description = kind(16, PeakSideLobe(((0, 80),), nulls=(45,), null_db=-70, null_weight=0.5))
    problem = description.build()
    x = random_design(problem)
    array = description.array(x)
    expected = peak_level_db(array, 0, 80) + 0.5 * (levels_db(array, 45) + 70)
    assert problem.score(x[None])[0] == approx(expected, abs=0.01)


def test_silence_is_not_a_low_side_lobe():
    problem = SymmetricAmplitudes(8, PeakSideLobe(((0, 70),))).build()
    assert np.isnan(problem.score(np.zeros((1, 4)))[0])


def test_positions_keep_their_spacing():
    description = SymmetricPositions(12, PeakSideLobe(((0, 80),)), 0.3, 0.7)
    gaps = np.diff(description.array(description.build().lower).positions[:, 0])
    assert gaps == approx(np.full(11, 0.3))
