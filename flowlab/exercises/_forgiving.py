"""A slip in a cell gets a plain hint, and does not stop the cells below it."""

from html import escape
from importlib import import_module
from typing import Any

from flowlab.exercises._cards import Card, box
from flowlab.exercises._hints import hint


def forgive_slips(shell: Any) -> None:
    """For as long as this kernel runs. A second call changes nothing."""
    if shell and _after_cell not in shell.events.callbacks["post_run_cell"]:
        shell.events.register("post_run_cell", _after_cell)


def _after_cell(result: Any) -> None:
    error = result and (result.error_before_exec or result.error_in_exec)
    if not isinstance(error, Exception):  # an interruption is meant to stop everything
        return
    words = hint(error)
    if words:
        import_module("IPython.display").display(
            Card(words, box("waiting", f"<b>Hint.</b> {escape(words)}"))
        )
    # The error has been shown. If the kernel reported it too, it would drop every waiting cell.
    result.error_before_exec = None
    result.error_in_exec = None
