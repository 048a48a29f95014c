"""Differential evolution."""

from collections.abc import Iterator
from dataclasses import dataclass

from arraysynth._checks import require_between, require_count
from arraysynth.optimizers.driver import Search
from arraysynth.optimizers.operators import binomial_crossover, distinct_others
from arraysynth.optimizers.population import Population


@dataclass(frozen=True)
class DifferentialEvolution:
    """DE/rand/1/bin (Storn and Price, 1997), with F = `scale` and CR = `crossover`."""

    population: int = 50
    scale: float = 0.5
    crossover: float = 0.9

    def __post_init__(self) -> None:
        require_count("population", self.population, 4)
        require_between("scale", self.scale, 0, 2)
        require_between("crossover", self.crossover, 0, 1)

    def generations(self, search: Search) -> Iterator[Population]:
        rng = search.rng
        members = search.populate(self.population)
        while True:
            yield members
            base, plus, minus = members.x[distinct_others(rng, self.population, 3)]
            donors = base + self.scale * (plus - minus)
            trials = binomial_crossover(rng, members.x, donors, self.crossover)
            members.keep_better(search.evaluate(trials))
