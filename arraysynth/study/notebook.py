"""`Study`: the one object through which a notebook runs experiments and keeps what it finds."""

import itertools
import json
import platform
import re
from collections.abc import Callable, Iterable, Mapping, MutableMapping
from importlib.metadata import version
from typing import Any

import pandas as pd
import xarray as xr
from matplotlib.figure import Figure

from arraysynth import __version__
from arraysynth._checks import require, require_count
from arraysynth._files import write_atomically
from arraysynth.arrays import Array, write_array
from arraysynth.plots import use_style
from arraysynth.study import catalog, dataset, ledger, progress
from arraysynth.study.claims import Claims
from arraysynth.study.cluster import perform_remotely
from arraysynth.study.descriptions import key_of
from arraysynth.study.display import say, show, show_figure
from arraysynth.study.parameters import RUN_OPTIONS, conform, profile_of
from arraysynth.study.store import Store
from arraysynth.study.tasks import Outcome, RunId, Task, is_blank
from arraysynth.study.workers import perform_all

_UNITS = {
    "db": "dB",
    "dbi": "dBi",
    "deg": "degrees",
    "aperture": "wavelengths",
    "spacing": "wavelengths",
    "ohm": "ohms",
}


class Study:
    """The study `name`, with the parameters found in `namespace`: the notebook's `globals()`.

    The parameters are checked and put back in their proper types, because papermill hands over
    `1e-6` as text. `designs` and `claims` hold what the source prints.
    """

    def __init__(self, name: str, namespace: MutableMapping[str, Any]) -> None:
        self.name = name
        defaults = catalog.profile(name, "paper")
        self.parameters = {
            key: conform(key, namespace[key], value) for key, value in defaults.items()
        }
        namespace.update(self.parameters)
        self.profile = profile_of(name, self.parameters)
        published = catalog.published(name)
        self.designs: dict[str, Any] = published.get("designs", {})
        self.claims = Claims(published["claims"])
        self._out = catalog.output_folder(self.parameters["out"])
        self._path = self._out / "data" / f"{name}.nc"
        finished = [catalog.results_path(name), self._path]
        self._store = Store(self._out / "runs" / name, finished, progress.warn)
        self._outcomes: dict[RunId, Outcome] = {}
        self._parts: dict[str, xr.Dataset] = {}
        use_style()

    def run(
        self, experiment: str, task: Callable[..., Task], seeds: int, **axes: Iterable[Any]
    ) -> xr.Dataset:
        """Run `task(**case)` from `seeds` seeds, for every combination of the `axes`.

        An axis is a list of values, or a mapping whose keys label the values. The dataset has one
        dimension per axis, and `seed`. Stored runs are read back, unless `fresh` is set.
        """
        require_count("seeds", seeds)
        labels = {name: list(axis) for name, axis in axes.items()}
        for name, axis_labels in labels.items():
            require(
                len(set(axis_labels)) == len(axis_labels) > 0, f"{name} must be distinct values"
            )
        values = [
            axis.values() if isinstance(axis, Mapping) else labels[n] for n, axis in axes.items()
        ]
        tasks = [task(**dict(zip(axes, case, strict=True))) for case in itertools.product(*values)]
        ids = [
            [RunId(key, self.parameters["seed"], n) for n in range(seeds)]
            for key in map(key_of, tasks)
        ]
        self._complete(
            experiment, {run: t for t, row in zip(tasks, ids, strict=True) for run in row}
        )
        runs = dataset.assemble(
            labels, tasks, [[self._outcomes[run] for run in row] for row in ids]
        )
        self.keep(experiment, runs)
        return runs

    def keep(
        self,
        name: str,
        data: xr.Dataset | xr.DataArray | pd.DataFrame,
        units: str | Mapping[str, str] | None = None,
    ) -> None:
        """Add numbers to the study's dataset.

        A variable takes its `units` from the argument, or else from an ending such as `_db`.
        """
        require(re.fullmatch(r"[a-z0-9]+(_[a-z0-9]+)*", name), f"{name!r} is not a lower_case name")
        if isinstance(data, pd.DataFrame):
            table = data.rename(columns=str).rename_axis(columns=None).infer_objects()
            # Several index levels become columns: as dimensions they would leave holes.
            data = (table.reset_index() if table.index.nlevels > 1 else table).to_xarray()
        part = (data.to_dataset(name="value") if isinstance(data, xr.DataArray) else data).copy()
        for key, variable in part.data_vars.items():
            if variable.dtype.kind in "fiub":
                given = units.get(str(key)) if isinstance(units, Mapping) else units
                variable.attrs.setdefault(
                    "units", given or _UNITS.get(str(key).rpartition("_")[2], "1")
                )
        self._parts[name] = part

    def results_of(self, study: str, experiment: str) -> xr.Dataset:
        """One experiment of another study's committed `paper` run."""
        return dataset.load_results(catalog.results_path(study), experiment)

    def designs_of(self, study: str) -> dict[str, Any]:
        """The printed designs of another study."""
        return dict(catalog.published(study)["designs"])

    def figure(self, name: str, figure: Figure) -> None:
        """Show a figure, and save it as `figures/<study>/<name>.png`."""
        write_atomically(
            self._out / "figures" / self.name / f"{name}.png", show_figure(name, figure)
        )

    def array_file(self, name: str, array: Array) -> None:
        """Save an array as `data/<study>/<name>.csv`."""
        write_array(array, self._out / "data" / self.name / f"{name}.csv")

    def finish(self) -> None:
        """Show the claims table, and write it and the dataset."""
        table = self.claims.table()
        self.keep("claims", table, "see the variable `unit`")
        settings = {key: value for key, value in self.parameters.items() if key not in RUN_OPTIONS}
        versions = {name: version(name) for name in ("numpy", "scipy", "numba", "xarray")}
        versions |= {"arraysynth": __version__, "python": platform.python_version()}
        attributes = {"study": self.name, "profile": self.profile, "seed": self.parameters["seed"]}
        attributes |= {"parameters": json.dumps(settings), "versions": json.dumps(versions)}
        dataset.save(dataset.combine(self._parts, attributes), self._path)
        rows = table.reset_index().to_dict("records")
        heading = {"study": self.name, "profile": self.profile}
        ledger.write_claims(self._out, self.name, [heading | row for row in rows])

        say(f"**{len(table)} claims: {ledger.count_verdicts(table['verdict'])}.**")
        if self.profile != "paper":
            say(f"In this `{self.profile}` profile a `rerun` verdict does not judge the source.")
        show(table.set_index("source"), {"published": ".6g", "tolerance": ".2g", "ours": ".4g"})

    def _complete(self, experiment: str, tasks: Mapping[RunId, Task]) -> None:
        """Bring every run into memory: from the store if it is there, else by performing it."""
        if not self.parameters["fresh"]:
            for run, task in tasks.items():
                if run not in self._outcomes and (stored := self._store.get(run, task.outputs)):
                    self._outcomes[run] = stored
        missing = {run: task for run, task in tasks.items() if run not in self._outcomes}
        if missing and (address := self.parameters.get("scheduler")):
            performed = perform_remotely(missing, address, progress.warn)
        else:
            performed = perform_all(missing, self.parameters["jobs"])
        for run, outcome in progress.track(
            performed, experiment, len(tasks), len(tasks) - len(missing)
        ):
            if not is_blank(outcome):
                self._store.put(run, outcome)
            self._outcomes[run] = outcome
