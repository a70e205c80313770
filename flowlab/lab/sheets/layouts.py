"""Turning readings that run across the page, or a list of names and values, into rows."""

import re
from collections.abc import Iterable
from itertools import dropwhile
from typing import NamedTuple

from flowlab._notation.numbers import Cell, parse_number
from flowlab._notation.units import parse_unit
from flowlab.lab.sheets.errors import MAX_COLUMNS, SheetError, refuse_above
from flowlab.lab.sheets.heading_rows import FEWEST_COLUMNS
from flowlab.lab.sheets.headings import parse_heading
from flowlab.lab.sheets.rows import Row

_STATEMENT = re.compile(r"(.{1,80}?) ?(?:=|:(?<!\d:)) ?([-+]?[.,]?\d[^=]*)")


_LONGEST_STATEMENT = 200  # characters
_CellsByPlace = dict[int, Cell]


class _NamedRow(NamedTuple):
    name: str
    cells: _CellsByPlace


def names_a_quantity(text: str) -> bool:
    heading = parse_heading(text)
    is_label = heading.tags & {"run", "mean"} and not heading.name.isalpha()
    named = heading.tags - {"run", "mean", "measured", "derived", "gauge", "clock"}
    return bool(heading.symbols or named or (heading.unit and heading.name and not is_label))


def turned(rows: list[Row]) -> list[Row] | None:
    """A row for each reading, whose line is its column's number; None if no two rows are named."""
    named = {index: found for index, found in enumerate(map(_quantity, rows)) if found}
    quantities = [index for index, row in named.items() if names_a_quantity(row.name)]
    if len({named[index].name for index in quantities}) < FEWEST_COLUMNS:
        return None
    refuse_above(MAX_COLUMNS, len(named), "columns")
    longest = max(quantities, key=lambda index: len(named[index].cells))
    is_list = len(named[longest].cells) == 1
    if is_list:
        series = _from_list(named.values())
    else:
        series = _from_rows(dropwhile(_is_title, named.values()), named[longest])

    places = sorted({place for cells in series.values() for place in cells})
    for name, cells in series.items():
        if len(cells) == 1 and _may_be_constant(name, *cells.values()):
            series[name] = dict.fromkeys(places, *cells.values())
    if not is_list and longest and longest - 1 not in named:  # "Run 1, Run 2, Mean" above it
        labels = rows[longest - 1].cells
        if len(labels) > places[-1]:
            series[""] = {p: labels[p] for p in places if not parse_number(labels[p])}
    body = [Row(p + 1, [cells.get(p, "") for cells in series.values()]) for p in places]
    return [Row(0, [name.strip() for name in series]), *body]


def _is_title(row: _NamedRow) -> bool:
    """As "h = 400 mm" is, above the rows of readings."""
    return len(row.cells) == 1 and not _may_be_constant(row.name, *row.cells.values())


def _from_list(rows: Iterable[_NamedRow]) -> dict[str, _CellsByPlace]:
    """A name that comes again is of the next reading."""
    lists: dict[str, list[Cell]] = {}
    for name, cells in rows:
        lists.setdefault(name, []).extend(cells.values())
    return {name: dict(enumerate(cells, 1)) for name, cells in lists.items()}


def _from_rows(rows: Iterable[_NamedRow], longest: _NamedRow) -> dict[str, _CellsByPlace]:
    """A name that comes again is of a repeated timing."""
    series: dict[str, _CellsByPlace] = {}
    for name, cells in rows:
        if name in series and name == longest.name:
            raise SheetError("There are two tables across the page. Give each a file of its own.")
        padding = " " * len(series) if name in series else ""  # a new key that reads the same
        series[name + padding] = cells
    return series


def constants(rows: list[Row]) -> dict[str, Cell]:
    """What is stated once above a table, such as "Datum = 80 mm"."""
    return {
        name: cell
        for name, cells in filter(None, map(_quantity, rows))
        for cell in cells.values()
        if len(cells) == 1 and _may_be_constant(name, cell)
    }


def _may_be_constant(name: str, cell: Cell) -> bool:
    heading = parse_heading(name)
    number = parse_number(cell)
    unit = heading.unit or (number.unit if number else None)
    kind = unit.kind if unit else ""
    is_level = kind == "length" and heading.tags & {"zero", "start", "crest", "opening", "rise"}
    return bool(is_level or kind in ("volume", "mass", "area") or "volume" in heading.tags)


def _quantity(row: Row) -> _NamedRow | None:
    """A row's name with its unit, wherever in the row that stands, and its cells by place."""
    cells = _stated(row) or row.cells
    texts = {i: c for i, c in enumerate(cells) if isinstance(c, str) and c and not parse_number(c)}
    number_places = [i for i, cell in enumerate(cells) if parse_number(cell)]
    if not (texts and number_places):
        return None
    name_place = next((i for i, text in texts.items() if not parse_unit(text)), min(texts))
    units = [text for i, text in texts.items() if i != name_place and parse_unit(text)]
    # Numbers before the name count the rows, unless the list runs "cm, 42, Head".
    value_places = [i for i in number_places if i > name_place]
    if units and not value_places:
        value_places = number_places[-1:]
    if not value_places:
        return None

    first = value_places[0]
    name = texts[name_place].strip("=: ")
    heading = parse_heading(name)
    if not heading.unit:
        between = [text for i, text in texts.items() if name_place < i < first]
        name = _with_unit(name, between, units[-1] if units else "")
    end = len(cells) if "run" in heading.tags else value_places[-1] + 1  # 1, 2, Mean
    filled = {i: cells[i] for i in range(first, end) if cells[i] not in ("", *units)}
    return _NamedRow(name, filled)


def _with_unit(name: str, further_words: list[str], unit: str) -> str:
    words = [name, *(word for word in further_words if word != unit)]
    if unit:
        words.append(unit if unit[0] in "([" else f"({unit})")
    return " ".join(filter(None, words))


def _stated(row: Row) -> list[Cell]:
    """The two sides of "Datum = 80 mm", if the row says such a thing."""
    if not re.search("[=:]", str(row.cells[0])):
        return []
    whole = (row.separator or " ").join(str(cell) for cell in row.cells if cell != "")
    said = _STATEMENT.fullmatch(whole[:_LONGEST_STATEMENT])
    return list(said.groups()) if said and parse_number(said[2]) else []
