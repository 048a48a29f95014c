"""Amplitude tapers for equally spaced elements. Each is (n,), edge to edge, with a maximum of 1."""

import warnings

import numpy as np

from arraysynth._checks import require, require_count, require_positive
from arraysynth._types import Floats


def window(name: str, elements: int, *parameters: float) -> Floats:
    """The symmetric window of that name in `scipy.signal.windows`."""
    from scipy.signal import get_window  # takes half a second, which most callers need not pay

    require_count("elements", elements)
    with warnings.catch_warnings():
        # The warning against shallow Chebyshev windows is about noise bandwidth, not arrays.
        warnings.filterwarnings("ignore", "This window is not suitable")
        taper = get_window((name, *parameters), elements, fftbins=False)
    return taper / taper.max()


def chebyshev(elements: int, sll_db: float) -> Floats:
    """Dolph's taper: all side lobes |sll_db| below the peak, and the narrowest beam that allows."""
    require_positive("the side-lobe level's magnitude", abs(sll_db))
    return window("chebwin", elements, abs(sll_db))


def taylor(elements: int, nbar: int, sll_db: float) -> Floats:
    """Taylor's taper: nbar - 1 side lobes about |sll_db| below the peak, then a 1/u decay."""
    require_count("nbar", nbar)
    require_positive("the side-lobe level's magnitude", abs(sll_db))
    return window("taylor", elements, nbar, abs(sll_db))


def binomial(elements: int) -> Floats:
    """Binomial coefficients: no side lobes at all up to half-wave spacing."""
    from scipy.stats import binom

    require_count("elements", elements)
    taper = binom.pmf(np.arange(elements), elements - 1, 0.5)
    return taper / taper.max()


def dolph_limit_db(elements: int, edge_deg: float) -> float:
    """The lowest peak level that any weights give a half-wave broadside array outside its beam.

    The side-lobe region runs from the axis to `edge_deg`, on both sides. By Chebyshev's theorem
    the level is 1 / T_{n-1}(x₀), with x₀ = 1 / cos(π/2 · cos edge).
    """
    require_count("elements", elements, 2)
    require(0 < edge_deg < 90, f"edge_deg must lie between 0 and 90, not {edge_deg!r}")
    argument = (elements - 1) * np.arccosh(1 / np.cos(np.pi / 2 * np.cos(np.radians(edge_deg))))
    log_cosh = np.logaddexp(argument, -argument) - np.log(2)
    return float(-20 * log_cosh / np.log(10))
