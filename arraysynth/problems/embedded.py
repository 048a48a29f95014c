"""Amplitudes for a thinned row whose element patterns depend on the neighbours that are left."""

from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from arraysynth._checks import require
from arraysynth._types import Floats
from arraysynth.optimizers import Problem
from arraysynth.physics.subarrays import (
    EmbeddedArray,
    PatternTable,
    Row,
    extracted_patterns,
    in_plane,
    load_patterns,
)
from arraysynth.problems.lobes import peak_db
from arraysynth.problems.spatial import power_of, real_basis


@dataclass(frozen=True)
class EmbeddedAmplitudes:
    """The highest level outside the angles `main_lobe_deg`, with the beam at `beam_deg`.

    The variables are the amplitudes of the elements that are `present`. `patterns` names a file of
    the user's own; without it, the row's are extracted by the moment method.
    """

    row: Row
    present: tuple[int, ...]
    main_lobe_deg: tuple[float, float]
    beam_deg: float = 0.0
    patterns: str = ""
    units: ClassVar = {"x": "1", "cost": "dB"}

    def __post_init__(self) -> None:
        require(
            self.main_lobe_deg[0] < self.beam_deg < self.main_lobe_deg[1],
            "the main lobe must hold the beam",
        )

    @property
    def table(self) -> PatternTable:
        return (
            load_patterns(self.patterns)
            if self.patterns
            else extracted_patterns(self.row.spacing, self.row.radius)
        )

    def array(self, amplitudes: Floats) -> EmbeddedArray:
        array = self.row.superposed(self.table, self.present)
        phases = np.exp(-2j * np.pi * array.positions @ in_plane(self.beam_deg))
        return replace(array, weights=np.asarray(amplitudes * phases))

    def build(self) -> Problem:
        array = self.array(np.ones(sum(self.present)))
        sides = [
            np.linspace(np.sin(np.radians(edge)), end, 256)
            for edge, end in zip(self.main_lobe_deg, (-1, 1), strict=True)
        ]
        angles = np.r_[self.beam_deg, np.degrees(np.arcsin(np.concatenate(sides)))]
        basis = real_basis(array.weights[:, None] * array.element_fields(in_plane(angles)))

        def cost(amplitudes: Floats) -> Floats:
            power = power_of(amplitudes, basis)
            return peak_db(power[:, 1:].copy()) - 10 * np.log10(power[:, 0] + 1e-60)

        return Problem(cost, np.zeros(len(array)), 1.0)
