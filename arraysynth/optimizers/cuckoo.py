"""Cuckoo search."""

from collections.abc import Iterator
from dataclasses import dataclass

from arraysynth._checks import require_between, require_count, require_positive
from arraysynth.optimizers.driver import Search
from arraysynth.optimizers.levy import mantegna
from arraysynth.optimizers.operators import abandon, levy_flight
from arraysynth.optimizers.population import Population


@dataclass(frozen=True)
class CuckooSearch:
    """Cuckoo search (Yang and Deb, 2009 and 2010). A generation costs 2 × `nests` evaluations.

    `pa` is the discovery rate, `alpha` the Lévy index and `step_scale` the factor on each flight.
    """

    nests: int = 25
    pa: float = 0.25
    alpha: float = 1.5
    step_scale: float = 0.01

    def __post_init__(self) -> None:
        require_count("nests", self.nests, 2)
        require_between("pa", self.pa, 0, 1)
        require_between("alpha", self.alpha, 0.1, 2)
        require_positive("step_scale", self.step_scale)

    def generations(self, search: Search) -> Iterator[Population]:
        rng = search.rng
        nests = search.populate(self.nests)
        while True:
            yield nests
            steps = self.step_scale * mantegna(rng, nests.x.shape, self.alpha)
            nests.keep_better(search.evaluate(levy_flight(rng, nests.x, nests.best, steps)))
            nests.keep_better(search.evaluate(abandon(rng, nests.x, self.pa)))
