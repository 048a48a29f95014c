"""How time grows with the elements and the directions, and falls with a second core."""

from functools import partial

from arraysynth import array_factor
from arraysynth.optimizers import CuckooSearch
from arraysynth.study import Trial
from arraysynth.study.tasks import RunId
from arraysynth.study.workers import perform_all
from benchmarks.field import case
from benchmarks.report import table, target, timed
from benchmarks.search import DESCRIPTION


def seeds_on(jobs: int) -> float:
    """Seconds for 20 seeds, once the workers have started."""
    tasks = {
        RunId("", 1, child): Trial(DESCRIPTION, CuckooSearch(), 100_000) for child in range(20)
    }
    return timed(lambda: list(perform_all(tasks, jobs)), repeats=3)[0]


def main() -> bool:
    base, elements, directions = (
        timed(partial(array_factor, *case(*size)), repeats=5)[0]
        for size in [(500, 20_000), (5000, 20_000), (500, 200_000)]
    )
    growth, gain = (elements / base, directions / base), seeds_on(1) / seeds_on(2)
    rows = [
        ["time for 5,000 elements over 500", f"{growth[0]:.1f}×"],
        ["time for 200,000 directions over 20,000", f"{growth[1]:.1f}×"],
        ["speed of 20 seeds on two cores over one", f"{gain:.2f}×"],
    ]
    table("Scaling", ["", "ratio"], rows)
    return target("ten times the size takes at most 12×", max(growth) <= 12) & target(
        "two cores give 1.8×", gain >= 1.8
    )
