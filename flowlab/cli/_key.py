"""`flowlab key`: each learner's answers."""

import argparse
from pathlib import Path

from flowlab.cli._class_list import read_names

_LESSONS = range(7)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("names", nargs="*", metavar="NAME", help="none: the shared values")
    parser.add_argument("--file", type=Path, help="a class list, as text or CSV")
    parser.add_argument("--column", type=int, metavar="N", help="its column of names, from 1")
    parser.add_argument("--lesson", type=int, choices=_LESSONS, help="one lesson only")


def run(args: argparse.Namespace) -> int:
    from flowlab.exercises import Lesson

    names = args.names + (read_names(args.file, args.column) if args.file else [])
    for name in names or [""]:
        print(name or "(no name)")
        for number in _LESSONS if args.lesson is None else [args.lesson]:
            for exercise, answer in Lesson(number, name).key().items():
                print(f"  {number}.{exercise}  {answer}")
    return 0
