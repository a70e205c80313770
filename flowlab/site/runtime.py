"""The Pyodide release that the site runs on, and the part of it that a site may carry."""

import hashlib
import json
from pathlib import Path
from typing import Any

VERSION = "0.27.7"
OFFICIAL = f"https://cdn.jsdelivr.net/pyodide/v{VERSION}/full/"
LOCK = "pyodide-lock.json"
CORE = ("pyodide.js", "pyodide.asm.js", "pyodide.asm.wasm", "python_stdlib.zip")
# What flowlab takes from the release, and what JupyterLite's kernel does.
FOR_FLOWLAB = ("numpy", "pandas", "scipy", "matplotlib", "pillow", "ipython", "traitlets")
_FOR_KERNEL = ("micropip", "ssl", "sqlite3", "jedi")


def needed(lock: dict[str, Any]) -> dict[str, Any]:
    """The lock file's entries for the packages that the site uses, and for theirs."""
    found: dict[str, Any] = {}
    waiting = [*FOR_FLOWLAB, *_FOR_KERNEL]
    while waiting:
        name = waiting.pop().lower().replace("_", "-")
        if name not in found:
            found[name] = lock["packages"][name]
            waiting += found[name]["depends"]
    return found


def files(folder: Path) -> dict[str, bytes]:
    """The site's own copy, from an unpacked release. Each package is checked against the lock."""

    def read(name: str) -> bytes:
        if not (folder / name).is_file():
            raise ValueError(f"{folder} has no {name}; name an unpacked full Pyodide {VERSION}")
        return (folder / name).read_bytes()

    try:
        lock = json.loads(read(LOCK))
        version = lock["info"]["version"]
        if version != VERSION:
            raise ValueError(f"{folder} holds Pyodide {version}, and the site needs {VERSION}")
        lock["packages"] = needed(lock)
    except (json.JSONDecodeError, KeyError, TypeError):
        raise ValueError(f"{folder / LOCK} is not the lock file of a full release") from None
    copy = {name: read(name) for name in CORE} | {LOCK: json.dumps(lock).encode()}
    for package in lock["packages"].values():
        name = package["file_name"]
        copy[name] = read(name)
        if hashlib.sha256(copy[name]).hexdigest() != package["sha256"]:
            raise ValueError(f"{folder / name} does not match {LOCK}; download the release again")
    return copy
