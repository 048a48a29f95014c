"""How near the multiobjective algorithms come to known fronts, with pymoo's beside them."""

from dataclasses import replace
from functools import partial
from typing import Any

import moocore
import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2 as PymooNSGA2
from pymoo.algorithms.moo.spea2 import SPEA2
from pymoo.optimize import minimize as pymoo_minimize
from pymoo.problems import get_problem

from arraysynth import minimize
from arraysynth._types import Floats
from arraysynth.optimizers import MCSHCSPEA, MCSPSOSPEA, MCSSPEA, NSGA2, SPEA
from arraysynth.problems.functions import ParetoFunction
from benchmarks.report import no_worse, table, target, timed

FUNCTIONS = (ParetoFunction("zdt1", 30), ParetoFunction("dtlz2", 12))
SIZE, BUDGET, SEEDS = 100, 25_000, 5


def ours(algorithm: Any, function: ParetoFunction, seed: int) -> Floats:
    return minimize(function.build(), algorithm, BUDGET, seed).cost


def pymoo(kind: Any, function: ParetoFunction, seed: int) -> Floats:
    problem = get_problem(function.name, n_var=function.dimension)
    return pymoo_minimize(problem, kind(pop_size=SIZE), ("n_eval", BUDGET), seed=seed).F


def main() -> bool:
    nests = replace(MCSSPEA().cuckoo, nests=SIZE)
    algorithms = [SPEA(SIZE), MCSSPEA(nests), MCSHCSPEA(nests), MCSPSOSPEA(nests)]
    contenders = {type(a).__name__: partial(ours, a) for a in algorithms}
    contenders["pymoo SPEA2"] = partial(pymoo, SPEA2)
    contenders |= {"NSGA2": partial(ours, NSGA2(SIZE)), "pymoo NSGA2": partial(pymoo, PymooNSGA2)}
    distances, rows, by_seed = {}, [], {}
    for name, run in contenders.items():
        results = [[timed(partial(run, f, seed)) for seed in range(SEEDS)] for f in FUNCTIONS]
        by_seed[name] = [
            [moocore.igd(front, f.front(2500)) for _, front in runs]
            for f, runs in zip(FUNCTIONS, results, strict=True)
        ]
        distances[name] = np.median(by_seed[name], axis=1)
        seconds = np.median([s for runs in results for s, _ in runs])
        rows.append([name, *(f"{d:.4f}" for d in distances[name]), f"{seconds:.2f}"])
    title = f"Distance to the true front (IGD): median of {SEEDS} runs of {BUDGET:,} evaluations"
    table(title, ["algorithm", "ZDT1", "DTLZ2", "seconds a run"], rows)
    level = all(map(no_worse, by_seed["NSGA2"], by_seed["pymoo NSGA2"]))
    return target("our NSGA-II is no worse than pymoo's", level) & target(
        "all within 0.02 of ZDT1 and 0.1 of DTLZ2",
        all((d < [0.02, 0.1]).all() for d in distances.values()),
    )
