import json
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy import ndimage
from scipy.spatial.transform import Rotation
from scipy.special import j0, jn_zeros

from arraysynth import Array, measure
from arraysynth.arrays import (
    CosineElement,
    chebyshev,
    circular,
    direction,
    planar,
    spherical,
    uniform_linear,
    write_array,
)
from arraysynth.cli import main


def test_a_separable_grid_has_its_two_lines_figures():
    grid = measure(planar(12, 8, weights=np.outer(chebyshev(12, 30), chebyshev(8, 22))))
    along_x, along_y = (
        measure(uniform_linear(n, weights=chebyshev(n, s))) for n, s in ((12, 30), (8, 22))
    )
    assert (grid.peak_deg, grid.sll_db) == approx((0, -22), abs=1e-3)
    assert (grid.hpbw_deg, grid.fnbw_deg, grid.cross_hpbw_deg) == approx(
        (along_x.hpbw_deg, along_x.fnbw_deg, along_y.hpbw_deg), abs=1e-3
    )


def test_a_side_lobe_off_the_principal_planes_is_found():
    turned = planar(10, 10)
    turned = replace(
        turned, positions=Rotation.from_euler("z", 33, degrees=True).apply(turned.positions)
    )
    assert measure(turned).sll_db == approx(-12.966, abs=1e-3)
    assert measure(turned, plane="xz").sll_db < -20


def test_steering_and_grating_lobes():
    metrics = measure(planar(8, 8, 0.9).steered(direction(35, 180)))
    assert (metrics.peak_deg, abs(metrics.azimuth_deg), metrics.sll_db) == approx(
        (35, 180, 0), abs=1e-3
    )
    assert measure(planar(2, 2)).sll_db is None


def test_a_dense_ring_is_a_bessel_function():
    ring, radius = circular(np.full(60, 0.2)), 12 / (2 * np.pi)
    lobe = 20 * np.log10(-j0(jn_zeros(1, 1)[0]))
    assert measure(ring).sll_db == approx(lobe, abs=1e-3)
    flat = measure(ring.steered([-1, 0, 0]), plane="xy")
    assert (abs(flat.peak_deg), flat.sll_db) == approx((180, lobe), abs=1e-3)
    assert flat.fnbw_deg == approx(
        4 * np.degrees(np.arcsin(jn_zeros(0, 1)[0] / (4 * np.pi * radius))), abs=1e-3
    )


def test_a_dense_sphere_is_a_sinc():
    assert measure(spherical(600, 0.15).steered([0, 1, 1])).sll_db == approx(-13.26, abs=0.05)


@pytest.mark.parametrize("seed", range(4))
def test_random_volumes_against_a_dense_grid(seed):
    rng = np.random.default_rng(seed)
    element = CosineElement(1, (0, 1, 0)) if seed % 2 else Array(np.eye(3), np.ones(3)).element
    array = Array(rng.uniform(-1, 1, (14, 3)), rng.uniform(0.5, 1, 14), element).steered([0, 1, 0])
    grid = direction(np.linspace(0, 180, 721)[:, None], np.arange(1440) / 4)
    power = abs(array.field(grid.reshape(-1, 3))).reshape(721, 1440) ** 2
    tops = power == ndimage.maximum_filter(power, 5, mode=("nearest", "wrap"))
    highest = np.sort(power[1:-1][tops[1:-1]])
    assert measure(array).sll_db == approx(10 * np.log10(highest[-2] / highest[-1]), abs=0.01)


def test_analyze_takes_a_planar_array(tmp_path, capsys):
    write_array(planar(10, 10).steered(direction(20, 45)), tmp_path / "a.csv")
    assert (
        main(
            [
                "analyze",
                str(tmp_path / "a.csv"),
                "--json",
                "--at",
                "20",
                "--plot",
                str(tmp_path / "a.svg"),
            ]
        )
        == 0
    )
    figures = json.loads(capsys.readouterr().out)
    assert [figures["peak_deg"], figures["azimuth_deg"], *figures["levels_db"]] == approx(
        [20, 45, 0], abs=1e-3
    )


def test_an_absurd_size_is_refused_at_once():
    with pytest.raises(ValueError, match="check the units"):
        measure(planar(3, 3, 1e4))
