"""Convergence and run-to-run spread, from an experiment's dataset."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.ticker import EngFormatter

from arraysynth.plots.style import GUIDE, MARKERS, legend


def convergence(
    ax: Axes,
    runs: xr.Dataset,
    label: str = "{}",
    average: str = "median",
    floor: float = -np.inf,
    of: str = "history",
    **settings: Any,
) -> None:
    """Best cost against evaluations, one line for each case of an experiment with one axis.

    `average` over the seeds is the `mean`, or the `median` with its quartiles shaded. `floor`
    keeps a cost of exactly zero on a logarithmic axis. `of` names another tracked curve to draw.
    """
    (axis,) = runs["settings"].dims
    for case in runs[axis].values:
        chosen = runs.sel({axis: case})
        spent, history = chosen["history_evaluations"].values[0], chosen[of].values
        middle = history.mean(axis=0) if average == "mean" else np.median(history, axis=0)
        (line,) = ax.plot(spent, np.maximum(middle, floor), label=label.format(case))
        if average == "median":
            low, high = np.maximum(np.quantile(history, [0.25, 0.75], axis=0), floor)
            ax.fill_between(spent, low, high, color=line.get_color(), alpha=0.15, linewidth=0)
    unit = " (dB)" if runs["cost"].attrs["units"] == "dB" else ""
    ax.set(**{"xlabel": "evaluations", "ylabel": f"{average} best cost{unit}"} | settings)
    ax.xaxis.set_major_formatter(EngFormatter(sep=""))
    legend(ax)


def spread(ax: Axes, values: xr.DataArray, **settings: Any) -> None:
    """Every seed's value as a dot, and the median as a bar, one row per case."""
    (axis,) = (dim for dim in values.dims if dim != "seed")
    rows = values.transpose(axis, "seed").values
    offsets = np.linspace(-0.22, 0.22, rows.shape[1])
    for row, dots in enumerate(rows):
        ax.plot(dots, row + offsets, "o", markersize=3, alpha=0.65, markeredgewidth=0)
        ax.vlines(np.median(dots), row - 0.35, row + 0.35, color="black", linewidth=1.5)
    ax.set_yticks(range(len(rows)), [str(case) for case in values[axis].values])
    ax.set(**{"ylim": (len(rows) - 0.5, -0.5)} | settings)


def fronts(
    ax: Axes, costs: Mapping[str, Any], objectives: tuple[int, int] = (0, 1), **settings: Any
) -> None:
    """Two of the objectives of each (k, m) front."""
    for index, (label, front) in enumerate(costs.items()):
        x, y = np.asarray(front)[:, objectives].T
        marker = MARKERS[index % len(MARKERS)]
        ax.plot(x, y, marker, label=label, markerfacecolor="none", markersize=4.5)
    ax.set(**settings)
    legend(ax)


def critical_difference(ax: Axes, ranks: Any, difference: float) -> None:
    """Mean ranks, best first. Two algorithms differ significantly if their bars do not overlap."""
    rows = np.arange(len(ranks))
    ax.errorbar(ranks, rows, xerr=difference / 2, fmt="o", capsize=3, linewidth=1.2)
    ax.axvline(ranks.iloc[0] + difference / 2, **GUIDE)
    ax.set_yticks(rows, list(ranks.index))
    ax.set(
        xlabel=f"mean rank; a bar is the critical difference, {difference:.2f}",
        ylim=(len(rows) - 0.5, -0.5),
    )
