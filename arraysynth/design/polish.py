"""Gradient descent on the minimax form: minimise t with every sample below it, by SLSQP.

The highest lobe is not smooth in the variables, but each sample is. So the samples become
constraints, and the solver sees all the lobes that are tied for highest.
"""

from dataclasses import replace
from functools import lru_cache

import numpy as np
from scipy.optimize import minimize

from arraysynth._types import Complexes, Floats
from arraysynth.design.model import Model
from arraysynth.design.regions import MARGIN_DB, Regions, Samples, relative_field

_STEP = 1e-6
# |F| has a kink at zero, so a point null is held inside an octagon, which is made of smooth sides.
_FACES = np.exp(-1j * np.pi * (np.arange(8) + 0.5) / 4)[:, None] / np.cos(np.pi / 8)


def polish(
    model: Model,
    regions: Regions,
    x: Floats,
    reach: float,
    null_by_edge: bool,
    iterations: int = 60,
) -> Floats:
    """Improve the variables `x`. With `null_by_edge`, the pattern must be rising again at `reach`."""
    spec = model.spec
    samples = regions.samples(reach, 64 if regions.cut else 8)
    kept = regions.worst_in_each_cell(samples, np.ones(len(samples.bounds)), 0)[
        :: 1 if regions.cut else 4
    ]
    in_region = np.isnan(samples.bounds)
    for round_ in range(6):
        positions, weights = model.decode(x[None])
        array = replace(spec.start, positions=positions[0], weights=spec.currents(weights[0]))
        field = relative_field(array, regions.aim, samples.directions)
        level = field[kept][in_region[kept]].max()
        ratios = samples.ratios(field, level)
        if round_ and ratios.max() < 1.0003:
            break
        if round_:
            kept = kept[ratios[kept] > 0.2]
        kept = np.union1d(kept, regions.worst_in_each_cell(samples, ratios, 0.9))
        x = _descend(
            model,
            regions,
            x,
            Samples(samples.directions[kept], samples.bounds[kept]),
            level,
            reach if null_by_edge else None,
            iterations,
        )
    return x


def field_and_jacobian(model: Model, x: Floats, directions: Floats) -> tuple[Complexes, Complexes]:
    """The field (m,) relative to that in the first direction, and its (m, d) derivatives."""
    spec = model.spec
    positions, weights = model.decode(_with_neighbours(x))
    currents = spec.currents(weights)
    centred = positions - positions.mean(axis=1, keepdims=True)
    waves = np.exp(2j * np.pi * directions @ centred[0].T) * spec.start.element(directions)[:, None]
    field, jacobian = waves @ currents[0], waves @ _derivatives(currents)
    for axis in np.flatnonzero(np.ptp(centred, axis=0).any(axis=0)):
        moves = currents[0, :, None] * _derivatives(centred[..., axis])
        jacobian += 2j * np.pi * directions[:, axis, None] * (waves @ moves)
    return field / field[0], (jacobian - np.outer(field, jacobian[0]) / field[0]) / field[0]


def _with_neighbours(x: Floats) -> Floats:
    return np.vstack([x, x + _STEP * np.eye(len(x)), x - _STEP * np.eye(len(x))])


def _derivatives(values: Complexes | Floats) -> Complexes | Floats:
    """(k, d) central differences from the (1 + 2d, k) values at `_with_neighbours`."""
    above, below = np.split(values[1:], 2)
    return (above - below).T / (2 * _STEP)


def _descend(
    model: Model,
    regions: Regions,
    x: Floats,
    samples: Samples,
    level: float,
    edge: float | None,
    iterations: int,
) -> Floats:
    """The last variable is the objective over its first value: the level, or the worst |Γ|."""
    spec, none = model.spec, np.empty((0, 3))
    points = [
        band
        for band in spec.bands
        if band.from_deg == band.to_deg and (regions.cut or band.azimuth_deg is not None)
    ]
    nulls = np.vstack([none, *(regions.band(band, 1.0) for band in points)])
    depths = np.array([10 ** ((band.max_db - MARGIN_DB) / 20) for band in points])
    smooth = (
        np.linalg.norm(samples.directions[:, None] - nulls, axis=2).min(axis=1, initial=1) > 1e-12
    )
    pairs = [
        regions.slopes(edge * (1 - 5e-5)) if edge else (none, none),
        regions.astride() if "phase" in spec.vary else (none, none),
    ]
    groups = [regions.aim[None], samples.directions[smooth], nulls, *pairs[0], *pairs[1]]
    directions, splits = np.vstack(groups), np.cumsum([len(group) for group in groups[:-1]])
    for_vswr = spec.minimize == "vswr"
    if for_vswr:
        level = 10 ** (((spec.max_sll_db or 0) - MARGIN_DB) / 20)
    follows = np.isnan(samples.bounds[smooth]) & (not for_vswr)
    bounds = np.where(np.isnan(samples.bounds[smooth]), level, samples.bounds[smooth])

    @lru_cache(maxsize=1)
    def constraints(key: bytes) -> Floats:
        """Rows of (derivatives by x, derivative by the objective, value); each value must be ≥ 0."""
        y = np.frombuffer(key)
        field, jacobian = field_and_jacobian(model, y[:-1], directions)
        table = np.column_stack([jacobian, np.zeros(len(field)), field])
        _, lobes, deep, inner, outer, left, right = np.split(table, splits)
        one = np.eye(len(y) + 1)[-1]
        objective = np.r_[np.zeros(len(y) - 1), 1, y[-1]]
        # Bands are divided by the level too: a deep one would otherwise swamp the line search.
        rows = [
            (bounds[:, None] * np.where(follows[:, None], objective, one) - _magnitude(lobes))
            / level
        ]
        rows += [(depths[:, None] * one - (face * deep).real) / level for face in _FACES]
        rows.append(1e3 * (_squared(outer) - _squared(inner)) / level**2)
        squint = 1e3 * (_squared(left) - _squared(right))
        rows += [0.05 * one - squint, 0.05 * one + squint]
        batch = _with_neighbours(y[:-1])
        rows.append(_tabled(model.slack(batch)) - 1e-7 * one)
        if {"amplitude", "phase"} <= spec.vary:
            rows.append(_tabled(model.efficiency(batch)) - one / spec.max_gain_loss)
        if spec.coupling is not None:
            reflections, limit = (
                _tabled(model.reflections(model.decode(batch)[1])),
                spec.limits.max_vswr,
            )
            rows += [objective - 5 * reflections] if for_vswr else []
            rows += [5 * (((limit - 1) / (limit + 1) - 1e-5) * one - reflections)] if limit else []
        return np.vstack(rows)

    # SLSQP's first step is as long as the gradient, so this sets how boldly it starts.
    gradient = 0.1 * np.eye(len(x) + 1)[-1]
    result = minimize(
        lambda y: (gradient @ y, gradient),
        np.r_[x, 1.0],
        jac=True,
        method="SLSQP",
        bounds=[*zip(model.lower, model.upper, strict=True), (0, None)],
        constraints={
            "type": "ineq",
            "fun": lambda y: constraints(y.tobytes())[:, -1],
            "jac": lambda y: constraints(y.tobytes())[:, :-1],
        },
        options={"maxiter": iterations, "ftol": 1e-7},
    )
    found = np.clip(result.x[:-1], model.lower, model.upper)
    return found if np.isfinite(found).all() and model.decode(found[None])[1].any() else x


def _squared(table: Complexes) -> Floats:
    """The table of |F|² from that of F."""
    squared = 2 * (table * table[:, -1:].conj()).real
    squared[:, -1] /= 2
    return squared


def _magnitude(table: Complexes) -> Floats:
    return (table * np.exp(-1j * np.angle(table[:, -1:]))).real


def _tabled(values: Floats) -> Floats:
    return np.column_stack([_derivatives(values), np.zeros(values.shape[1]), values[0]])
