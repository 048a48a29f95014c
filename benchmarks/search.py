"""Time per evaluation of a full run on Khodier's 32-element problem."""

from functools import partial

import numpy as np

from arraysynth import minimize
from arraysynth.optimizers import CuckooSearch
from arraysynth.problems.goals import MeanSideLobes
from arraysynth.problems.linear import SymmetricPositions
from benchmarks import peers
from benchmarks.report import table, target, timed

DESCRIPTION = SymmetricPositions(32, MeanSideLobes(regions=((0, 87),), nulls=(81,)))
BUDGET = 50_000
PEERS = {"niapy CuckooSearch": peers.niapy_cuckoo, "SciPy differential_evolution": peers.scipy_de}


def main() -> bool:
    problem = DESCRIPTION.build()
    designs = np.random.default_rng(0).uniform(problem.lower, problem.upper, (500, 16))
    error = np.abs(problem.score(designs) / peers.NumpyCost(DESCRIPTION)(designs) - 1).max()

    seconds, result = timed(lambda: minimize(problem, CuckooSearch(), BUDGET, seed=1), repeats=3)
    ours = seconds / result.evaluations
    rows = [
        [
            "arraysynth CuckooSearch",
            result.evaluations,
            f"{ours * 1e6:.2f}",
            "",
            f"{result.cost:.3e}",
        ]
    ]
    ratios = []
    for name, run in PEERS.items():
        cost = peers.NumpyCost(DESCRIPTION)
        each = timed(partial(run, cost, BUDGET, 1))[0] / cost.evaluations
        ratios.append(each / ours)
        rows.append(
            [name, cost.evaluations, f"{each * 1e6:.1f}", f"{each / ours:.0f}×", f"{cost.best:.3e}"]
        )

    title = f"A full run: 32 elements, {len(DESCRIPTION.goal.u)} directions"
    table(title, ["optimiser", "evaluations", "µs each", "ours is faster by", "final cost"], rows)
    accurate = target(f"costs agree to 1e-10 (relative error {error:.0e})", error < 1e-10)
    return target("at least 20× each peer", min(ratios) >= 20) and accurate
