"""New weights for an array that has lost elements."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from arraysynth.arrays import Array
from arraysynth.design.methods import design
from arraysynth.design.requirements import Design
from arraysynth.physics import CoupledDipoles


def correct_failures(
    array: Array | CoupledDipoles,
    failed: Iterable[int],
    *,
    vary: Sequence[str] = ("amplitude", "phase"),
    max_fnbw_deg: float | None = None,
    nulls: Sequence[Mapping[str, float]] = (),
    max_vswr: float | None = None,
    line_impedance: float = 50.0,
) -> Design:
    """The lowest side lobes that the elements left can give; `failed` are counted from 1.

    The beam stays where the intact array points, which for coupled dipoles is where equal voltages
    send it. The other arguments are those of a spec.
    """
    spec: dict[str, Any] = {
        "array": array,
        "failed": list(failed),
        "vary": list(vary),
        "nulls": list(nulls),
    }
    spec |= {"beam": {"max_fnbw_deg": max_fnbw_deg}, "limits": {"max_vswr": max_vswr}}
    if isinstance(array, CoupledDipoles):
        spec["array"] = Array(array.positions, np.ones(len(array.positions), complex))
        spec["coupling"] = {
            "length": array.length,
            "radius": array.radius,
            "line_impedance": line_impedance,
        }
    return design(spec)
