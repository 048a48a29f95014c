"""`arraysynth analyze`: the metrics of an array file, as text or JSON."""

import dataclasses
import json
from collections.abc import Sequence
from pathlib import Path

from arraysynth._checks import require_between, require_known
from arraysynth._files import replacing
from arraysynth.arrays import Array, levels_db, measure, read_array
from arraysynth.arrays.files import parse_frequency

_LINES = {
    "peak_deg": ("beam direction", "°"),
    "sll_db": ("side-lobe level", " dB"),
    "hpbw_deg": ("half-power beamwidth", "°"),
    "fnbw_deg": ("first-null beamwidth", "°"),
    "directivity_dbi": ("directivity", " dBi"),
}


def analyze(
    file: str, frequency: str | None, at: Sequence[float], as_json: bool, plot: str | None
) -> str:
    array = read_array(file, None if frequency is None else parse_frequency(frequency))
    for angle in at:
        require_between("--at", angle, 0, 180)
    figures = dataclasses.asdict(measure(array))
    levels = levels_db(array, at).tolist() if at else []
    if plot:
        save_pattern(array, Path(plot))
    if as_json:
        return json.dumps(figures | {"levels_db": levels}, indent=2)
    lines = {"elements": str(len(array))}
    for name, (label, unit) in _LINES.items():
        lines[label] = "none" if figures[name] is None else f"{figures[name]:z.2f}{unit}"
    lines |= {f"level at {angle:g}°": f"{db:z.2f} dB" for angle, db in zip(at, levels, strict=True)}
    return "\n".join(f"{label:22}{value}" for label, value in lines.items())


def save_pattern(array: Array, path: Path) -> None:
    from arraysynth import plots

    require_known("plot format", path.suffix.lower(), (".png", ".pdf", ".svg"))
    plots.use_style()
    figure, ax = plots.panels()
    plots.patterns(ax, {"": array})
    with replacing(path) as sibling:
        figure.savefig(sibling, format=path.suffix[1:].lower())
