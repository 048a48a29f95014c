"""Finished runs on disk, so that a study resumes and a changed parameter recomputes little."""

import zipfile
from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from pathlib import Path

import numpy as np

from arraysynth._checks import InputError
from arraysynth._files import replacing
from arraysynth.study.dataset import NewerFormatError, keys_in, load_results, runs_in
from arraysynth.study.tasks import Outcome, RunId, is_blank


class Store:
    """One small file per run in `folder`. Runs are also read from finished `datasets`.

    Of two datasets that hold a run, the later one counts.
    """

    def __init__(self, folder: Path, datasets: Sequence[Path], warn: Callable[[str], None]) -> None:
        self._folder, self._warn = folder, warn
        self._datasets = [_Finished(path, warn) for path in datasets]

    def get(self, run: RunId, names: Collection[str]) -> Outcome | None:
        """The run's named arrays, or None if it has yet to be computed."""
        path = self._path(run)
        if path.exists():
            try:
                with path.open("rb") as file, np.load(file) as arrays:
                    return {name: arrays[name] for name in names}
            except (
                OSError,
                ValueError,
                KeyError,
                EOFError,
                TypeError,
                RuntimeError,
                zipfile.BadZipFile,
            ):
                self._warn(f"stored run {path.name} is corrupt, and is computed again")
                return None
        outcome = next(filter(None, (saved.get(run) for saved in reversed(self._datasets))), None)
        return outcome if outcome and set(names) <= set(outcome) and not is_blank(outcome) else None

    def put(self, run: RunId, outcome: Outcome) -> None:
        with replacing(self._path(run)) as sibling, sibling.open("wb") as file:
            np.savez(file, allow_pickle=False, **outcome)

    def _path(self, run: RunId) -> Path:
        return self._folder / f"{run.key}-{run.study_seed}-{run.child}.npz"


class _Finished:
    """A saved dataset. Loading one takes seconds, so it waits for a task that the dataset holds."""

    def __init__(self, path: Path, warn: Callable[[str], None]) -> None:
        self._path, self._warn = path, warn

    def get(self, run: RunId) -> Outcome | None:
        try:
            return self._runs.get(run) if run.key in self._keys else None
        except NewerFormatError:
            raise
        except InputError:
            self._warn(f"dataset {self._path.name} is corrupt, and is written again")
            self._keys = set()
            return None

    @cached_property
    def _keys(self) -> set[str]:
        return keys_in(self._path) if self._path.exists() else set()

    @cached_property
    def _runs(self) -> dict[RunId, Outcome]:
        return {run: outcome for run, _, outcome in runs_in(load_results(self._path))}
