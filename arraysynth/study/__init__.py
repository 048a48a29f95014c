"""Running studies: fanning out seeds, storing runs, judging claims and executing notebooks."""

from typing import TYPE_CHECKING

from arraysynth._lazy import lazy_attributes

if TYPE_CHECKING:
    from arraysynth.study.dataset import load_results
    from arraysynth.study.display import say, show
    from arraysynth.study.notebook import Study
    from arraysynth.study.tasks import Trial
    from arraysynth.study.views import best_run, per_run, summary

__all__ = ["Study", "Trial", "best_run", "load_results", "per_run", "say", "show", "summary"]

__getattr__ = lazy_attributes(
    __name__,
    dataset=["load_results"],
    display=["say", "show"],
    notebook=["Study"],
    tasks=["Trial"],
    views=["best_run", "per_run", "summary"],
)
