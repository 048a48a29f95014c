"""What must hold for every study. nbval only reads stored runs, so these tie them to the code."""

import csv
import json
import re
from functools import cache

import nbformat
import numpy as np
import pytest

from arraysynth import minimize
from arraysynth.design.task import DesignTask
from arraysynth.study import Trial, catalog, load_results
from arraysynth.study.claims import Claims
from arraysynth.study.dataset import experiments, runs_in, unpad
from arraysynth.study.descriptions import key_of, rebuild
from arraysynth.study.ledger import VERDICTS
from arraysynth.study.tasks import is_blank, one_blas_thread, perform

pytestmark = pytest.mark.parametrize("study", catalog.studies())


@cache
def committed(study):
    return load_results(catalog.results_path(study))


@cache
def stored_tasks(study):
    """Each stored task, with its runs."""
    runs = {}
    for run, settings, outcome in runs_in(committed(study)):
        runs.setdefault(settings, []).append((run, outcome))
    return [(rebuild(json.loads(settings)), found) for settings, found in runs.items()]


def precision_of(trial):
    """A cost that is computed in single precision states its own."""
    stated = getattr(trial.problem, "precision", None)
    return {"rtol": stated or 1e-6, "atol": stated or 1e-9}


def figures_in(folder):
    return sorted(path.stem for path in folder.glob("*.png"))


def test_notebook_is_executed_and_its_defaults_are_the_paper_profile(study):
    notebook = nbformat.read(catalog.notebook_path(study), as_version=4)
    (cell,) = [c for c in notebook.cells if "parameters" in c.metadata.get("tags", [])]
    defaults = {}
    exec(cell.source, {}, defaults)
    assert defaults == catalog.profile(study, "paper")
    assert defaults.keys() == catalog.profile(study, "quick").keys()
    assert "papermill" not in notebook.metadata

    outputs = [output for c in notebook.cells for output in c.get("outputs", [])]
    assert {output.output_type for output in outputs} == {"display_data"}
    shown = sorted(o.data["text/plain"] for o in outputs if "image/png" in o.data)
    assert shown and shown == figures_in(catalog.ROOT / "figures" / study)
    prose = "\n".join(c.source for c in notebook.cells if c.cell_type == "markdown")
    assert re.search(r"## What we assumed.*## Exercises", prose, re.DOTALL)


def test_committed_verdicts_follow_from_the_published_numbers(study):
    assert committed(study).attrs["profile"] == "paper"
    table = experiments(committed(study))["claims"].to_dataframe()
    claims = Claims(catalog.published(study)["claims"])
    for claim_id, row in table.iterrows():
        assert row.verdict == claims[claim_id].verdict(row.ours)
        assert bool(row.note) == (row.verdict in ("differs", "not checkable"))
        if row.verdict != "not checkable":
            claims.judge(claim_id, row.ours)
    assert list(claims.table().index) == list(table.index)


def test_every_stored_design_scores_as_stored(study):
    for task, runs in stored_tasks(study):
        assert key_of(task) == runs[0][0].key
        if isinstance(task, Trial):
            x = np.vstack([outcome["x"] for _, outcome in runs])
            cost = np.concatenate([np.atleast_1d(outcome["cost"]) for _, outcome in runs])
            problem, precision = task.problem.build(), precision_of(task)
            agrees = np.isclose(problem.score(x), cost, **precision).reshape(len(x), -1).all(axis=1)
            for row in np.flatnonzero(~agrees):
                # A cost steps where a shoulder becomes a lobe, and a search can end on several such
                # steps. Rounding then picks the side, so the stored cost must be within a hair.
                beside = x[row] + np.random.default_rng(0).normal(0, 1e-11, (2000, x.shape[1]))
                assert (
                    np.isclose(problem.score(beside), cost[row], **precision)
                    .reshape(2000, -1)
                    .all(axis=1)
                    .any()
                )
            assert all(outcome["evaluations"] == task.max_evaluations for _, outcome in runs)


def test_a_stored_run_of_each_other_kind_of_task_replays(study):
    others = {type(task): (task, runs[0]) for task, runs in reversed(stored_tasks(study))}
    assert others or study == "thesis_1_introduction"
    others.pop(Trial, None)
    others.pop(DesignTask, None)  # too long to repeat; test_records.py re-scores them
    for task, (run, stored) in others.values():
        with one_blas_thread():
            outcome = perform(run, task)[1]
        for name in () if is_blank(outcome) else outcome:
            np.testing.assert_allclose(unpad(outcome[name]), stored[name], rtol=1e-5, atol=1e-8)


def test_the_start_of_a_stored_run_replays_for_each_algorithm(study):
    trials = [(task, runs) for task, runs in stored_tasks(study) if isinstance(task, Trial)]
    for task, runs in {type(task.algorithm): (task, runs) for task, runs in trials}.values():
        run, outcome = runs[-1]
        marks = outcome["history_evaluations"][:7]
        result = minimize(
            task.problem.build(),
            task.algorithm,
            task.max_evaluations,
            run.generator(),
            callback=lambda spent, _, last=marks[-1]: spent > last,
        )
        replayed = result.history[np.searchsorted(result.history_evaluations, marks, "right") - 1]
        np.testing.assert_allclose(replayed, outcome["history"][:7], **precision_of(task))


def test_quick_profile_runs_from_nothing(study, command, tmp_path):
    finished = command("run", study, "--fresh", "--jobs", 1, cwd=tmp_path)
    assert finished.returncode == 0, finished.stderr
    out = tmp_path / "build"
    results = load_results(out / "data" / f"{study}.nc")
    assert (results.attrs["profile"], results.attrs["format_version"]) == ("quick", 1)
    assert json.loads(results.attrs["versions"])["numpy"] == np.__version__
    assert set(results.data_vars) == set(committed(study).data_vars)
    assert all("units" in v.attrs for v in results.data_vars.values() if v.dtype.kind == "f")
    for _, settings, outcome in runs_in(results):
        if "history" in outcome:
            assert outcome["evaluations"] == json.loads(settings)["max_evaluations"]
            assert np.isfinite(outcome["cost"]).all()
            assert (outcome["history"][1:] <= outcome["history"][:-1]).all()
    assert figures_in(out / "figures" / study) == figures_in(catalog.ROOT / "figures" / study)

    with (out / "claims.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert {row["verdict"] for row in rows} <= set(VERDICTS)
    # Re-scoring a printed design takes no budget, so both profiles must agree on it.
    paper = experiments(committed(study))["claims"].to_dataframe()
    rescored = {row["claim"]: row["verdict"] for row in rows if row["check"] == "rescore"}
    assert rescored == paper.verdict[paper.check == "rescore"].to_dict()
