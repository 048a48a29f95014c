"""Reading an experiment's dataset: its best run, a figure for every run, a table of spreads."""

import json
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from arraysynth._types import Floats
from arraysynth.arrays import Array, measure
from arraysynth.study.dataset import unpad
from arraysynth.study.descriptions import rebuild


class Run(NamedTuple):
    """A stored run: the problem's description, the design found, and its cost."""

    problem: Any
    x: Floats
    cost: Any

    @property
    def array(self) -> Any:
        return self.problem.array(self.x)


def best_run(runs: xr.Dataset, **case: Any) -> Run:
    """The run of lowest cost among those that `case` selects, e.g. `algorithm="CS"`."""
    chosen = runs.sel(case)
    index = np.unravel_index(np.nanargmin(chosen["cost"].values), chosen["cost"].shape)
    return one_run(chosen.isel(dict(zip(chosen["cost"].dims, index, strict=True))))


def typical_run(runs: xr.Dataset, **case: Any) -> Run:
    """The run of median cost among one case's seeds; of two middle ones, the worse."""
    chosen = runs.sel(case)
    return one_run(chosen.isel(seed=np.argsort(chosen["cost"].values)[chosen.sizes["seed"] // 2]))


def one_run(runs: xr.Dataset, **case: Any) -> Run:
    """The run that `case` selects, e.g. `algorithm="CS", seed=0`."""
    run = runs.sel(case)
    problem = rebuild(json.loads(run["settings"].item())["problem"])
    return Run(problem, unpad(run["x"].values), unpad(run["cost"].values)[()])


def scores(
    arrays: Mapping[str, Array],
    *metrics: str,
    plane: str | None = None,
    **extra: Callable[[Array], Any],
) -> pd.DataFrame:
    """A row for each array: the named fields of its `Metrics`, and each `extra` function of it."""
    rows = {}
    for name, array in arrays.items():
        measured = measure(array, plane)
        rows[name] = {
            metric: getattr(measured, metric) for metric in metrics or ("sll_db", "fnbw_deg")
        }
        rows[name] |= {column: figure(array) for column, figure in extra.items()}
    return pd.DataFrame(rows, dtype=float).T.rename_axis("design")


def per_run(runs: xr.Dataset, figure: Callable[[Run], Any]) -> Any:
    """`figure(run)` for every run, as a DataArray; as a Dataset if it returns a dict of numbers."""
    settings, x, cost = runs["settings"].values, runs["x"].values, runs["cost"].values
    values = []
    for case in np.ndindex(settings.shape):
        problem = rebuild(json.loads(str(settings[case]))["problem"])
        values += [
            figure(Run(problem, unpad(a), unpad(b)))
            for a, b in zip(x[case], cost[case], strict=True)
        ]
    template = runs["evaluations"].drop_attrs().rename(None)

    def shaped(flat: list[Any]) -> xr.DataArray:
        return template.copy(data=np.array(flat, dtype=float).reshape(template.shape))

    if isinstance(values[0], dict):
        return xr.Dataset({name: shaped([value[name] for value in values]) for name in values[0]})
    return shaped(values)


def summary(values: xr.DataArray) -> pd.DataFrame:
    """Best (lowest), median and worst over the seeds, one row per case."""
    columns = {
        "best": values.min("seed"),
        "median": values.median("seed"),
        "worst": values.max("seed"),
    }
    return (
        xr.Dataset(columns)
        .reset_coords(drop=True)
        .to_dataframe([d for d in values.dims if d != "seed"])
    )
