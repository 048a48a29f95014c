"""A quick descent for the commonest case: the gaps of a symmetric, evenly driven, broadside line.

A norm of high order is nearly the highest lobe, and is smooth, so a quasi-Newton method applies.
It finds a good basin in milliseconds, and `polish` then meets the limits exactly.
"""

import numpy as np
from scipy.optimize import Bounds, minimize

from arraysynth._types import Floats
from arraysynth.arrays.kernels import soft_peak
from arraysynth.design.job import Job

_SQUARINGS = (2, 5)  # a low order first: its landscape has fewer traps


def descend(
    gaps: Floats, bounds: Bounds, u: Floats, weights: Floats, max_aperture: float = np.inf
) -> Floats:
    """One side's gaps, centre first, that lower the weighted field at the direction cosines `u`."""
    to_positions = np.tri(len(gaps)) - np.eye(len(gaps))[0] / 2

    def cost(gaps: Floats, squarings: int) -> tuple[float, Floats]:
        positions = to_positions @ gaps
        level, gradient = soft_peak(positions, u, weights, squarings)
        excess = max(2 * positions[-1] - max_aperture, 0)
        gradient[-1] += 20 * excess
        return level + 5 * excess**2, gradient @ to_positions

    for squarings in _SQUARINGS:
        options = {"ftol": 1e-4, "maxcor": 20}
        gaps = minimize(cost, gaps, squarings, "L-BFGS-B", True, bounds=bounds, options=options).x
    return gaps


def suits(job: Job) -> bool:
    spec = job.spec
    return bool(
        spec.vary == {"position"}
        and job.model.layout.kind == "line"
        and spec.limits.symmetric
        and len(spec.start) % 2 == 0
        and spec.working.all()
        and np.allclose(spec.start.weights, spec.start.weights[0])
        and abs(spec.aim @ np.asarray(spec.start.axis)) < 1e-9
    )


def descended(job: Job, reach: float) -> Floats:
    """The model's variables after a descent from a random start, for a spec that `suits`."""
    spec, model, samples = job.spec, job.model, job.regions.samples(reach, 8)
    element = np.abs(spec.start.element(np.vstack([spec.aim, samples.directions])))
    # Bands are weighted to count as high as side lobes that have fallen by 10 dB.
    weights = np.nan_to_num(10 ** (job.natural_db / 20 - 0.5) / samples.bounds, nan=1.0)
    start = model.first * job.rng.uniform(0.65, 1.1, len(model.first))
    return descend(
        np.clip(start, model.lower, model.upper),
        Bounds(model.lower, model.upper),
        samples.directions @ np.asarray(spec.start.axis),
        np.minimum(weights, 100) * element[1:] / element[0],
        spec.limits.max_aperture or np.inf,
    )
