"""Timing and printing."""

import time
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from scipy.stats import mannwhitneyu


def timed(function: Callable[[], Any], repeats: int = 1) -> tuple[float, Any]:
    """The shortest wall time of `repeats` calls, and the last result."""
    seconds = []
    for _ in range(repeats):
        started = time.perf_counter()
        result = function()
        seconds.append(time.perf_counter() - started)
    return min(seconds), result


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n### {title}\n")
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |")
    print(flush=True)


def target(statement: str, met: bool) -> bool:
    print(f"- {statement}: {'met' if met else 'MISSED'}", flush=True)
    return bool(met)


def no_worse(ours: Sequence[float], theirs: Sequence[float]) -> bool:
    """Whether a one-sided Mann-Whitney test at 5% fails to show our costs higher."""
    return bool(mannwhitneyu(ours, theirs, alternative="greater").pvalue > 0.05)
