"""Figures in one style. Each function draws on axes from `panels`."""

from arraysynth.plots.arrays import amplitudes, layouts, limits, patterns
from arraysynth.plots.runs import convergence, critical_difference, fronts, spread
from arraysynth.plots.spatial import (
    POLAR,
    PROJECTION_3D,
    heat_map,
    layout,
    pattern_3d,
    polar,
    sphere_map,
    uv_map,
)
from arraysynth.plots.style import GUIDE, curves, legend, panels, use_style

__all__ = [
    "GUIDE",
    "POLAR",
    "PROJECTION_3D",
    "amplitudes",
    "convergence",
    "critical_difference",
    "curves",
    "fronts",
    "heat_map",
    "layout",
    "layouts",
    "legend",
    "limits",
    "panels",
    "pattern_3d",
    "patterns",
    "polar",
    "sphere_map",
    "spread",
    "use_style",
    "uv_map",
]
