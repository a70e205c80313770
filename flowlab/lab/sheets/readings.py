"""From a sheet to readings in SI units, with a reason for every row that is left out."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from flowlab._checks import Array, one_of
from flowlab.lab.sheets import vocabulary
from flowlab.lab.sheets.column_choice import Selection
from flowlab.lab.sheets.columns import Candidate, Column, Rank, propose
from flowlab.lab.sheets.errors import (
    MAX_COLUMNS,
    SheetError,
    listed,
    on_lines,
    printable,
    quoted,
    refuse_above,
)
from flowlab.lab.sheets.files import Source, load
from flowlab.lab.sheets.headings import parse_heading
from flowlab.lab.sheets.numbers import decimal_marks
from flowlab.lab.sheets.questions import Answers, Choice, Preview, Question, asking
from flowlab.lab.sheets.roles import AMOUNTS, LEVELS, OFFSETS, ROLES, Needs
from flowlab.lab.sheets.si_values import convert
from flowlab.lab.sheets.table import Table, find_table
from flowlab.lab.sheets.units import WATER_DENSITY, parse_unit
from flowlab.lab.sheets.workbooks import Row

_MARKS = {"point": ".", "comma": ","}
_PREVIEW_ROWS = 8
_NOT_THE_STRUCTURE = {"other", "jet", "derived", "tank", "channel"}  # a size of something else
_OF_THE_FLOW = (*AMOUNTS, "time", "discharge")


@dataclass(frozen=True, eq=False)
class Readings:
    """What an experiment gets from a sheet.

    `values` holds an array in SI units for each required role, and for each optional one that the
    sheet has (NaN where a cell is missing). A timed "discharge" comes with its "volume" or "mass",
    its "time" (the mean of `timings`, one row a reading) and any Q column as "stated discharge".
    """

    lines: NDArray[np.int_]
    values: dict[str, Array]
    timings: Array
    columns: tuple[Column, ...]
    units: dict[str, float]  # each role's factor to SI, for diagnosing a slip
    left_out: dict[int, str]
    notes: list[str]
    preview: Preview
    labelled: dict[int, int]  # each line that starts with a word, and how many numbers it has

    @property
    def has_workings(self) -> bool:
        """Whether the sheet times or collects water, even in columns that could not be used."""
        headings = (parse_heading(column.heading) for column in self.columns)
        return any(h.unit and h.unit.kind in ("time", "volume", "mass") for h in headings)


def read(
    source: Source, needs: Needs, columns: Mapping[str, str], sheet: str | None, decimal: str | None
) -> Readings:
    if decimal is not None:
        one_of("decimal mark", decimal, _MARKS)
    if not isinstance(columns, Mapping) or not all(isinstance(c, str) for c in columns.values()):
        raise ValueError(f'columns must be text by name, as in {{"h": "mm"}}; got {columns!r:.60}.')
    if not isinstance(sheet, str | None):
        raise ValueError(f"sheet must be a worksheet's name; got {sheet!r:.60}.")
    if vocabulary.refresh():
        parse_unit.cache_clear()
        parse_heading.cache_clear()
    sheets = {name: rows for name, rows in load(source).items() if rows}
    if not sheets:
        raise SheetError("The file is empty. Save it again once the readings are in it.")
    if sheet and "" not in sheets:
        if sheet not in sheets:
            raise SheetError(f"There is no worksheet {quoted(sheet)}, only {_names(sheets)}.")
        sheets = {sheet: sheets[sheet]}
    answers = Answers(columns, None, decimal)
    found, failed = {}, {}
    for name, rows in sheets.items():
        try:
            found[name] = _read_worksheet(name, rows, needs, answers)
        except SheetError as error:
            failed[name] = error
    # A worksheet that lacks only a unit may well be the one that is meant.
    unclear = {name: error for name, error in failed.items() if _lacks_no_column(error)}
    if len(found) + len(unclear) > 1:
        raise _ask_for_worksheet({name: (found | unclear).get(name) for name in sheets})
    if not found:
        raise max(
            (unclear or failed).values(), key=lambda e: sum(c.role != "ignore" for c in e.columns)
        )
    [(name, readings)] = found.items()
    if others := [other for other, error in failed.items() if error.columns]:
        readings.notes.append(f"The worksheet {quoted(name)} is used, and not {_names(others)}.")
    return readings


def _names(sheets: Mapping[str, object] | list[str]) -> str:
    return listed(map(quoted, sheets))


def _lacks_no_column(error: SheetError) -> bool:
    return bool(error.questions) and sum(c.role != "ignore" for c in error.columns) > 1


def _ask_for_worksheet(outcomes: Mapping[str, Readings | SheetError | None]) -> SheetError:
    usable = {name: outcome for name, outcome in outcomes.items() if outcome}
    choices = tuple(
        Choice(quoted(n), Answers(sheet=n), o.preview.headings[:8], getattr(o, "questions", ()))
        for n, o in usable.items()
    )
    text = f"The worksheets {_names(usable)} each hold readings. Which is to be used?"
    error = asking([Question("sheet", "", text, choices)])
    error.preview = next(iter(usable.values())).preview
    return error


def _read_worksheet(name: str, rows: list[Row], needs: Needs, answers: Answers) -> Readings:
    table = find_table(rows, listed(f"the {ROLES[role].name}" for role in needs.required))
    preview = Preview(
        name,
        tuple(printable(raw.text) for raw in table.columns),
        tuple(zip(*(raw.first(_PREVIEW_ROWS) for raw in table.columns), strict=True)),
        tuple(table.lines[:_PREVIEW_ROWS]),
    )
    candidates: list[Candidate] = []
    try:
        candidates = _candidates(table, needs, answers)
        selection = Selection(candidates, needs)
        if selection.questions:
            raise asking(_with_sequels(selection.questions, table, needs, answers))
        return _assemble(table, selection, preview)
    except SheetError as error:
        error.columns, error.preview = tuple(c.column for c in candidates), preview
        raise


def _candidates(table: Table, needs: Needs, answers: Answers) -> list[Candidate]:
    candidates = propose(table.columns, needs, answers.columns)
    marks = decimal_marks(n for raw in table.columns for n in raw.numbers)
    marks = {_MARKS[answers.decimal]} if answers.decimal else marks
    starts = [c for c in candidates if c.role == "start-time"]
    for c in candidates:
        is_stop = starts and ("end" in c.tags or c.rank == starts[0].rank == Rank.STATED)
        is_clock = bool("time" in needs.required or c in starts or is_stop)
        convert(c, table.lines, marks, bool(answers.decimal), is_clock)
    return candidates


def _with_sequels(
    questions: list[Question], table: Table, needs: Needs, answers: Answers
) -> list[Question]:
    """Try each choice on the first rows, so that what it would lead to is asked in this round."""
    raws = [replace(raw, cells=raw.cells[:30], numbers=raw.numbers[:30]) for raw in table.columns]
    start, asked = Table(raws, table.lines[:30], {}), [question[:2] for question in questions]

    def tried(choice: Choice) -> Choice:
        with suppress(SheetError):
            later = Selection(_candidates(start, needs, answers | choice.answers), needs).questions
            return choice._replace(then=tuple(q for q in later if q[:2] not in asked))
        return choice

    def followed(q: Question) -> Question:
        return q._replace(choices=(*map(tried, q.choices[:12]), *q.choices[12:]))

    return [q if q.topic == "unit" else followed(q) for q in questions]


def _assemble(table: Table, selection: Selection, preview: Preview) -> Readings:
    needs, chosen = selection.needs._replace(stated=selection.stated), selection.chosen
    lines, left_out = np.array(table.lines), dict(table.left_out)
    notes = [note for c in selection.used for note in c.notes] + _unused_columns(selection)
    notes += _unreadable_cells(selection, lines)
    arrays = _net_arrays(selection)
    is_repeat = np.zeros(lines.size, dtype=bool)
    if table.merged and "discharge" in needs.required:
        is_repeat = np.isin(lines, list(table.merged)) & _has_the_levels_above(arrays)
        arrays |= {r: _side_by_side(a, is_repeat) for r, a in arrays.items() if r in _OF_THE_FLOW}
    amount = next((role for role in AMOUNTS if role in arrays), "")
    timed = "time" in arrays and "discharge" in needs.required
    if amount and arrays[amount].shape == arrays["time"].shape:
        for a, b in ((amount, "time"), ("time", amount)):  # a repeat needs both halves
            whole = np.isfinite(arrays[a] + arrays[b]).any(axis=1, keepdims=True)
            arrays[a][np.isnan(arrays[b]) & whole] = np.nan
    values = {role: _row_means(array) for role, array in arrays.items()}
    # A Q column beside timed water is only a check.
    optional = (*needs.optional, "discharge") if timed else needs.optional
    for role in (role for role in ROLES if role in values and role not in optional):
        for index in np.flatnonzero(np.isnan(values[role]) & ~is_repeat):
            left_out.setdefault(table.lines[index], _why_unusable(selection, role, index))
    _add_stated(values, needs, len(lines), notes)
    if "discharge" in chosen and (unit := chosen["discharge"][0].unit) and unit.kind != "flow":
        if "width" not in needs.stated:
            raise SheetError(f"A discharge in {unit.text} needs a structure with a width.")
        values["discharge"] = values["discharge"] * needs.stated["width"]
    if "rise" in values:
        values["volume"] = values["rise"] * needs.stated["collecting_area"]
    if timed:
        if "discharge" in values:
            values["stated discharge"] = values["discharge"]
        volume = values["mass"] / WATER_DENSITY if "mass" in values else values["volume"]
        values["discharge"] = volume / values["time"]

    if "discharge" in values and _ends_with_average(values, needs):
        first, last = table.columns[0], table.lines[-1]
        if not first.numbers[-1] and (first.numbers[0] or (first.cells[-1] and not first.cells[0])):
            left_out.setdefault(last, "it is the average of the rows above, not a reading")
        else:
            notes.append(f"Line {last} looks like the average of the others. If so, leave it out.")
    keep = np.array([line not in left_out for line in table.lines]) & ~is_repeat
    timings = arrays.get("time", np.empty((len(lines), 0)))
    if len(gaps := lines[keep & np.isnan(timings).any(axis=1)]):
        notes.append(f"A timing is missing on {on_lines(gaps)}; the other timings are averaged.")
    if amount and arrays[amount].shape == timings.shape and timings.shape[1] > 1:
        timings = timings / arrays[amount] * _row_means(arrays[amount])[:, None]
    units = {role: claims[0].unit.factor for role, claims in chosen.items() if claims[0].unit}
    kept = {role: array[keep] for role, array in values.items()}
    uses_above = any(c.raw.is_above for c in selection.used)
    columns = tuple(c.column for c in selection.candidates if uses_above or not c.raw.is_above)
    return Readings(
        lines[keep], kept, timings[keep], columns, units, left_out, notes, preview, table.labelled
    )


def _has_the_levels_above(arrays: dict[str, Array]) -> NDArray[np.bool_]:
    levels = np.hstack([array for role, array in arrays.items() if role not in _OF_THE_FLOW])
    return np.append(False, np.isclose(levels[1:], levels[:-1], atol=0, equal_nan=True).all(axis=1))


def _side_by_side(array: Array, is_repeat: NDArray[np.bool_]) -> Array:
    """Repeats moved up beside the first row of their reading, as if they had been typed there."""
    rows = np.arange(len(array))
    first = np.maximum.accumulate(np.where(is_repeat, 0, rows))
    place = rows - first
    refuse_above(MAX_COLUMNS, place.max(), "repeats of one reading")
    wide = np.full((len(array), place.max() + 1, array.shape[1]), np.nan)
    wide[first, place] = array
    return wide.reshape(len(array), -1)


def _net_arrays(selection: Selection) -> dict[str, Array]:
    """Each role's columns side by side, less their datum, tare or start; NaN where unusable."""
    arrays = {r: np.column_stack([c.values for c in cs]) for r, cs in selection.chosen.items()}
    for array in arrays.values():
        array[~(np.abs(array) < 1e12)] = np.nan
    if "minutes" in arrays:
        minutes = arrays.pop("minutes")
        arrays["time"] = arrays["time"] + np.nan_to_num(minutes)  # "0 min" is often left blank
    offsets = {name: arrays.pop(name) for name in set(OFFSETS.values()) if name in arrays}
    signs: dict[str, int] = {}  # by offset, as the first role that has it shows
    for role, array in arrays.items():
        if (name := "zero" if role in LEVELS else OFFSETS.get(role)) in offsets:
            if role in LEVELS:  # a typed 0 is a missing reading, and no depth below the datum
                array = np.where((array == 0) & (offsets[name] != 0), np.nan, array)
            array = array - offsets[name]
            # A gauge may read downwards, and a tank may empty.
            array = array * signs.setdefault(name, 1 if np.any(array > 0) else -1)
        elif role == "mass" and "net" not in selection.chosen[role][0].tags:
            array = array - selection.stated.get("bucket", 0)
        if role not in (*LEVELS, "distance", "fall") and "time" not in selection.needs.required:
            array[array < 1e-15] = np.nan  # levels await the gauge zero, and a clock starts at 0
        arrays[role] = array
    return arrays


def _row_means(array: Array) -> Array:
    counts = np.isfinite(array).sum(axis=1)
    return np.where(counts > 0, np.nansum(array, axis=1) / np.maximum(counts, 1), np.nan)


def _why_unusable(selection: Selection, role: str, index: int | np.integer) -> str:
    candidate, offsets = selection.chosen[role][0], selection.chosen.get(OFFSETS.get(role, ""), [])
    for c in (candidate, *offsets[:1]):
        if (cell := c.raw.cells[index]) == "":
            return f"{c.column} is empty"
        shown = quoted(cell) if isinstance(cell, str) else f"{cell:g}"
        if not abs(c.values[index]) < 1e12:
            return f"{c.column} holds {shown}, which cannot be read as the {c.role}"
    if role in LEVELS:
        return f"{candidate.column} is 0, which usually stands for a missing reading"
    if offsets or (role == "mass" and candidate.values[index] > 0):
        return f"the final {role} is not above the starting one"
    return f"{candidate.column} is {shown}, and must be greater than zero"


def _add_stated(values: dict[str, Array], needs: Needs, count: int, notes: list[str]) -> None:
    """Fill in what was given once for the whole sheet."""
    for role in (*AMOUNTS, "opening", "head"):
        if not (stated := needs.stated.get(role)):
            continue
        if role in AMOUNTS and ("time" not in values or set(values) & set(AMOUNTS) - {role}):
            if role == "volume":
                notes.append(
                    "The stated volume is not used: the sheet gives the discharge without it."
                )
        elif role not in values:
            values[role] = np.full(count, stated)
        elif np.any(np.abs(values[role] / stated - 1) > 0.005):
            notes.append(f"The sheet's {role} column differs from the stated {role}, and is used.")


def _ends_with_average(values: dict[str, Array], needs: Needs) -> bool:
    """Whether the last row holds the means of the rows above, whatever its label says."""
    level = values[needs.required[0]]
    return level.size > 3 and all(
        abs(a[-1] - a[:-1].mean()) < 0.005 * abs(a[-1]) < np.ptp(a) / 10
        for a in (level, values["time" if "time" in values else needs.required[-1]])
    )


def _unreadable_cells(selection: Selection, lines: NDArray[np.int_]) -> list[str]:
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


def _unused_columns(selection: Selection) -> list[str]:
    """Warnings about ignored columns that may have been meant to count."""
    notes, needs, chosen = [], selection.needs, selection.chosen
    for candidate in selection.candidates:
        heading, unit = candidate.raw.heading, candidate.unit
        typed = np.array([number.value for number in candidate.raw.numbers if number])
        if candidate.role != "ignore" or not typed.size:
            continue
        if not candidate.raw.text and candidate.number > 1 and candidate.rank == Rank.OFFERED:
            notes.append(f"Column {candidate.number} has numbers but no heading, and is ignored.")
        if not unit or unit.kind != "length" or heading.tags & _NOT_THE_STRUCTURE:
            continue
        if any(np.allclose(typed * unit.factor, size, rtol=0.01) for size in needs.stated.values()):
            continue
        for name, symbol in (("width", "b"), ("diameter", "d")):
            size = needs.stated.get(name)
            named = name in heading.tags or (heading.name == symbol and "upstream" not in chosen)
            if size and named:
                notes.append(
                    f"{candidate.column} differs from the stated {name} of {1000 * size:g} mm, "
                    f"which is used for every row. Analyse each {name} on its own."
                )
    return notes
