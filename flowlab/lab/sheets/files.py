"""From a file, an upload or pasted text to rows of cells, each with its line number."""

from __future__ import annotations

import codecs
import csv
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING

from flowlab._notation.numbers import Cell, parse_number
from flowlab.lab.sheets.errors import MAX_BYTES, MAX_CELLS, MAX_ROWS, SheetError, refuse_above
from flowlab.lab.sheets.headings import parse_heading
from flowlab.lab.sheets.rows import Row
from flowlab.lab.sheets.workbooks import read_workbook

if TYPE_CHECKING:
    from flowlab.lab.sheets.sources import Source

# Lines that a title, notes and headings may take on top of MAX_ROWS readings.
SPARE_LINES = 200
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ["cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "gbk", "cp932", "cp949", "cp850"]
_ONLY_NUMBERS = re.compile(r"[\s\d.,]+$")
_DECORATION = re.compile(r"(```|~~~)\w*|[-=+|: ]{3,}|\"?sep=.\"?[,;\t]*")
_LIKE_A_PATH = re.compile(r"\A(?:[a-z]:|\\)|\.(?:[ct]sv|txt|xls[xm]?|ods)\s?\Z", re.IGNORECASE)
_LONGEST_PATH = 1000
# How much is looked at to find the encoding and the separator.
_SAMPLE_LENGTH = 2000  # of the file, or of each line
_SAMPLE_LINES = 20
_SAMPLE_HEADINGS = 100
_SAMPLE_CELLS = 30
_ZEROS_OF_UTF16 = 0.25  # at least, as a share of the bytes
_NUMBERS_IN_PROSE = 0.25  # at most, as a share of the words
_MOST_LINES_IN_A_CELL = 12
_SEPARATORS = "\t;|, "
_NOT_A_TABLE = "Save the readings from your spreadsheet as .xlsx, .ods or .csv."


def path_of(source: Source) -> Path | None:
    """The file that this source names, if it names one."""
    if isinstance(source, str) and any(mark in source for mark in "\n\r\t"):
        # Python turns the \t, \n and \r of "C:\temp\new\readings.csv" into tabs and line breaks.
        if len(source) > _LONGEST_PATH or not _LIKE_A_PATH.search(source):
            return None
        if any(_is_readings(_cells(s, mark)) for s in source.splitlines() for mark in _SEPARATORS):
            return None
    return as_path(source) if isinstance(source, str | os.PathLike) else None


def as_path(name: str | os.PathLike[str]) -> Path:
    # Path.expanduser would raise for Excel's lock file, ~$readings.xlsx.
    return Path(os.path.expanduser(name))


def load(source: Source) -> dict[str, list[Row]]:
    """The rows of each worksheet, by its name. A text file has one, named ''."""
    path = path_of(source)
    if path:
        data = _read(path)
    elif isinstance(source, str | bytes):
        data = source.encode("utf-8", "replace") if isinstance(source, str) else source
    else:
        from flowlab.lab.sheets.frames import read_frame  # which imports pandas

        return {"": read_frame(source)}
    refuse_above(MAX_BYTES, len(data), "bytes")
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return read_workbook(data, MAX_ROWS + SPARE_LINES)
    text = _decode(data).rstrip("\x1a\0")
    if text.startswith(("%PDF", "{\\rtf")) or re.search(r"[\0-\x08]", text):
        raise SheetError(f"This is not a text file or an Excel workbook. {_NOT_A_TABLE}")
    if re.match(r"\s*<(\?xml|!doctype|html|table)", text, re.IGNORECASE):
        raise SheetError(f"This is a web page or XML, not a table. {_NOT_A_TABLE}")
    return {"": _split(text)}


def _read(path: Path) -> bytes:
    try:
        if re.search(r"[\0-\x1f]", str(path)) and not os.path.exists(path):
            raise SheetError(
                f"{str(path)!r} was not found, and holds a tab, line break or other control "
                "character. In Python, write a Windows path with forward slashes, or with an r "
                'before it: r"C:\\temp\\readings.csv".'
            )
        if not path.is_file():
            problem = "is a folder, not a file" if path.is_dir() else "was not found"
            raise SheetError(f"{path} {problem}. Check the name and the folder you are in.")
        with path.open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        advice = "Close it in any other program, or try a copy of it."
        raise SheetError(f"The file cannot be opened: {error.strerror}. {advice}") from None


def _decode(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace")
    start = data[:_SAMPLE_LENGTH]
    for zeros, encoding in ((start[1::2], "utf-16-le"), (start[::2], "utf-16-be")):
        if zeros.count(0) > _ZEROS_OF_UTF16 * len(start):
            return data.decode(encoding, "replace")
    with suppress(UnicodeDecodeError):
        return data.decode("utf-8")
    from charset_normalizer import from_bytes

    # A few headings are too little for detection alone, which takes the ³ of m³ for a Polish ł.
    # So detection only orders the code pages, and the one that explains most headings wins.
    accented = [line for line in data.splitlines() if not line.isascii()]
    sample = b"\n".join(accented[:_SAMPLE_LINES])[:_SAMPLE_LENGTH]
    detected = [match.encoding for match in from_bytes(sample, cp_isolation=_CODE_PAGES)]
    western = [] if re.search(rb"[\x80-\xff]{3}", sample) else ["cp1252"]

    def explained(encoding: str) -> int:
        cells = re.split(r"[\n\t;,]", sample.decode(encoding, "replace"))[:_SAMPLE_HEADINGS]
        # Symbols and powers prove nothing: a wrong code page turns the "yü" of a word into y³.
        return sum(
            bool(h.unit) + bool(h.tags - {"derived", "plus"}) for h in map(parse_heading, cells)
        )

    return data.decode(max([*western, *detected, *_CODE_PAGES], key=explained), "replace")


def _split(text: str) -> list[Row]:
    lines = text.rstrip().replace("\r\n", "\n").replace("\r", "\n").split("\n")
    if len(lines) > MAX_ROWS + SPARE_LINES:
        refuse_above(
            MAX_ROWS, sum(bool(line.strip(" \t,;")) for line in lines) - SPARE_LINES, "rows"
        )
    lines = ["" if line and _DECORATION.fullmatch(line.strip()) else line for line in lines]
    separator = _separator([line[:_SAMPLE_LENGTH] for line in lines if line][: 2 * SPARE_LINES])
    refuse_above(MAX_CELLS, text.count(separator) if separator != " " else 0, "cells")
    rows = []
    for line, cells in _records(lines, separator):
        stripped: list[Cell] = [cell.strip() for cell in cells]
        if any(stripped):
            rows.append(Row(line, stripped, separator))
    for row, below in pairwise(rows[:SPARE_LINES]):  # headings typed with spaces, over tabs
        is_unsplit = len(row.cells) == 1 and len(below.cells) > 1
        if is_unsplit and not parse_number(row.cells[0]):
            words = _cells(str(row.cells[0]), " ")
            with_units = [word for word in words if parse_heading(word).unit]
            if len(words) == len(below.cells) and len(with_units) > 1:
                row.cells[:] = words
    return rows


def _separator(lines: list[str]) -> str:
    """Commas and spaces also occur inside cells, so any other separator that works comes first."""
    scores = {mark: sum(_is_readings(_cells(line, mark)) for line in lines) for mark in _SEPARATORS}
    if all(_is_prose(line) or not _is_readings(_cells(line, " ")) for line in lines):
        scores[" "] = 0
    best = max(scores.values())
    if not best:
        return _separator_of_a_list(lines)
    spaces_do_best = scores[" "] == best
    if spaces_do_best and best == 1 and not _ONLY_NUMBERS.match(lines[-1]):
        for mark in "\t;|,":  # a list with "Time for 5 L, 39.5"
            if all(mark in line for line in lines[-2:]):
                return mark
    half = best / 2
    with_decimal_commas = sum(bool(re.search(r"\d,\d+ +\d", line)) for line in lines)
    has_no_better = spaces_do_best and not (scores["\t"] or scores[";"])
    if has_no_better and with_decimal_commas > half:
        return " "
    return next(mark for mark, score in scores.items() if score >= half)


def _separator_of_a_list(lines: list[str]) -> str:
    """No line has two numbers, as in a list of names and values. One use of a mark is chance."""
    fewest = 2 if len(lines) > 1 else 1
    used = (mark for mark in "\t;|" if sum(mark in line for line in lines) >= fewest)
    return next(used, ",")


def _count_numbers(cells: list[str]) -> int:
    return sum(parse_number(cell.strip()) is not None for cell in cells[:_SAMPLE_CELLS])


def _is_readings(cells: list[str]) -> bool:
    return _count_numbers(cells) > 1


def _is_prose(line: str) -> bool:
    """As a title is that gives two of the rig's sizes."""
    words = _cells(line, " ")[:_SAMPLE_CELLS]
    return _count_numbers(words) <= _NUMBERS_IN_PROSE * len(words)


def _cells(line: str, separator: str) -> list[str]:
    if separator == " ":
        aligned = re.split(r"\s{2,}", line.strip())
        # Each run of blanks is tried once, from its start, or a long one takes quadratic time.
        spaced = re.split(r"(?<!\s)\s++(?![(\[])", line.strip())
        is_all_numbers = all(map(parse_number, spaced))
        return spaced if is_all_numbers or len(aligned) == 1 else aligned
    if '"' in line:
        with suppress(csv.Error):
            return next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True))
    return line.split(separator)


def _records(lines: list[str], separator: str) -> Iterator[tuple[int, list[str]]]:
    """A quoted cell may run over several lines, but a stray quote must not swallow readings."""
    index = 0
    while index < len(lines):
        cells = _cells(lines[index], separator)
        span = 1
        if separator != " " and lines[index].count('"') % 2:
            ahead = [line + "\n" for line in lines[index : index + _MOST_LINES_IN_A_CELL]]
            reader = csv.reader(ahead, delimiter=separator, skipinitialspace=True, strict=True)
            with suppress(csv.Error):
                joined = next(reader)
                inner = "\n".join(cell for cell in joined if "\n" in cell).split("\n")[1:]
                starts = [part.split(separator)[0] for part in inner if separator in part]
                if not any(map(parse_number, starts)):
                    cells = joined
                    span = reader.line_num
        yield index + 1, cells
        index += span
