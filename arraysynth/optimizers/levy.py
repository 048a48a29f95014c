"""Heavy-tailed steps for Lévy flights."""

import math
from functools import cache

import numpy as np

from arraysynth._types import Floats


@cache
def mantegna_sigma(alpha: float) -> float:
    """σ = [Γ(1 + α) sin(πα/2) / (Γ((1 + α)/2) α 2^((α - 1)/2))]^(1/α); 0.6965745 at α = 1.5."""
    numerator = math.gamma(1 + alpha) * math.sin(math.pi * alpha / 2)
    denominator = math.gamma((1 + alpha) / 2) * alpha * 2 ** ((alpha - 1) / 2)
    return float((numerator / denominator) ** (1 / alpha))


def mantegna(rng: np.random.Generator, shape: tuple[int, ...], alpha: float) -> Floats:
    """Steps σu / |v|^(1/α), with u and v normal, whose tails are those of the α-stable law.

    σ vanishes at α = 2, so that case takes the stable law's own limit, a normal of variance 2.
    """
    if alpha == 2:
        return math.sqrt(2) * rng.standard_normal(shape)
    return literal_mantegna(rng, shape, alpha)


def literal_mantegna(rng: np.random.Generator, shape: tuple[int, ...], alpha: float) -> Floats:
    """Mantegna's formula even at α = 2, where σ is 1e-8: the root of sin π's rounding error."""
    u, v = rng.standard_normal(shape), rng.standard_normal(shape)
    return mantegna_sigma(alpha) * u * np.abs(v) ** (-1 / alpha)


def mcculloch(rng: np.random.Generator, shape: tuple[int, ...], alpha: float) -> Floats:
    """Exactly α-stable steps (Chambers, Mallows and Stuck, 1976), symmetric and of unit scale.

    sin(αφ) / cos(φ)^(1/α) · (cos((1 - α)φ) / ξ)^(1/α - 1), with φ uniform on ±π/2, ξ exponential.
    """
    phi, xi = rng.uniform(-np.pi / 2, np.pi / 2, shape), rng.standard_exponential(shape)
    core = np.sin(alpha * phi) / np.cos(phi) ** (1 / alpha)
    return core * (np.cos((1 - alpha) * phi) / xi) ** (1 / alpha - 1)


def walk(rng: np.random.Generator, shape: tuple[int, ...], alpha: float) -> Floats:
    """Steps of 1, which leave only the flight's normal factor: an ordinary random walk."""
    return np.ones(shape)


STEPS = {step.__name__: step for step in (mantegna, literal_mantegna, mcculloch, walk)}
