"""Run a lesson once, in a kernel and a copy of the folder that are its own."""

import json
import os
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError

from flowlab import resources
from flowlab._files import write_all
from flowlab.course import Course

Data = dict[str, Any]
DESCRIPTION = "application/x-flowlab"  # what displays.py adds to an output
WIDGET = "application/vnd.jupyter.widget-view+json"
_LONGEST_CELL_SECONDS = 600
_KERNEL = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
_OPTIONS = [
    "--ext=flowlab.site.displays",
    "--IPKernelApp.reraise_ipython_extension_failures=True",
    "--HistoryManager.enabled=False",
]
_MISSING_FILE = (
    "A file goes with the course if a lesson links to it, or its code has the file's path in "
    'quotes, as in "data/flow.csv". One with a name such as class.csv or marks.xlsx never does.'
)


def run(course: Course, name: str) -> Any:
    """The notebook, with this run's outputs. It changes the environment, so give it a process."""
    os.environ["JUPYTER_PATH"] = str(resources.JUPYTER)
    os.environ.pop("MPLBACKEND", None)  # or a plot would not become an output
    notebook = nbformat.reads(course.files[name].decode("utf-8-sig"), as_version=4)
    notebook.metadata["kernelspec"] = _KERNEL
    for cell in notebook.cells:
        cell.get("outputs", []).clear()
    started: list[int] = []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        write_all(Path(scratch), course.files)
        client = NotebookClient(
            notebook,
            timeout=_LONGEST_CELL_SECONDS,
            extra_arguments=_OPTIONS,
            record_timing=False,
            coalesce_streams=True,
            on_cell_start=lambda cell, cell_index: started.append(cell_index),
        )
        # To mimic an Output widget, nbclient writes to the socket on which it awaits a reply, and
        # can then miss that reply for good. Without this, what `interact` shows is the cell's own.
        client.widget_registry.clear()
        try:
            client.execute(cwd=scratch, stderr=subprocess.DEVNULL)
        except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
            place = cell_named(name, notebook, started[-1])
            raise ValueError(f"{place}, {_in_words(error)}") from None
    notebook.metadata.pop("widgets", None)
    return notebook


def cell_named(name: str, notebook: Any, index: int) -> str:
    first_line = notebook.cells[index].source.strip().partition("\n")[0]
    return f"{name}, cell {index + 1}, which starts `{first_line[:60]}`"


def description(output: Any) -> Data:
    """What a displayed object of flowlab's said that it is. Empty for any other output."""
    return json.loads(output.get("data", {}).get(DESCRIPTION, "{}"))


def outputs_in(notebook: Any) -> Iterator[Any]:
    return (output for cell in notebook.cells for output in cell.get("outputs", []))


def stored(notebook: Any) -> bytes:
    """As a file. A widget that has outlived its kernel would show as "model not found"."""
    copy = nbformat.from_dict(notebook)
    for output in outputs_in(copy):
        for kind in (WIDGET, DESCRIPTION):
            output.get("data", {}).pop(kind, None)
    return f"{nbformat.writes(copy)}\n".encode()


def _in_words(error: Exception) -> str:
    if isinstance(error, CellTimeoutError):
        return f"had not finished after {_LONGEST_CELL_SECONDS} seconds"
    if not isinstance(error, CellExecutionError):
        return "stopped Python"
    advice = f"\n{_MISSING_FILE}" if error.ename == "FileNotFoundError" else ""
    return f"stops with {error.ename}: {error.evalue}{advice}"
