"""`flowlab export`: pages to read without a kernel, and figures and sweeps for slides."""

import argparse
from pathlib import Path

from flowlab.cli import _course


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="OUT")
    _course.add_option(parser)
    parser.add_argument("--overwrite", action="store_true", help="replace an earlier export")


def run(args: argparse.Namespace) -> int:
    from flowlab.site import building

    with _course.chosen(args) as course:
        published = building.export(course, args.folder, args.overwrite)
        _course.tell_published(course, published, args)
    print(f"Open {args.folder / 'index.html'}")
    return 0
