"""Symmetric linear arrays of 2N isotropic elements, designed through the N on one side."""

from dataclasses import dataclass

import numpy as np

from arraysynth._checks import require, require_count, require_positive
from arraysynth._types import Floats
from arraysynth.arrays import Array, symmetric
from arraysynth.arrays.kernels import symmetric_power
from arraysynth.optimizers import Problem
from arraysynth.problems.goals import Goal


def require_even(elements: int) -> None:
    require_count("elements", elements, 2)
    require(elements % 2 == 0, f"a symmetric array has an even number of elements, not {elements}")


def positions_from_gaps(gaps: Floats) -> Floats:
    """Positions (..., N) of one side from its gaps, the first of which straddles the centre."""
    return gaps.cumsum(axis=-1) - gaps[..., :1] / 2


@dataclass(frozen=True)
class SymmetricPositions:
    """Uniformly driven elements. The variables are the gaps, so order and spacing always hold."""

    elements: int
    goal: Goal
    min_spacing: float = 0.25
    max_spacing: float = 1.0

    def __post_init__(self) -> None:
        require_even(self.elements)
        require_positive("min_spacing", self.min_spacing)
        require(self.min_spacing <= self.max_spacing, "min_spacing exceeds max_spacing")

    @property
    def units(self) -> dict[str, str]:
        return {"x": "wavelengths", "cost": self.goal.unit}

    def array(self, gaps: Floats) -> Array:
        return symmetric(positions_from_gaps(np.asarray(gaps)))

    def build(self) -> Problem:
        goal, half = self.goal, self.elements // 2
        to_positions = positions_from_gaps(np.eye(half))

        def cost(gaps: Floats) -> Floats:
            x = gaps @ to_positions
            amplitudes, phases = np.full(x.shape, 1 / half), np.zeros(x.shape)
            return goal.score(symmetric_power(x, amplitudes, phases, goal.u, goal.breaks))

        return Problem(cost, np.full(half, self.min_spacing), self.max_spacing)


@dataclass(frozen=True)
class SymmetricAmplitudes:
    """Equally spaced elements in phase. The variables are amplitudes in [0, 1], centre outwards."""

    elements: int
    goal: Goal
    spacing: float = 0.5

    def __post_init__(self) -> None:
        require_even(self.elements)
        require_positive("spacing", self.spacing)

    @property
    def units(self) -> dict[str, str]:
        return {"x": "1", "cost": self.goal.unit}

    @property
    def positions(self) -> Floats:
        return (np.arange(self.elements // 2) + 0.5) * self.spacing

    def array(self, amplitudes: Floats) -> Array:
        return symmetric(self.positions, np.asarray(amplitudes) / np.max(amplitudes))

    def build(self) -> Problem:
        basis = np.cos(2 * np.pi * np.outer(self.positions, self.goal.u))

        def cost(amplitudes: Floats) -> Floats:
            with np.errstate(invalid="ignore"):  # all zero is NaN, which is the worst cost
                field = (amplitudes / amplitudes.sum(axis=1, keepdims=True)) @ basis
            return self.goal.score(np.square(field, out=field))

        return Problem(cost, np.zeros(self.elements // 2), 1.0)
