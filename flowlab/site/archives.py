"""The Python that the site brings to Pyodide, as archives to unpack into site-packages."""

import io
import json
import sys
import zipfile
from collections.abc import Iterable, Iterator
from importlib.metadata import distribution
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import flowlab
from flowlab import resources
from flowlab._notebooks import cells_of, parsed
from flowlab.course import Course, imports_in
from flowlab.site import runtime
from flowlab.site.browser import COURSE

# Copied from this environment: the build then needs no network, and ipywidgets matches the
# JupyterLab extension that is installed with it.
LIBRARIES = ("ipywidgets", "pint", "openpyxl", "xlrd", "charset-normalizer")
_FRONT_ENDS = ("widgetsnbextension", "jupyterlab-widgets")
_COMPILED = (".pyc", ".so", ".pyd")
_NOT_FOR_PAGES = "_bundled/", "cli/", "course.py", "jupyter/", "site/"
_FOR_PAGES = "site/__init__.py", "site/browser/"
_BUNDLED = "data/**/*.csv", "notebooks/lab-sheets/example-*"  # the datasets, and the bench's
_ON_PAGES = "flowlab", "numpy", "pandas", "scipy", "matplotlib", "PIL", "pint", "openpyxl", "xlrd"


def files(course: Course) -> dict[str, bytes]:
    _warn_of_imports(course)
    return {"flowlab": _zip([*_flowlab(), *_course(course)]), "libraries": _zip(_libraries())}


def _flowlab() -> Iterator[tuple[str, bytes]]:
    package = Path(flowlab.__file__).parent
    for path in sorted(package.rglob("*")):
        name = path.relative_to(package).as_posix()
        is_needed = name.startswith(_FOR_PAGES) or not name.startswith(_NOT_FOR_PAGES)
        if is_needed and path.is_file() and path.suffix not in _COMPILED:
            yield f"flowlab/{name}", path.read_bytes()
    root = resources.originals()
    for path in sorted(path for pattern in _BUNDLED for path in root.glob(pattern)):
        yield f"flowlab/_bundled/{path.relative_to(root).as_posix()}", path.read_bytes()


def _course(course: Course) -> Iterator[tuple[str, bytes]]:
    """The lessons' code, in which a page finds their questions, and what that code reads."""
    for name in sorted(course.used_by_code):
        yield f"{COURSE.name}/{name}", course.files[name]
    for name in course.lessons:
        code = [cell for cell in cells_of(course.files[name]) if cell["cell_type"] == "code"]
        yield f"{COURSE.name}/{name}", json.dumps({"cells": code}).encode()


def _warn_of_imports(course: Course) -> None:
    modules = sorted(name for name in course.used_by_code if name.endswith(".py"))
    known = {*sys.stdlib_module_names, *_ON_PAGES, *(Path(Path(m).parts[0]).stem for m in modules)}
    for module in modules:
        for name in sorted(set(imports_in(parsed(course.prose_of(module)))) - known):
            course.warn(
                f"{module} imports {name}, which a page's Python lacks. Any question or scene in "
                "that file will fail on the page, so move that import to another file."
            )


def _libraries() -> Iterator[tuple[str, bytes]]:
    waiting = list(LIBRARIES)
    seen = {*runtime.FOR_FLOWLAB, *_FRONT_ENDS}
    while waiting:
        name = canonicalize_name(waiting.pop())
        if name in seen:
            continue
        seen.add(name)
        installed = distribution(name)
        for need in map(Requirement, installed.requires or []):
            if not need.marker or need.marker.evaluate({"extra": ""}):
                waiting.append(need.name)
        for file in installed.files or []:
            is_local = file.parts[0] == ".." or file.name == "direct_url.json"
            if not (is_local or file.suffix in _COMPILED or {"tests", "testsuite"} & {*file.parts}):
                yield file.as_posix(), file.read_binary()


def _zip(members: Iterable[tuple[str, bytes]]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in members:
            # With no date, so that the same content has the same hash.
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()
