"""The figures of merit of a pattern. Each has one definition, given in docs/conventions.md."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from arraysynth._checks import require
from arraysynth._types import Floats
from arraysynth.arrays.cuts import Cut, normalised
from arraysynth.arrays.elements import Isotropic
from arraysynth.arrays.field import decibels, perpendiculars, unit_vector
from arraysynth.arrays.geometry import Array
from arraysynth.arrays.kernels import isotropic_mean_power


@dataclass(frozen=True)
class Metrics:
    """A figure that does not exist, such as one isotropic element's beamwidth, is None."""

    elements: int
    peak_deg: float | None
    sll_db: float | None
    hpbw_deg: float | None
    fnbw_deg: float | None
    directivity_dbi: float


def principal_cut(array: Array) -> Cut:
    """A linear array's pattern against the angle from its axis."""
    return Cut(array, *array.principal_plane(), mirrored=True)


def measure(array: Array) -> Metrics:
    """Beam direction, side-lobe level, beamwidths and directivity of a linear array.

    Angles are in degrees from the axis and good to 0.01°; levels are good to 0.01 dB.
    """
    cut = principal_cut(array)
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


def levels_db(array: Array, angles_deg: ArrayLike) -> Floats:
    """The pattern at the given angles, in dB relative to its peak."""
    require(np.isfinite(angles_deg).all(), "angles must be finite")
    cut = principal_cut(array)
    return decibels(cut.power(angles_deg) / cut.peak[1])


def peak_level_db(array: Array, from_deg: float, to_deg: float) -> float:
    """The highest level between two angles, in dB relative to the peak."""
    require(
        -360 <= from_deg <= to_deg <= 360,
        f"a region runs from a lower angle to a higher one, not from {from_deg} to {to_deg}",
    )
    cut = principal_cut(array)
    return float(decibels(cut.highest(from_deg, to_deg) / cut.peak[1]))


def directivity_dbi(array: Array, direction: ArrayLike) -> float:
    """Directivity of any array towards a vector: |field|² over its mean on the sphere."""
    scaled = normalised(array)
    power = abs(scaled.field([unit_vector("direction", direction)])[0]) ** 2
    return float(decibels(power / _mean_power(scaled)))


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
