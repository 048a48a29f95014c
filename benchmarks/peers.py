"""Other packages' optimisers on a plain NumPy cost, as their users would write it."""

from dataclasses import dataclass

import numpy as np
from niapy.algorithms import basic
from niapy.problems import Problem as NiapyProblem
from niapy.task import Task
from scipy.optimize import differential_evolution

from arraysynth._types import Floats
from arraysynth.problems.goals import MeanSideLobes
from arraysynth.problems.linear import SymmetricPositions, positions_from_gaps


@dataclass
class NumpyCost:
    """The cost of `description` on the same grid. It counts its calls and keeps its best."""

    description: SymmetricPositions
    evaluations: int = 0
    best: float = np.inf

    def __post_init__(self) -> None:
        problem = self.description.build()
        self.lower, self.upper = problem.lower, problem.upper
        self.ku = 2 * np.pi * self.description.goal.u

    def __call__(self, gaps: Floats) -> Floats:
        """(d,) -> a number, or (n, d) -> (n,)."""
        goal: MeanSideLobes = self.description.goal
        power = np.cos(positions_from_gaps(gaps)[..., None] * self.ku).mean(axis=-2) ** 2
        cost = power @ goal.weights
        self.evaluations += cost.size
        self.best = min(self.best, cost.min())
        return cost


def niapy(name: str, cost: NumpyCost, budget: int, seed: int, **settings: float) -> None:
    class Wrapped(NiapyProblem):
        def _evaluate(self, x: Floats) -> float:
            return cost(x)

    task = Task(Wrapped(len(cost.lower), cost.lower, cost.upper), max_evals=budget)
    getattr(basic, name)(seed=seed, **settings).run(task)


def niapy_cuckoo(cost: NumpyCost, budget: int, seed: int) -> None:
    niapy("CuckooSearch", cost, budget, seed, population_size=25, pa=0.25)


def scipy_de(
    cost: NumpyCost, budget: int, seed: int, population: int = 50, **settings: object
) -> None:
    rng = np.random.default_rng(seed)
    differential_evolution(
        lambda columns: cost(columns.T),
        list(zip(cost.lower, cost.upper, strict=True)),
        init=rng.uniform(cost.lower, cost.upper, (population, len(cost.lower))),
        maxiter=budget // population - 1,
        vectorized=True,
        updating="deferred",
        tol=0,
        atol=-1,  # never stop early, so that the whole budget is spent
        polish=False,
        rng=rng,
        **settings,
    )
