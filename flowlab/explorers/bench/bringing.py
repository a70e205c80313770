"""From an uploaded file, pasted cells or an example to a table.

The table keeps the file, and is filled from it afresh until one of its readings is changed.
"""

import hashlib
import json
from base64 import b64decode, b64encode
from collections.abc import Collection
from dataclasses import replace
from itertools import count

import numpy as np

from flowlab import lab, resources
from flowlab._wording import printable
from flowlab.explorers.bench.layout import (
    MOST_TIMINGS,
    REAL,
    SIMULATED,
    Field,
    Table,
    layout,
    shown,
    timing_key,
)
from flowlab.explorers.bench.table import apparatus, settings, structure_of

_MOST_ROWS = 60  # a longer file is analysed as it stands, with no boxes
_LARGEST_KEPT = 100_000  # bytes; a browser has room for a record of only a few megabytes
_HELD = "held "
_held: dict[str, bytes] = {}  # the larger files, for as long as Python runs
_FILLED = "length", "flow", "timings", "rows"
_FLOWS = {"rise": "rise mm", "mass": "mass kg", "volume": "volume L", "discharge": "discharge L/s"}
_SCALES = {"mm": 1000, "L": 1000, "L/s": 1000}  # from SI
_SIZES_NOT_IN_ROWS = "gauge_zero", "collecting_area", "bucket"


def brought(beside: Table, name: str, content: bytes, taken: Collection[str]) -> tuple[str, Table]:
    """A new table with its name. It has the rig of the table that was in view, or else its own."""
    stated = lab.bench_settings(content)
    kind = stated.pop("structure", "")
    if kind not in REAL:
        kind = structure_of(beside)
        stated = {} if beside.get("origin") else settings(beside)
    file = b64encode(content).decode()
    if len(content) > _LARGEST_KEPT:
        file = _HELD + hashlib.sha256(content).hexdigest()
        _held[file] = content
    blank = layout(kind).blank
    table = blank | {key: stated[key] for key in stated.keys() - blank.keys()}
    if "collecting_area" in stated or "bucket" in stated:
        table["flow"] = _FLOWS["mass" if "bucket" in stated else "rise"]
    names = (printable(name) + f" ({number})" * (number > 1) for number in count(1))
    unused = next(each for each in names if each not in {*taken, *REAL, *SIMULATED})
    return unused, _marked(table | {"file": file, "rows": []})


def example_sheet(structure: str) -> bytes:
    """As it was published, since in a clone a student may have typed over it."""
    name = f"notebooks/lab-sheets/example-{structure}.csv"
    path = resources.originals() / name
    if not path.exists():
        raise ValueError(f"There is no example: write {name}, and run git add on it.")
    return path.read_bytes()


def example(beside: Table) -> tuple[str, Table]:
    """Its sizes go with it, so that they are never applied to real readings."""
    kind = lab.EXPERIMENTS[structure_of(beside)]
    sized = layout(kind.name).blank | kind.example()
    name, table = brought(sized, f"Made-up example: {kind.title}", example_sheet(kind.name), ())
    return name, table | {"origin": "example"}


def file_of(table: Table) -> bytes | None:
    """The file that still fills this table, if there is one."""
    if "file" not in table or table.get("filled") != _marked(table)["filled"]:
        return None
    return _held.get(table["file"]) if table["file"].startswith(_HELD) else b64decode(table["file"])


def without_file(table: Table) -> Table:
    return {key: value for key, value in table.items() if key not in ("file", "filled")}


def emptied(table: Table) -> Table:
    return _marked(table | {"rows": []})


def _marked(table: Table) -> Table:
    """So that a change to its readings can be seen."""
    filled = json.dumps([table[key] for key in _FILLED], sort_keys=True)
    return table | {"filled": hashlib.sha256(filled.encode()).hexdigest()}


def analysed(table: Table, source: bytes, name: str, asked: list[Field]) -> lab.Analysis:
    """With the table's answers. Each question on the way, answered or not, is added to `asked`."""
    rig, instruments = apparatus(table)
    answers = _corrections(table) if "file" in table else lab.Answers()
    while True:
        try:
            sized = replace(rig, **answers.rig)
            return lab.analyse(source, sized, instruments, name=name, **answers.keywords)
        except lab.SheetError as error:
            known = {field.key for field in asked}
            new = [question for question in error.questions if question.text not in known]
            asked += [field for question in new for field in _fields(question)]
            replies = list(filter(None, (_reply(question, table) for question in new)))
            if not replies:
                raise
        for reply in replies:
            answers |= reply


def _fields(question: lab.Question) -> list[Field]:
    if not question.choices:
        return [Field(question.text, question.text, hint=question.hint, keys="text")]
    options = [("", "Choose…"), *((choice.label, str(choice)) for choice in question.choices)]
    typed = Field(f"or {question.text}", "Or type it", hint=question.hint, keys="text")
    return [Field(question.text, question.text, options=options), *[typed] * bool(question.hint)]


def _reply(question: lab.Question, table: Table) -> lab.Answers | None:
    first = table.get(question.text, "")
    typed = table.get(f"or {question.text}", "") if question.choices else first
    if typed.strip():
        try:
            return question.typed(typed)
        except ValueError as unclear:
            raise lab.SheetError(str(unclear)) from None
    return next((choice.answers for choice in question.choices if choice.label == first), None)


def column_fields(columns: Collection[lab.Column], table: Table) -> list[Field]:
    """By which a student corrects how each column of a file was understood."""
    roles = [(role, role) for role in lab.EXPERIMENTS[table["kind"]].roles()]
    fields = []
    for column in columns:
        options = [("", f"{column.role}, as it was read"), *roles]
        number = column.number
        fields.append(Field(f"role {number}", f"{column} holds", options=options, place="file"))
        unit = Field(f"unit {number}", f"The unit of {column}", hint=column.unit, place="file")
        fields.append(unit._replace(keys="text"))
    return fields


def _corrections(table: Table) -> lab.Answers:
    answers = lab.Answers()
    for key, text in table.items():
        part, _, number = key.partition(" ")
        if part in ("role", "unit") and number.isdecimal() and text.strip():
            answers |= lab.Answers({number: text.strip()})
    return answers


def filled(table: Table, result: lab.Analysis) -> Table:
    """With the file's readings in its rows, if they are few enough."""
    readings = result.results.readings
    if readings.lines.size > _MOST_ROWS or readings.timings.shape[1] > MOST_TIMINGS:
        return emptied(table)
    values = dict(readings.values)
    if "mass" in values:  # the reader has taken the bucket off, and will do so again
        values["mass"] = values["mass"] + (result.rig.bucket or 0)
    if "discharge" in values:
        values |= {timing_key(n): times for n, times in enumerate(readings.timings.T, start=1)}
    flow = next((flow for role, flow in _FLOWS.items() if role in values), "")
    table = table | {"length": "mm", "flow": flow, "timings": str(readings.timings.shape[1] or 1)}
    sizes = lab.EXPERIMENTS[table["kind"]].sizes()
    for name in _SIZES_NOT_IN_ROWS:  # which the answer to a question may have given
        if getattr(result.rig, name) and not table.get(name):
            table[name] = sizes[name].shown(getattr(result.rig, name))

    units = {c.key: c.unit for c in shown(layout(table["kind"]).columns, table) if c.key in values}
    rows = []
    for index, line in enumerate(readings.lines):
        numbers = {key: _SCALES.get(unit, 1) * values[key][index] for key, unit in units.items()}
        row = {key: f"{number:.7g}" for key, number in numbers.items() if np.isfinite(number)}
        rows.append(row | {"out": "yes"} if line in result.results.dropped else row)
    return _marked(table | {"rows": rows})
