"""Compiled sums over elements and directions.

numba does not vectorise `cos`, but LLVM does vectorise a polynomial. So phases are kept in turns,
reduced exactly to [-1/2, 1/2], and a series in the half angle is summed (error 1e-14).
"""

import math

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial

from arraysynth._jit import kernel
from arraysynth._types import Complexes, Floats, Indices


def _series(odd: int) -> tuple[float, ...]:
    """Eight coefficients in r², highest first, of cos πr or (sin πr)/r: Taylor's, economised."""
    taylor = Polynomial(
        [(-1) ** k * math.pi ** (2 * k + odd) / math.factorial(2 * k + odd) for k in range(12)]
    )
    shorter = taylor.convert([0, 0.25], Chebyshev).truncate(8)
    return tuple(shorter.convert(kind=Polynomial).coef[::-1].tolist())


_COSINE, _SINE = _series(0), _series(1)
_BLOCK = 512  # directions at a time: five such rows stay in the first-level cache
_FINE = 16
_LANES = 32  # arrays that `weighted_power` advances side by side


@kernel
def _horner(c: tuple[float, ...], s: float) -> float:
    high = (((c[0] * s + c[1]) * s + c[2]) * s + c[3]) * s + c[4]
    return ((high * s + c[5]) * s + c[6]) * s + c[7]


@kernel
def _cos_turns(turns: float) -> float:
    r = turns - np.rint(turns)
    half = _horner(_COSINE, r * r)
    return 2.0 * half * half - 1.0


@kernel
def _half_cos_sin(turns: float) -> tuple[float, float]:
    """Of half the angle, up to a sign that both share."""
    r = turns - np.rint(turns)
    return _horner(_COSINE, r * r), r * _horner(_SINE, r * r)


@kernel
def cosine_sums(x: Floats, amplitudes: Floats, frequencies: Floats) -> Floats:
    """Σₙ Σₖ aₖ cos 2πfₖxₙ for each row of `x`: (p, n), (k,), (k,) -> (p,)."""
    flat = x.reshape(-1)
    terms = np.zeros(len(flat))
    for k in range(len(amplitudes)):
        for i in range(len(flat)):
            terms[i] += amplitudes[k] * _cos_turns(frequencies[k] * flat[i])
    return terms.reshape(x.shape).sum(axis=1)


@kernel
def phasor_sum(positions: Floats, weights: Complexes, directions: Floats) -> Complexes:
    """Σₙ wₙ exp(j2π rₙ·û): (n, 3) wavelengths, (n,), (m, 3) -> (m,), in O(n + m) memory."""
    field = np.empty(len(directions), np.complex128)
    u, v, w = np.empty(_BLOCK), np.empty(_BLOCK), np.empty(_BLOCK)
    real, imag = np.empty(_BLOCK), np.empty(_BLOCK)
    for first in range(0, len(directions), _BLOCK):
        count, total = min(_BLOCK, len(directions) - first), 0.0
        for k in range(count):
            u[k], v[k], w[k] = directions[first + k]
            real[k] = imag[k] = 0.0
        for n in range(len(positions)):
            x, y, z = positions[n]
            size, phase = weights[n].real, 0.0
            if weights[n].imag:
                size, phase = abs(weights[n]), np.angle(weights[n]) / (2 * np.pi)
            total += size
            for k in range(count):
                cos, sin = _half_cos_sin(phase + x * u[k] + y * v[k] + z * w[k])
                real[k] += size * sin * sin
                imag[k] += size * sin * cos
        for k in range(count):  # exp(j2a) = 1 - 2 sin² a + 2j sin a cos a
            field[first + k] = complex(total - 2 * real[k], 2 * imag[k])
    return field


@kernel
def batch_power(positions: Floats, weights: Complexes, directions: Floats) -> Floats:
    """|AF|² of p arrays: (p, n, 3), (p, n), (m, 3) -> (p, m)."""
    power = np.empty((len(positions), len(directions)))
    for p in range(len(positions)):
        field = phasor_sum(positions[p], weights[p], directions)
        for k in range(len(field)):
            power[p, k] = field[k].real ** 2 + field[k].imag ** 2
    return power


@kernel
def _fill_by_recurrence(table: Floats, twice_cosine: Floats) -> None:
    """Continue each column from its first two rows: f(k + 1) = 2 cos δ · f(k) - f(k - 1)."""
    for k in range(2, len(table)):
        for n in range(table.shape[1]):
            table[k, n] = twice_cosine[n] * table[k - 1, n] - table[k - 2, n]


@kernel
def _squared_sums(x: Floats, amplitudes: Floats, phases: Floats, u: Floats, power: Floats) -> None:
    """Fill `power` (p, m) with (Σₙ Iₙ cos 2π(xₙu + φₙ))² on the evenly spaced grid `u`.

    Each phase is a coarse one plus one of `_FINE` fine ones. By cos(a + b) = cos a cos b -
    sin a sin b, the sum is then a product of two small matrices: two multiplications a term.
    """
    count, half = x.shape
    du = (u[-1] - u[0]) / (len(u) - 1)
    # Each table starts from two rows of cosines and sines, which are cosines a quarter turn late.
    flat_x, flat_phases = np.ascontiguousarray(x).ravel(), np.ascontiguousarray(phases).ravel()
    turns = np.empty((7, count * half))
    for k in range(count * half):
        turns[0, k] = flat_x[k] * u[0] + flat_phases[k]
    for row, steps, late in ((1, 0, 0.25), (2, _FINE, 0.0), (3, _FINE, 0.25)):
        for k in range(count * half):
            turns[row, k] = turns[0, k] + steps * du * flat_x[k] - late
    for row, steps, late in ((4, _FINE, 0.0), (5, 1, 0.0), (6, 1, -0.25)):
        for k in range(count * half):
            turns[row, k] = steps * du * flat_x[k] - late
    flat = turns.reshape(-1)
    for k in range(len(flat)):
        flat[k] = _cos_turns(flat[k])
    cosines = turns.reshape(7, count, half)
    coarse, fine = np.empty((-(-len(u) // _FINE), 2 * half)), np.zeros((_FINE, 2 * half))
    coarse_factor, fine_factor = np.empty(2 * half), np.empty(2 * half)
    field = np.empty((len(coarse), _FINE))
    sums = field.reshape(-1)
    for p in range(count):
        for n in range(half):
            fine[0, n] = amplitudes[p, n]
            for late in range(2):
                column = late * half + n
                coarse[0, column], coarse[1, column] = cosines[late, p, n], cosines[2 + late, p, n]
                fine[1, column] = amplitudes[p, n] * cosines[5 + late, p, n]
                coarse_factor[column], fine_factor[column] = (
                    2 * cosines[4, p, n],
                    2 * cosines[5, p, n],
                )
        _fill_by_recurrence(coarse, coarse_factor)
        _fill_by_recurrence(fine, fine_factor)
        np.dot(coarse, fine.T, field)
        row = power[p]
        for k in range(len(u)):
            row[k] = sums[k] * sums[k]


@kernel
def symmetric_power(
    x: Floats, amplitudes: Floats, phases: Floats, u: Floats, breaks: Indices
) -> Floats:
    """Power patterns of p symmetric linear arrays, each given by its h elements on one side.

    (Σₙ Iₙ cos 2π(xₙu + φₙ))², with x in wavelengths and φ in turns, all (p, h), at the m
    direction cosines `u` -> (p, m). From each of `breaks` to the next, `u` is evenly spaced.
    """
    power = np.empty((len(x), len(u)))
    for run in range(len(breaks) - 1):
        first, end = breaks[run], breaks[run + 1]
        if end - first > _FINE:
            _squared_sums(x, amplitudes, phases, u[first:end], power[:, first:end])
            continue
        for k in range(first, end):
            for p in range(len(x)):
                field = 0.0
                for n in range(x.shape[1]):
                    field += amplitudes[p, n] * _cos_turns(x[p, n] * u[k] + phases[p, n])
                power[p, k] = field * field
    return power


@kernel
def _add_run(state: Floats, weights: Floats, totals: Floats) -> None:
    """Add Σₖ wₖ Fₖ² to each lane's total, from rows of (cosine, last change, -4 sin²(δ/2)).

    Reinsch's recurrence keeps its precision for a small δ. Four elements take four steps at a
    time, in registers.
    """
    field = np.empty(4 * _LANES)
    for first in range(0, len(weights), 4):
        for p in range(4 * _LANES):
            field[p] = 0.0
        for start in range(0, len(state), 12 * _LANES):
            rows = state[start:]
            for p in range(_LANES):
                f0 = f1 = f2 = f3 = 0.0
                for n in range(0, 12, 3):
                    c0, change = rows[n * _LANES + p], rows[(n + 1) * _LANES + p]
                    factor = rows[(n + 2) * _LANES + p]
                    c1 = c0 + (change := change + factor * c0)
                    c2 = c1 + (change := change + factor * c1)
                    c3 = c2 + (change := change + factor * c2)
                    change += factor * c3
                    rows[n * _LANES + p], rows[(n + 1) * _LANES + p] = c3 + change, change
                    f0, f1, f2, f3 = f0 + c0, f1 + c1, f2 + c2, f3 + c3
                field[p] += f0
                field[_LANES + p] += f1
                field[2 * _LANES + p] += f2
                field[3 * _LANES + p] += f3
        for k in range(min(4, len(weights) - first)):
            weight, row = weights[first + k], field[k * _LANES :]
            for p in range(_LANES):
                totals[p] += weight * row[p] * row[p]


@kernel
def weighted_power(
    x: Floats, amplitudes: Floats, u: Floats, breaks: Indices, weights: Floats
) -> Floats:
    """`symmetric_power` @ `weights`, for shared amplitudes (h,) and no phases: (p, h) -> (p,).

    No pattern is stored, and the arrays are the vector's lanes, so it pays from about 20 of them.
    """
    count, half = x.shape
    totals = np.zeros(count + _LANES)
    places, state = np.zeros((half, _LANES)), np.zeros(-(-half // 4) * 12 * _LANES)
    for first in range(0, count, _LANES):
        for p in range(min(_LANES, count - first)):
            for n in range(half):
                places[n, p] = x[first + p, n]
        for run in range(len(breaks) - 1):
            low, end = breaks[run], breaks[run + 1]
            start, du = u[low], (u[end - 1] - u[low]) / max(end - low - 1, 1)
            for n in range(half):
                rows, size, place = state[3 * n * _LANES :], amplitudes[n], places[n]
                for p in range(_LANES):
                    cos, sin = _half_cos_sin(place[p] * start)
                    step_cos, step_sin = _half_cos_sin(place[p] * du)
                    cosine = size * (1 - 2 * sin * sin)
                    rows[p], rows[2 * _LANES + p] = cosine, -4 * step_sin * step_sin
                    rows[_LANES + p] = (
                        2 * step_sin * (step_sin * cosine - 2 * step_cos * size * sin * cos)
                    )
            _add_run(state, weights[low:end], totals[first:])
    return totals[:count]


@kernel
def soft_peak(x: Floats, u: Floats, weights: Floats, squarings: int) -> tuple[float, Floats]:
    """A smooth stand-in for log max (wF)², and its gradient by the positions `x` (h,).

    F = Σₙ cos 2πxₙu / h at the direction cosines `u` (m,). The maximum is replaced by the norm of
    order 2^`squarings`.
    """
    field, sines = np.zeros(len(u)), np.empty((len(x), len(u)))
    for n in range(len(x)):
        for k in range(len(u)):
            cos, sin = _half_cos_sin(x[n] * u[k])
            field[k] += (1 - 2 * sin * sin) / len(x)
            sines[n, k] = 2 * sin * cos
    power = (field * weights) ** 2
    shares = power / power.max()
    for _ in range(squarings):
        shares *= shares
    gradient = sines @ (shares * u / (field + 1e-300)) * (-4 * np.pi / len(x) / shares.sum())
    return np.log(power.max()) + np.log(shares.sum()) / 2**squarings, gradient


@kernel
def isotropic_mean_power(positions: Floats, weights: Complexes) -> float:
    """|AF|² averaged over the sphere: Σₘ Σₙ wₘ wₙ* sin(2πd)/(2πd), with d = |rₘ - rₙ|."""
    total = 0.0
    for m in range(len(positions)):
        total += weights[m].real ** 2 + weights[m].imag ** 2
        x, y, z = positions[m]
        for n in range(m):
            dx, dy, dz = x - positions[n, 0], y - positions[n, 1], z - positions[n, 2]
            distance = max(math.sqrt(dx * dx + dy * dy + dz * dz), 1e-30)
            product = weights[m].real * weights[n].real + weights[m].imag * weights[n].imag
            cos, sin = _half_cos_sin(distance)
            total += product * 2 * sin * cos / (math.pi * distance)
    return total
