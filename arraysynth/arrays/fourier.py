"""Iterative Fourier synthesis (Keizer, 2009) for half-wave linear arrays."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from arraysynth._checks import require, require_count, require_known, require_positive
from arraysynth._types import Complexes, Flags, Floats
from arraysynth.arrays.geometry import failed_indices


@dataclass(frozen=True, eq=False)
class FourierDesign:
    """The weights (n,); and by iteration the sampled SLL, and the samples too high and in the beam."""

    weights: Complexes
    sll_db: Floats
    violations: Floats
    beam_samples: Floats


def iterative_fourier(
    elements: int,
    sll_db: float,
    *,
    difference: bool = False,
    vary: str = "amplitude",
    dynamic_range_db: float | None = None,
    failed: Sequence[int] = (),
    iterations: int = 200,
    samples: int = 4096,
    margin_db: float = 6.0,
) -> FourierDesign:
    """Go back and forth between aperture and pattern, enforcing the limits of each in turn.

    `vary` is `amplitude`, `phase` or `complex`; `failed` elements are counted from 1. Side lobes
    above `sll_db` are set `margin_db` below it: clipping to the limit itself converges only in the
    limit. It stops when no sample is too high.
    """
    require_count("elements", elements, 4)
    require_count("iterations", iterations)
    require_count("samples", samples, 4 * elements)
    require_known("kind of weights", vary, ("amplitude", "phase", "complex"))
    require(sll_db < 0, f"sll_db must be negative, not {sll_db}")
    if dynamic_range_db is not None:
        require_positive("dynamic_range_db", dynamic_range_db)
    working = np.ones(elements)
    working[failed_indices(failed, elements)] = 0
    ramp = np.linspace(-1, 1, elements)
    signs = np.sign(ramp) if difference else np.ones(elements)
    weights = (ramp if difference and vary != "phase" else signs) * working + 0j
    if vary == "phase":  # real weights would stay real for ever, so tilt the ends a little
        weights *= np.exp(0.3j * ramp**5 * np.cos(np.arange(elements) ** 2))

    record = []
    for iteration in range(iterations):
        pattern = np.fft.fftshift(np.fft.ifft(weights, samples))
        level = np.abs(pattern) / np.abs(pattern).max()
        outside = _side_lobe_region(level)
        too_high = outside & (level > 10 ** (sll_db / 20))
        record.append(
            (20 * np.log10(level[outside].max()), too_high.sum(), samples - outside.sum())
        )
        if not too_high.any() or iteration == iterations - 1:
            break
        pattern[too_high] *= 10 ** ((sll_db - margin_db) / 20) / level[too_high]
        weights = np.fft.fft(np.fft.ifftshift(pattern))[:elements]
        size = np.ones(elements) if vary == "phase" else np.abs(weights) / np.abs(weights).max()
        if dynamic_range_db is not None:
            size = np.maximum(size, 10 ** (-dynamic_range_db / 20))
        weights = (
            working * size * (signs + 0j if vary == "amplitude" else np.exp(1j * np.angle(weights)))
        )
    return FourierDesign(weights.astype(complex), *np.array(record, dtype=float).T)


def _side_lobe_region(level: Floats) -> Flags:
    """Everything past the first minimum beyond the peak, or a difference pattern's two peaks."""
    middle = len(level) // 2
    outside = np.ones(len(level), dtype=bool)
    for side in (slice(middle, None), slice(middle, None, -1)):
        top = int(level[side].argmax())
        rising = np.flatnonzero(np.diff(level[side][top:]) > 0)
        require(len(rising), "the main lobe has grown to fill the pattern; ask for less")
        outside[side][: top + rising[0]] = False
    return outside
