"""Run notebooks and store their outputs: python tools/refresh_notebooks.py [NOTEBOOK...]

Widget references and state are dropped, leaving each explorer's picture: a stored widget shows
"model not found" on reopening, and its state breaks GitHub's viewer.

Each lesson is stamped in its metadata. `cells` is a digest by which the tests notice a lesson
that was not refreshed, and the build one that a student edited. `revised` is when `sources` last
changed, by which `flowlab start` knows an older copy.
"""

import json
import shutil
import sys
import tempfile
from datetime import UTC, datetime
from pathlib import Path

import nbformat
from nbclient import NotebookClient

from flowlab.cli.hosting import write_whole
from flowlab.resources import CONTENTS, digest

ROOT = Path(__file__).resolve().parent.parent
WIDGET = "application/vnd.jupyter.widget-view+json"
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    with tempfile.TemporaryDirectory() as scratch:
        folder = shutil.copytree(path.parent, Path(scratch) / "course")
        resources = {"metadata": {"path": str(folder)}}
        client = NotebookClient(notebook, kernel_name="python3", resources=resources)
        client.record_timing = client.store_widget_state = False
        client.coalesce_streams = True
        client.execute()
    for cell in notebook.cells:
        for output in cell.get("outputs", []):
            output.get("data", {}).pop(WIDGET, None)
    stamp(notebook)
    write_whole(path, f"{nbformat.writes(notebook)}\n".encode(), overwrite=True)


def stamp(notebook: nbformat.NotebookNode) -> None:
    marks = dict(notebook.metadata.get("flowlab", {}))
    sources = digest([cell.source for cell in notebook.cells])
    if sources != marks.get("sources"):
        marks = {"sources": sources, "revised": datetime.now(UTC).isoformat(timespec="seconds")}
    marks["cells"] = digest(json.loads(nbformat.writes(notebook))["cells"])
    notebook.metadata = nbformat.from_dict({**METADATA, "flowlab": marks})


if __name__ == "__main__":
    lessons = [ROOT / name for name in CONTENTS if name.endswith(".ipynb")]
    for notebook_path in list(map(Path, sys.argv[1:])) or lessons:
        refresh(notebook_path)
        print(f"refreshed {notebook_path.name}")
