"""What later releases must keep: the public names, the saved formats, and the rooms' order."""

import ast
import importlib
import inspect
import json
from pathlib import Path

import numpy as np
import pytest

from arraysynth.arrays import read_array
from arraysynth.design import design
from arraysynth.study import catalog, load_results
from arraysynth.study.dataset import runs_in
from arraysynth.study.descriptions import key_of, rebuild

RELEASED = Path(__file__).parent / "released"
PUBLIC = ["", ".arrays", ".design", ".optimizers", ".physics", ".plots", ".study"]
MAY_IMPORT = {
    "optimizers": set(),
    "arrays": set(),
    "physics": {"arrays"},
    "problems": {"arrays", "physics", "optimizers"},
    "design": {"arrays", "physics", "optimizers"},
    "plots": {"arrays"},
    "study": {"arrays", "physics", "optimizers", "problems", "design", "plots"},
}


def public_surface():
    """Each public name with its arguments, and each study with its parameters."""
    surface = {
        f"study {study}": list(catalog.profile(study, "paper")) for study in catalog.studies()
    }
    for room in PUBLIC:
        module = importlib.import_module(f"arraysynth{room}")
        for name in module.__all__:
            member = getattr(module, name)
            has_arguments = inspect.isfunction(member) or inspect.isfunction(
                getattr(member, "__init__", None)
            )
            surface[f"arraysynth{room}.{name}"] = (
                list(inspect.signature(member).parameters) if has_arguments else []
            )
    return surface


def test_released_names_and_arguments_remain():
    today = public_surface()
    for name, arguments in json.loads((RELEASED / "names.json").read_text()).items():
        kept = (
            [a for a in today[name] if a in arguments]
            if " " in name
            else today[name][: len(arguments)]
        )
        assert kept == arguments, name


def test_a_dataset_of_format_1_opens_whole():
    results = load_results(RELEASED / "study_v1.nc")
    runs = list(runs_in(results))
    assert results.attrs["format_version"] == 1 and len(runs) == 4
    for run, settings, outcome in runs:
        trial = rebuild(json.loads(settings))
        assert key_of(trial) == run.key
        np.testing.assert_allclose(trial.problem.build().score(outcome["x"][None]), outcome["cost"])


def test_a_spec_and_its_results_of_format_1_open_whole():
    saved, array = load_results(RELEASED / "design_v1.nc"), read_array(RELEASED / "array_v1.csv")
    np.testing.assert_allclose(saved.position, array.positions)
    np.testing.assert_allclose(saved.amplitude, np.abs(array.weights))
    level = json.loads(saved.attrs["metrics"])["sll_db"]
    assert design(RELEASED / "spec_v1.yaml").metrics.sll_db == pytest.approx(level, abs=0.02)


@pytest.mark.parametrize("room", MAY_IMPORT)
def test_imports_point_only_down(room):
    assert {path.parent.name for path in catalog.PACKAGE.glob("*/__init__.py")} == set(MAY_IMPORT)
    for path in (catalog.PACKAGE / room).glob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                assert not getattr(node, "level", 0), f"{path.name} has a relative import"
                for alias in node.names:
                    top, *inner = f"{getattr(node, 'module', '')}.{alias.name}".strip(".").split(
                        "."
                    )
                    if top == "arraysynth" and inner and not inner[0].startswith("_"):
                        assert inner[0] in MAY_IMPORT[room] | {room}, (
                            f"{path.name} imports {inner[0]}"
                        )
