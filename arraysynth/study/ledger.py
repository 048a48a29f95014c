"""The claims of a run as CSV: one file per study, and all of them in `claims.csv`."""

import csv
import io
import math
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from arraysynth._files import as_spreadsheet_text, write_atomically

VERDICTS = ("reproduced", "better", "differs", "not checkable")


def write_claims(out: Path, study: str, rows: Iterable[Mapping[str, Any]]) -> None:
    cells = [{name: _cell(value) for name, value in row.items()} for row in rows]
    _write(out / "claims" / f"{study}.csv", cells)
    merge_claims(out)


def forget_claims(out: Path, study: str) -> None:
    """Take a study out of the ledger, so that a failed run leaves no earlier verdicts there."""
    (out / "claims" / f"{study}.csv").unlink(missing_ok=True)
    merge_claims(out)


def merge_claims(out: Path) -> None:
    names = sorted(path.stem for path in (out / "claims").glob("*.csv"))
    _write(out / "claims.csv", [row for name in names for row in read_claims(out, name)])


def read_claims(out: Path, study: str) -> list[dict[str, str]]:
    with (out / "claims" / f"{study}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def count_verdicts(verdicts: Iterable[str]) -> str:
    """For example `12 reproduced, 3 differs`."""
    return ", ".join(f"{count} {verdict}" for verdict, count in Counter(verdicts).most_common())


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return as_spreadsheet_text(value)
    return "" if math.isnan(value) else f"{value:.8g}"


def _write(path: Path, rows: list[dict[str, str]]) -> None:
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]) if rows else ["study"], lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    write_atomically(path, text.getvalue())
