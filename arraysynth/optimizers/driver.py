"""The one loop that runs every algorithm. It owns the budget, the bounds and the history."""

import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from arraysynth._checks import require, require_count
from arraysynth._jit import kernel
from arraysynth._types import Floats, Indices
from arraysynth.optimizers.pareto import front
from arraysynth.optimizers.population import Population
from arraysynth.optimizers.problem import Problem


@dataclass(frozen=True, eq=False)
class Result:
    """The best design `x` (d,) and its `cost`.

    `history[g]` is the best cost after generation g, when `history_evaluations[g]` of the
    `evaluations` had been spent; generation 0 is the first population. `history_x[g]` is the
    design that had it.

    With m objectives, `x` (k, d) and `cost` (k, m) are the Pareto front. `history` (g, m) is then
    the best of each objective, and `history_x` is empty.
    """

    x: Floats
    cost: Any
    evaluations: int
    history: Floats
    history_evaluations: Indices
    history_x: Floats


class Search:
    """All that an algorithm sees of a run: random numbers, the bounds and a way to evaluate."""

    def __init__(self, problem: Problem, budget: int, rng: np.random.Generator) -> None:
        self.rng, self.budget, self.evaluations = rng, budget, 0
        self.lower, self.upper = problem.lower, problem.upper
        self.span = problem.upper - problem.lower
        self.best_x = problem.lower
        self.best_cost: Any = np.inf
        self._problem = problem

    @property
    def progress(self) -> float:
        """The share of the budget spent, from 0 to 1: the clock of every schedule."""
        return self.evaluations / self.budget

    def schedule(self, first: float, last: float) -> float:
        """A setting that moves linearly from `first` to `last` as the budget is spent."""
        return first + (last - first) * self.progress

    def uniform(self, count: int) -> Floats:
        """(count, d) designs, uniform in the box."""
        return self.lower + self.span * self.rng.random((count, len(self.span)))

    def populate(self, count: int) -> Population:
        """The first population, evaluated."""
        x = self._problem.first(self.rng, count)
        if count == len(self.span) > 1:
            # A cost written for one design would return a square batch's shape by accident.
            return self.evaluate(x[:-1]) + self.evaluate(x[-1:])
        return self.evaluate(x)

    def evaluate(self, designs: Floats) -> Population:
        """Clip (n, d) designs to the bounds and score them.

        A NaN cost becomes infinite. So does the cost of rows past the budget, which are not
        scored: the last generation ends like any other and they lose every comparison.
        """
        x = _clip(designs, self.lower, self.upper)
        count = min(len(x), self.budget - self.evaluations)
        if not count:
            return Population(x, np.full((len(x), *np.shape(self.best_cost)), np.inf))
        cost = self._record(x, self._problem.score(x[:count]))
        self.evaluations += count
        if count < len(x):
            cost = np.concatenate([cost, np.full((len(x) - count, *cost.shape[1:]), np.inf)])
        return Population(x, cost)

    def _record(self, x: Floats, scores: Floats) -> Floats:
        """Note the best so far, and return the scores without NaN."""
        require(scores.ndim == 1, "the cost returns several objectives; this algorithm takes one")
        leader, least = _mend_and_lead(scores)
        if least < self.best_cost or not self.evaluations:
            self.best_x, self.best_cost = x[leader].copy(), least
        return scores


class _ParetoSearch(Search):
    def _record(self, x: Floats, scores: Floats) -> Floats:
        require(scores.ndim == 2, "the cost returns one objective; this algorithm takes several")
        cost = np.where(np.isfinite(scores).all(axis=1, keepdims=True), scores, np.inf)
        self.best_cost = np.minimum(self.best_cost, cost.min(axis=0))
        return cost


class Algorithm(Protocol):
    """A frozen dataclass of settings, with a loop that yields its population once a generation.

    One that takes several objectives says so with a class attribute `multiobjective = True`.
    """

    def generations(self, search: Search) -> Iterator[Population]: ...


def is_multiobjective(algorithm: Algorithm) -> bool:
    return bool(getattr(algorithm, "multiobjective", False))


def minimize(
    problem: Problem,
    algorithm: Algorithm,
    max_evaluations: int | float,
    seed: int | np.random.SeedSequence | np.random.Generator | None = None,
    *,
    callback: Callable[[int, Any], object] | None = None,
) -> Result:
    """Run `algorithm` on `problem` for exactly `max_evaluations` evaluations of the cost.

    The same `seed` gives the same result. `callback(evaluations, best_cost)` is called after each
    generation, and ends the run early by returning True.
    """
    if isinstance(max_evaluations, float) and max_evaluations.is_integer():
        max_evaluations = int(max_evaluations)
    require_count("max_evaluations", max_evaluations)
    require(
        hasattr(algorithm, "generations") and not isinstance(algorithm, type),
        f"algorithm must be an instance such as CuckooSearch(), not {algorithm!r}",
    )
    several = is_multiobjective(algorithm)
    kind = _ParetoSearch if several else Search
    search = kind(problem, int(max_evaluations), np.random.default_rng(seed))
    history, spent, leaders = [], [], []
    for population in algorithm.generations(search):  # noqa: B007 (the last one is the result)
        history.append(search.best_cost)
        leaders.append(search.best_x)
        spent.append(search.evaluations)
        if callback and callback(search.evaluations, search.best_cost):
            break
        if search.evaluations == search.budget:
            break
    if np.all(search.best_cost == np.inf):
        warnings.warn("the cost was NaN or infinite for every design tried", stacklevel=2)
    course = search.evaluations, np.array(history), np.array(spent)
    if several:
        best = front(population)
        return Result(best.x, best.cost, *course, np.empty((0, problem.dimension)))
    return Result(search.best_x, search.best_cost, *course, np.array(leaders))


@kernel
def _clip(designs: Floats, lower: Floats, upper: Floats) -> Floats:
    """A clipped copy, in which NaN (an infinite step times zero) becomes the lower bound."""
    clipped = np.empty(designs.shape)
    for row in range(designs.shape[0]):
        for column in range(designs.shape[1]):
            value = designs[row, column]
            clipped[row, column] = (
                min(value, upper[column]) if value > lower[column] else lower[column]
            )
    return clipped


@kernel
def _mend_and_lead(cost: Floats) -> tuple[int, float]:
    """Make each NaN infinite, in place, and return the first least cost's row and value."""
    leader = 0
    for row in range(len(cost)):
        if np.isnan(cost[row]):
            cost[row] = np.inf
        if cost[row] < cost[leader]:
            leader = row
    return leader, cost[leader]
