"""Workbooks as rows of cells."""

import datetime
import io
import posixpath
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any
from xml.etree import ElementTree

from flowlab._notation.numbers import Cell, as_clock, parse_number
from flowlab._notation.units import parse_unit
from flowlab.lab.sheets.errors import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_UNPACKED_BYTES,
    SheetError,
    refuse_above,
)
from flowlab.lab.sheets.headings import parse_heading
from flowlab.lab.sheets.opendocument import Merge, worksheets
from flowlab.lab.sheets.rows import Row

Sheets = Iterator[tuple[str, Iterable[Row]]]
_LONGEST_DURATION = 3  # days; an .xls file stores a date as a larger number of them
_MERGE = re.compile(rb"mergeCell ref=.([A-Z]+\d+:[A-Z]+\d+)")
# Cells, and then rows, that hold only formatting. The others carry their own addresses.
_EMPTY = [re.compile(rb'<%b r="[^<>]*(?:/>|></%b>)' % (tag, tag)) for tag in (b"c", b"row")]


def read_workbook(data: bytes, max_lines: int) -> dict[str, list[Row]]:
    sheets: dict[str, list[Row]] = {}
    cell_count = 0
    try:
        # openpyxl warns about styles and extensions that it skips, none of which hold readings.
        with warnings.catch_warnings(action="ignore", category=UserWarning):
            for name, rows in _zipped(data, max_lines) if data[:2] == b"PK" else _xls(data):
                sheets[name] = []
                for row in rows:
                    cell_count += len(row.cells) or 1
                    refuse_above(MAX_CELLS, cell_count, "cells")
                    if any(cell != "" for cell in row.cells):
                        sheets[name].append(row)
    except SheetError:
        raise
    except Exception as error:  # a damaged workbook fails in any of a dozen ways
        raise SheetError(
            "This is not an Excel workbook or an .ods file that can be read: it may be damaged, "
            "protected by a password, or another kind of document. Save it as .xlsx or .csv."
        ) from error
    return sheets


def _zipped(data: bytes, max_lines: int) -> Sheets:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if "content.xml" not in archive.namelist():
            yield from _xlsx(data, max_lines)
            return
        if b"spreadsheet" not in _unpack(archive, "mimetype"):
            raise ValueError("another kind of OpenDocument")
        for sheet in worksheets(_unpack(archive, "content.xml"), max_lines):
            yield sheet.name, _unmerged(sheet.rows, sheet.merges)


def _xlsx(data: bytes, max_lines: int) -> Sheets:
    import openpyxl
    from openpyxl.utils import range_boundaries

    slim, visible = _without_padding(data, max_lines)
    for sheet in openpyxl.load_workbook(slim, read_only=True, data_only=True).worksheets:
        if sheet.title in visible:
            sheet.reset_dimensions()  # some programs record a wrong size
            # Read-only mode does not list merged cells.
            refs = _MERGE.findall(visible[sheet.title])
            bounds = [range_boundaries(ref.decode()) for ref in refs]
            merges = [(top - 1, bottom, left - 1, right) for left, top, right, bottom in bounds]
            rows = ([as_cell(c.value, c.number_format) for c in row] for row in sheet.iter_rows())
            yield sheet.title, _unmerged(rows, merges)


def _without_padding(data: bytes, max_lines: int) -> tuple[io.BytesIO, dict[str, bytes]]:
    """The workbook less its hidden sheets and empty cells, and each visible sheet's XML."""
    slim = io.BytesIO()
    visible = {}
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(slim, "w") as copy:
        sheets = _sheet_parts(archive)
        hidden = {name for name, title in sheets.items() if title is None}
        names = [name for name in dict.fromkeys(archive.namelist()) if name not in hidden]
        size = sum(archive.getinfo(name).file_size for name in names)
        refuse_above(MAX_UNPACKED_BYTES, size, "bytes once unpacked")
        for name in hidden:
            copy.writestr(name, "<worksheet/>")
        for name in names:
            content = _unpack(archive, name)
            title = sheets.get(name)
            if title:
                for empty in _EMPTY:
                    content = empty.sub(b"", content)
                lines = content.count(b"</row>")
                if lines > max_lines:
                    refuse_above(MAX_ROWS, lines, "rows")
                visible[title] = content
            copy.writestr(name, content)
    return slim, visible


def _unpack(archive: zipfile.ZipFile, name: str) -> bytes:
    size = archive.getinfo(name).file_size
    refuse_above(MAX_UNPACKED_BYTES, size, "bytes once unpacked")
    with archive.open(name) as file:
        return file.read(size)  # no more, whatever the part really holds


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str | None]:
    """Each worksheet's file in the archive, with its title, or None if it is hidden."""

    def links(part: str, kind: str) -> dict[str, str]:
        folder, name = posixpath.split(part)
        listing = _unpack(archive, posixpath.join(folder, "_rels", f"{name}.rels"))
        return {
            link.attrib["Id"]: posixpath.normpath(
                posixpath.join(folder, link.attrib["Target"])
            ).lstrip("/")
            for link in ElementTree.fromstring(listing)
            if link.attrib["Type"].endswith(kind)
        }

    [book] = links("", "/officeDocument").values()
    parts = links(book, "/worksheet")
    return {
        parts[link]: sheet.get("name") if sheet.get("state", "visible") == "visible" else None
        for sheet in ElementTree.fromstring(_unpack(archive, book)).iterfind(".//{*}sheet")
        for key, link in sheet.items()
        if key.endswith("}id") and link in parts
    }


def _xls(data: bytes) -> Sheets:
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )

    def convert(cell: Any) -> Cell:
        if cell.ctype == xlrd.XL_CELL_DATE:
            shown = book.format_map[book.xf_list[cell.xf_index].format_key].format_str
            if cell.value >= _LONGEST_DURATION:
                return "a date"
            return as_cell(datetime.timedelta(cell.value), shown)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return as_cell(bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value, "")

    for sheet in book.sheets():
        if not sheet.visibility:
            rows = ([convert(cell) for cell in row] for row in sheet.get_rows())
            yield sheet.name, _unmerged(rows, sheet.merged_cells)


def _unmerged(rows: Iterable[list[Cell]], merges: list[Merge]) -> Iterator[Row]:
    """Repeat a number down the rows it is merged over, and "Time (s)" across its timings."""
    ends = {(top, left): (bottom, right) for top, bottom, left, right in merges}
    carried: dict[int, tuple[Cell, int]] = {}
    for index, cells in enumerate(rows):
        filled = [(column, cell) for column, cell in enumerate(cells) if cell != ""]
        if not filled:
            yield Row(index + 1, cells)
            continue
        carried = {column: held for column, held in carried.items() if index < held[1]}
        copies = {column: cell for column, (cell, _) in carried.items()}
        is_merged = bool(copies)
        for column, cell in filled:
            end = ends.get((index, column))
            if not end:
                continue
            if parse_number(cell):
                carried[column] = cell, end[0]
            # A title, which starts in the first column, must not turn into a row of headings.
            elif column and _is_in_time_units(str(cell)):
                copies |= dict.fromkeys(range(column, min(end[1], column + MAX_COLUMNS)), cell)
        cells += [""] * (max(copies, default=-1) + 1 - len(cells))
        whole = [copies.get(place, "") if cell == "" else cell for place, cell in enumerate(cells)]
        yield Row(index + 1, whole, is_merged=is_merged)


def _is_in_time_units(text: str) -> bool:
    unit = parse_unit(text) or parse_heading(text).unit
    return bool(unit and unit.kind == "time")


def as_cell(value: Any, number_format: str | None) -> Cell:
    if value is None:
        return ""
    if type(value) in (int, float):
        return float(value)
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if not isinstance(value, datetime.timedelta):
        return str(value).strip()
    return as_clock(value, "s" in (number_format or "").lower())
