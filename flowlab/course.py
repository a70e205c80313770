"""What a course folder holds, and which of its files are handed on.

The folder also collects records, class lists and reports. So a file goes with the course only if
it is a lesson, a lab sheet, or something that a lesson links to, imports or names in its code.
"""

import ast
import json
import os
import posixpath
import re
import sys
import tempfile
import tomllib
from collections.abc import Iterator
from contextlib import chdir, contextmanager
from html import unescape
from importlib import invalidate_caches
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import mistune

from flowlab import resources
from flowlab._files import write_all
from flowlab._notebooks import cells_of, notebooks_in, parsed, sources_of

__all__ = ["FORMULA_SHEET", "SETTINGS", "SHEETS", "Course", "imports_in", "local_file"]

FORMULA_SHEET = "formula-sheet.md"
SHEETS = "lab-sheets/"
SETTINGS = "course.toml"
_ENTRIES = {"title": str, "introduction": str, "opening": dict, "routes": dict}
_OPENING = "explorer", "slider", "words"
_SHEET_ENDINGS = ".csv", ".tsv", ".txt", ".xlsx", ".xls", ".ods"
_PRIVATE = re.compile(
    r"(^|/)(flowlab-(progress|record|hand-in)[^/]*"
    r"|(class[-_ ]?(list)?|roster|marks|grades|students)\.(txt|csv|tsv|xlsx?|ods))$",
    re.IGNORECASE,
)
_SCRATCH = re.compile(r"^Untitled|-Copy\d")  # as JupyterLab names them
_ADDRESS = re.compile(r"""\b(?:href|src)=(["'])(.*?)\1""")
_FENCED_CODE = re.compile(r"^(```|~~~).*?^\1", re.MULTILINE | re.DOTALL)
_HEADING = re.compile(r"^(#+) +(\S.*?)[ #]*$", re.MULTILINE)


class Course:
    """A folder's lessons, with all that goes with them. With no folder, flowlab's own."""

    def __init__(self, folder: str | os.PathLike[str] | None = None) -> None:
        if folder is None:
            resources.tell_of_changes()
            folder = resources.originals() / "notebooks"
        self.folder = Path(folder).resolve()
        if not self.folder.is_dir():
            raise ValueError(f"{folder} is not a folder; name the one that holds the notebooks")
        self.files: dict[str, bytes] = {}  # by their paths in the folder
        self.linked: set[str] = set()  # those that a reader can open from a page
        self.used_by_code: set[str] = set()
        self.warnings: list[str] = []
        self.lessons = [path.name for path in notebooks_in(self.folder)]
        if not self.lessons:
            raise ValueError(f"{folder} holds no notebook, so it is not a course")
        for name in self.lessons:
            self._add_lesson(name)
        for sheet in sorted(self.folder.glob(f"{SHEETS}[!.~]*")):
            if sheet.suffix.lower() in _SHEET_ENDINGS:
                self._add(SHEETS + sheet.name, self.linked, self.used_by_code)
        self._add(FORMULA_SHEET, self.linked)
        self._read_settings()

    def title_of(self, name: str) -> str:
        """Of a lesson or a Markdown file: its first main heading, or else its name."""
        prose = _FENCED_CODE.sub("", self.prose_of(name))
        titles = (words for marks, words in _HEADING.findall(prose) if marks == "#")
        return next(titles, Path(name).stem.replace("_", " "))

    def prose_of(self, name: str) -> str:
        if name in self.lessons:
            return "\n\n".join(sources_of(cells_of(self.files[name]), "markdown"))
        return self.files[name].decode("utf-8-sig", errors="replace").replace("\r\n", "\n")

    def warn(self, words: str) -> None:
        if words not in self.warnings:
            self.warnings.append(words)

    @contextmanager
    def opened(self) -> Iterator[Path]:
        """Work in a fresh copy, so that running the course's code cannot touch the folder."""
        with tempfile.TemporaryDirectory() as scratch, chdir(scratch):
            write_all(Path(scratch), self.files)
            sys.path.insert(0, scratch)
            invalidate_caches()
            try:
                yield Path(scratch)
            finally:
                sys.path.remove(scratch)
                for name, module in list(sys.modules.items()):
                    if str(vars(module).get("__file__") if module else "").startswith(scratch):
                        del sys.modules[name]

    def _add_lesson(self, name: str) -> None:
        content = (self.folder / name).read_bytes()
        try:
            cells = cells_of(content)
        except ValueError as damage:
            raise ValueError(f"{self.folder / name} {damage}") from None
        self.files[name] = content
        if _SCRATCH.search(name):
            self.warn(f"{name} counts as a lesson. If it is not one, move it out of the folder.")
        for code in sources_of(cells, "code"):
            self._follow_code(parsed(code))
        addresses = self._follow_links(self.prose_of(name), "")
        for address in addresses:
            target = local_file(address)
            if target.endswith(".ipynb") and not (self.folder / target).exists():
                self.files[name] = _unlinked(self.files[name], address)
                self.warn(f"{name} links to {target}, which is not there. It is now plain text.")

    def _add(self, name: str, *groups: set[str]) -> None:
        """Add this file, if it is one that may be handed on, and all that it needs."""
        is_outside = os.path.isabs(name) or any(part.startswith(".") for part in name.split("/"))
        if is_outside or name in self.lessons or not os.path.isfile(self.folder / name):
            return
        if _PRIVATE.search(name):
            self.warn(f"{name} is left out, since its name is that of a record or a class list.")
            return
        for group in groups:
            group.add(name)
        if name in self.files:
            return
        self.files[name] = (self.folder / name).read_bytes()
        if name.endswith(".py"):
            self._follow_code(parsed(self.prose_of(name)))
        elif name.endswith(".md"):
            self._follow_links(self.prose_of(name), posixpath.dirname(name))

    def _follow_links(self, markdown: str, within: str) -> list[str]:
        addresses = [unescape(found) for _, found in _ADDRESS.findall(str(mistune.html(markdown)))]
        for address in addresses:
            self._add(local_file(address, within), self.linked)
        return addresses

    def _follow_code(self, tree: ast.Module) -> None:
        for module in imports_in(tree):
            for path in [self.folder / f"{module}.py", *self.folder.glob(f"{module}/**/*.py")]:
                self._add(path.relative_to(self.folder).as_posix(), self.used_by_code)
        for node in ast.walk(tree):
            text = node.value if isinstance(node, ast.Constant) else None
            if isinstance(text, str) and not text.endswith(".html"):  # that would be a report
                self._add(posixpath.normpath(text), self.used_by_code)

    def _read_settings(self) -> None:
        self._add(SETTINGS)
        try:
            settings = _checked(tomllib.loads(self.files.get(SETTINGS, b"").decode("utf-8-sig")))
        except tomllib.TOMLDecodeError as slip:
            advice = "Check the quotes and brackets on that line"
            raise ValueError(f"{self.folder / SETTINGS}: {slip}. {advice}") from None
        except ValueError as slip:
            raise ValueError(f"{self.folder / SETTINGS}: {slip}") from None
        self.title: str = settings.get("title", self.folder.name)
        self.introduction: str = settings.get("introduction", "")
        self.opening: dict[str, str] = settings.get("opening", {})
        self.routes: dict[str, list[str]] = {}
        self._follow_links(self.introduction, "")
        for route, names in settings.get("routes", {}).items():
            missing = ", ".join(name for name in names if name not in self.lessons)
            if missing:
                self.warn(f"{SETTINGS}: the route {route!r} is left out, since it needs {missing}.")
            elif names:
                self.routes[route] = names


def local_file(address: str, within: str = "") -> str:
    """The file that a link in the folder `within` leads to, or "" if it leads elsewhere."""
    path = re.split("[?#]", address)[0]
    if not path or re.match(r"/|[a-zA-Z][\w+.-]*:", path):
        return ""
    return posixpath.normpath(posixpath.join(within, unquote(path)))


def imports_in(tree: ast.Module) -> Iterator[str]:
    """The top-level name of each module."""
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
            yield node.module.partition(".")[0]


def _checked(settings: dict[str, Any]) -> dict[str, Any]:
    for key, value in settings.items():
        if key not in _ENTRIES:
            raise ValueError(f"there is no entry {key!r}; there are {', '.join(_ENTRIES)}")
        if not isinstance(value, _ENTRIES[key]):
            form = "text in quotes" if _ENTRIES[key] is str else f"a table, headed [{key}]"
            raise ValueError(f"{key} must be {form}")
    for route, names in settings.get("routes", {}).items():
        if not (isinstance(names, list) and all(isinstance(name, str) for name in names)):
            raise ValueError(f'the route {route!r} must list notebooks, as in ["a.ipynb"]')
    for key, value in settings.get("opening", {}).items():
        if key not in _OPENING or not isinstance(value, str):
            raise ValueError(f"[opening] takes {', '.join(_OPENING)}, each in quotes; got {key}")
    return settings


def _unlinked(notebook: bytes, address: str) -> bytes:
    """With just the words of each Markdown link to this address."""
    targets = "|".join(map(re.escape, (address, unquote(address))))
    link = re.compile(rf"""\[([^\]]*)\]\(<?(?:{targets})>?(?: +"[^"]*")?\)""")
    content = json.loads(notebook)
    for cell in content["cells"]:
        if cell["cell_type"] == "markdown":
            cell["source"] = link.sub(r"\1", "".join(cell["source"]))
    return json.dumps(content, indent=1).encode()
