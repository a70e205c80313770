"""Finding the table among a sheet's titles, notes, headings and averages."""

import re
from dataclasses import dataclass, field

from flowlab._notation import vocabulary
from flowlab._notation.numbers import Cell, Number, parse_duration, parse_number
from flowlab._notation.units import parse_unit
from flowlab._notation.vocabulary import fold
from flowlab._wording import printable, quoted
from flowlab.lab.sheets.errors import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    PLAIN_LAYOUT,
    SheetError,
    refuse_above,
)
from flowlab.lab.sheets.files import SPARE_LINES
from flowlab.lab.sheets.heading_rows import (
    FEWEST_COLUMNS,
    find_headings,
    heads_a_table,
    joined_headings,
)
from flowlab.lab.sheets.headings import Heading, parse_heading
from flowlab.lab.sheets.layouts import constants, names_a_quantity, turned
from flowlab.lab.sheets.rows import Row, as_text, counts_from_one

_SUMMARY_TAIL = re.compile(r"(?:\.? ?(?:values?|cd|dev|deviation|count))?[ .:=]*")
_CHARACTERS_SHOWN = 30
_LONGEST_LABEL = 60
_ROWS_LOOKED_AT = 20
_MOST_CONSTANTS = 8
_MOST_ROWS_ACROSS = 2 * SPARE_LINES
_FEWEST_NUMBERED_COLUMNS = 3


@dataclass
class RawColumn:
    text: str
    heading: Heading
    cells: list[Cell]
    numbers: list[Number | None]
    subheading: str = ""
    is_above: bool = False  # one value, stated above the table

    def first(self, count: int) -> tuple[str, ...]:
        """The first cells, short enough to show."""
        return tuple(printable(as_text(cell)[:_CHARACTERS_SHOWN]) for cell in self.cells[:count])


@dataclass
class Table:
    columns: list[RawColumn]
    lines: list[int]
    left_out: dict[int, str]
    merged: set[int] = field(default_factory=set)  # lines that share a cell with the one above
    labelled: dict[int, int] = field(default_factory=dict)  # as in `Readings`


def find_table(rows: list[Row], wanted: str) -> Table:
    """`wanted` names the columns that a message should ask for."""
    refuse_above(MAX_COLUMNS, max(row.width for row in rows), "columns")
    above, header, body = _parts(rows, wanted)
    left_out = _not_readings(body, header)
    kept = [row for row in body if row.line not in left_out]
    for row in above:
        if row.could_be_a_reading and not row.words:
            left_out[row.line] = "it is above the headings"
    if not kept:
        reason = "".join(f" Line {n}: {why}." for n, why in list(left_out.items())[:1])
        raise SheetError(f"There are no readings under the headings.{reason} {PLAIN_LAYOUT}")
    refuse_above(MAX_ROWS, len(kept), "rows")
    width = max(row.width for row in header + kept)
    refuse_above(MAX_CELLS, width * len(kept), "cells")

    columns = []
    for index, (text, heading, subheading) in enumerate(joined_headings(header, width)):
        cells = [row.cells[index] if index < len(row.cells) else "" for row in kept]
        parse = parse_duration if heading.names_a_time else parse_number
        columns.append(RawColumn(text, heading, cells, [*map(parse, cells)], subheading))
    for text, cell in [*constants(above).items()][:_MOST_CONSTANTS]:
        cells = [cell] * len(kept)
        numbers = [parse_number(cell)] * len(kept)
        columns.append(RawColumn(text, parse_heading(text), cells, numbers, is_above=True))
    merged = {row.line for row in kept if row.is_merged}
    return Table(columns, [row.line for row in kept], left_out, merged, _labelled(body))


def _parts(rows: list[Row], wanted: str) -> tuple[list[Row], list[Row], list[Row]]:
    """The rows above the headings, the headings, and the rows below them."""
    span = find_headings(rows[:SPARE_LINES])
    if not (span and _names_quantities(rows[span], rows[span.stop :])):
        across = turned(rows[:_MOST_ROWS_ACROSS])
        if across:
            refuse_above(_MOST_ROWS_ACROSS, len(rows), "rows of a table across the page")
            return [], across[:1], across[1:]
    if span:
        return rows[: span.start], rows[span], rows[span.stop :]
    if not any(row.could_be_a_reading for row in rows[:SPARE_LINES]):
        raise SheetError(
            "No table of readings was found. It needs a row of headings with units, such as "
            "'h (mm), Q (L/s)', and under it at least two columns of numbers. "
            f"Give {wanted}."
        )
    return [], [], [row for row in rows if row.number_count]


def _names_quantities(header: list[Row], body: list[Row]) -> bool:
    """Whether columns of numbers are headed as quantities, unlike "Name, Unit, Run 1, Run 2"."""
    start = body[:_ROWS_LOOKED_AT]
    numeric = {i for row in start for i, cell in enumerate(row.cells) if parse_number(cell)}
    texts = [text for row in header for i, text in enumerate(row.texts) if i in numeric]
    named = [text for text in texts if names_a_quantity(text) or parse_unit(text)]
    return not body or len(named) >= FEWEST_COLUMNS


def _labelled(body: list[Row]) -> dict[int, int]:
    """Going by digits, so that a number with a letter typed in it counts."""
    counts = {}
    for row in body:
        have_digits = [bool(re.search(r"\d", text)) for text in row.texts if text]
        if not any(have_digits[:1]):
            counts[row.line] = sum(have_digits)
    return counts


def _not_readings(body: list[Row], header: list[Row]) -> dict[int, str]:
    """The lines to leave out, each with its reason."""
    reasons = {}
    heading_texts = [row.texts for row in header]
    last_kept: list[Cell] = []
    label = ""
    for position, row in enumerate(body):
        label = _summary_label(row, last_kept, after_summary=bool(label))
        is_text = not row.number_count
        if is_text and row.texts in heading_texts and _follows_on(body, position, heading_texts):
            reasons[row.line] = "it repeats the headings"
        elif is_text and last_kept and heads_a_table(row):
            reasons[row.line] = "it starts a second table"
            further = f"it is in a second table, from line {row.line}, which needs its own file"
            return reasons | {later.line: further for later in body[position + 1 :]}
        elif label:
            reasons[row.line] = f"it is a summary ({quoted(label)}), not a reading"
        elif header and position == 0 and _numbers_the_columns(body):
            reasons[row.line] = "it numbers the columns"
        else:
            fault = _fault_of(row, header)
            if fault:
                reasons[row.line] = fault
            else:
                last_kept = row.cells
    return reasons


def _fault_of(row: Row, header: list[Row]) -> str:
    if not row.number_count:
        return f"it holds no numbers ({quoted(row.words[0])})"
    if re.match(r"#(?!\w)", str(row.cells[0])):
        return "it is commented out with #"
    if not header:
        return ""
    expected = max(len(headings.cells) for headings in header)
    if row.separator == "," and any(map(parse_number, row.cells[expected:])):
        return (
            "it has more numbers than there are headings; if its commas are decimal commas, "
            "separate the columns with semicolons"
        )
    if row.separator == " " and len(row.cells) != expected:
        return "its cells do not match the headings; separate the columns with tabs"
    return ""


def _numbers_the_columns(body: list[Row]) -> bool:
    """1, 2, 3, 4 under the headings, as on printed forms, unless it is run 1 before run 2."""
    first = body[0].texts
    counts_up = len(first) >= _FEWEST_NUMBERED_COLUMNS and counts_from_one(first)
    return counts_up and len(body) > 1 and body[1].texts[0] != "2"


def _summary_label(row: Row, above: list[Cell], after_summary: bool) -> str:
    """A bare "Mean" anywhere, but "Mean of two" only at the start: elsewhere it is a remark."""
    if not row.words:
        return ""
    filled = [(i, cell) for i, cell in enumerate(row.cells) if cell != ""]
    labels = vocabulary.current.rows
    for index, cell in filled:
        if not isinstance(cell, str) or not cell[0].isalpha():
            continue
        text = fold(cell[:_LONGEST_LABEL])
        word = re.split(r"[^\w-]|-(?!rata)", text)[0]
        is_bare = _SUMMARY_TAIL.fullmatch(text[len(word) :])
        if labels["summary"].fullmatch(word) and (is_bare or index == filled[0][0]):
            return cell
        # A word in place of the run number, under an average, is a statistic in any language.
        follows_average = after_summary and index == 0 and row.number_count
        is_extreme = is_bare and labels["extreme"].fullmatch(word)
        is_under_a_number = any(map(parse_number, above[index : index + 1]))
        if is_under_a_number and (follows_average or is_extreme):
            return cell
    return ""


def _follows_on(body: list[Row], position: int, repeats: list[list[str]]) -> bool:
    """A page break repeats the headings straight away; a new experiment has a title or a gap."""
    above = body[position - 1]
    adjacent = above.line == body[position].line - 1
    return adjacent and (above.could_be_a_reading or above.texts in repeats)
