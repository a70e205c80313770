"""From the chosen columns to readings in SI units, with a reason for every row that is left out."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from flowlab._checks import Array, Mask
from flowlab._notation.units import WATER_DENSITY
from flowlab._wording import quoted
from flowlab.lab.sheets.column_choice import Selection
from flowlab.lab.sheets.columns import Column
from flowlab.lab.sheets.errors import MAX_COLUMNS, SheetError, on_lines, refuse_above
from flowlab.lab.sheets.headings import parse_heading
from flowlab.lab.sheets.notes import on_unreadable_cells, on_unused_columns
from flowlab.lab.sheets.questions import Preview
from flowlab.lab.sheets.roles import AMOUNTS, LEVELS, OFFSETS, ROLES, Needs
from flowlab.lab.sheets.si_values import LARGEST
from flowlab.lab.sheets.table import Table

ByRole = dict[str, Array]
_OF_THE_FLOW = (*AMOUNTS, "time", "discharge")
_MAY_BE_ZERO = (*LEVELS, "distance", "fall")  # since the gauge zero is still to come off
_SMALLEST = 1e-15  # any less is what a subtraction leaves of zero
_ROUNDING = 0.005  # the fraction within which two typed numbers are the same
_FEWEST_AVERAGED = 3  # rows, for the next to be recognised as their average
_SPREAD_OVER_ROUNDING = 10  # among rows that spread less, any could pass for the average


@dataclass(frozen=True, eq=False)
class Readings:
    """What an experiment gets from a sheet.

    `values` holds an array in SI units for each required role, and for each optional one that the
    sheet has (NaN where a cell is missing). A timed "discharge" comes with its "volume" or "mass",
    its "time" (the mean of `timings`, one row a reading) and any Q column as "stated discharge".
    """

    lines: NDArray[np.int_]
    values: ByRole
    timings: Array
    columns: tuple[Column, ...]
    units: dict[str, float]  # each role's factor to SI, for diagnosing a slip
    left_out: dict[int, str]
    notes: list[str]
    preview: Preview
    labelled: dict[int, int]  # each line that starts with a word, and how many numbers it has
    steps: dict[str, float]  # the worth of each role's last written digit, in SI units
    bench: Mapping[str, str] = field(default_factory=dict)  # what a bench wrote above its table

    @property
    def has_workings(self) -> bool:
        """Whether the sheet times or collects water, even in columns that could not be used."""
        headings = (parse_heading(column.heading) for column in self.columns)
        return any(h.unit and h.unit.kind in ("time", "volume", "mass") for h in headings)


def assemble(table: Table, selection: Selection, preview: Preview) -> Readings:
    needs = selection.needs
    lines = np.array(table.lines)
    notes = [note for column in selection.used for note in column.notes]
    notes += on_unused_columns(selection) + on_unreadable_cells(selection, lines)

    # A row for each line, and a column for each repeat.
    repeats = _net_of_offsets(selection)
    is_repeat = np.zeros(lines.size, dtype=bool)
    if table.merged and "discharge" in needs.required:
        is_repeat = np.isin(lines, list(table.merged)) & _has_the_levels_above(repeats)
        for role in repeats.keys() & _OF_THE_FLOW:
            repeats[role] = _side_by_side(repeats[role], is_repeat)
    amounts = _paired_with_times(repeats)

    # One value for each line.
    values = {role: _row_means(array) for role, array in repeats.items()}
    left_out = _unusable_lines(selection, values, table.lines, is_repeat) | table.left_out
    notes += _add_stated(values, selection.stated, lines.size)
    _work_out_discharge(values, selection)
    last = table.lines[-1]
    if "discharge" in values and _ends_with_average(values, needs):
        if _last_row_is_set_apart(table):
            left_out.setdefault(last, "it is the average of the rows above, not a reading")
        else:
            notes.append(f"Line {last} looks like the average of the others. If so, leave it out.")
    keep = ~np.isin(lines, list(left_out)) & ~is_repeat

    timings = repeats.get("time", np.empty((lines.size, 0)))
    gaps = lines[keep & np.isnan(timings).any(axis=1)]
    if gaps.size:
        notes.append(f"A timing is missing on {on_lines(gaps)}; the other timings are averaged.")
    if amounts is not None and amounts.shape[1] > 1:  # as if each had been for the mean amount
        timings = timings / amounts * _row_means(amounts)[:, None]

    uses_above = any(c.raw.is_above for c in selection.used)
    firsts = {role: columns[0] for role, columns in selection.chosen.items()}
    return Readings(
        lines=lines[keep],
        values={role: array[keep] for role, array in values.items()},
        timings=timings[keep],
        columns=tuple(c.column for c in selection.candidates if uses_above or not c.raw.is_above),
        units={role: first.unit.factor for role, first in firsts.items() if first.unit},
        left_out=left_out,
        notes=notes,
        preview=preview,
        labelled=table.labelled,
        steps={role: first.step for role, first in firsts.items()},
    )


def _net_of_offsets(selection: Selection) -> ByRole:
    """Each role's columns side by side, less their datum, tare or start; NaN where unusable."""
    arrays = {}
    for role, columns in selection.chosen.items():
        array = np.column_stack([column.values for column in columns])
        arrays[role] = np.where(np.abs(array) < LARGEST, array, np.nan)
    if "minutes" in arrays:
        arrays["time"] += np.nan_to_num(arrays.pop("minutes"))  # "0 min" is often left blank
    offsets = {name: arrays.pop(name) for name in arrays.keys() & OFFSETS.values()}
    signs: dict[str, int] = {}  # by offset, as the first role that has it shows
    has_a_clock = "time" in selection.needs.required  # which starts at 0
    for role, array in arrays.items():
        offset = "zero" if role in LEVELS else OFFSETS.get(role, "")
        if offset in offsets:
            if role in LEVELS:  # a typed 0 is a missing reading, and no depth below the datum
                array[(array == 0) & (offsets[offset] != 0)] = np.nan
            array -= offsets[offset]
            # A gauge may read downwards, and a tank may empty.
            if offset not in signs:
                signs[offset] = 1 if np.any(array > 0) else -1
            array *= signs[offset]
        elif role == "mass" and "net" not in selection.chosen[role][0].tags:
            array -= selection.stated.get("bucket", 0)
        if role not in _MAY_BE_ZERO and not has_a_clock:
            array[array < _SMALLEST] = np.nan
    return arrays


def _has_the_levels_above(arrays: ByRole) -> Mask:
    levels = np.hstack([array for role, array in arrays.items() if role not in _OF_THE_FLOW])
    return np.append(False, np.isclose(levels[1:], levels[:-1], atol=0, equal_nan=True).all(axis=1))


def _side_by_side(array: Array, is_repeat: Mask) -> Array:
    """Repeats moved up beside the first row of their reading, as if they had been typed there."""
    rows = np.arange(len(array))
    first = np.maximum.accumulate(np.where(is_repeat, 0, rows))
    place = rows - first
    refuse_above(MAX_COLUMNS, place.max(), "repeats of one reading")
    wide = np.full((len(array), place.max() + 1, array.shape[1]), np.nan)
    wide[first, place] = array
    return wide.reshape(len(array), -1)


def _paired_with_times(repeats: ByRole) -> Array | None:
    """The amounts, if each timing has its own. Half of a pair is dropped beside a whole one."""
    amounts = next((repeats[role] for role in AMOUNTS if role in repeats), None)
    if amounts is None or amounts.shape != repeats["time"].shape:
        return None
    times = repeats["time"]
    is_whole = np.isfinite(amounts + times)
    is_dropped = ~is_whole & is_whole.any(axis=1, keepdims=True)
    amounts[is_dropped] = times[is_dropped] = np.nan
    return amounts


def _row_means(array: Array) -> Array:
    counts = np.isfinite(array).sum(axis=1)
    return np.where(counts > 0, np.nansum(array, axis=1) / np.maximum(counts, 1), np.nan)


def _is_timed(selection: Selection) -> bool:
    return "time" in selection.chosen and "discharge" in selection.needs.required


def _unusable_lines(
    selection: Selection, values: ByRole, lines: list[int], is_repeat: Mask
) -> dict[int, str]:
    optional = selection.needs.optional
    if _is_timed(selection):  # a Q column beside timed water is only a check
        optional += ("discharge",)
    reasons: dict[int, str] = {}
    for role in ROLES:
        if role in values and role not in optional:
            for row in np.flatnonzero(np.isnan(values[role]) & ~is_repeat):
                reasons.setdefault(lines[row], _why_unusable(selection, role, row))
    return reasons


def _why_unusable(selection: Selection, role: str, row: np.integer) -> str:
    reading = selection.chosen[role][0]
    offsets = selection.chosen.get(OFFSETS.get(role, ""), [])
    for part in (reading, *offsets[:1]):
        cell = part.raw.cells[row]
        if cell == "":
            return f"{part.column} is empty"
        if not abs(part.values[row]) < LARGEST:
            return f"{part.column} holds {_shown(cell)}, which cannot be read as the {part.role}"
    if role in LEVELS:
        return f"{reading.column} is 0, which usually stands for a missing reading"
    if offsets or (role == "mass" and reading.values[row] > 0):
        return f"the final {role} is not above the starting one"
    return f"{reading.column} is {_shown(reading.raw.cells[row])}, and must be greater than zero"


def _shown(cell: str | float) -> str:
    return quoted(cell) if isinstance(cell, str) else f"{cell:g}"


def _add_stated(values: ByRole, stated: Mapping[str, float], count: int) -> list[str]:
    """Fill in what was given once for the whole sheet. Returns notes on what was not used."""
    notes = []
    for role in (*AMOUNTS, "opening", "head"):
        size = stated.get(role)
        if not size:
            continue
        other_amounts = values.keys() & set(AMOUNTS) - {role}
        if role in AMOUNTS and (other_amounts or "time" not in values):
            if role == "volume":
                notes.append(
                    "The stated volume is not used: the sheet gives the discharge without it."
                )
        elif role not in values:
            values[role] = np.full(count, size)
        elif np.any(np.abs(values[role] / size - 1) > _ROUNDING):
            notes.append(f"The sheet's {role} column differs from the stated {role}, and is used.")
    return notes


def _work_out_discharge(values: ByRole, selection: Selection) -> None:
    for column in selection.chosen.get("discharge", [])[:1]:
        if column.unit and column.kind == "flow per width":
            if "width" not in selection.stated:
                raise SheetError(
                    f"A discharge in {column.unit.text} needs a structure with a width. "
                    "Give the whole discharge, in a unit such as L/s."
                )
            values["discharge"] *= selection.stated["width"]
    if "rise" in values:
        values["volume"] = values["rise"] * selection.stated["collecting_area"]
    if _is_timed(selection):
        if "discharge" in values:
            values["stated discharge"] = values["discharge"]
        volume = values["mass"] / WATER_DENSITY if "mass" in values else values["volume"]
        values["discharge"] = volume / values["time"]


def _ends_with_average(values: ByRole, needs: Needs) -> bool:
    """Whether the last row holds the means of the rows above, whatever its label says."""
    level = values[needs.required[0]]
    flow = values["time" if "time" in values else needs.required[-1]]
    return level.size > _FEWEST_AVERAGED and _is_last_the_mean(level) and _is_last_the_mean(flow)


def _is_last_the_mean(column: Array) -> bool:
    rounding = _ROUNDING * abs(column[-1])
    is_mean = abs(column[-1] - column[:-1].mean()) < rounding
    return is_mean and np.ptp(column) > _SPREAD_OVER_ROUNDING * rounding


def _last_row_is_set_apart(table: Table) -> bool:
    """Whether it lacks the number that the first row starts with, or alone has a label."""
    first_column = table.columns[0]
    if first_column.numbers[-1]:
        return False
    alone_has_label = first_column.cells[-1] and not first_column.cells[0]
    return bool(first_column.numbers[0] or alone_has_label)
