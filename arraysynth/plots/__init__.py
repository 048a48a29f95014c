"""Figures in one style. Each function draws on axes from `panels`."""

from arraysynth.plots.arrays import amplitudes, layouts, patterns
from arraysynth.plots.runs import convergence, spread
from arraysynth.plots.style import curves, legend, panels, use_style

__all__ = [
    "amplitudes",
    "convergence",
    "curves",
    "layouts",
    "legend",
    "panels",
    "patterns",
    "spread",
    "use_style",
]
