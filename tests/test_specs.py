"""Specs as people save them, and fuzzing of the readers: a result or a clear error, always."""

import contextlib
import json

import numpy as np
import openpyxl
import pytest

from arraysynth._checks import InputError
from arraysynth.arrays import measure, read_array
from arraysynth.cli import main
from arraysynth.design.reader import read_spec

SPEC = """# Größe
array: {kind: linear, elements: 12, spacing: 0.5}
vary: [amplitude]
beam: {direction_deg: 90, max_fnbw_deg: 30}
nulls:
  - {at_deg: 60, depth_db: -60}
limits:
  min_spacing: 0.25
failed: [3]
"""


@pytest.mark.parametrize(
    "content",
    [
        *(SPEC.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "cp1252")),
        SPEC.replace("\n", "\r\n").encode(),
        SPEC.replace("-60", "\N{MINUS SIGN}60").encode(),
        SPEC.replace("  min", "\tmin").replace("0.25", "0,25").encode(),
        SPEC.replace("max_fnbw_deg", "Max FNBW (deg)").replace("amplitude", "Amplitude").encode(),
        SPEC.replace("0.25", "25e-2").encode(),
        SPEC.replace(": ", ":\N{NO-BREAK SPACE}").encode(),
    ],
    ids=range(9),
)
def test_the_same_spec_however_it_is_saved(content, tmp_path):
    (tmp_path / "s.yaml").write_bytes(content)
    spec = read_spec(tmp_path / "s.yaml")
    assert (len(spec.start), spec.max_fnbw_deg, spec.failed, spec.limits.min_spacing) == (
        12,
        30,
        (2,),
        0.25,
    )
    assert (spec.vary, spec.bands[0].max_db) == ({"amplitude"}, -60)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("nulls:", "nuls:", "nulls"),
        ("max_fnbw_deg", "max_fnbw", "max_fnbw_deg"),
        ("failed: [3]", "failed: [13]", "13"),
        ("failed: [3]", "failed: [3]\nfailed: [4]", "twice"),
        ("failed: [3]", "algorithm: cukoo", "cuckoo"),
        ("failed: [3]", "format_version: 2", "format version 2"),
        ("elements: 12", "elements: 1e9", "at most"),
        ("0.25", ".nan", "min_spacing"),
        ("[3]", "!!python/object/apply:print [3]", "python/object"),
    ],
)
def test_a_bad_spec_exits_2_with_its_cause(old, new, cause, tmp_path, capsys):
    (tmp_path / "s.yaml").write_text(SPEC.replace(old, new), "utf-8")
    assert main(["design", str(tmp_path / "s.yaml"), "--out", str(tmp_path / "out")]) == 2
    message = capsys.readouterr().err
    assert cause in message and message.count("\n") == 1


def test_a_terminal_without_greek_letters_still_gets_the_report(command, tmp_path):
    (tmp_path / "s.yaml").write_text(SPEC, "utf-8")
    finished = command("design", "s.yaml", cwd=tmp_path, PYTHONIOENCODING="ascii")
    assert finished.returncode == 0 and "smallest spacing" in finished.stdout


def test_a_workbook_reads_as_its_csv(tmp_path):
    book = openpyxl.Workbook()
    for row in [
        ["My array"],
        [],
        ["Name", "x [mm]", "Phase (deg)"],
        ["=1+1", 0, 0],
        ["b", 75, "−90"],
    ]:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    array = read_array(tmp_path / "a.xlsx", 299_792_458 / 0.15)
    np.testing.assert_allclose(array.positions[:, 0], [0, 0.5])
    np.testing.assert_allclose(array.weights, [1, -1j], atol=1e-12)


def mutations(text, count):
    rng = np.random.default_rng(0)
    pieces = [
        *",;:\t\n\"'[]{}-#&*!\0é",
        "",
        "1e999",
        "nan",
        "null",
        "true",
        "9" * 30,
        "[[]]",
        "0",
        "1e-320",
    ]
    for _ in range(count):
        mutated = text
        for start in rng.integers(len(text), size=rng.integers(1, 4)):
            mutated = (
                mutated[:start]
                + pieces[rng.integers(len(pieces))]
                + mutated[start + rng.integers(4) :]
            )
        yield mutated.encode()
    yield from (rng.bytes(size) for size in range(0, 200, 5))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("text", "read"),
    [(SPEC, read_spec), ("x,y,amplitude,phase_deg\n0,0,1,0\n0.5,0,1,10\n1,0,0.5,20\n", read_array)],
    ids=["spec", "array"],
)
def test_damaged_files_give_a_result_or_a_clear_error(text, read, tmp_path):
    results = []
    for content in mutations(text, 1500):
        (tmp_path / "f").write_bytes(content)
        with contextlib.suppress(InputError):
            results.append(read(tmp_path / "f"))
    assert 20 < len(results) < 1500
    assert all(np.isfinite(getattr(r, "start", r).weights).all() for r in results)


def test_any_value_under_any_key_gives_a_spec_or_a_clear_error():
    spec = {
        "array": {"kind": "planar", "elements": [3, 3], "spacing": 0.5},
        "element": {"kind": "cosine", "axis": [0, 0, 1]},
        "vary": ["on_off"],
        "beam": {"direction_deg": 10, "azimuth_deg": 5},
        "side_lobes": {"mask": [{"at_deg": 50, "max_db": -20}]},
        "limits": {"active_elements": 5, "symmetric": False},
        "failed": [1],
        "frequency": "1 GHz",
    }
    places = [(key,) for key in spec] + [
        (k, inner) for k, v in spec.items() if isinstance(v, dict) for inner in v
    ]
    refused = 0
    for *parents, key in places:
        for value in [
            None,
            True,
            -1,
            0,
            1.5,
            1e308,
            "",
            "x",
            [],
            [0, 0, 0],
            [[1]],
            {},
            {"a": 1},
            [None],
        ]:
            changed = json.loads(json.dumps(spec))
            (changed[parents[0]] if parents else changed)[key] = value
            try:
                assert np.isfinite(read_spec(changed).start.weights).all()
            except InputError:
                refused += 1
    assert refused > 100


def test_ten_thousand_elements_are_read_and_measured(tmp_path):
    (tmp_path / "a.csv").write_text("x\n" + "\n".join(str(n / 2) for n in range(10_000)))
    metrics = measure(read_array(tmp_path / "a.csv"))
    assert (metrics.sll_db, metrics.directivity_dbi) == pytest.approx((-13.26, 40), abs=0.01)
