"""Time and memory of one large pattern. Each contender runs in a process of its own."""

import resource
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import numpy as np

from arraysynth import array_factor
from arraysynth._types import Complexes, Floats
from benchmarks.report import table, target, timed

Contender = Callable[[Floats, Complexes, Floats], Complexes]


def case(elements: int, directions: int) -> tuple[Floats, Complexes, Floats]:
    rng = np.random.default_rng(0)
    vectors = rng.normal(size=(directions, 3))
    weights = np.exp(2j * np.pi * rng.random(elements))
    return (
        rng.uniform(-8, 8, (elements, 3)),
        weights,
        vectors / np.linalg.norm(vectors, axis=1)[:, None],
    )


def with_numpy(positions: Floats, weights: Complexes, directions: Floats) -> Complexes:
    return np.exp(2j * np.pi * (directions @ positions.T)) @ weights


def with_phased_array(positions: Floats, weights: Complexes, directions: Floats) -> Complexes:
    from phased_array import array_factor_vectorized

    theta, phi = np.arccos(directions[:, 2]), np.arctan2(directions[:, 1], directions[:, 0])
    x, y, z = positions.T
    return array_factor_vectorized(theta, phi, x, y, weights, 2 * np.pi, z)


def trial(contender: Contender) -> tuple[float, float, Complexes]:
    """Seconds, the whole process's peak memory in MB, and the field."""
    arguments = case(1024, 65_000)
    seconds, field = timed(lambda: contender(*arguments), repeats=3)
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024, field


def main() -> bool:
    contenders = {"arraysynth": array_factor, "NumPy": with_numpy}
    contenders["phased-array-modeling"] = with_phased_array
    with ProcessPoolExecutor(1, get_context("forkserver"), max_tasks_per_child=1) as pool:
        results = dict(zip(contenders, pool.map(trial, contenders.values()), strict=True))
    ours, memory, field = results["arraysynth"]
    rows = [
        [name, f"{s:.3f}", f"{s / ours:.0f}×", f"{mb:.0f}"] for name, (s, mb, _) in results.items()
    ]
    table(
        "Array factor: 1,024 elements × 65,000 directions",
        ["", "seconds", "ratio", "peak MB"],
        rows,
    )
    error = max(np.abs(field - other).max() for _, _, other in results.values())
    return all(
        [
            target(f"fields agree to 1e-10 (error {error:.0e})", error < 1e-10),
            target(
                "at least 50× phased-array-modeling",
                results["phased-array-modeling"][0] >= 50 * ours,
            ),
            target("at least 20× NumPy", results["NumPy"][0] >= 20 * ours),
            target("within 300 MB", memory <= 300),
        ]
    )
