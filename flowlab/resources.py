"""The data and the lessons, in an installed wheel or a checkout.

A used clone also holds people's own work. Only the files in contents.txt are handed on, and
none with a student's edits. The build runs this file, so it imports only the standard library.
"""

import hashlib
import json
import shutil
import subprocess
import sys
from pathlib import Path

__all__ = [
    "CONTENTS",
    "DATA",
    "FORMULA_SHEET",
    "NOTEBOOKS",
    "course",
    "digest",
    "lessons",
    "matches_stamp",
    "original",
    "stamp",
]

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent

DATA = _ROOT / "data"
NOTEBOOKS = _ROOT / "notebooks"
FORMULA_SHEET = "formula-sheet.md"
CONTENTS = sorted((_PACKAGE / "contents.txt").read_text(encoding="utf-8").split())


def course() -> dict[str, bytes]:
    """The lessons, formula sheet and lab sheets, by their paths in a student's folder."""
    names = [name for name in CONTENTS if name.startswith("notebooks/")]
    return {name.removeprefix("notebooks/"): original(name) for name in names}


def lessons(files: dict[str, bytes]) -> dict[str, bytes]:
    """The notebooks among the `course()` files."""
    return {name: content for name, content in files.items() if name.endswith(".ipynb")}


def original(name: str) -> bytes:
    """A listed file as its authors left it: a lesson that matches its stamp, or Git's copy."""
    content = (_ROOT / name).read_bytes()
    is_lesson = name.endswith(".ipynb")
    if is_lesson and matches_stamp(content):
        return content
    remedy = "python tools/refresh_notebooks.py" if is_lesson else "git add"
    notice = f"{name} was edited in place. If that is meant for everyone, run: {remedy} {name}"
    staged = _in_git(name)
    if staged:
        if staged.splitlines() != content.splitlines():
            print(f"{notice}\nUsing Git's copy instead.", file=sys.stderr)
        return staged
    if is_lesson and _PACKAGE.parent == _ROOT:
        raise ValueError(f"{notice}\nIf not, keep your copy elsewhere and download flowlab again.")
    return content


def stamp(notebook: bytes) -> dict[str, str]:
    """What tools/refresh_notebooks.py recorded. The first release has no stamp."""
    try:
        return dict(json.loads(notebook)["metadata"]["flowlab"])
    except (ValueError, KeyError, TypeError):
        return {}


def matches_stamp(notebook: bytes) -> bool:
    recorded = stamp(notebook).get("cells")
    return recorded is not None and recorded == digest(json.loads(notebook)["cells"])


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


def _in_git(name: str) -> bytes:
    if not ((_ROOT / ".git").exists() and shutil.which("git")):
        return b""
    return subprocess.run(["git", "show", f":{name}"], cwd=_ROOT, capture_output=True).stdout
