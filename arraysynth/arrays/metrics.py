"""The figures of merit of a pattern. Each has one definition, given in docs/conventions.md."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from arraysynth._checks import require, require_between, require_known
from arraysynth._types import Floats
from arraysynth.arrays.cuts import Cut, normalised
from arraysynth.arrays.elements import Isotropic
from arraysynth.arrays.field import decibels, direction, perpendiculars, unit_vector
from arraysynth.arrays.geometry import Array
from arraysynth.arrays.kernels import isotropic_mean_power
from arraysynth.arrays.sphere import Sphere

PLANES = ("xy", "xz", "yz", "zx", "zy", "yx")


@dataclass(frozen=True)
class Metrics:
    """A figure that does not exist, such as one isotropic element's beamwidth, is None.

    Over the sphere, `peak_deg` is the beam's angle from z and `azimuth_deg` its angle from x. The
    beamwidths are then in the elevation plane, and `cross_hpbw_deg` in the plane across it.
    """

    elements: int
    peak_deg: float | None
    sll_db: float | None
    hpbw_deg: float | None
    fnbw_deg: float | None
    directivity_dbi: float
    azimuth_deg: float | None = None
    cross_hpbw_deg: float | None = None


def pattern_cut(array: Array, plane: str | None = None) -> Cut:
    """The cut that angles refer to.

    With a `plane` such as `xy`, they run from its first axis towards its second. Otherwise a linear
    array's are from its axis, and any other's from z in the vertical plane of its beam.
    """
    if plane is not None:
        require_known("plane", plane, PLANES)
        origin, quarter = np.eye(3)[["xyz".index(name) for name in plane]]
        edge_on = np.abs((array.positions - array.positions[0]) @ quarter).max() < 1e-9
        return Cut(
            array, origin, quarter, mirrored=bool(edge_on) and isinstance(array.element, Isotropic)
        )
    if array.axis is not None:
        return Cut(array, *array.principal_plane(), mirrored=True)
    azimuth = _angles(Sphere(array).peak[0])[1]
    return Cut(array, direction(0), direction(90, azimuth), mirrored=False)


def measure(array: Array, plane: str | None = None) -> Metrics:
    """Beam direction, side-lobe level, beamwidths and directivity; good to 0.01° and 0.01 dB.

    The side-lobe level is over every direction, unless a `plane` such as `xy` is named.
    """
    if plane is None and array.axis is None:
        return _measure_sphere(Sphere(array))
    cut = pattern_cut(array, plane)
    peak_deg, peak_power = cut.peak
    directivity = float(decibels(peak_power / _mean_power(cut.array)))
    if cut.is_flat:
        return Metrics(len(array), None, None, None, None, directivity)
    low, high = cut.first_minimum(-1), cut.first_minimum(+1)
    return Metrics(
        elements=len(array),
        peak_deg=peak_deg,
        sll_db=_side_lobe_level(cut, low, high),
        hpbw_deg=_half_power_width(cut),
        fnbw_deg=_first_null_width(cut, low, high),
        directivity_dbi=directivity,
    )


def levels_db(array: Array, angles_deg: ArrayLike, plane: str | None = None) -> Floats:
    """The pattern at the given angles, in dB relative to its peak."""
    require(np.isfinite(angles_deg).all(), "angles must be finite")
    cut = pattern_cut(array, plane)
    return decibels(cut.power(angles_deg) / cut.peak[1])


def peak_level_db(array: Array, from_deg: float, to_deg: float, plane: str | None = None) -> float:
    """The highest level between two angles, in dB relative to the peak."""
    require(
        -360 <= from_deg <= to_deg <= 360,
        f"a region runs from a lower angle to a higher one, not from {from_deg} to {to_deg}",
    )
    cut = pattern_cut(array, plane)
    return float(decibels(cut.highest(from_deg, to_deg) / cut.peak[1]))


def peak_outside_db(array: Array, radius: float) -> float:
    """A flat array's highest level further than `radius` from its beam in (u, v), relative to the peak."""
    require(array.normal is not None, "the elements must lie in one plane, and not on one line")
    require_between("radius", radius, 0, 2)
    sphere = Sphere(array)
    return float(
        decibels(sphere.highest_outside(sphere.peak[0], radius, array.normal) / sphere.peak[1])
    )


def directivity_dbi(array: Array, towards: ArrayLike) -> float:
    """Directivity of any array towards a vector: |field|² over its mean on the sphere."""
    scaled = normalised(array)
    power = abs(scaled.field([unit_vector("towards", towards)])[0]) ** 2
    return float(decibels(power / _mean_power(scaled)))


def _angles(vector: Floats) -> tuple[float, float]:
    """θ and φ in degrees. Within 0.001° of the z axis, φ is 0."""
    sideways = np.hypot(vector[0], vector[1])
    azimuth = np.degrees(np.arctan2(vector[1], vector[0])) if sideways > 2e-5 else 0.0
    return float(np.degrees(np.arctan2(sideways, vector[2]))), float(azimuth)


def _measure_sphere(sphere: Sphere) -> Metrics:
    beam, power = sphere.peak
    array, pole = replace(sphere.array, aim=beam), sphere.pole
    outward = beam - (beam @ pole) * pole
    outward = (
        unit_vector("beam", outward) if np.linalg.norm(outward) > 2e-5 else perpendiculars(pole)[0]
    )
    elevation = Cut(array, outward, pole, sphere.mirrored)
    across = Cut(array, beam, np.cross(pole, outward), mirrored=False)
    side_lobe, (polar, azimuth) = sphere.side_lobe(), _angles(beam)
    nulls = (
        None if elevation.is_flat else (elevation.first_minimum(-1), elevation.first_minimum(+1))
    )
    return Metrics(
        elements=len(array),
        peak_deg=polar,
        sll_db=None if side_lobe is None else float(decibels(side_lobe / power)),
        hpbw_deg=_half_power_width(elevation),
        fnbw_deg=None if nulls is None else _first_null_width(elevation, *nulls),
        directivity_dbi=float(decibels(power / _mean_power(array))),
        azimuth_deg=azimuth,
        cross_hpbw_deg=_half_power_width(across),
    )


def _side_lobe_level(cut: Cut, low: float, high: float) -> float | None:
    outside = [(0, low), (high, 180)] if cut.mirrored else [(high, low + 360)]
    powers = [cut.highest(start, end) for start, end in outside if end - start > cut.step]
    return float(decibels(max(powers) / cut.peak[1])) if powers else None


def _half_power_width(cut: Cut) -> float | None:
    low, high = cut.half_power_point(-1), cut.half_power_point(+1)
    return None if low is None or high is None else high - low


def _first_null_width(cut: Cut, low: float, high: float) -> float | None:
    if not cut.mirrored:
        return high - low
    # A beam that is still above half power on the axis joins its mirror image, as endfire does.
    strong = cut.power([0, 180]) > cut.peak[1] / 2
    joins_at_0, joins_at_180 = strong[0] and low < cut.step, strong[1] and high > 180 - cut.step
    if joins_at_0 and joins_at_180:
        return None
    return 2 * high if joins_at_0 else 2 * (180 - low) if joins_at_180 else high - low


def _mean_power(array: Array) -> float:
    """|field|² averaged over the sphere."""
    if isinstance(array.element, Isotropic):
        mean = isotropic_mean_power(array.positions, array.weights)
    else:
        mean = _integrate_power(array)
    require(mean > 1e-14, "the elements cancel, so the array radiates nothing")
    return mean


def _integrate_power(array: Array) -> float:
    """Gauss-Legendre rings about the element's axis, split at the horizon where patterns kink."""
    from scipy.special import roots_legendre

    pole = unit_vector("axis", array.element.axis)
    first, second = perpendiculars(pole)
    harmonics = int(4.4 * np.pi * array.radius) + 64  # |AF|² has no more round a great circle
    turn = np.linspace(0, 2 * np.pi, harmonics, endpoint=False)
    ring = np.outer(np.cos(turn), first) + np.outer(np.sin(turn), second)
    nodes, weights = roots_legendre(harmonics // 2 + 32)
    total = 0.0
    for polar, weight in zip((nodes + 1) * np.pi / 4, weights * np.pi / 4, strict=True):
        for side in (1, -1):
            field = array.field(np.sin(polar) * ring + side * np.cos(polar) * pole)
            total += weight * np.sin(polar) * np.mean(np.abs(field) ** 2) / 2
    return float(total)
