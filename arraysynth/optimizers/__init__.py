"""Optimisers. Read `driver`, then `operators`, then any one algorithm."""

from arraysynth.optimizers.cuckoo import CuckooSearch
from arraysynth.optimizers.differential import DifferentialEvolution
from arraysynth.optimizers.driver import Result, minimize
from arraysynth.optimizers.genetic import GeneticAlgorithm
from arraysynth.optimizers.problem import Problem
from arraysynth.optimizers.swarm import ParticleSwarm

__all__ = [
    "CuckooSearch",
    "DifferentialEvolution",
    "GeneticAlgorithm",
    "ParticleSwarm",
    "Problem",
    "Result",
    "minimize",
]
