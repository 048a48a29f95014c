"""Dipoles by induced EMF and wires by the moment method, against tables, energy and nec2c."""

import numpy as np
import pytest
from scipy.special import roots_legendre

from arraysynth.arrays import direction
from arraysynth.physics import CoupledDipoles, Wires, mutual_impedance, nec_deck, vswr, yagi
from arraysynth.physics.nec import nec2c_gains, nec2c_is_installed
from arraysynth.physics.wires import yagi_feed, yagi_figures

needs_nec2c = pytest.mark.skipif(not nec2c_is_installed(), reason="nec2c is not installed")


def mean_gain(antenna, voltages):
    cosines, weights = roots_legendre(40)
    theta, phi = np.meshgrid(np.degrees(np.arccos(cosines)), np.arange(0, 360, 4.0))
    gain = 10 ** (antenna.gain_dbi(voltages, direction(theta.ravel(), phi.ravel())) / 10)
    return gain.reshape(theta.shape).mean(axis=0) @ weights / 2


@pytest.mark.parametrize(
    ("distance", "stagger", "ohms"),
    [
        (1e-5, 0, 73.1 + 42.5j),
        (0.25, 0, 40.8 - 28.3j),
        (0.5, 0, -12.5 - 29.9j),
        (1e-5, 0.5, 26.4 + 20.2j),
    ],
)
def test_tabulated_half_wave_impedances(distance, stagger, ohms):
    assert mutual_impedance(0.5, 0.5, distance, stagger) == pytest.approx(ohms, abs=0.1)


def test_reciprocity():
    first, second, apart, stagger = np.random.default_rng(0).uniform(0.2, 0.9, (4, 50))
    np.testing.assert_allclose(
        mutual_impedance(first, second, apart, stagger),
        mutual_impedance(second, first, apart, -stagger),
    )
    ports = Wires([[0, 0], [0.2, 0.1], [0.5, -0.3]], [0.4, 0.55, 0.9], 0.002).currents(np.eye(3))[
        ..., 0
    ]
    np.testing.assert_allclose(ports, ports.T)


@pytest.mark.parametrize("seed", range(3))
def test_radiated_power_equals_input_power(seed):
    rng = np.random.default_rng(seed)
    places, volts = rng.uniform(0, 1.5, (4, 3)), rng.normal(size=4) + 1j * rng.normal(size=4)
    assert mean_gain(CoupledDipoles(places, rng.uniform(0.3, 0.8)), volts) == pytest.approx(
        1, rel=1e-5
    )
    wires = Wires(places[:, :2], rng.uniform(0.3, 0.8, 4), 0.001)
    assert mean_gain(wires, volts) == pytest.approx(1, rel=1e-3)


def test_vswr_and_a_failed_element_that_still_carries_current():
    np.testing.assert_allclose(vswr([50, 100, 25, 50j]), [1, 2, 2, np.inf])
    row = CoupledDipoles(np.outer(0.48 * np.arange(36), [1, 0, 0]))
    assert row.worst_vswr(np.ones(36)) == pytest.approx(1.45, abs=0.005)
    volts = row.drive(np.ones(36), [7])
    assert volts[6] == 0 and abs(row.currents(volts)[6]) > 1e-3


def test_a_deck_feeds_the_centre_segment_of_the_driven_wire():
    antenna = yagi([0.5, 0.47, 0.43], [0, 0.2, 0.4], 0.002)
    sources = [
        c for c in nec_deck(antenna, yagi_feed(antenna), segments=15).splitlines() if c[:2] == "EX"
    ]
    assert sources == ["EX 0 2 8 0 1 0"]
    with pytest.raises(ValueError, match="odd"):
        nec_deck(antenna, yagi_feed(antenna), segments=20)


@needs_nec2c
@pytest.mark.parametrize("elements", range(3, 13))
def test_moment_method_agrees_with_nec2c(elements):
    lengths = [0.49, 0.47, *np.linspace(0.43, 0.41, elements - 2)]
    antenna = yagi(lengths, np.r_[0, 0.2 + 0.25 * np.arange(elements - 1)], 0.003)
    reference = nec2c_gains(nec_deck(antenna, yagi_feed(antenna)))[0]
    assert yagi_figures(antenna)[0] == pytest.approx(reference, abs=0.3)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: CoupledDipoles([[0, 0, 0], [0, 0, 0.1]]), "dipoles 1 and 2 overlap"),
        (lambda: mutual_impedance(1.0, 0.5, 0.3), "whole number of wavelengths"),
        (lambda: Wires([[0, 0]], [0.5], 0.1), "thin wire"),
    ],
)
def test_what_the_models_cannot_hold_is_refused(make, cause):
    with pytest.raises(ValueError, match=cause):
        make()
