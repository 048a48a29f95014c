"""The moves that algorithms are built from. Designs are (n, d); none of these evaluates a cost."""

import numpy as np
from numpy.random import Generator

from arraysynth._jit import kernel
from arraysynth._types import Floats, Indices


def levy_flight(rng: Generator, x: Floats, leader: Floats, steps: Floats) -> Floats:
    """x + s (x - leader) g, with s the scaled Lévy `steps` and g normal. The leader stays put."""
    return x + steps * (x - leader) * rng.standard_normal(x.shape)


def abandon(rng: Generator, x: Floats, pa: float) -> Floats:
    """x + r (x_j - x_k) for random nests j and k, with one uniform r for the whole generation.

    As in Yang and Deb's code, a coordinate *stays* with probability `pa`.
    """
    return _abandon(x, rng.random(x.shape), pa, rng.random(2 * len(x) + 1))


@kernel
def _abandon(x: Floats, chance: Floats, pa: float, draws: Floats) -> Floats:
    n = len(x)
    first, second = np.arange(n), np.arange(n)
    for i in range(n):  # two Fisher-Yates shuffles
        j, k = int(draws[i] * (i + 1)), int(draws[n + i] * (i + 1))
        first[i], first[j] = first[j], first[i]
        second[i], second[k] = second[k], second[i]
    moved = x.copy()
    for i in range(n):
        for c in range(x.shape[1]):
            moved[i, c] += (chance[i, c] > pa) * draws[-1] * (x[first[i], c] - x[second[i], c])
    return moved


def swarm_velocity(
    rng: Generator,
    velocity: Floats,
    x: Floats,
    own_best: Floats,
    leader: Floats,
    inertia: float,
    cognitive: float,
    social: float,
) -> Floats:
    """w v + c₁ r₁ (own best - x) + c₂ r₂ (leader - x), with r uniform in each coordinate."""
    r1, r2 = rng.random((2, *x.shape))
    return inertia * velocity + cognitive * r1 * (own_best - x) + social * r2 * (leader - x)


def tournament(rng: Generator, cost: Floats, count: int, size: int = 2) -> Indices:
    """`count` winners, each the cheapest of `size` members drawn at random."""
    entrants = rng.integers(len(cost), size=(count, size))
    return entrants[np.arange(count), cost[entrants].argmin(axis=1)]


def distinct_others(rng: Generator, size: int, count: int) -> Indices:
    """(count, size): for each member, `count` random others that differ from it and each other."""
    return _distinct_others(rng.random((count, size)))


@kernel
def _distinct_others(draws: Floats) -> Indices:
    count, size = draws.shape
    others = np.empty((count, size), np.intp)
    offsets = np.arange(1, size)
    for member in range(size):
        for k in range(count):  # a partial shuffle is uniform whatever order it starts from
            j = k + int(draws[k, member] * (size - 1 - k))
            offsets[k], offsets[j] = offsets[j], offsets[k]
            others[k, member] = (member + offsets[k]) % size
    return others


def binomial_crossover(rng: Generator, x: Floats, donors: Floats, rate: float | Floats) -> Floats:
    """Take each coordinate from the donor with probability `rate`, and one for certain."""
    taken = rng.random(x.shape) < rate
    taken[np.arange(len(x)), rng.integers(x.shape[1], size=len(x))] = True
    return np.where(taken, donors, x)


def blend_crossover(rng: Generator, mothers: Floats, fathers: Floats, rate: float) -> Floats:
    """BLX-0.5: with probability `rate`, a child uniform on the parents' interval, doubled."""
    crossed = rng.random((len(mothers), 1)) < rate
    return mothers + crossed * rng.uniform(-0.5, 1.5, mothers.shape) * (fathers - mothers)


def gaussian_mutation(rng: Generator, x: Floats, rate: float, deviation: Floats) -> Floats:
    """Add normal noise of that `deviation` (d,) to each coordinate with probability `rate`."""
    return x + (rng.random(x.shape) < rate) * deviation * rng.standard_normal(x.shape)
