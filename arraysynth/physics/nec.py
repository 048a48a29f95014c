"""NEC-2 decks for wire antennas, and their gains from `nec2c` where that is installed."""

import shutil
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

from arraysynth._checks import require, require_count, require_positive
from arraysynth.arrays.field import as_weights
from arraysynth.physics.wires import Wires

_METRE_MHZ = 299.8  # NEC's own speed of light


def nec_deck(
    wires: Wires, voltages: ArrayLike, frequency_mhz: float = _METRE_MHZ, segments: int = 21
) -> str:
    """A free-space deck with the extended thin-wire kernel, which asks for the pattern in the xy plane.

    `segments` to a wire must be odd, so that each source sits on the centre segment.
    """
    require_positive("frequency_mhz", frequency_mhz)
    require_count("segments", segments, 3)
    require(segments % 2, f"segments must be odd to have a centre segment, not {segments}")
    metres = _METRE_MHZ / frequency_mhz
    cards = ["CM Parallel wires, written by arraysynth", "CE"]
    for tag, ((x, y), length) in enumerate(zip(wires.centres, wires.lengths, strict=True), 1):
        sizes = np.array([x, y, -length / 2, x, y, length / 2, wires.radius]) * metres
        cards.append(f"GW {tag} {segments} " + " ".join(f"{size:.7g}" for size in sizes))
    cards += ["GE 0", "EK 0", f"FR 0 1 0 0 {frequency_mhz:.9g} 0"]
    for tag, volts in enumerate(as_weights(voltages, len(wires.lengths)), 1):
        if volts:
            cards.append(f"EX 0 {tag} {segments // 2 + 1} 0 {volts.real:.7g} {volts.imag:.7g}")
    return "\n".join([*cards, "RP 0 1 73 1000 90 0 0 5", "EN", ""])


def nec2c_is_installed() -> bool:
    return shutil.which("nec2c") is not None


def nec2c_gains(deck: str) -> dict[float, float]:
    """The total gain in dBi by azimuth in degrees."""
    require(nec2c_is_installed(), "nec2c is not installed")
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "in.nec").write_text(deck)
        subprocess.run(
            ["nec2c", "-iin.nec", "-oout.txt"], cwd=folder, check=True, capture_output=True
        )
        report = Path(folder, "out.txt").read_text()
    rows = [line.split() for line in report.partition("RADIATION PATTERNS")[2].splitlines()]
    return {float(row[1]): float(row[4]) for row in rows if row[:1] == ["90.00"]}
