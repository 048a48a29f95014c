import numpy as np
import pytest

from arraysynth import measure
from arraysynth.arrays import chebyshev, iterative_fourier, levels_db, uniform_linear


def exact(design):
    return measure(uniform_linear(len(design.weights), weights=design.weights))


def test_the_sum_pattern_approaches_dolphs_optimum():
    found = exact(iterative_fourier(80, -45, dynamic_range_db=24))
    dolph = measure(uniform_linear(80, weights=chebyshev(80, 45)))
    assert found.sll_db < -44.95
    assert 1 <= found.fnbw_deg / dolph.fnbw_deg < 1.03


def test_the_difference_pattern_has_its_null_and_its_side_lobes():
    array = uniform_linear(80, weights=iterative_fourier(80, -45, difference=True).weights)
    assert levels_db(array, 90) < -150
    assert levels_db(array, np.linspace(0, 86, 9000)).max() < -44.95


def test_each_limit_on_the_weights_holds():
    limited = abs(iterative_fourier(40, -40, dynamic_range_db=10).weights)
    assert limited.max() / limited.min() == pytest.approx(10**0.5)
    phased = iterative_fourier(80, -18, vary="phase")
    assert abs(phased.weights) == pytest.approx(np.ones(80))
    assert exact(phased).sll_db < -17.95
    damaged = iterative_fourier(80, -35, vary="complex", failed=[3, 72])
    assert np.flatnonzero(damaged.weights == 0).tolist() == [2, 71]
    assert exact(damaged).sll_db < -34.95
