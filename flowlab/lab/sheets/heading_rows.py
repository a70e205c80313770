"""Which rows are a table's headings, and the one heading that they give each column."""

import re
from itertools import zip_longest

from flowlab._notation.numbers import parse_number
from flowlab._notation.units import POWER_OF_TEN, parse_unit, tidy
from flowlab.lab.sheets.headings import Heading, parse_heading
from flowlab.lab.sheets.rows import Row, counts_from_one

FEWEST_COLUMNS = 2
_MOST_HEADING_ROWS = 3
_LONGEST_HEADING = 40  # characters; a longer cell among the readings is a remark
_FILLERS = "-–()[] "  # what stands in a row of units for a column that has none
# Sub-headings that only tell apart the columns under one heading.
_REPEAT = re.compile(r"(?i)((t|time|trial|run)?\W*\d(st|nd|rd|th)?|i+|iv|avg|mean|average)\W*")
_QUALIFIERS = {
    "run",
    "start",
    "end",
    "gross",
    "total",
    "net",
    "difference",
    "mean",
    "measured",
    "derived",
    "upstream",
    "downstream",
    "tailwater",
    "jet",
    "jump",
    "rise",
}
_IN_TITLES = {"other", "crest", "channel", "distance", "plus", "water", "tank", "jump", "fall"}


def find_headings(rows: list[Row]) -> slice | None:
    """The heading rows of the first table that names two columns and a flow measurement."""
    # "Name, Group" over a row of numbers is only a table if nothing better follows.
    last_reading = max((i for i, row in enumerate(rows) if row.could_be_a_reading), default=0)
    merits = {}
    for index in _likely_headings(rows):
        named = min(_named(rows[index]), FEWEST_COLUMNS)
        if named == FEWEST_COLUMNS or index < last_reading:
            merits[index] = named, _measures_water(rows[index])
    if not merits:
        return None
    start = max(merits, key=merits.__getitem__)
    stop = start + 1
    for row in rows[stop : start + _MOST_HEADING_ROWS]:
        if not _continues_headings(row, rows[stop - 1]):
            break
        stop += 1
    if start and _groups_columns(rows[start - 1], rows[start]):
        start -= 1
    return slice(start, stop)


def _likely_headings(rows: list[Row]) -> list[int]:
    """Of each run of text rows, the last of those that name most columns."""
    runs: list[list[int]] = [[]]
    for index, row in enumerate(rows):
        if _is_headings(row):
            if not (runs[-1] and _is_units(row)):
                runs[-1].append(index)
        elif row.could_be_a_reading:
            runs.append([])
    return [max(reversed(run), key=lambda i: _named(rows[i])) for run in runs if run]


def heads_a_table(row: Row) -> bool:
    headings = [parse_heading(text) for text in row.texts if len(text) < _LONGEST_HEADING]
    named = [h for h in headings if h.unit or h.tags - _IN_TITLES or h.name.lower() in h.symbols]
    return len(named) >= FEWEST_COLUMNS


def _named(row: Row) -> int:
    return sum(parse_heading(word).is_understood for word in row.words)


def _is_headings(row: Row) -> bool:
    if len(row.words) < FEWEST_COLUMNS:
        return False
    return not row.number_count or _named(row) > max(FEWEST_COLUMNS, row.number_count)


def _measures_water(row: Row) -> bool:
    """Unlike a table of the rig's dimensions, which holds nothing but lengths."""
    headings = [parse_heading(text) for text in row.texts]
    return any(
        (h.unit and h.unit.kind not in ("length", "other"))
        or h.tags & {"discharge", "volume", "time"}
        or h.letters & set("qvt")
        for h in headings
    )


def _groups_columns(upper: Row, lower: Row) -> bool:
    """Whether the upper row is part of the headings, as 'Time (s)' is over 't1, t2, t3'."""
    pairs = [(above, below) for above, below in zip_longest(upper.texts, lower.texts) if above]
    is_title = len(pairs) == 1 and upper.cells[0]
    # The words of a title, split at its spaces, stand over no column in particular.
    is_unaligned = upper.separator == " " and len(upper.cells) != len(lower.cells)
    if upper.number_count or upper.line != lower.line - 1 or is_title or is_unaligned:
        return False
    headings = [parse_heading(above) for above, _ in pairs]
    known = [bool(h.unit or h.symbols or h.tags - _IN_TITLES) for h in headings]
    fills_gap = any(k and not below for k, (_, below) in zip(known, pairs, strict=True))
    return all(known) or (fills_gap and len(pairs) > 1)


def _is_units(row: Row) -> bool:
    """Whether at least half of its cells are."""
    texts = [text for text in row.texts if text.strip(_FILLERS)]
    units = [t for t in texts if parse_unit(t) or POWER_OF_TEN.fullmatch(tidy(t).strip("()[] "))]
    return 2 * len(units) >= max(len(texts), 1)


def _qualifies(text: str) -> bool:
    heading = parse_heading(text)
    only_qualifies = heading.tags and heading.tags <= _QUALIFIERS and not heading.symbols
    return bool(only_qualifies or _REPEAT.fullmatch(text))


def _continues_headings(row: Row, above: Row) -> bool:
    if not row.number_count:
        named = max(_named(row), sum(map(_qualifies, row.texts)))
        return _is_units(row) or (named >= FEWEST_COLUMNS and row.line == above.line + 1)
    # "1, 2, 3" under a merged "Time (s)"
    pairs = zip_longest(row.texts, above.texts, fillvalue="")
    numbered = [(text, heading) for text, heading in pairs if parse_number(text)]
    if len(numbered) <= 1:
        return False
    numbers, headings = zip(*numbered, strict=True)
    return counts_from_one(numbers) and set(headings) <= {headings[0], ""}


def joined_headings(header: list[Row], width: int) -> list[tuple[str, Heading, str]]:
    """Join each column's heading rows. A merged cell is stored only in its first column."""
    grid = [(row.texts + [""] * width)[:width] for row in header]
    names = [cells for cells, row in zip(grid, header, strict=True) if not _is_units(row)]
    if len(names) > 1:
        for i in range(1, width):
            left, own = names[1][i - 1 : i + 1]
            is_next = own[:-1] == left[:-1] and own[-1:].isdigit()  # H2 after H1
            if left and not names[0][i] and (is_next or _qualifies(own)):
                names[0][i] = names[0][i - 1]
    headings = []
    for i in range(width):
        parts = []
        for position, cells in enumerate(grid):
            part = cells[i] if cells[i].strip(_FILLERS) else ""
            is_unit = position > 0 and parse_unit(part) and _is_units(header[position])
            parts.append(f"({part})" if is_unit and part[0] not in "([" else part)
        heading = _merge([parse_heading(part) for part in parts])
        text = " ".join(filter(None, parts))
        subheading = names[-1][i] if names else ""
        headings.append((text, heading, subheading))
    return headings


def _merge(parts: list[Heading]) -> Heading:
    units = [part.unit for part in parts if part.unit]
    agreed = len({(unit.kind, unit.factor) for unit in units}) == 1
    return Heading(
        " ".join(part.name for part in parts if part.name),
        units[0] if agreed else None,
        frozenset().union(*(part.tags for part in parts)),
        frozenset().union(*(part.symbols for part in parts)),
        next((part.power for part in parts if part.power), 0),
        next((part.amount for part in parts if part.amount), None),
    )
