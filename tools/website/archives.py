"""The Python that the site brings to Pyodide, as archives to unpack into site-packages."""

import io
import zipfile
from collections.abc import Iterable, Iterator
from importlib.metadata import distribution
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import flowlab
from flowlab import resources
from website import runtime

# Copied from this environment: the build then needs no network, and ipywidgets matches the
# JupyterLab extension that is installed with it.
LIBRARIES = ("ipywidgets", "pint", "openpyxl", "xlrd", "charset-normalizer")
_FRONT_ENDS = ("widgetsnbextension", "jupyterlab-widgets")
_COMPILED = (".pyc", ".so", ".pyd")


def files() -> dict[str, bytes]:
    return {"flowlab": _zip(_flowlab()), "libraries": _zip(_libraries())}


def _flowlab() -> Iterator[tuple[str, bytes]]:
    package = Path(flowlab.__file__).parent
    tools = Path(__file__).parents[1]
    for path in sorted(package.rglob("*")):
        is_source = path.is_file() and path.suffix not in _COMPILED
        if is_source and path.relative_to(package).parts[0] not in ("cli", "_bundled"):
            yield path.relative_to(package.parent).as_posix(), path.read_bytes()
    for name in resources.CONTENTS:
        if not name.endswith((".ipynb", resources.FORMULA_SHEET)):
            yield f"flowlab/_bundled/{name}", resources.original(name)
    for path in sorted(tools.glob("website/browser/*.py")):
        yield path.relative_to(tools).as_posix(), path.read_bytes()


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
