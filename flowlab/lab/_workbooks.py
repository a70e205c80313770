"""Excel workbooks as rows of cells."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple

from flowlab.lab._errors import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    SheetError,
    refuse_above,
)
from flowlab.lab._headings import parse_heading
from flowlab.lab._numbers import Cell, parse_number
from flowlab.lab._units import parse_unit


class Row(NamedTuple):
    line: int
    cells: list[Cell]
    separator: str = ""


Sheets = Iterator[tuple[str, Iterable[list[Cell]]]]
Merge = tuple[int, int, int, int]  # top, bottom, left, right, as slice bounds
_MERGE = re.compile(rb"mergeCell ref=.([A-Z]+\d+:[A-Z]+\d+)")


def read_workbook(data: bytes, max_lines: int) -> dict[str, list[Row]]:
    sheets: dict[str, list[Row]] = {}
    cell_count = 0
    try:
        # openpyxl warns about styles and extensions that it skips, none of which hold readings.
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            for name, rows in _xlsx(data, max_lines) if data[:2] == b"PK" else _xls(data):
                sheets[name] = []
                for line, cells in enumerate(rows, 1):
                    cell_count += len(cells) or 1
                    refuse_above(MAX_CELLS, cell_count, "cells")
                    if any(cell != "" for cell in cells):
                        sheets[name].append(Row(line, cells))
    except SheetError:
        raise
    except Exception as error:  # a damaged workbook fails in any of a dozen ways
        raise SheetError(
            "This is not an Excel workbook that can be read: it may be damaged, protected by a "
            "password, or another kind of document. Save the readings as .xlsx or .csv."
        ) from error
    return sheets


def _xlsx(data: bytes, max_lines: int) -> Sheets:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        refuse_above(MAX_UNPACKED_BYTES, sum(p.file_size for p in parts), "bytes once unpacked")
        for part in parts:
            if "worksheets/" in part.filename:
                with archive.open(part) as file:
                    lines = file.read(part.file_size).count(b"</row>")
                refuse_above(MAX_ROWS, lines if lines > max_lines else 0, "rows")
    import openpyxl
    from openpyxl.utils import range_boundaries

    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            sheet.reset_dimensions()  # some programs record a wrong size
            with sheet._get_source() as file:  # read-only mode does not list merged cells
                bounds = [range_boundaries(ref.decode()) for ref in _MERGE.findall(file.read())]
            merges = [(top - 1, bottom, left - 1, right) for left, top, right, bottom in bounds]
            rows = ([_cell(c.value, c.number_format) for c in row] for row in sheet.iter_rows())
            yield sheet.title, _unmerged(rows, merges)


def _xls(data: bytes) -> Sheets:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def convert(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_DATE:
            shown = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
            return _cell(datetime.timedelta(cell.value), shown) if cell.value < 3 else "a date"
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return _cell(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value, "")

    for sheet in book.sheets():
        if not sheet.visibility:
            rows = ([convert(cell) for cell in row] for row in sheet.get_rows())
            yield sheet.name, _unmerged(rows, sheet.merged_cells)


def _unmerged(rows: Iterable[list[Cell]], merges: list[Merge]) -> Iterator[list[Cell]]:
    """Repeat a number down the rows it is merged over, and "Time (s)" across its timings."""
    ends = {(top, left): (bottom, right) for top, bottom, left, right in merges}
    carried: dict[int, tuple[Cell, int]] = {}
    for index, cells in enumerate(rows):
        carried = {column: held for column, held in carried.items() if index < held[1]}
        filled = [(column, cell) for column, cell in enumerate(cells) if cell != ""]
        copies = {column: cell for column, (cell, _) in carried.items() if filled}
        for column, cell in filled:
            if not (end := ends.get((index, column))):
                continue
            if parse_number(cell):
                carried[column] = cell, end[0]
            # A title, which starts in the first column, must not turn into a row of headings.
            elif column and _is_in_time_units(str(cell)):
                copies |= dict.fromkeys(range(column, min(end[1], column + MAX_COLUMNS)), cell)
        cells += [""] * (max(copies, default=-1) + 1 - len(cells))
        yield [copies.get(column, "") if cell == "" else cell for column, cell in enumerate(cells)]


def _is_in_time_units(text: str) -> bool:
    unit = parse_unit(text) or parse_heading(text).unit
    return bool(unit and unit.kind == "time")


def _cell(value: Any, number_format: str | None) -> Cell:
    if value is None:
        return ""
    if type(value) in (int, float):
        return float(value)
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if not isinstance(value, datetime.timedelta):
        return str(value).strip()
    minutes, seconds = divmod(round(value.total_seconds(), 3), 60)
    hours, minutes = divmod(int(minutes), 60)
    if "s" not in (number_format or "").lower():
        return f"{hours}:{minutes:02}"  # typed as 1:55, which Excel stores as 1 h 55 min
    return f"{hours}:{minutes:02}:{seconds:06.3f}" if hours else f"{minutes}:{seconds:06.3f}"
