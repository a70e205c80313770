"""`flowlab analyse`. The library is imported only when the command runs."""

import argparse
import glob
import json
import sys
from dataclasses import replace
from pathlib import Path

_INSTRUMENTS = {
    "level": "point gauge or scale, as in 0.5mm",
    "size": "width, diameter and gate opening, as in 0.1mm",
    "angle": "notch angle in degrees, as in 0.5",
    "volume": "measuring tank, as in 1%% or 50mL",
    "mass": "scales, as in 1%% or 20g",
    "time": "stopwatch and reaction time, as in 0.2s",
    "flow": "flow meter, as in 2%% or 0.01L/s",
    "zero": "zero of the gauge or scale, as in 0.2mm; that of the level unless given",
    "area": "area of a tank, as in 1%%",
    "cd": "a Cd given with --cd, as in 0.02 or 3%%",
}
_OUTPUTS = {"report": (".html",), "csv": (".csv",), "figure": (".png", ".svg", ".pdf")}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    from flowlab.cli import _rigs

    _rigs.add_arguments(parser)
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="CSV, TSV, Excel or .ods; several are compared")

    add = parser.add_argument_group(
        "instrument errors (plus or minus, 19 times in 20)"
    ).add_argument
    for name, text in _INSTRUMENTS.items():
        add(f"--{name}-error", metavar="E", help=text)

    add = parser.add_argument_group("reading the sheet").add_argument
    add(
        "--column",
        action="append",
        default=[],
        metavar="NAME=ROLE:UNIT",
        help="give a column, named by its heading or number, a role, a unit, or both",
    )
    add("--sheet", metavar="NAME", help="the worksheet to read")
    add("--decimal", choices=("point", "comma"), help="settles numbers such as 1,250")
    add("--leave-out", action="append", default=[], metavar="LINES", help="as in 4 or 4,7")

    add = parser.add_argument_group("output").add_argument
    add("--json", action="store_true", help="print the results as JSON")
    add("--report", metavar="FILE.html", help="write a report that prints well")
    add("--csv", metavar="FILE.csv", help="write the table of results")
    add("--figure", metavar="FILE.png", help="write the figure; also .svg or .pdf")
    add("--overwrite", action="store_true", help="replace those files if they exist")


def run(args: argparse.Namespace) -> int:
    from flowlab import lab
    from flowlab.cli import _rigs
    from flowlab.cli._asking import until_clear

    files = _expand(args.files)
    written = list(map(lab.bench_settings, files))
    instruments = lab.Instruments(**_errors(args, written))
    stated = lab.Answers(sheet=args.sheet, decimal=args.decimal)
    for name, _, correction in (option.rpartition("=") for option in args.column):
        if not name:
            raise ValueError(f"--column needs the form NAME=ROLE:UNIT; got {correction!r}.")
        stated |= lab.Answers({name: correction})
    rigs = _rigs.rigs(args, files, written)
    outputs = _outputs(args, files)

    def attempt(answers: lab.Answers) -> lab.Analysis:
        sized = replace(rigs[0], **answers.rig)
        lines = " ".join(args.leave_out)
        return lab.analyse(files[0], sized, instruments, leave_out=lines, **answers.keywords)

    result: lab.Analysis | lab.Comparison
    if len(files) == 1:
        try:
            result = until_clear(attempt, stated)
        except lab.SheetError as error:
            raise ValueError(f"{files[0].name}: {error}") from None
    elif args.leave_out:
        raise ValueError("--leave-out names lines of one file, so it cannot be used with several.")
    else:
        result = lab.compare(files, rigs, instruments, **stated.keywords)
        for name, why in result.failures.items():
            print(f"flowlab analyse: {name}: {why}", file=sys.stderr)
        if not result.analyses:
            return 2
    for path in outputs:
        print(f"Wrote {result.save(path, overwrite=args.overwrite)}", file=sys.stderr)
    print(json.dumps(result.to_dict(), allow_nan=False) if args.json else result)
    return 0


def _errors(args: argparse.Namespace, written: list[dict[str, str]]) -> dict[str, str]:
    """The groups of a comparison share their instruments, so only one file can state its own."""
    given = {name: value for name, value in vars(args).items() if value is not None}
    if len(written) == 1:
        given = written[0] | given
    return {name: given[f"{name}_error"] for name in _INSTRUMENTS if f"{name}_error" in given}


def _expand(names: list[str]) -> list[Path]:
    """Windows shells pass *.csv on as it is."""
    found = []
    for name in names:
        matches = [] if Path(name).exists() else sorted(glob.glob(name))
        found += matches or [name]
    return list(map(Path, found))


def _outputs(args: argparse.Namespace, inputs: list[Path]) -> list[Path]:
    """Check every output before any is written."""
    from flowlab import lab

    paths = []
    for option, suffixes in _OUTPUTS.items():
        name = getattr(args, option)
        if name:
            if Path(name).suffix.lower() not in suffixes:
                raise ValueError(f"--{option} needs a name ending in {' or '.join(suffixes)}.")
            path = lab.check_target(name, inputs, overwrite=True)
            if path.exists() and not args.overwrite:
                raise ValueError(f"{path} exists already. Use another name, or add --overwrite.")
            paths.append(path)
    return paths
