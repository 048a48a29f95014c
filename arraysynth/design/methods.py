"""Choosing and running the method that suits a spec. Every candidate is judged by the exact metrics."""

import contextlib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from os import PathLike
from typing import Any

import numpy as np
from threadpoolctl import threadpool_limits

from arraysynth import optimizers
from arraysynth._checks import InputError, require, require_known
from arraysynth._types import Floats
from arraysynth.design import descent
from arraysynth.design.job import Job, best_of
from arraysynth.design.polish import polish
from arraysynth.design.reader import read_spec
from arraysynth.design.regions import Progress
from arraysynth.design.requirements import Design
from arraysynth.design.spec import Spec
from arraysynth.design.switching import step_phases, switch_elements
from arraysynth.design.weighting import convex_weights
from arraysynth.optimizers.driver import is_multiobjective

DEFAULT_WIDENING = 1.5  # of the starting array's beam, where the spec sets no width
_SHORT_NAMES = {
    "cuckoo": "CuckooSearch",
    "cs": "CuckooSearch",
    "de": "DifferentialEvolution",
    "pso": "ParticleSwarm",
    "ga": "GeneticAlgorithm",
    "bbo": "Biogeography",
}


def design(
    spec: Mapping[str, Any] | str | PathLike[str], progress: Progress | None = None
) -> Design:
    """The best design found for a spec: a YAML file, or the same as a mapping.

    A spec that cannot be met is no error: see `Design.met`. `progress(stage, done, total)` is
    called as the work goes on.
    """
    checked = read_spec(spec)
    return solve(checked, np.random.default_rng(checked.seed), progress)


def solve(spec: Spec, rng: np.random.Generator, progress: Progress | None = None) -> Design:
    # The matrices are small, and one thread gives the same result everywhere.
    with threadpool_limits(1):
        return _best(Job(spec, rng, progress or (lambda *_: None)))


def named_algorithms() -> dict[str, Any]:
    """The optimisers that `algorithm:` may name, without regard to case or underscores."""
    kinds = {name: getattr(optimizers, name) for name in optimizers.__all__}
    usable = {
        name: kind
        for name, kind in kinds.items()
        if hasattr(kind, "generations") and not is_multiobjective(kind)
    }
    return {name.lower(): kind for name, kind in usable.items()} | {
        short: usable[name] for short, name in _SHORT_NAMES.items()
    }


def _best(job: Job) -> Design:
    spec = job.spec
    stated = spec.max_fnbw_deg or (spec.outside_deg and 2 * spec.outside_deg)
    found = _at_width(job, stated or min(DEFAULT_WIDENING * job.natural_deg, 150))
    if stated or spec.max_sll_db is None or spec.algorithm or spec.minimize == "vswr":
        return found
    # A level and no width: the narrowest beam that meets it, by bisection.
    narrow, wide = 0.7 * job.natural_deg, min(5 * job.natural_deg, 170)
    for _ in range(10 if found.method.startswith("cone") else 0 if found.met else 3):
        width = float(np.sqrt(narrow * wide))
        trial = _at_width(job, width)
        narrow, wide = (narrow, width) if trial.met else (width, wide)
        found = trial if trial.met or trial.badness < found.badness else found
    return found


def _at_width(job: Job, width: float) -> Design:
    spec, limits = job.spec, job.spec.limits
    if spec.algorithm not in (None, "auto"):
        return _by_name(job, width)
    if "on_off" in spec.vary:
        found = switch_elements(job, width)
        if spec.vary == {"on_off"}:
            return found
        off = np.flatnonzero(found.drive.weights == 0).tolist()
        rest = replace(spec, vary=spec.vary - {"on_off"}, failed=tuple(off))
        weighted = _at_width(Job(rest, job.rng, job.progress), width)
        return best_of(
            [job.assess(weighted.drive.positions, weighted.drive.weights)],
            f"{found.method}, then {weighted.method}",
        )
    if "amplitude" in spec.vary and "position" not in spec.vary:
        found = convex_weights(job, width)
        hard = [r for r in found.requirements if not r.met and r.name in ("VSWR", "dynamic range")]
        if hard or spec.minimize == "vswr":
            starts = [job.model.encode(found.drive.weights), job.model.first]
            found = _polish(
                job,
                width,
                iter(starts),
                min(job.scaled(4, 2), 2),
                "gradient polish from the convex optimum",
            )
    else:
        restarts = job.scaled(min(24, 600 / len(job.model.first)), 2)
        found = _polish(job, width, None, restarts, "global search with gradient polish")
    return step_phases(job, found, width) if limits.phase_bits else found


def _polish(
    job: Job, width: float, starts: Iterator[Floats] | None, count: int, method: str
) -> Design:
    spec, model, regions = job.spec, job.model, job.regions
    designs, iterations = [job.decoded(model.first)], min(job.scaled(400, 1), 60)
    for index in range(count):
        job.progress("search and polish", index, count)
        # A fixed region cannot see lobes inside it, so some runs try narrower beams.
        narrower = (
            starts is None
            and not spec.outside_deg
            and index % 3 == 2
            and width > 1.3 * job.natural_deg
        )
        reach = regions.reach(job.rng.uniform(job.natural_deg, 0.8 * width) if narrower else width)
        inner = reach * (1 if spec.outside_deg else 0.92)
        if starts is None and index % 2 == 0 and descent.suits(job):
            x = descent.descended(job, inner)
        elif starts is None:
            problem = model.problem(regions, inner, quantised=False)
            x = optimizers.minimize(
                problem, optimizers.DifferentialEvolution(30), 3000 * (1 + index // 2 % 2), job.rng
            ).x
        else:
            x = next(starts)
        designs.append(job.decoded(x))
        x = polish(model, regions, x, reach, not spec.outside_deg and not narrower, iterations)
        designs.append(job.decoded(x))
        if narrower:  # then let the beam take the room that it is allowed
            designs.append(
                job.decoded(polish(model, regions, x, regions.reach(width), False, iterations))
            )
    return best_of(designs, method)


def _by_name(job: Job, width: float) -> Design:
    spec, known = job.spec, named_algorithms()
    name = (spec.algorithm or "").replace("_", "")
    require_known("algorithm", name, [*known, "convex", "auto"])
    if name == "convex":
        require(
            spec.vary in ({"amplitude"}, {"amplitude", "phase"}),
            "algorithm: convex needs amplitudes to vary at fixed positions",
        )
        found = convex_weights(job, width)
        return step_phases(job, found, width) if spec.limits.phase_bits else found
    require(
        spec.vary == {"on_off"} or not getattr(known[name], "binary", False),
        f"algorithm: {name} works on switches, so it needs vary: [on_off]",
    )
    budget, designs = job.scaled(40_000, 100), []
    # The cost knows the beam only by where the region starts, so try several starts.
    for share in (1,) if spec.outside_deg else (0.95, 0.88, 0.8):
        problem = job.model.problem(job.regions, job.regions.reach(share * width), quantised=True)
        result = optimizers.minimize(
            problem,
            known[name](),
            budget,
            job.rng,
            callback=lambda spent, _: job.progress(name, spent, budget) and False,
        )
        with contextlib.suppress(InputError):  # a search may end with every element off
            designs.append(job.decoded(result.x, quantised=True))
    require(designs, f"{name} found no design that radiates")
    return best_of(designs, known[name].__name__)
