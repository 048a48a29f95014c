import json
import os
import re
import shutil
import signal
import subprocess
import sys
import time

import nbformat
import pytest
import xarray as xr

from arraysynth.cli import main
from arraysynth.study import catalog, load_results, runner

TOY = """
from arraysynth.optimizers import CuckooSearch
from arraysynth.problems.functions import StandardFunction
from arraysynth.study import Study, Trial
study = Study({name!r}, globals())
trial = Trial(StandardFunction("rastrigin", 30), CuckooSearch(), evaluations)
study.claims.judge("cost", study.run("toy", lambda: trial, seeds).cost.min())
"""


@pytest.fixture
def toy_root(tmp_path, monkeypatch):
    """A catalogue of three small studies: the first raises, and the second kills its kernel."""
    root = tmp_path / "root"
    parameters = {
        "seeds": 3,
        "evaluations": 100,
        "seed": 1,
        "out": "build",
        "jobs": 1,
        "fresh": False,
        "scheduler": "",
    }
    for folder in ("notebooks", "params/quick", "params/paper", "data/published"):
        (root / folder).mkdir(parents=True)
    for name, last in {
        "a_raises": "1 / 0",
        "b_dies": "import os; os._exit(1)",
        "c_works": "study.finish()",
    }.items():
        cells = [nbformat.v4.new_code_cell(source) for source in ("", TOY.format(name=name), last)]
        cells[0].metadata.tags = ["parameters"]
        notebook = nbformat.v4.new_notebook(
            cells=cells, metadata={"language_info": {"name": "python"}}
        )
        cells[0].source = "\n".join(f"{key} = {value!r}" for key, value in parameters.items())
        cells[
            0
        ].source += (
            f"\nfrom arraysynth.study import catalog\ncatalog.ROOT = catalog.Path({str(root)!r})"
        )
        nbformat.write(notebook, root / "notebooks" / f"{name}.ipynb")
        for profile in catalog.PROFILES:
            (root / "params" / profile / f"{name}.yaml").write_text(json.dumps(parameters))
        (root / "data/published" / f"{name}.yaml").write_text(
            "claims: [{id: cost, source: s, what: w, value: 0}]"
        )
    monkeypatch.setattr(catalog, "ROOT", root)
    return root


def test_list_names_every_study(capsys):
    assert main(["list"]) == 0
    assert [line.split()[0] for line in capsys.readouterr().out.splitlines()] == catalog.studies()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["paper_cukoo_search"], "the nearest is 'paper_cuckoo_search'"),
        (["paper_cuckoo_search", "-p", "nest", "3"], "the nearest is 'nests'"),
        (["paper_cuckoo_search", "-p", "nests", "many"], "nests must be a number"),
        (["paper_cuckoo_search", "-p", "nests", "2.5"], "nests must be a whole number"),
        (["paper_cuckoo_search", "-p", "array_seeds", "0"], "at least 1"),
        (["--jobs", "0"], "jobs must be at least 1"),
        (["--out", str(catalog.ROOT)], "the package's own files"),
        (["--out", __file__], "is a file"),
    ],
)
def test_bad_input_exits_2_before_anything_runs(arguments, cause, capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert main(["run", *arguments]) == 2
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


def test_scientific_notation_is_a_number():
    assert (
        runner.plan(["paper_cuckoo_search"], "quick", {"pa": "1e-6"})["paper_cuckoo_search"]["pa"]
        == 1e-6
    )


def test_failures_are_named_and_the_rest_run_on_our_own_kernel(
    toy_root, tmp_path, monkeypatch, capsys
):
    decoy = tmp_path / "jupyter" / "kernels" / "python3"
    decoy.mkdir(parents=True)
    (decoy / "kernel.json").write_text(
        json.dumps({"argv": ["false"], "display_name": "no", "language": "python"})
    )
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path / "jupyter"))
    out = tmp_path / "out {with} spaces"
    assert main(["run", "--out", str(out)]) == 1
    printed = capsys.readouterr()
    assert re.search(r"a_raises: FAILED in cell In \[4\] \(1 / 0\): ZeroDivisionError", printed.err)
    assert "b_dies: FAILED in cell In [4] (import os" in printed.err
    assert "3 runs computed" in printed.out
    assert (out / "claims.csv").read_text().splitlines()[1].startswith("c_works,")
    assert (out / "notebooks" / "a_raises.ipynb").exists()


@pytest.mark.skipif(os.name != "posix", reason="uses process groups")
def test_a_kill_loses_only_the_runs_in_flight(toy_root, tmp_path, capsys):
    import psutil

    arguments = [
        "run",
        "c_works",
        "-p",
        "seeds",
        "12",
        "-p",
        "evaluations",
        "40000",
        "--jobs",
        "2",
        "--out",
    ]
    program = (
        "import sys; from arraysynth.cli import main; from arraysynth.study import catalog;"
        f"catalog.ROOT = catalog.Path({str(toy_root)!r}); main(sys.argv[1:])"
    )
    killed = tmp_path / "killed"
    process = psutil.Popen(
        [sys.executable, "-c", program, *arguments, killed], stderr=subprocess.DEVNULL
    )
    while len(list(killed.glob("runs/*/*.npz"))) < 2:
        assert process.poll() is None
        time.sleep(0.01)
    for victim in [process, *process.children(recursive=True)]:
        victim.send_signal(signal.SIGKILL)
    process.wait()
    kept = len(list(killed.glob("runs/*/*.npz")))

    assert main([*arguments, str(killed)]) == 0
    assert f"{12 - kept} runs computed, {kept} reused" in capsys.readouterr().out
    resumed = load_results(killed / "data" / "c_works.nc")
    shutil.rmtree(killed)
    assert main([*arguments, str(killed), "--jobs", "1"]) == 0
    xr.testing.assert_identical(resumed, load_results(killed / "data" / "c_works.nc"))


def test_help_loads_no_numerical_library():
    program = "import sys, arraysynth.cli; print('numpy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", program], text=True).strip() == "False"
