"""The names in a class list, typed one to a line or saved from a spreadsheet.

A name that is misread gets someone else's numbers with no sign of it, so nothing is guessed.
"""

import csv
import io
import re
from itertools import zip_longest
from pathlib import Path

_HEADING = re.compile(
    r"((student|learner|candidate|full|first|last|family|given|user|id|group)[ _]?)*"
    r"(names?|surname|numbers?|no\.?|id|students?|learners?|e-?mail( address)?)",
    re.IGNORECASE,
)
# A spreadsheet puts no blank after a separator, so this comma is part of a name: Lopez, Ana.
_TYPED_COMMA = re.compile(r'[^",]+(, [^",]+)+')
_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_names(path: Path, column: int | None = None) -> list[str]:
    """`column` counts from 1, and is needed only where several are filled."""
    columns = enumerate(zip_longest(*_rows(_text(path)), fillvalue=""), start=1)
    filled = {number: cells for number, cells in columns if any(cells)}
    if not filled:
        raise ValueError(f"{path} holds no names; put one on each line")
    if column is None and len(filled) == 1:
        (column,) = filled
    if column not in filled:
        starts = (f"{n} starts with {next(filter(None, cells))!r}" for n, cells in filled.items())
        raise ValueError(
            f"which column of {path} holds what the learners type as their name? "
            f"Give its number with --column: {'; '.join(starts)}. "
            "If a comma is part of a name, put that name in double quotes"
        )
    names = list(filter(None, filled[column]))
    if len(names) > 1 and _HEADING.fullmatch(names[0]):
        del names[0]
    return names


def _text(path: Path) -> str:
    raw = path.read_bytes()
    if raw.startswith(_WORKBOOKS):
        raise ValueError(f"{path} is a workbook; save the list from it as CSV UTF-8")
    try:
        return raw.decode("utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        raise ValueError(f"{path} is not UTF-8 text; save it again as CSV UTF-8") from None


def _rows(text: str) -> list[list[str]]:
    unquoted = re.sub(r'"[^"]*"', "", text)
    separator = next((mark for mark in "\t;" if mark in unquoted), ",")
    lines = [line.strip(" \n") for line in io.StringIO(text, newline=None)]
    lines = [line for line in lines if not line.startswith("sep=")]
    if separator == ",":
        lines = [f'"{line}"' if _TYPED_COMMA.fullmatch(line) else line for line in lines]
    try:
        rows = list(csv.reader((f"{line}\n" for line in lines), delimiter=separator, strict=True))
    except csv.Error:
        raise ValueError("the class list has a double quote that is out of place") from None
    return [[" ".join(cell.split()) for cell in row] for row in rows]
