"""Standard test functions. Each maps (n, d) to (n,) and has a minimum of zero."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from arraysynth._checks import require_count, require_known
from arraysynth._jit import kernel
from arraysynth._types import Floats
from arraysynth.arrays.kernels import cosine_sums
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


def sphere(x: Floats) -> Floats:
    return np.einsum("ij,ij->i", x, x)


def ackley(x: Floats) -> Floats:
    """20 + e - 20 exp(-0.2 √mean(x²)) - exp(mean(cos 2πx))."""
    radius = np.sqrt(sphere(x) / x.shape[1])
    return np.abs(
        -20 * np.expm1(-0.2 * radius) + np.e - np.exp(cosine_sums(x, _ONE, _ONE) / x.shape[1])
    )


def weierstrass(x: Floats) -> Floats:
    """Σₙ Σₖ aᵏ (cos 2πbᵏ(xₙ + 1/2) + 1), with a = 1/2, b = 3 and k up to 20."""
    a, b = 0.5 ** np.arange(21), 3.0 ** np.arange(21)
    return np.abs(cosine_sums(x + 0.5, a, b) + x.shape[1] * a.sum())


def stepped_rastrigin(x: Floats) -> Floats:
    """Rastrigin's function of x rounded to halves, except within 1/2 of zero."""
    y = np.where(np.abs(x) < 0.5, x, np.round(2 * x) / 2)
    return sphere(y) + 10 * np.abs(x.shape[1] - cosine_sums(y, _ONE, _ONE))


def schwefel(x: Floats) -> Floats:
    """418.9829 d - Σ xₙ sin √|xₙ|."""
    return 418.9829 * x.shape[1] - np.einsum("ij,ij->i", x, np.sin(np.sqrt(np.abs(x))))


_ONE = np.ones(1)
FUNCTIONS: dict[str, tuple[Callable[[Floats], Floats], float, float]] = {
    "griewank": (griewank, -600, 600),
    "rastrigin": (rastrigin, -5.12, 5.12),
    "rosenbrock": (rosenbrock, -5, 10),
    "shallow_rosenbrock": (shallow_rosenbrock, -5, 10),
    "narrow_rosenbrock": (rosenbrock, -2.048, 2.048),
    "sphere": (sphere, -100, 100),
    "ackley": (ackley, -32, 32),
    "weierstrass": (weierstrass, -0.5, 0.5),
    "stepped_rastrigin": (stepped_rastrigin, -5.12, 5.12),
    "schwefel": (schwefel, -500, 500),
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


@dataclass(frozen=True)
class ParetoFunction:
    """`zdt1` or `zdt2`, with two objectives, or `dtlz2`, with three, on the unit box.

    Their fronts are f₂ = 1 - √f₁ (convex), f₂ = 1 - f₁² (concave) and the unit sphere's octant.
    """

    name: str
    dimension: int
    units: ClassVar = {"x": "1", "cost": "1"}

    def __post_init__(self) -> None:
        require_known("test function", self.name, ("zdt1", "zdt2", "dtlz2"))
        require_count("dimension", self.dimension, 3)

    def build(self) -> Problem:
        return Problem(
            self._dtlz2 if self.name == "dtlz2" else self._zdt, np.zeros(self.dimension), 1
        )

    def front(self, count: int = 400) -> Floats:
        """About `count` points of the exact front."""
        if self.name != "dtlz2":
            return self._zdt(np.column_stack([np.linspace(0, 1, count), np.zeros(count)]))
        side = np.linspace(0, 1, round(count**0.5))
        lattice = np.array([(a, b, 1 - a - b) for a in side for b in side if a + b <= 1 + 1e-9])
        return np.abs(lattice) / np.linalg.norm(lattice, axis=1, keepdims=True)

    def _zdt(self, x: Floats) -> Floats:
        g = 1 + 9 * x[:, 1:].mean(axis=1)
        return np.column_stack(
            [x[:, 0], g * (1 - (x[:, 0] / g) ** (0.5 if self.name == "zdt1" else 2))]
        )

    def _dtlz2(self, x: Floats) -> Floats:
        a, b = np.pi / 2 * x[:, :2].T
        radius = 1 + ((x[:, 2:] - 0.5) ** 2).sum(axis=1, keepdims=True)
        return radius * np.column_stack([np.cos(a) * np.cos(b), np.cos(a) * np.sin(b), np.sin(a)])
