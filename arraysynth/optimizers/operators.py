"""The moves that algorithms are built from. Designs are (n, d); none of these evaluates a cost."""

from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from arraysynth._jit import kernel
from arraysynth._types import Flags, Floats, Indices


def levy_flight(rng: Generator, x: Floats, leader: Floats, steps: Floats) -> Floats:
    """x + s (x - leader) g, with s the scaled Lévy `steps` and g normal. The leader stays put."""
    return _levy_flight(x, leader.reshape(-1, x.shape[1]), steps, rng.standard_normal(x.shape))


@kernel
def _levy_flight(x: Floats, leaders: Floats, steps: Floats, normal: Floats) -> Floats:
    for i in range(len(x)):
        leader = leaders[i % len(leaders)]
        for c in range(x.shape[1]):
            normal[i, c] = x[i, c] + steps[i, c] * (x[i, c] - leader[c]) * normal[i, c]
    return normal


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


def opposites(x: Floats, lower: Floats, upper: Floats) -> Floats:
    """Each design's mirror image through the middle of a box."""
    return lower + upper - x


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
    pulls = rng.random((2, *x.shape))
    return _swarm_velocity(
        velocity,
        x,
        own_best,
        np.atleast_2d(leader),
        pulls,
        float(inertia),
        float(cognitive),
        float(social),
    )


@kernel
def _swarm_velocity(
    velocity: Floats,
    x: Floats,
    own_best: Floats,
    leaders: Floats,
    pulls: Floats,
    w: float,
    c1: float,
    c2: float,
) -> Floats:
    result = np.empty(x.shape)
    for i in range(len(x)):
        leader = leaders[i % len(leaders)]
        for c in range(x.shape[1]):
            own, shared = own_best[i, c] - x[i, c], leader[c] - x[i, c]
            result[i, c] = (
                w * velocity[i, c] + c1 * pulls[0, i, c] * own + c2 * pulls[1, i, c] * shared
            )
    return result


def tournament(rng: Generator, cost: Floats, count: int) -> Indices:
    """`count` winners, each the cheaper of two members drawn at random."""
    entrants = rng.integers(len(cost), size=(count, 2))
    return entrants[np.arange(count), cost[entrants].argmin(axis=1)]


def roulette(rng: Generator, cost: Floats, count: int) -> Indices:
    """`count` members, each drawn in proportion to how far its cost is below the worst.

    That suits costs of any sign and scale. Equal costs are equally likely, and an infinite cost
    is drawn only if all are infinite.
    """
    return _roulette(cost, rng.random(count))


@kernel
def _roulette(cost: Floats, draws: Floats) -> Indices:
    usable = np.isfinite(cost)
    if not usable.any():
        return (draws * len(cost)).astype(np.intp)
    shares = np.where(usable, cost[usable].max() - cost, 0.0)
    wheel = np.cumsum(shares if shares.any() else 1.0 * usable)
    return np.minimum(np.searchsorted(wheel, draws * wheel[-1], side="right"), len(cost) - 1)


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


def binomial_crossover(
    rng: Generator, x: NDArray[Any], donors: NDArray[Any], rate: float | Floats
) -> Floats:
    """Take each coordinate from the donor with probability `rate`, and one for certain."""
    count, size = donors.shape
    taken = rng.random((count, size)) < rate
    return _binomial_crossover(x, donors, taken, rng.integers(0, size, (count,)))


@kernel
def _binomial_crossover(
    x: NDArray[Any], donors: NDArray[Any], taken: Flags, certain: Indices
) -> Floats:
    children = np.empty(donors.shape)
    for i in range(len(donors)):
        for c in range(donors.shape[1]):
            children[i, c] = donors[i, c] if taken[i, c] | (c == certain[i]) else x[i, c]
    return children


def blend_crossover(rng: Generator, mothers: Floats, fathers: Floats, rate: float) -> Floats:
    """BLX-0.5: with probability `rate`, a child uniform on the parents' interval, doubled."""
    crossed = rng.random((len(mothers), 1)) < rate
    return mothers + crossed * rng.uniform(-0.5, 1.5, mothers.shape) * (fathers - mothers)


def uniform_crossover(rng: Generator, mothers: Floats, fathers: Floats, rate: float) -> Floats:
    """With probability `rate`, a child that takes each gene from either parent."""
    crossed = rng.random((len(mothers), 1)) < rate
    return np.where(crossed & (rng.random(mothers.shape) < 0.5), fathers, mothers)


def offspring_sbx(
    rng: Generator, x: Floats, fitness: Floats, count: int, rate: float, span: Floats
) -> Floats:
    """`count` children by binary tournaments, simulated binary crossover and polynomial mutation.

    Deb's operators, with distribution indices 15 and 20 and one mutation a child on average.
    """
    parents = x[tournament(rng, fitness, 2 * count)]
    crossed = rng.random(count) < rate
    return _offspring_sbx(parents, crossed, rng.random((3, count, len(span))), span)


@kernel
def _offspring_sbx(parents: Floats, crossed: Flags, draws: Floats, span: Floats) -> Floats:
    count, size = draws.shape[1:]
    children = parents[:count].copy()
    for i in range(count):
        for c in range(size):
            choice, u, v = draws[0, i, c], draws[1, i, c], draws[2, i, c] * size
            if crossed[i] and choice < 0.5:
                beta = (2 * u if u < 0.5 else 1 / (2 - 2 * u)) ** (1 / 16)
                half = (parents[count + i, c] - parents[i, c]) / 2
                children[i, c] += half + (beta if choice < 0.25 else -beta) * half
            if v < 1:  # given that, v is uniform again
                delta = (2 * v) ** (1 / 21) - 1 if v < 0.5 else 1 - (2 - 2 * v) ** (1 / 21)
                children[i, c] += delta * span[c]
    return children


def gaussian_mutation(rng: Generator, x: Floats, rate: float, deviation: Floats) -> Floats:
    """Add normal noise of that `deviation` (d,) to each coordinate with probability `rate`."""
    return x + (rng.random(x.shape) < rate) * deviation * rng.standard_normal(x.shape)
