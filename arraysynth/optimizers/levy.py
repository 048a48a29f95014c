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
    u, v = rng.standard_normal((2, *shape))
    return mantegna_sigma(alpha) * u * np.abs(v) ** (-1 / alpha)
