import tracemalloc

import numpy as np
import pytest

from arraysynth import Array, array_factor
from arraysynth.arrays import Dipole, symmetric
from arraysynth.arrays.kernels import symmetric_power


def random_directions(rng, count):
    directions = rng.normal(size=(count, 3))
    return directions / np.linalg.norm(directions, axis=1, keepdims=True)


@pytest.mark.parametrize(("elements", "count"), [(1, 1), (7, 511), (64, 513), (300, 1500), (3, 0)])
def test_array_factor_equals_the_defining_sum(elements, count):
    rng = np.random.default_rng(elements)
    positions = rng.uniform(-40, 40, (elements, 3))
    weights = rng.normal(size=elements) + 1j * rng.normal(size=elements)
    directions = random_directions(rng, count)
    expected = np.exp(2j * np.pi * directions @ positions.T) @ weights
    np.testing.assert_allclose(
        array_factor(positions, weights, directions), expected, rtol=0, atol=1e-10
    )


def test_the_phase_advances_towards_the_observer():
    assert array_factor([[0.25, 0, 0]], [1], [[1, 0, 0]]) == pytest.approx([1j])


def test_memory_does_not_grow_as_elements_times_directions():
    rng = np.random.default_rng(0)
    arguments = rng.random((1000, 3)), np.ones(1000), random_directions(rng, 20_000)
    array_factor(*arguments)
    tracemalloc.start()
    array_factor(*arguments)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 3e6  # the full matrix would take 320e6


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (([0, 1], [1, 1], [[1, 0, 0]]), "positions must have shape"),
        (([[0, 0, 0]], [1, 1], [[1, 0, 0]]), "one for each position"),
        (([[0, 0, np.nan]], [1], [[1, 0, 0]]), "positions must be finite"),
        (([[0, 0, 0]], [1], [[1, 0]]), "directions must have shape"),
    ],
)
def test_bad_input_names_its_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause):
        array_factor(*arguments)


@pytest.mark.parametrize("samples", [2, 16, 17, 333, 4000])
def test_symmetric_kernel_equals_the_general_one(samples):
    rng = np.random.default_rng(samples)
    x, amplitudes, turns = rng.uniform(0, 20, (3, 7)), rng.random((3, 7)) / 7, rng.random((3, 7))
    u = np.r_[np.linspace(-1, -0.2, samples), np.linspace(0.1, 0.9, 40), 0.123]
    power = symmetric_power(
        x, amplitudes, turns, u, np.array([0, samples, samples + 40, samples + 41])
    )
    directions = np.column_stack([u, np.sqrt(1 - u**2), 0 * u])
    for row in range(3):
        array = symmetric(x[row], amplitudes[row] * np.exp(2j * np.pi * turns[row]))
        np.testing.assert_allclose(
            power[row], abs(array.field(directions) / 2) ** 2, rtol=0, atol=1e-10
        )


def test_steering_adds_every_element_in_phase():
    rng = np.random.default_rng(1)
    (aim,) = random_directions(rng, 1)
    array = Array(rng.uniform(-3, 3, (20, 3)), np.ones(20)).steered(aim)
    assert array.field([aim]) == pytest.approx([20])


@pytest.mark.parametrize("length", [0.1, 0.5, 1.25])
def test_dipole_pattern_is_the_textbook_one(length):
    psi = np.linspace(0.1, 3, 30)
    expected = (np.cos(np.pi * length * np.cos(psi)) - np.cos(np.pi * length)) / np.sin(psi)
    directions = np.column_stack([np.sin(psi), 0 * psi, np.cos(psi)])
    np.testing.assert_allclose(Dipole(length)(directions), expected, atol=1e-13)
