"""Arrays: geometry, tapers, element patterns, far fields and their metrics."""

from arraysynth.arrays.elements import CosineElement, Dipole, Isotropic
from arraysynth.arrays.field import array_factor
from arraysynth.arrays.files import read_array, write_array
from arraysynth.arrays.geometry import Array, linear, symmetric, uniform_linear
from arraysynth.arrays.metrics import Metrics, directivity_dbi, levels_db, measure, peak_level_db
from arraysynth.arrays.tapers import binomial, chebyshev, dolph_limit_db, taylor

__all__ = [
    "Array",
    "CosineElement",
    "Dipole",
    "Isotropic",
    "Metrics",
    "array_factor",
    "binomial",
    "chebyshev",
    "directivity_dbi",
    "dolph_limit_db",
    "levels_db",
    "linear",
    "measure",
    "peak_level_db",
    "read_array",
    "symmetric",
    "taylor",
    "uniform_linear",
    "write_array",
]
