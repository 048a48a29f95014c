import re
import subprocess
import sys
import tomllib
import zipfile

import yaml

import arraysynth
from arraysynth.study import catalog

ROOT = catalog.ROOT
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]


def test_environment_and_constraints_match_pyproject():
    environment = yaml.safe_load((ROOT / "environment.yml").read_text())
    (pip,) = [entry["pip"] for entry in environment["dependencies"] if isinstance(entry, dict)]
    assert [line for line in pip if not line.startswith("-")] == PROJECT["dependencies"]
    pins = set((ROOT / "constraints.txt").read_text().splitlines())
    extras = [pin for extra in PROJECT["optional-dependencies"].values() for pin in extra]
    assert all(re.fullmatch(r"[\w-]+==[\w.]+", pin) for pin in PROJECT["dependencies"] + extras)
    assert set(PROJECT["dependencies"] + extras) <= pins


def test_citation_has_this_version():
    assert yaml.safe_load((ROOT / "CITATION.cff").read_text())["version"] == arraysynth.__version__


def test_a_wheel_carries_the_studies_and_runs_elsewhere(tmp_path, command):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
    )
    site, work = tmp_path / "site packages", tmp_path / "work"
    zipfile.ZipFile(next(tmp_path.glob("*.whl"))).extractall(site)
    work.mkdir()
    shipped = site / "arraysynth" / "_shipped"
    for study in catalog.studies():
        assert (
            len(list(shipped.rglob(f"{study}.*"))) == 5
        )  # notebook, two profiles, numbers, results
    before = sorted(shipped.rglob("*"))

    finished = command(
        "run", "paper_cuckoo_search", "--profile", "paper", cwd=work, PYTHONPATH=str(site)
    )
    assert finished.returncode == 0, finished.stderr
    assert " 0 runs computed" in finished.stdout
    assert (work / "build" / "data" / "paper_cuckoo_search.nc").exists()
    assert sorted(shipped.rglob("*")) == before
    refused = command("run", "--out", shipped / "data", cwd=work, PYTHONPATH=str(site))
    assert refused.returncode == 2


def test_compiled_kernels_are_cached_between_processes():
    program = (
        "from arraysynth.arrays import array_factor, kernels;"
        "array_factor([[0, 0, 0]], [1], [[1, 0, 0]]);"
        "print(sum(kernels.phasor_sum.stats.cache_hits.values()))"
    )
    hits = [subprocess.check_output([sys.executable, "-c", program], text=True) for _ in range(2)]
    assert hits[1].strip() == "1"
