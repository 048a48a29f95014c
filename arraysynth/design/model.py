"""A spec as a vector of variables: its bounds, its first guesses, and the array it stands for."""

import numpy as np

from arraysynth._types import Complexes, Floats
from arraysynth.arrays.field import perpendiculars
from arraysynth.arrays.kernels import batch_power
from arraysynth.arrays.layouts import ring_positions
from arraysynth.design.regions import Regions
from arraysynth.design.requirements import extents
from arraysynth.design.spec import Spec
from arraysynth.optimizers import Problem

DEFAULT_MIN_SPACING = 0.25


class Layout:
    """The variables that place the elements.

    On a line they are the gaps, and on a ring the arcs, so that order and spacing are plain bounds.
    Other layouts move each element by up to half a wavelength, within their plane if they have one.
    """

    def __init__(self, spec: Spec) -> None:
        self.spec, limits, start = spec, spec.limits, spec.start
        self.kind = (
            "fixed"
            if "position" not in spec.vary
            else "ring"
            if spec.kind == "circular"
            else "line"
            if start.axis is not None
            else "free"
        )
        self.least = limits.min_spacing or DEFAULT_MIN_SPACING
        lengths = extents(spec.kind, start.positions)
        self.size, n = lengths["aperture"], len(start)
        self.first = self.lower = self.upper = np.empty(0)
        if self.kind in ("line", "ring"):
            most = limits.max_spacing or max(1.0, 2 * lengths["max_spacing"], 2 * self.least)
            count = n if self.kind == "ring" else n // 2 if limits.symmetric else n - 1
            self.lower, self.upper = (
                np.full(count, self.least),
                np.full(count, max(most, self.least)),
            )
            ceiling = limits.max_circumference or (limits.max_aperture or np.inf) * (
                np.pi if self.kind == "ring" else 1
            )
            gaps = n if self.kind == "ring" else n - 1
            typical = (
                min(
                    lengths.get("circumference", self.size) * (1.2 if self.kind == "line" else 1),
                    ceiling,
                )
                / gaps
            )
            self.first = np.clip(np.full(count, typical), self.lower, self.upper)
            self.size = max(min(gaps * most, ceiling), gaps * self.least) / (
                np.pi if self.kind == "ring" else 1
            )
        elif self.kind == "free":
            self.moves = (
                np.eye(3) if start.normal is None else np.array(perpendiculars(start.normal))
            )
            self.first = np.zeros(n * len(self.moves))
            self.lower, self.upper, self.size = self.first - 0.5, self.first + 0.5, self.size + 1.5

    def positions(self, x: Floats) -> Floats:
        """(p, d) -> (p, n, 3)."""
        start, n = self.spec.start, len(self.spec.start)
        if self.kind == "ring":
            return ring_positions(x)
        if self.kind == "line":
            gaps = np.hstack([x[:, ::-1], x[:, 1 - n % 2 :]]) if self.spec.limits.symmetric else x
            along = np.pad(gaps.cumsum(axis=1), ((0, 0), (1, 0)))
            order = np.argsort(np.argsort(start.positions @ np.asarray(start.axis)))
            return (along - along[:, -1:] / 2)[:, order, None] * np.asarray(start.axis)
        moved = (
            x.reshape(len(x), n, -1) @ self.moves
            if self.kind == "free"
            else np.zeros((len(x), 1, 1))
        )
        return start.positions + moved

    def slack(self, x: Floats) -> Floats:
        """(p, d) -> (p, c): limits that are not bounds, each at least zero where it holds."""
        limits, positions = self.spec.limits, self.positions(x)
        columns = [np.empty((len(x), 0))]
        if self.kind == "ring" and limits.max_circumference:
            columns.append(limits.max_circumference - x.sum(axis=1, keepdims=True))
        if self.kind == "free":
            first, second = np.triu_indices(positions.shape[1], 1)
            start = np.linalg.norm(
                self.spec.start.positions[first] - self.spec.start.positions[second], axis=1
            )
            for near, sign, limit in [
                (start < self.least + 1.8, 1, self.least),
                (start > (limits.max_aperture or np.inf) - 1.8, -1, limits.max_aperture or 0),
            ]:
                apart = np.linalg.norm(
                    positions[:, first[near]] - positions[:, second[near]], axis=2
                )
                columns.append(sign * (apart - limit))
        elif self.kind != "fixed" and limits.max_aperture:
            columns.append(
                limits.max_aperture
                - 2 * np.linalg.norm(positions, axis=2).max(axis=1, keepdims=True)
            )
        return np.hstack(columns)


class Model:
    """The layout's variables, then amplitudes, phases in radians from the steering, and switches."""

    def __init__(self, spec: Spec) -> None:
        self.spec, self.layout, groups = spec, Layout(spec), len(spec.ties)
        range_db = spec.limits.max_dynamic_range_db
        # A port that is hardly driven cannot be matched.
        least = max(0 if range_db is None else 10 ** (-range_db / 20), 0.05 if spec.coupling else 0)
        blocks = [(self.layout.lower, self.layout.upper, self.layout.first)]
        for name, values in {
            "amplitude": (least, 1, (1 + least) / 2),
            "phase": (-np.pi, np.pi, 0),
            "on_off": (0, 1, 0.6),
        }.items():
            low, high, first = (
                np.full(groups * (name in spec.vary), float(value)) for value in values
            )
            blocks.append((low, high, first))
        self.lower, self.upper, self.first = map(np.concatenate, zip(*blocks, strict=True))
        self._splits = np.cumsum([len(block[0]) for block in blocks[:-1]])
        self._phase_ties = spec.ties * spec.sides

    def decode(self, x: Floats, quantised: bool = False) -> tuple[Floats, Complexes]:
        """(p, d) -> positions (p, n, 3) and the weights to apply (p, n)."""
        spec = self.spec
        places, amplitudes, phases, switches = np.split(x, self._splits, axis=1)
        positions = self.layout.positions(places)
        size = (
            amplitudes @ spec.ties if amplitudes.size else np.abs(spec.start.weights) * spec.working
        )
        angle = (
            np.angle(spec.start.weights) - 2 * np.pi * (positions - spec.start.positions) @ spec.aim
        )
        if phases.size:
            angle = angle + phases @ self._phase_ties
        if switches.size:
            size = size * (self._switched_on(switches) @ spec.ties)
        weights = size * np.exp(1j * angle)
        return positions, quantise(weights, spec.limits.phase_bits) if quantised else weights

    def encode(self, weights: Complexes) -> Floats:
        """The variables nearest to (n,) weights, for a layout that is fixed."""
        member = self.spec.ties.argmax(axis=1)
        turned = (weights * np.exp(-1j * np.angle(self.spec.start.weights)))[member]
        parts = {
            "amplitude": np.abs(turned) / np.abs(turned).max(),
            "phase": np.angle(turned * turned.sum().conj()),
        }
        return np.clip(
            np.concatenate([part for name, part in parts.items() if name in self.spec.vary]),
            self.lower,
            self.upper,
        )

    def slack(self, x: Floats) -> Floats:
        return self.layout.slack(x[:, : self._splits[0]])

    def efficiency(self, x: Floats) -> Floats:
        """|AF(beam)|² / (n ‖w‖²), as (p, 1): 1 for even, co-phased weights."""
        positions, weights = self.decode(x)
        currents = self.spec.currents(weights)
        beam = (currents * np.exp(2j * np.pi * positions @ self.spec.aim)).sum(
            axis=1, keepdims=True
        )
        return np.abs(beam) ** 2 / (
            self.spec.working.sum() * (np.abs(currents) ** 2).sum(axis=1, keepdims=True)
        )

    def reflections(self, weights: Complexes) -> Floats:
        """|Γ| at each working port, (p, working); zero where the port is not driven."""
        spec = self.spec
        volts, drop = (
            weights[:, spec.working],
            spec.line_impedance * spec.currents(weights)[:, spec.working],
        )
        return np.where(
            volts != 0, np.abs(volts - drop) / np.maximum(np.abs(volts + drop), 1e-300), 0
        )

    def problem(self, regions: Regions, reach: float, quantised: bool) -> Problem:
        """For a global search: the level beyond `reach` in dB, plus penalties for every limit."""
        spec, samples = self.spec, regions.samples(reach, 4)
        directions = np.vstack([regions.aim, samples.directions])
        element, in_band = spec.start.element(directions) ** 2, ~np.isnan(samples.bounds)

        def cost(x: Floats) -> Floats:
            positions, weights = self.decode(x, quantised)
            power = batch_power(positions, spec.currents(weights), directions) * element
            relative = (power[:, 1:] + 1e-20) / (power[:, :1] + 1e-20)
            level = 10 * np.log10(relative[:, ~in_band].max(axis=1))
            over = 10 * np.log10(
                (relative[:, in_band] / samples.bounds[in_band] ** 2).max(axis=1, initial=1)
            )
            total = (
                level
                + (0.5 if quantised else 0.05) * over
                - 10 * np.minimum(self.slack(x), 0).sum(axis=1)
            )
            if spec.coupling is not None:
                worst, limit = self.reflections(weights).max(axis=1), spec.limits.max_vswr
                if spec.minimize == "vswr":
                    total += np.maximum(level, spec.max_sll_db or 0) - level + 10 * worst
                total += 100 * np.maximum(worst - (limit - 1) / (limit + 1), 0) if limit else 0
            return np.where(power[:, 0] > 0, total, np.nan)

        spread = 0.15 * (self.upper - self.lower)
        return Problem(
            cost,
            self.lower,
            self.upper,
            start=lambda rng, count: rng.normal(self.first, spread, (count, len(spread))),
        )

    def _switched_on(self, switches: Floats) -> Floats:
        active = self.spec.limits.active_elements
        if active is None:
            return 1.0 * (switches > 0.5)
        ranks = np.argsort(np.argsort(-switches, axis=1, kind="stable"), axis=1)
        return 1.0 * (ranks < active / self.spec.ties[0].sum())


def quantise(weights: Complexes, bits: int | None) -> Complexes:
    """The same amplitudes, with each phase at the nearest of 2^bits steps."""
    if bits is None:
        return weights
    step = 2 * np.pi / 2**bits
    return (np.abs(weights) * np.exp(1j * step * np.round(np.angle(weights) / step))).astype(
        complex
    )
