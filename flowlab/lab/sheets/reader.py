"""The steps from a source to its readings, in the order in which they are taken."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from flowlab._checks import one_of
from flowlab._notation import vocabulary
from flowlab._notation.units import parse_unit
from flowlab._wording import listed, printable, quoted
from flowlab.lab.sheets.bench_sheet import roles_in, split_off_settings
from flowlab.lab.sheets.claims import claim_by_heading
from flowlab.lab.sheets.column_choice import Selection
from flowlab.lab.sheets.columns import Candidate, apply_corrections
from flowlab.lab.sheets.discharge_choice import choose_discharge
from flowlab.lab.sheets.errors import SheetError
from flowlab.lab.sheets.files import load
from flowlab.lab.sheets.gate_depths import tell_gate_depths_apart, tell_jump_depths_apart
from flowlab.lab.sheets.headings import parse_heading
from flowlab.lab.sheets.offset_choice import choose_offsets
from flowlab.lab.sheets.questions import Answers, Choice, Preview, Question, asking
from flowlab.lab.sheets.readings import Readings, assemble
from flowlab.lab.sheets.roles import ROLES, Needs
from flowlab.lab.sheets.rows import Row
from flowlab.lab.sheets.si_values import DECIMAL_MARKS, convert_to_si
from flowlab.lab.sheets.table import Table, find_table
from flowlab.lab.sheets.worked_columns import find_timed_fall, set_aside_workings

if TYPE_CHECKING:
    from flowlab.lab.sheets.sources import Source

_PREVIEW_ROWS = 8
_HEADINGS_SHOWN = 8
_ROWS_TRIED = 30
_CHOICES_TRIED = 12


def read(
    source: Source, needs: Needs, columns: Mapping[str, str], sheet: str | None, decimal: str | None
) -> Readings:
    _check_options(columns, sheet, decimal)
    if vocabulary.refresh():
        parse_unit.cache_clear()
        parse_heading.cache_clear()
    answers = Answers(columns, None, decimal)
    outcomes: dict[str, Readings | SheetError] = {}
    for name, rows in _worksheets(source, sheet).items():
        try:
            outcomes[name] = _read_worksheet(name, rows, needs, answers)
        except SheetError as error:
            outcomes[name] = error
    return _only_one(outcomes)


def bench_settings(source: Source) -> dict[str, str]:
    """What a bench wrote above its readings, or nothing if they are from anywhere else."""
    with suppress(SheetError):  # which reading them will report
        rows, *_ = _worksheets(source, None).values()
        settings, _ = split_off_settings(rows)
        return settings
    return {}


def _read_worksheet(name: str, rows: list[Row], needs: Needs, answers: Answers) -> Readings:
    bench, rows = split_off_settings(rows)
    if bench:
        answers = Answers(roles_in(rows[0], needs)) | answers
    table = find_table(rows, listed(f"the {ROLES[role].name}" for role in needs.required))
    preview = Preview(
        name,
        tuple(printable(raw.text) for raw in table.columns),
        tuple(zip(*(raw.first(_PREVIEW_ROWS) for raw in table.columns), strict=True)),
        tuple(table.lines[:_PREVIEW_ROWS]),
    )
    selection = Selection(table, needs)
    try:
        _claim_roles(selection.candidates, table, needs, answers)
        _choose_columns(selection)
        if selection.questions:
            raise asking(_with_sequels(selection.questions, table, needs, answers))
        return replace(assemble(table, selection, preview), bench=bench)
    except SheetError as error:
        error.columns = tuple(c.column for c in selection.candidates)
        error.preview = preview
        raise


def _claim_roles(candidates: list[Candidate], table: Table, needs: Needs, answers: Answers) -> None:
    """Each step revises the roles and ranks that the one before it left."""
    # By words: first the student's, and then the headings'.
    apply_corrections(candidates, needs, answers.columns)
    claim_by_heading(candidates, needs)
    # By numbers, which can be compared only in SI units. A time's role says how to read a clock.
    convert_to_si(candidates, table.lines, needs, answers.decimal)
    if "initial" in needs.roles:
        find_timed_fall(candidates)  # before its two heads could pass for a level and its datum
    set_aside_workings(candidates, needs)


def _choose_columns(selection: Selection) -> None:
    """Each step takes from the columns that those before it left, and may add questions."""
    needs = selection.needs
    # Every depth at a gate has claimed to be the pool.
    unitless_depths = []
    if "upstream" in needs.required:
        unitless_depths = tell_gate_depths_apart(selection.candidates, needs)
    if "supercritical" in needs.required:
        tell_jump_depths_apart(selection.candidates)
    for depth in unitless_depths:
        selection.check_unit(depth, "upstream")

    # The levels come before the discharge, since a level that is left may be a tank's rise.
    roles = [role for role in needs.required + needs.optional if role != "discharge"]
    unclaimed = [role for role in roles if not selection.take(role)]
    if "discharge" in needs.required:
        choose_discharge(selection)

    # Only now is it known which columns are free to be offered.
    for role in unclaimed:
        awaits_units = role == "upstream" and unitless_depths
        if role in needs.required and role not in needs.stated and not awaits_units:
            selection.ask_for(role)

    # The parts of each chosen reading, and then the units of them all.
    choose_offsets(selection)
    selection.take_minutes()
    for column in selection.used:
        selection.check_unit(column, column.role)
    selection.ask_about_other_levels()
    selection.ignore_the_rest()


def _with_sequels(
    questions: list[Question], table: Table, needs: Needs, answers: Answers
) -> list[Question]:
    """Try each choice on the first rows, so that what it would lead to is asked in this round."""
    first = slice(_ROWS_TRIED)
    raws = [
        replace(raw, cells=raw.cells[first], numbers=raw.numbers[first]) for raw in table.columns
    ]
    start = Table(raws, table.lines[first], {})

    def tried(choice: Choice) -> Choice:
        selection = Selection(start, needs)
        with suppress(SheetError):
            _claim_roles(selection.candidates, start, needs, answers | choice.answers)
            _choose_columns(selection)
            later = [q for q in selection.questions if not q.is_among(questions)]
            return choice._replace(then=tuple(later))
        return choice

    def followed(question: Question) -> Question:
        if question.topic == "unit":
            return question
        choices = list(question.choices)
        choices[:_CHOICES_TRIED] = map(tried, choices[:_CHOICES_TRIED])
        return question._replace(choices=tuple(choices))

    return list(map(followed, questions))


def _check_options(columns: Mapping[str, str], sheet: str | None, decimal: str | None) -> None:
    if decimal is not None:
        one_of("decimal mark", decimal, DECIMAL_MARKS)
    if not isinstance(columns, Mapping) or not all(isinstance(c, str) for c in columns.values()):
        raise ValueError(f'columns must be text by name, as in {{"h": "mm"}}; got {columns!r:.60}.')
    if not isinstance(sheet, str | None):
        raise ValueError(f"sheet must be a worksheet's name; got {sheet!r:.60}.")


def _worksheets(source: Source, wanted: str | None) -> dict[str, list[Row]]:
    sheets = {name: rows for name, rows in load(source).items() if rows}
    if not sheets:
        raise SheetError("The file is empty. Save it again once the readings are in it.")
    is_text_file = "" in sheets
    if is_text_file or not wanted:
        return sheets
    if wanted not in sheets:
        names = listed(map(quoted, sheets))
        raise SheetError(f"There is no worksheet {quoted(wanted)}, only {names}.")
    return {wanted: sheets[wanted]}


def _only_one(outcomes: dict[str, Readings | SheetError]) -> Readings:
    """The one worksheet that holds readings."""
    likely = {name: outcome for name, outcome in outcomes.items() if _may_be_meant(outcome)}
    if len(likely) > 1:
        raise _ask_for_worksheet(likely)
    name, nearest = max((likely or outcomes).items(), key=lambda pair: _roles_found(pair[1]))
    if isinstance(nearest, SheetError):
        raise nearest
    others = [quoted(other) for other in outcomes if other != name and outcomes[other].columns]
    if others:
        nearest.notes.append(f"The worksheet {quoted(name)} is used, and not {listed(others)}.")
    return nearest


def _may_be_meant(outcome: Readings | SheetError) -> bool:
    """A worksheet that lacks only a unit may well be the one."""
    return isinstance(outcome, Readings) or (bool(outcome.questions) and _roles_found(outcome) > 1)


def _roles_found(outcome: Readings | SheetError) -> int:
    return sum(column.role != "ignore" for column in outcome.columns)


def _ask_for_worksheet(outcomes: Mapping[str, Readings | SheetError]) -> SheetError:
    choices = []
    for name, outcome in outcomes.items():
        headings = outcome.preview.headings[:_HEADINGS_SHOWN]
        then = getattr(outcome, "questions", ())
        choices.append(Choice(quoted(name), Answers(sheet=name), headings, then))
    names = listed(map(quoted, outcomes))
    text = f"The worksheets {names} each hold readings. Which is to be used?"
    error = asking([Question("sheet", "", text, tuple(choices))])
    error.preview = next(iter(outcomes.values())).preview
    return error
