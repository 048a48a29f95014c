"""Time per evaluation of a full run on Khodier's 32-element problem."""

from functools import partial

import numpy as np

from arraysynth import minimize
from arraysynth.optimizers import CuckooSearch, DifferentialEvolution
from arraysynth.problems.goals import MeanSideLobes
from arraysynth.problems.linear import SymmetricPositions
from benchmarks import peers
from benchmarks.report import table, target, timed

DESCRIPTION = SymmetricPositions(32, MeanSideLobes(regions=((0, 87),), nulls=(81,)))
BUDGET = 50_000


def main() -> bool:
    problem = DESCRIPTION.build()
    designs = np.random.default_rng(0).uniform(problem.lower, problem.upper, (500, 16))
    error = np.abs(problem.score(designs) / peers.NumpyCost(DESCRIPTION)(designs) - 1).max()

    rows, ours, ratios = [], [], []
    for algorithm in (CuckooSearch(), DifferentialEvolution()):
        seconds, result = timed(partial(minimize, problem, algorithm, BUDGET, 1), repeats=5)
        ours.append(seconds / BUDGET)
        rows.append(
            [
                f"arraysynth {type(algorithm).__name__}",
                f"{ours[-1] * 1e6:.2f}",
                "",
                "",
                f"{result.cost:.2e}",
            ]
        )
    for name, peer in peers.PEERS.items():
        seconds, cost = timed(partial(peers.finish, peer, peers.NumpyCost(DESCRIPTION), BUDGET, 1))
        each = seconds / cost.evaluations
        ratios.append(each / np.array(ours))
        rows.append(
            [name, f"{each * 1e6:.1f}", *(f"{r:.0f}×" for r in ratios[-1]), f"{cost.best:.2e}"]
        )

    title = f"A run of {BUDGET:,} evaluations: 32 elements, {len(DESCRIPTION.goal.u)} directions"
    table(title, ["optimiser", "µs each", "over our CS", "over our DE", "final cost"], rows)
    return all(
        [
            target(f"costs agree to 1e-10 (relative error {error:.0e})", error < 1e-10),
            target("our CS is at least 40× niapy's", ratios[0][0] >= 40),
            target("our DE is at least 40× SciPy's", ratios[1][1] >= 40),
        ]
    )
