"""Symmetric linear arrays of 2N isotropic elements, designed through the N on one side."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from arraysynth._checks import (
    require,
    require_between,
    require_count,
    require_known,
    require_positive,
)
from arraysynth._types import Floats
from arraysynth.arrays import Array, symmetric
from arraysynth.arrays.kernels import symmetric_power, weighted_power
from arraysynth.optimizers import Problem
from arraysynth.problems.goals import Goal, MeanSideLobes

STRETCHES = (0.8, 1.5)  # about the least and greatest among the thesis's printed designs


def half_wave_positions(half: int) -> Floats:
    """One side of the conventional array: 0.25, 0.75, ... wavelengths."""
    return (np.arange(half) + 0.5) / 2


def stretch_of(positions: Floats) -> tuple[float, float]:
    """The factor on the half-wave array that fits one side best, and the largest miss in λ."""
    regular, ordered = half_wave_positions(len(positions)), np.sort(positions)
    factor = ordered @ regular / (regular @ regular)
    return float(factor), float(np.abs(ordered - factor * regular).max())


def require_even(elements: int) -> None:
    require_count("elements", elements, 2)
    require(elements % 2 == 0, f"a symmetric array has an even number of elements, not {elements}")


def positions_from_gaps(gaps: Floats) -> Floats:
    """Positions (..., N) of one side from its gaps, the first of which straddles the centre."""
    return gaps.cumsum(axis=-1) - gaps[..., :1] / 2


@dataclass(frozen=True)
class SymmetricPositions:
    """Elements that move, with a fixed `taper` (N,), centre outwards, and a beam at `beam_deg`.

    In a `free` search the variables are the gaps, so order and spacing always hold. In a
    `stretched` one they are the positions themselves, with no least spacing, and every first
    design is the half-wave array times one factor from `STRETCHES`.
    """

    elements: int
    goal: Goal
    min_spacing: float = 0.25
    max_spacing: float = 1.0
    taper: tuple[float, ...] = ()
    beam_deg: float = 90.0
    search: str = "free"

    def __post_init__(self) -> None:
        require_even(self.elements)
        require_positive("min_spacing", self.min_spacing)
        require(self.min_spacing <= self.max_spacing, "min_spacing exceeds max_spacing")
        require(len(self.taper) in (0, self.half), f"the taper needs {self.half} amplitudes")
        require_between("beam_deg", self.beam_deg, 0, 180)
        require_known("search", self.search, ("free", "stretched"))

    @property
    def units(self) -> dict[str, str]:
        return {"x": "wavelengths", "cost": self.goal.unit}

    @property
    def half(self) -> int:
        return self.elements // 2

    @cached_property
    def amplitudes(self) -> Floats:
        """The taper, scaled so that the main beam's field is 1."""
        taper = np.array(self.taper or np.ones(self.half), dtype=float)
        return taper / taper.sum()

    @cached_property
    def _to_positions(self) -> Floats:
        return (
            positions_from_gaps(np.eye(self.half)) if self.search == "free" else np.eye(self.half)
        )

    @cached_property
    def _u(self) -> Floats:
        return (
            self.goal.u if self.beam_deg == 90 else self.goal.u - np.cos(np.radians(self.beam_deg))
        )

    def positions(self, x: Floats) -> Floats:
        """One side's positions (..., N) from the variables (..., N)."""
        return x @ self._to_positions

    def aperture(self, x: Floats) -> Floats:
        return 2 * self.positions(x).max(axis=-1)

    def array(self, x: Floats) -> Array:
        return self.array_at(self.positions(np.asarray(x)))

    def array_at(self, positions: Floats) -> Array:
        """The tapered and steered array with these positions on one side."""
        return symmetric(positions, self.amplitudes).steered(self.beam_deg)

    def cost_at(self, positions: Floats) -> Floats:
        """The cost of (n, N) positions."""
        goal = self.goal
        if isinstance(goal, MeanSideLobes) and len(positions) >= 20:
            return weighted_power(positions, self.amplitudes, self._u, goal.breaks, goal.weights)
        amplitudes, phases = np.empty(positions.shape), np.zeros(positions.shape)
        amplitudes[:] = self.amplitudes
        return goal.score(symmetric_power(positions, amplitudes, phases, self._u, goal.breaks))

    def build(self) -> Problem:
        def cost(x: Floats) -> Floats:
            return self.cost_at(self.positions(x))

        if self.search == "free":
            return Problem(cost, np.full(self.half, self.min_spacing), self.max_spacing)
        regular = half_wave_positions(self.half)
        return Problem(
            cost,
            np.zeros(self.half),
            STRETCHES[1] * regular[-1],
            start=lambda rng, count: rng.uniform(*STRETCHES, (count, 1)) * regular,
        )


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
        return half_wave_positions(self.elements // 2) * 2 * self.spacing

    def array(self, amplitudes: Floats) -> Array:
        return symmetric(self.positions, np.asarray(amplitudes) / np.max(amplitudes))

    def build(self) -> Problem:
        basis = np.cos(2 * np.pi * np.outer(self.positions, self.goal.u))

        def cost(amplitudes: Floats) -> Floats:
            with np.errstate(invalid="ignore"):  # all zero is NaN, which is the worst cost
                field = (amplitudes / amplitudes.sum(axis=1, keepdims=True)) @ basis
            return self.goal.score(np.square(field, out=field))

        return Problem(cost, np.zeros(self.elements // 2), 1.0)


@dataclass(frozen=True)
class AmplitudesAndSpacing:
    """N amplitudes in [0, 1], centre outwards, and then one spacing from λ/2 to λ."""

    elements: int
    goal: Goal

    def __post_init__(self) -> None:
        require_even(self.elements)

    @property
    def units(self) -> dict[str, str]:
        return {"x": "1; the last in wavelengths", "cost": self.goal.unit}

    def array(self, x: Floats) -> Array:
        return symmetric(2 * x[-1] * half_wave_positions(self.elements // 2), x[:-1])

    def build(self) -> Problem:
        goal, half = self.goal, self.elements // 2

        def cost(x: Floats) -> Floats:
            positions = 2 * x[:, -1:] * half_wave_positions(half)
            with np.errstate(invalid="ignore"):
                amplitudes = x[:, :-1] / x[:, :-1].sum(axis=1, keepdims=True)
            return goal.score(
                symmetric_power(positions, amplitudes, 0 * positions, goal.u, goal.breaks)
            )

        return Problem(cost, np.r_[np.zeros(half), 0.5], 1.0)
