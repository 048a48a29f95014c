"""Compiled searches for lobes in sampled power patterns, one pattern to a row."""

import numpy as np

from arraysynth._jit import kernel
from arraysynth._types import Floats, Indices


@kernel
def _highest_db(power: Floats, starts: Indices, end: int) -> Floats:
    # Powers are not negative, so their bits sort as integers do, and that maximum vectorises.
    # A NaN's bits, less the sign, exceed those of every number.
    bits, tops = power.view(np.int64), np.zeros(len(power), np.int64)
    for row in range(len(power)):
        top, samples = 0, bits[row, starts[row] : end]
        for k in range(len(samples)):
            top = max(top, samples[k] & 0x7FFF_FFFF_FFFF_FFFF)
        tops[row] = top
    return 10 * np.log10(tops.view(np.float64) + 1e-30)


@kernel
def peak_db(power: Floats) -> Floats:
    """Each row's highest level in dB. The rows must be contiguous."""
    return _highest_db(power, np.zeros(len(power), np.intp), power.shape[1])


@kernel
def peak_cost(power: Floats, nulls: int, null_db: float, null_weight: float) -> Floats:
    """The highest level in dB, plus `null_weight` per dB that the last `nulls` exceed `null_db`."""
    lobes = power.shape[1] - nulls
    cost = _highest_db(power, np.zeros(len(power), np.intp), lobes)
    for row in range(len(power)):
        for k in range(lobes, lobes + nulls):
            cost[row] += null_weight * max(10 * np.log10(power[row, k] + 1e-30) - null_db, 0.0)
    return cost


@kernel
def main_lobe(power: Floats, first: int, end: int) -> tuple[Floats, Floats]:
    """For columns that run outwards from the beam: the first minimum, and the top beyond it in dB.

    The minimum is a fractional count of samples from `first`, by a parabola through three.
    """
    edges, starts = np.empty(len(power)), np.empty(len(power), np.intp)
    for row in range(len(power)):
        p, k, last = power[row, first:end], 1, end - first - 1
        while k < min(3, last) and p[k] > p[k - 1]:  # the peak may lie a sample or two off
            k += 1
        while k < last and p[k + 1] <= p[k]:
            k += 1
        edges[row], starts[row] = k, first + k
        if k < last and p[k - 1] >= p[k]:
            edges[row] += (p[k - 1] - p[k + 1]) / (2 * (p[k - 1] - 2 * p[k] + p[k + 1]))
    return edges, _highest_db(power, starts, end)
