"""Executing notebooks through papermill, each in a kernel on this very interpreter."""

import json
import logging
import os
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import papermill
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager

from arraysynth._checks import require_known
from arraysynth._files import replacing
from arraysynth.study import catalog, ledger, progress
from arraysynth.study.parameters import conform

_KERNEL_OPTIONS = [
    "--log-level=CRITICAL",  # a normal shutdown can log an error
    # Imports and figures make millions of objects: sweep them seldom, and not at all on leaving.
    "--IPKernelApp.exec_lines=import atexit, gc; gc.set_threshold(100_000); atexit.register(gc.freeze)",
]


class OwnKernel(AsyncKernelManager):
    """Sees no registered kernel, which leaves only ipykernel's own, on `sys.executable`."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options, kernel_spec_manager=KernelSpecManager(kernel_dirs=[]))
        # A kernel waits in vain for its workers' resource tracker, which ends only after it does.
        self.shutdown_wait_time = 1.0
        if os.name == "posix":  # private socket files in place of ports that other users can reach
            self._sockets = tempfile.TemporaryDirectory()
            self.transport, self.ip = "ipc", os.path.join(self._sockets.name, "kernel")


def plan(
    studies: Sequence[str], profile: str, overrides: Mapping[str, Any]
) -> dict[str, dict[str, Any]]:
    """The parameters of each study, all checked before any runs.

    An override goes to the studies that have that parameter; at least one must.
    """
    for study in studies:
        require_known("study", study, catalog.studies())
    plans = {study: catalog.profile(study, profile) for study in studies or catalog.studies()}
    known = sorted({name for parameters in plans.values() for name in parameters})
    for name, value in overrides.items():
        require_known("parameter", name, known)
        for parameters in plans.values():
            if name in parameters:
                parameters[name] = conform(name, value, parameters[name])
    return plans


def run_studies(plans: Mapping[str, dict[str, Any]], out: Path) -> list[str]:
    """Execute every study, whatever becomes of the others. Returns those that failed."""
    failed = []
    for study, parameters in plans.items():
        started = time.perf_counter()
        ledger.forget_claims(out, study)
        with tempfile.TemporaryDirectory() as scratch:
            channel = Path(scratch) / "progress"
            with progress.watching(channel, study) as tally:
                fault = _execute(study, parameters | {"out": str(out)}, out, channel)
        if fault:
            failed.append(study)
            print(f"{study}: FAILED {fault}", file=sys.stderr, flush=True)
            continue
        verdicts = ledger.count_verdicts(row["verdict"] for row in ledger.read_claims(out, study))
        runs = f"{tally.computed} runs computed, {tally.reused} reused"
        print(f"{study}: {time.perf_counter() - started:.0f} s, {runs}; {verdicts}", flush=True)
    return failed


def _execute(study: str, parameters: dict[str, Any], out: Path, channel: Path) -> str | None:
    """Run one notebook into `out`. Returns where and why it failed, if it did."""
    target = out / "notebooks" / f"{study}.ipynb"
    logging.getLogger("papermill").setLevel(logging.CRITICAL)  # we report faults ourselves
    os.environ[progress.CHANNEL] = str(channel)
    fault = None
    try:
        # papermill reads braces in a path as a template, so it gets plain scratch names.
        source, executed = channel.with_name("source.ipynb"), channel.with_name("executed.ipynb")
        source.write_bytes(catalog.notebook_path(study).read_bytes())
        papermill.execute_notebook(
            source,
            executed,
            parameters,
            kernel_name="python3",
            kernel_manager_class=OwnKernel,
            extra_arguments=_KERNEL_OPTIONS,
            progress_bar=False,
            autosave_cell_every=0,
        )
    except papermill.PapermillExecutionError as error:
        fault = f"{_in_cell(error.exec_count, error.source)}: {error.ename}: {error.evalue}"
    except RuntimeError as error:  # the kernel died or never started
        fault = f"{_unfinished_cell(executed)}: {error}"
    finally:
        del os.environ[progress.CHANNEL]
    if executed.exists():
        with replacing(target) as sibling:
            sibling.write_bytes(executed.read_bytes())
    return f"{fault}; see {target}" if fault else None


def _in_cell(count: int, source: str) -> str:
    return f"in cell In [{count}] ({source.strip().splitlines()[0]})"


def _unfinished_cell(executed: Path) -> str:
    """Where a kernel died: the last code cell that papermill started."""
    cells = json.loads(executed.read_bytes())["cells"] if executed.exists() else []
    started = [
        c for c in cells if c["cell_type"] == "code" and c["metadata"]["papermill"]["start_time"]
    ]
    return (
        _in_cell(len(started), "".join(started[-1]["source"]))
        if started
        else "before its first cell"
    )
