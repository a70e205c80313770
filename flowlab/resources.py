"""The data and the lessons that come with flowlab, in an installed wheel or a clone.

A used clone also holds people's own work, so it hands on only what Git has. The wheel's build runs
this file, which therefore imports only the standard library.
"""

import atexit
import shutil
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

__all__ = ["DATA", "FOLDERS", "JUPYTER", "NOTEBOOKS", "originals", "tell_of_changes"]

_PACKAGE = Path(__file__).parent
_ROOT = _PACKAGE / "_bundled" if (_PACKAGE / "_bundled").is_dir() else _PACKAGE.parent

FOLDERS = "data", "notebooks"
DATA = _ROOT / "data"
NOTEBOOKS = _ROOT / "notebooks"
# Laid out as Jupyter's own data and config folders are. Its `python3` kernel hides any other of
# that name, and Jupyter takes the "python" in it to mean the interpreter that is running.
JUPYTER = _PACKAGE / "jupyter"


@cache
def originals(root: Path = _ROOT) -> Path:
    """A folder that holds FOLDERS as their authors left them."""
    if not _git_files(root, "--modified", "--others"):
        return root
    copy = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, copy, ignore_errors=True)
    command = ["git", "checkout-index", f"--prefix={copy}/", "--", *_git_files(root)]
    subprocess.run(command, cwd=root, check=True)
    return Path(copy)


def tell_of_changes(root: Path = _ROOT) -> None:
    """Say what `originals` leaves out, since it may be an instructor's work and not a student's."""
    if not (root / ".git").exists() and Path("flowlab", "resources.py").exists():
        root = Path.cwd()  # it is installed, and is being run in its clone; pip hid the notice
    changed = _git_files(root, "--modified", "--others", "--exclude-standard")
    if changed:
        print(
            f"These changes in the clone are left out: {', '.join(changed)}\n"
            f'To use them, add --course "{root / "notebooks"}"',
            file=sys.stderr,
        )


def _git_files(root: Path, *options: str) -> list[str]:
    if not ((root / ".git").exists() and shutil.which("git")):
        return []
    command = ["git", "ls-files", "-z", *options, *FOLDERS]
    listing = subprocess.run(command, cwd=root, capture_output=True, encoding="utf-8").stdout
    return listing.split("\0")[:-1]
