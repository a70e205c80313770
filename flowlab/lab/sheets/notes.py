"""Notes on columns and cells that were not used, and that the student may think were."""

import numpy as np
from numpy.typing import NDArray

from flowlab.lab.sheets.column_choice import Selection
from flowlab.lab.sheets.columns import Candidate, Rank
from flowlab.lab.sheets.errors import on_lines

_NOT_THE_STRUCTURE = {"other", "jet", "derived", "tank", "channel"}  # a size of something else
_SYMBOLS = {"width": "b", "diameter": "d"}
_SAME_SIZE = 0.01


def on_unused_columns(selection: Selection) -> list[str]:
    notes = []
    for column in selection.claims("ignore"):
        if not column.raw.text and column.number > 1 and column.rank == Rank.OFFERED:
            notes.append(f"Column {column.number} has numbers but no heading, and is ignored.")
        notes += _on_a_size_that_differs(selection, column)
    return notes


def _on_a_size_that_differs(selection: Selection, column: Candidate) -> list[str]:
    stated = selection.needs.stated
    tags = column.heading.tags
    if not column.unit or column.kind != "length" or tags & _NOT_THE_STRUCTURE:
        return []
    lengths = [number.value * column.unit.factor for number in column.raw.numbers if number]
    if any(np.allclose(lengths, size, rtol=_SAME_SIZE) for size in stated.values()):
        return []
    notes = []
    for name, symbol in _SYMBOLS.items():
        has_its_symbol = column.heading.name == symbol and "upstream" not in selection.chosen
        if name in stated and (has_its_symbol or name in tags):
            notes.append(
                f"{column.column} differs from the stated {name} of {1000 * stated[name]:g} mm, "
                f"which is used for every row. Analyse each {name} on its own."
            )
    return notes


def on_unreadable_cells(selection: Selection, lines: NDArray[np.int_]) -> list[str]:
    """A row still counts without an optional depth, so its loss would otherwise go unsaid."""
    notes = []
    for c in selection.candidates:
        is_depth = "jet" in selection.needs.optional and c.tags & {"jet", "tailwater"}
        is_length = c.kind in ("", "length") and not c.tags & {"derived", "distance", "other"}
        is_passed_over = c.role == "ignore" and c.rank != Rank.STATED and is_depth and is_length
        if not (c.role in ("jet", "tailwater") or is_passed_over):
            continue
        is_filled = np.array([bool(str(cell).strip("-–— ")) for cell in c.raw.cells])
        is_read = (c.values >= 0) & bool(c.unit)
        unread = lines[is_filled & ~is_read]
        if unread.size:
            notes.append(
                f"{c.column} cannot be read as a depth on {on_lines(unread)}, so it is not used "
                "there. It needs a plain number, and a unit in its heading."
            )
    return notes
