"""The command line. Each command imports what it needs, so that `--help` is quick."""

import argparse
import io
import sys
from collections.abc import Sequence

from arraysynth import __version__
from arraysynth._checks import InputError


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit status: 0 for success, 1 if the work failed, 2 for bad input."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # a legacy terminal may have no λ or °
        sys.stdout.reconfigure(errors="replace")
    options = _parser().parse_args(arguments)
    try:
        return int(options.command(options))
    except InputError as error:
        print(f"arraysynth: {error}", file=sys.stderr)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"arraysynth: {place}{error.strerror or error}", file=sys.stderr)
    except KeyboardInterrupt:
        print("arraysynth: interrupted; finished runs are kept", file=sys.stderr)
        return 130
    return 2


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="arraysynth", description="Reproducible studies in antenna-array synthesis."
    )
    parser.add_argument("--version", action="version", version=f"arraysynth {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    commands.add_parser("list", help="name the studies").set_defaults(command=_list)

    run = commands.add_parser("run", help="execute studies into datasets, figures and claims")
    run.set_defaults(command=_run)
    run.add_argument("studies", nargs="*", metavar="STUDY", help="default: every study")
    run.add_argument(
        "--profile", choices=("quick", "paper"), default="quick", help="default: quick"
    )
    run.add_argument("--out", metavar="DIR", help="default: build")
    run.add_argument(
        "--jobs", type=int, metavar="N", help="worker processes; default: the profile's"
    )
    run.add_argument(
        "-p",
        "--parameter",
        nargs=2,
        action="append",
        default=[],
        metavar=("NAME", "VALUE"),
        help="set a notebook parameter; VALUE is YAML",
    )
    run.add_argument("--fresh", action="store_true", help="compute every run, even if it is stored")

    run.add_argument("--scheduler", metavar="ADDRESS", help="send the runs to this dask scheduler")

    analyze = commands.add_parser("analyze", help="measure the array in a file")
    analyze.set_defaults(command=_analyze)
    analyze.add_argument("file", metavar="FILE", help="columns x, y, z, amplitude, phase_deg")
    analyze.add_argument("--frequency", help="such as 2.4GHz; needed for x_m, x_mm and the like")
    analyze.add_argument(
        "--at",
        type=float,
        nargs="+",
        action="extend",
        default=[],
        metavar="DEG",
        help="levels here",
    )
    analyze.add_argument("--plane", help="measure one plane only: xy has angles from x towards y")
    analyze.add_argument("--json", action="store_true", help="print JSON in place of text")
    analyze.add_argument("--plot", metavar="FILE", help="draw the pattern (.png, .pdf or .svg)")

    design = commands.add_parser("design", help="design an array to a specification")
    design.set_defaults(command=_design)
    design.add_argument("spec", metavar="SPEC.yaml")
    design.add_argument("--out", metavar="DIR", default="design", help="default: design")
    return parser


def _list(options: argparse.Namespace) -> int:
    from arraysynth.study import catalog

    width = max(map(len, catalog.studies()))
    for study in catalog.studies():
        print(f"{study:{width}}  {catalog.title(study)}")
    return 0


def _run(options: argparse.Namespace) -> int:
    # jsonschema spends seconds on this grammar if it can import it, and no notebook is checked by it.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    from arraysynth.study import catalog, report, runner

    flags = {"out": options.out, "jobs": options.jobs, "fresh": options.fresh or None}
    flags["scheduler"] = options.scheduler
    overrides = dict(options.parameter) | {k: v for k, v in flags.items() if v is not None}
    plans = runner.plan(options.studies, options.profile, overrides)
    if address := overrides.get("scheduler"):
        from arraysynth.study.cluster import connect

        connect(address).close()  # a wrong address fails once, and not in every study
    out = catalog.output_folder(overrides.get("out", "build"))
    failed = runner.run_studies(plans, out)
    report.write_report(out, plans)
    print(f"{len(plans) - len(failed)} of {len(plans)} studies finished; see {out / 'index.html'}")
    return 1 if failed else 0


def _analyze(options: argparse.Namespace) -> int:
    from arraysynth.study import analysis

    print(
        analysis.analyze(
            options.file, options.frequency, options.at, options.plane, options.json, options.plot
        )
    )
    return 0


def _design(options: argparse.Namespace) -> int:
    from arraysynth.study.design_report import design_to_folder

    return 0 if design_to_folder(options.spec, options.out) else 1
