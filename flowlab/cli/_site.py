"""`flowlab site`: the course as static files that run in a browser."""

import argparse
from pathlib import Path

from flowlab.cli import _course
from flowlab.site.runtime import VERSION


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="OUT")
    _course.add_option(parser)
    own_copy = f"an unpacked Pyodide {VERSION}, for a site that makes no outside request"
    parser.add_argument("--pyodide", type=Path, metavar="DIR", help=own_copy)
    parser.add_argument("--overwrite", action="store_true", help="replace an earlier site")


def run(args: argparse.Namespace) -> int:
    from flowlab.site import building

    with _course.chosen(args) as course:
        published = building.site(course, args.folder, args.pyodide, args.overwrite)
        _course.tell_published(course, published, args)
    print(f'To try it: python -m http.server --bind 127.0.0.1 --directory "{args.folder}"')
    return 0
