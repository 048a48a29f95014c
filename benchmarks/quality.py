"""Where our algorithms end on the 32-element problem, beside the same ones in other packages."""

from functools import partial

import numpy as np

from arraysynth import minimize
from arraysynth.optimizers import CuckooSearch, DifferentialEvolution, ParticleSwarm
from benchmarks import peers
from benchmarks.report import no_worse, table, target
from benchmarks.search import DESCRIPTION

BUDGET, SEEDS = 10_000, range(1, 11)
PAIRS = {
    "CS, niapy": (CuckooSearch(), peers.niapy_cuckoo),
    "DE/rand/1, SciPy": (
        DifferentialEvolution(),
        partial(peers.scipy_de, strategy="rand1bin", mutation=0.5, recombination=0.9),
    ),
    "PSO, niapy": (
        ParticleSwarm(),
        partial(peers.niapy, "ParticleSwarmAlgorithm", population_size=25),
    ),
}


def main() -> bool:
    rows, level = [], []
    for name, (algorithm, peer) in PAIRS.items():
        ours = [minimize(DESCRIPTION.build(), algorithm, BUDGET, seed).cost for seed in SEEDS]
        theirs = [
            peers.finish(peer, peers.NumpyCost(DESCRIPTION), BUDGET, seed).best for seed in SEEDS
        ]
        level.append(no_worse(ours, theirs))
        rows.append([name, f"{np.median(ours):.2e}", f"{np.median(theirs):.2e}"])
    table(
        f"Final cost: median of {len(SEEDS)} runs of {BUDGET:,} evaluations",
        ["algorithm, peer", "ours", "theirs"],
        rows,
    )
    return target("ours are no worse", all(level))
