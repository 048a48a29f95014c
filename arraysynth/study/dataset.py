"""A study's results as one netCDF file. docs/formats.md gives the format."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import xarray as xr

from arraysynth._checks import InputError, require, require_known
from arraysynth._files import replacing
from arraysynth._types import Floats
from arraysynth.study.descriptions import describe, key_of
from arraysynth.study.tasks import Outcome, RunId, Task

FORMAT_VERSION = 1
_SEPARATOR = "__"
_LABELS = ("key", "settings")


class NewerFormatError(InputError):
    """The file was written by a later release."""


def assemble(
    axes: Mapping[str, Sequence[Any]], tasks: Sequence[Task], outcomes: Sequence[Sequence[Outcome]]
) -> xr.Dataset:
    """An experiment's dataset from `outcomes[case][seed]`, the cases in the row order of `axes`."""
    shape, seeds = tuple(map(len, axes.values())), len(outcomes[0])
    variables: dict[str, Any] = {}
    for name, (dims, _) in tasks[0].outputs.items():
        values = _stack([outcome[name] for case in outcomes for outcome in case])
        units = " or ".join(dict.fromkeys(task.outputs[name][1] for task in tasks))
        values = values.reshape(*shape, seeds, *values.shape[1:])
        variables[name] = (*axes, "seed", *dims), values, {"units": units}
    keys, settings = [key_of(t) for t in tasks], [json.dumps(describe(t)) for t in tasks]
    for name, labels in zip(_LABELS, (keys, settings), strict=True):
        variables[name] = tuple(axes), np.array(labels, dtype=object).reshape(shape)
    return xr.Dataset(variables, {**axes, "seed": np.arange(seeds)})


def runs_in(results: xr.Dataset) -> Iterator[tuple[RunId, str, Outcome]]:
    """Each stored run of a study, with its task's settings as JSON."""
    for experiment in experiments(results).values():
        if "key" not in experiment:
            continue
        arrays = {str(n): v.values for n, v in experiment.data_vars.items() if n not in _LABELS}
        keys, settings = experiment["key"].values, experiment["settings"].values
        for *case, child in np.ndindex(*keys.shape, experiment.sizes["seed"]):
            outcome = {name: unpad(values[*case, child]) for name, values in arrays.items()}
            run = RunId(str(keys[tuple(case)]), int(results.attrs["seed"]), child)
            yield run, str(settings[tuple(case)]), outcome


def unpad(values: Floats) -> Floats:
    """Drop the trailing NaN that pad a run's array to the size of its experiment's largest."""
    filled = np.nonzero(~np.isnan(values)) if np.ndim(values) else ()
    return np.asarray(values[tuple(slice(index.max(initial=-1) + 1) for index in filled)])


def combine(parts: Mapping[str, xr.Dataset], attributes: Mapping[str, Any]) -> xr.Dataset:
    """One dataset, in which each part's variables and dimensions carry its name as a prefix."""
    variables = {
        f"{part}{_SEPARATOR}{name}": xr.Variable(
            [f"{part}{_SEPARATOR}{dim}" for dim in variable.dims], variable.values, variable.attrs
        )
        for part, dataset in parts.items()
        for name, variable in dataset.variables.items()
    }
    return xr.Dataset(variables, attrs={"format_version": FORMAT_VERSION, **attributes})


def experiments(results: xr.Dataset) -> dict[str, xr.Dataset]:
    """The inverse of `combine`."""
    parts: dict[str, dict[str, xr.Variable]] = {}
    for full_name, variable in results.variables.items():
        part, _, name = str(full_name).partition(_SEPARATOR)
        dims = [str(dim).removeprefix(part + _SEPARATOR) for dim in variable.dims]
        parts.setdefault(part, {})[name] = xr.Variable(dims, variable.values, variable.attrs)
    return {part: xr.Dataset(variables, attrs=results.attrs) for part, variables in parts.items()}


def save(dataset: xr.Dataset, path: Path) -> None:
    large = [name for name, v in dataset.data_vars.items() if v.dtype.kind in "fi" and v.size > 256]
    encoding = {name: {"zlib": True, "shuffle": True} for name in large}
    with replacing(path) as sibling:
        dataset.drop_encoding().to_netcdf(sibling, engine="h5netcdf", encoding=encoding)


def load_results(path: str | PathLike[str], experiment: str | None = None) -> xr.Dataset:
    """A saved dataset, whole, or one experiment of a study with its plain variable names."""
    with _reading(path):
        results = xr.load_dataset(path, engine="h5netcdf", decode_timedelta=False)
    _check_version(path, results.attrs.get("format_version"))
    if experiment is None:
        return results
    parts = experiments(results)
    require_known("experiment", experiment, parts)
    return parts[experiment]


def keys_in(path: Path) -> set[str]:
    """The keys of a saved study's tasks. Read as plain HDF5, which takes a hundredth of the time."""
    with _reading(path), h5py.File(path) as file:
        version = np.ravel(file.attrs.get("format_version", ""))[0]
        columns = [file[name].asstr()[...] for name in file if name.endswith(_SEPARATOR + "key")]
    _check_version(path, version)
    return {key for column in columns for key in np.ravel(column)}


@contextmanager
def _reading(path: str | PathLike[str]) -> Iterator[None]:
    require(Path(path).is_file(), f"{path}: no such file")
    try:
        yield
    except (OSError, ValueError, KeyError, RuntimeError, TypeError) as error:
        raise InputError(f"{path} is not a readable netCDF file: {error}") from None


def _check_version(path: str | PathLike[str], version: Any) -> None:
    require(isinstance(version, int | np.integer), f"{path} has no format_version")
    if version > FORMAT_VERSION:
        raise NewerFormatError(
            f"{path} has format version {version}, and this release reads up to {FORMAT_VERSION};"
            " upgrade arraysynth"
        )


def _stack(arrays: Sequence[Floats]) -> Floats:
    stacked = np.full((len(arrays), *map(max, zip(*map(np.shape, arrays), strict=True))), np.nan)
    for row, values in enumerate(arrays):
        corner: Any = (row, *map(slice, values.shape))
        stacked[corner] = values
    return stacked
