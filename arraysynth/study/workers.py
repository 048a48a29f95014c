"""Performing runs in parallel."""

from collections.abc import Iterator, Mapping

from joblib import Parallel, delayed, effective_n_jobs, parallel_config

from arraysynth.study.tasks import Outcome, RunId, Task, one_blas_thread, perform


def perform_all(tasks: Mapping[RunId, Task], jobs: int) -> Iterator[tuple[RunId, Outcome]]:
    """Yield each run as it ends. BLAS has one thread throughout, so `jobs` changes no result."""
    if min(effective_n_jobs(jobs), len(tasks)) <= 1:
        with one_blas_thread():
            yield from (perform(run, task) for run, task in tasks.items())
        return
    with parallel_config("loky", inner_max_num_threads=1):
        # One run to a batch, so that a kill loses no finished run.
        parallel = Parallel(jobs, return_as="generator_unordered", batch_size=1, max_nbytes=None)
        yield from parallel(delayed(perform)(run, task) for run, task in tasks.items())
