"""`flowlab lecture`: the explorers on a projector."""

import argparse

from flowlab.cli import _server
from flowlab.resources import JUPYTER


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Options after NAME go to Voila, such as --port 9000 or --no-browser."
    parser.add_argument("name", nargs="?", default="gate", metavar="NAME", help="default: gate")


def run(args: argparse.Namespace) -> int:
    from flowlab import explorers

    name = explorers.scene(args.name.replace("-", "_")).name
    options = _server.with_defaults(args.passed, {"template": "flowlab", "Voila.ip": "127.0.0.1"})
    page = str(JUPYTER / "flowlab.ipynb")
    print("Opening the lecture view. Keep this window open; press Ctrl-C to stop.")
    return _server.serve("flowlab.cli._voila", [page, *options], {"FLOWLAB_EXPLORER": name})
