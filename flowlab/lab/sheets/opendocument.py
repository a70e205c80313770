"""LibreOffice's .ods as rows of cells. Repeats are counted before they are written out."""

import datetime
import io
import re
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element, iterparse

from flowlab._notation.numbers import Cell, as_clock
from flowlab.lab.sheets.errors import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, refuse_above

Merge = tuple[int, int, int, int]  # top, bottom, left, right, as slice bounds
_FINISHED_WITH = ("style", "table", "table-row", "table-cell", "covered-table-cell")
_DURATION = re.compile(r"PT(\d+)H(\d+)M([\d.]+)S")


@dataclass
class Worksheet:
    name: str
    rows: list[list[Cell]] = field(default_factory=list)
    merges: list[Merge] = field(default_factory=list)


class _Reader:
    """Takes the XML an element at a time, so that a large sheet is refused before it is held."""

    def __init__(self, max_lines: int) -> None:
        self.sheets: list[Worksheet] = []
        self._max_lines = max_lines
        self._hidden_styles: set[str] = set()
        self._cells: list[Cell] = []  # of the row being read
        self._line = self._column = self._filled_lines = self._cell_count = 0

    def note_style(self, element: Element) -> None:
        if any(_attributes(part).get("display") == "false" for part in element):
            self._hidden_styles.add(_attributes(element)["name"])

    def start_table(self, element: Element) -> bool:
        """False if it is hidden."""
        said = _attributes(element)
        if said.get("style-name") in self._hidden_styles:
            return False
        self.sheets.append(Worksheet(said["name"]))
        self._line = self._filled_lines = 0
        return True

    def add_cell(self, element: Element, is_covered: bool) -> None:
        said = _attributes(element)
        repeats = _count(said, "columns-repeated")
        cell = "" if is_covered else _cell(element, said)
        column = self._column
        self._column += repeats
        if cell == "":
            return
        # One column past the limit is enough for the worksheet to be refused.
        start = min(column, MAX_COLUMNS)
        gap: list[Cell] = [""] * (start - len(self._cells))
        self._cells[start:] = gap + [cell] * min(repeats, MAX_COLUMNS + 1)
        down = _count(said, "rows-spanned")
        across = _count(said, "columns-spanned")
        if down * across > 1:
            self.sheets[-1].merges.append((self._line, self._line + down, column, column + across))

    def end_row(self, element: Element) -> None:
        rows = self.sheets[-1].rows
        repeats = _count(_attributes(element), "rows-repeated")
        if self._cells:
            skipped = self._line - len(rows)
            self._filled_lines += repeats
            self._cell_count += skipped + repeats * len(self._cells)
            if self._filled_lines > self._max_lines:
                refuse_above(MAX_ROWS, self._filled_lines, "rows")
            refuse_above(MAX_CELLS, self._cell_count, "cells")
            rows += [[]] * skipped + [self._cells.copy() for _ in range(repeats)]
        self._cells = []
        self._column = 0
        self._line += repeats


def worksheets(xml: bytes, max_lines: int) -> list[Worksheet]:
    if b"<!DOCTYPE" in xml or b"\0" in xml:
        raise ValueError("entities could make the XML grow without limit")
    reader = _Reader(max_lines)
    is_shown = False
    for event, element in iterparse(io.BytesIO(xml), ("start", "end")):
        tag = element.tag.rpartition("}")[2]
        match event, tag:
            case "start", "table":
                is_shown = reader.start_table(element)
            case "end", "style":
                reader.note_style(element)
            case "end", "table-cell" | "covered-table-cell" if is_shown:
                reader.add_cell(element, is_covered=tag != "table-cell")
            case "end", "table-row" if is_shown:
                reader.end_row(element)
        if event == "end" and tag in _FINISHED_WITH:
            element.clear()
    return reader.sheets


def _attributes(element: Element) -> dict[str, str]:
    return {name.rpartition("}")[2]: value for name, value in element.items()}


def _count(attributes: dict[str, str], what: str) -> int:
    return max(1, int(attributes.get(f"number-{what}", 1)))


def _cell(element: Element, attributes: dict[str, str]) -> Cell:
    if attributes.get("value-type") in ("float", "percentage", "currency"):
        return float(attributes["value"])
    for blank in (*element.iterfind(".//{*}s"), *element.iterfind(".//{*}line-break")):
        blank.text = " "
    shown = " ".join("".join(p.itertext()) for p in element.iterfind("{*}p")).strip()
    duration = _DURATION.fullmatch(attributes.get("time-value", ""))
    if duration:
        hours, minutes, seconds = map(float, duration.groups())
        if seconds or not shown:  # without seconds, only the display tells 1:55 from 1 h 55 min
            total = datetime.timedelta(hours=hours, minutes=minutes, seconds=seconds)
            return as_clock(total, has_seconds=True)
        return re.sub(r" ?[AP]M$", "", shown)
    return shown
