"""Answer page/worker.js, and tell it when a call needs a package that has not been loaded."""

import json
import os
import sys
from collections.abc import Iterable
from importlib import import_module
from importlib.machinery import PathFinder
from inspect import currentframe

from flowlab.site.browser import COURSE


class _Missing(BaseException):
    """Not an Exception: the checker takes one of those for a slip that gives no number."""


class _Loader:
    """An import finder that stands before the others, and stops an import that would fail."""

    def __init__(self) -> None:
        self.loadable: set[str] = set()
        self.unready: set[str] = set()  # though their files may be there already

    def find_spec(self, name: str, *_: object) -> None:
        if name not in self.loadable or (name not in self.unready and PathFinder.find_spec(name)):
            return
        frame = currentframe()
        while frame and frame.f_globals.get("__name__", "").startswith((__name__, "importlib")):
            frame = frame.f_back
        importer = frame.f_globals.get("__name__", "") if frame else ""
        if importer.partition(".")[0] in self.loadable:  # a library's optional import
            raise ModuleNotFoundError(f"No module named {name!r}", name=name)
        raise _Missing(name)


_loader = _Loader()


def start(loadable: Iterable[str]) -> None:
    _loader.loadable = set(loadable)
    sys.meta_path.insert(0, _loader)
    os.chdir(COURSE)
    sys.path.append(str(COURSE))
    if any(COURSE.rglob("*.py")):
        # The course's own modules may import what needs widgets or a window, though a page
        # calls on neither.
        sys.modules["flowlab.explorers.engine.widget"] = import_module("unittest.mock").Mock()
        os.environ["MPLBACKEND"] = "agg"


def answer(function: str, arguments: str, unready: str) -> str:
    """Call "module.function" of this package. Arguments and reply are JSON."""
    _loader.unready = set(unready.split(","))
    module, name = function.split(".")
    try:
        result = getattr(import_module(f"{__package__}.{module}"), name)(*json.loads(arguments))
    except _Missing as missing:
        return json.dumps({"missing": str(missing)})
    return json.dumps({"result": result})
