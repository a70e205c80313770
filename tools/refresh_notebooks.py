"""Run notebooks and store their outputs: python tools/refresh_notebooks.py [NOTEBOOK...]

Each lesson is stamped in its metadata. `sources` is a digest by which the tests notice a lesson
that was not refreshed. `revised` is when that last changed, by which `flowlab start` knows an
older copy.
"""

import json
import sys
from datetime import UTC, datetime
from pathlib import Path

import nbformat

from flowlab._files import write_whole
from flowlab.course import Course
from flowlab.site import running
from flowlab.site.addresses import digest

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"
LANGUAGE = {"name": "python", "pygments_lexer": "ipython3"}  # with no version, which would vary


def refresh(path: Path) -> None:
    notebook = running.run(Course(path.parent), path.name)
    stamp(notebook)
    write_whole(path, running.stored(notebook), overwrite=True)


def sources(notebook: nbformat.NotebookNode) -> str:
    return digest(json.dumps([cell.source for cell in notebook.cells]).encode())


def stamp(notebook: nbformat.NotebookNode) -> None:
    marks = notebook.metadata.get("flowlab", {})
    now = datetime.now(UTC).isoformat(timespec="seconds")
    revised = marks["revised"] if marks.get("sources") == sources(notebook) else now
    notebook.metadata["flowlab"] = {"sources": sources(notebook), "revised": revised}
    notebook.metadata["language_info"] = LANGUAGE


if __name__ == "__main__":
    for notebook_path in list(map(Path, sys.argv[1:])) or sorted(NOTEBOOKS.glob("*.ipynb")):
        refresh(notebook_path)
        print(f"refreshed {notebook_path.name}")
