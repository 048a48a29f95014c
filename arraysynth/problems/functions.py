"""Standard test functions. Each maps (n, d) to (n,) and has a minimum of zero."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from arraysynth._checks import require_count, require_known
from arraysynth._jit import kernel
from arraysynth._types import Floats
from arraysynth.optimizers import Problem


@kernel
def griewank(x: Floats) -> Floats:
    """Σ xₙ²/4000 - Π cos(xₙ/√n) + 1."""
    cost = np.empty(len(x))
    for row in range(len(x)):
        squares, product = 0.0, 1.0
        for n in range(x.shape[1]):
            squares += x[row, n] ** 2
            product *= math.cos(x[row, n] / math.sqrt(n + 1))
        cost[row] = squares / 4000 + abs(1 - product)
    return cost


@kernel
def rastrigin(x: Floats) -> Floats:
    """Σ (xₙ² - 10 cos 2πxₙ + 10), with the cosine as a squared sine so that nothing cancels."""
    return (x**2 + 20 * np.sin(np.pi * x) ** 2).sum(axis=1)


@kernel
def _valley(x: Floats, steepness: float) -> Floats:
    return (steepness * (x[:, 1:] - x[:, :-1] ** 2) ** 2 + (x[:, :-1] - 1) ** 2).sum(axis=1)


def rosenbrock(x: Floats) -> Floats:
    """Σ (100 (xₙ₊₁ - xₙ²)² + (xₙ - 1)²)."""
    return _valley(x, 100.0)


def shallow_rosenbrock(x: Floats) -> Floats:
    """Rosenbrock's function without the factor 100, as in Khodier's eq. 3."""
    return _valley(x, 1.0)


FUNCTIONS: dict[str, tuple[Callable[[Floats], Floats], float, float]] = {
    "griewank": (griewank, -600, 600),
    "rastrigin": (rastrigin, -5.12, 5.12),
    "rosenbrock": (rosenbrock, -5, 10),
    "shallow_rosenbrock": (shallow_rosenbrock, -5, 10),
}


@dataclass(frozen=True)
class StandardFunction:
    """One of `FUNCTIONS` in `dimension` variables, on its usual box."""

    name: str
    dimension: int
    units: ClassVar = {"x": "1", "cost": "1"}

    def __post_init__(self) -> None:
        require_known("test function", self.name, FUNCTIONS)
        require_count("dimension", self.dimension, 2)

    def build(self) -> Problem:
        cost, lower, upper = FUNCTIONS[self.name]
        return Problem(cost, np.full(self.dimension, lower), upper)
