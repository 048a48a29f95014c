"""Checking notebook parameters against their defaults, which papermill does not do."""

import math
from collections.abc import Mapping
from typing import Any

from arraysynth._checks import errors_in, require, require_count
from arraysynth._yaml import load_yaml
from arraysynth.study import catalog

RUN_OPTIONS = (
    "out",
    "jobs",
    "fresh",
    "scheduler",
)  # where and how to run; results never depend on them


def conform(name: str, value: Any, default: Any) -> Any:
    """`value` in the type of `default`. Text is read as YAML, so `1e-6` becomes a number."""
    if isinstance(default, str):
        return "" if value is None else str(value)
    if isinstance(value, str):
        with errors_in(f"parameter {name}"):
            value = load_yaml(value)
    if isinstance(default, bool):
        require(isinstance(value, bool), f"{name} must be true or false, not {value!r}")
        return value
    if isinstance(default, list):
        items = list(value) if isinstance(value, list | tuple) else [value]
        require(items, f"{name} must not be empty")
        return [conform(name, item, default[0]) for item in items]
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    require(is_number and math.isfinite(value), f"{name} must be a number, not {value!r}")
    if isinstance(default, float):
        return float(value)
    require(value == int(value), f"{name} must be a whole number, not {value!r}")
    if name == "jobs":
        require(value >= 1 or value == -1, f"jobs must be at least 1, or -1 for all, not {value}")
    else:
        require_count(
            name, int(value), 1 if name.endswith(("seeds", "iterations", "evaluations")) else 0
        )
    return int(value)


def profile_of(study: str, parameters: Mapping[str, Any]) -> str:
    """`paper` or `quick` if the parameters are that profile's, else `custom`."""
    for name in reversed(catalog.PROFILES):
        expected = catalog.profile(study, name)
        if all(
            parameters[key] == value for key, value in expected.items() if key not in RUN_OPTIONS
        ):
            return name
    return "custom"
