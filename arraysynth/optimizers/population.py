"""Designs with their costs."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from arraysynth._jit import kernel
from arraysynth._types import Flags, Floats


@dataclass(slots=True)
class Population:
    """`x` is (n, d). `cost` is (n,), or (n, m) for m objectives; it is never NaN."""

    x: Floats
    cost: Floats

    def __len__(self) -> int:
        return len(self.x)

    def __getitem__(self, rows: Any) -> "Population":
        return Population(self.x[rows], self.cost[rows])

    def __add__(self, other: "Population") -> "Population":
        return Population(
            np.concatenate([self.x, other.x]), np.concatenate([self.cost, other.cost])
        )

    def copy(self) -> "Population":
        return Population(self.x.copy(), self.cost.copy())

    @property
    def best(self) -> Floats:
        """The design of lowest cost, (d,)."""
        return self.x[self.cost.argmin()]

    def fittest(self, count: int) -> "Population":
        """The `count` members of lowest cost, best first."""
        return self[np.argsort(self.cost, kind="stable")[:count]]

    def keep_better(self, rivals: "Population") -> Flags:
        """Replace each member by the rival in its row if that is no worse; return where.

        With several objectives, it must be no worse in every one.
        """
        if self.cost.ndim == 1:
            return _keep_better(self.x, self.cost, rivals.x, rivals.cost)
        replaced = np.logical_and.reduce(rivals.cost <= self.cost, axis=1)
        self.x[replaced], self.cost[replaced] = rivals.x[replaced], rivals.cost[replaced]
        return replaced


@kernel
def _keep_better(x: Floats, cost: Floats, rival_x: Floats, rival_cost: Floats) -> Flags:
    replaced = rival_cost <= cost
    for row in range(len(x)):
        if replaced[row]:
            cost[row] = rival_cost[row]
            for column in range(x.shape[1]):
                x[row, column] = rival_x[row, column]
    return replaced
