"""What flowlab asks of an unclear sheet, as data for a terminal, a message or a notebook."""

import os
import shlex
import subprocess
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from flowlab._notation.numbers import parse_number
from flowlab._notation.units import parse_unit
from flowlab._wording import quoted
from flowlab.lab.sheets.errors import SheetError
from flowlab.lab.sheets.roles import SIZES, split_role

# By the last word of a size's name. The others are lengths.
_SI_UNITS = {"volume": "m3", "area": "m2", "bucket": "kg", "angle": "", "cd": ""}


class Preview(NamedTuple):
    """The table as it was found: its headings, and its first rows as text with their lines."""

    sheet: str
    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
    lines: tuple[int, ...]


@dataclass(frozen=True)
class Answers:
    """What settles questions. Join several with `|`; printed, they are flags for a shell.

    >>> print(Answers({"2": "head"}) | Answers({"2": "mm"}, rig={"volume": "5L"}))
    --column 2=head:mm --volume 5L
    """

    columns: Mapping[str, str] = field(default_factory=dict)
    sheet: str | None = None
    decimal: str | None = None
    rig: Mapping[str, Any] = field(default_factory=dict)  # keywords of `Rig`

    def __or__(self, later: "Answers") -> "Answers":
        columns = dict(self.columns)
        for key, text in later.columns.items():
            parts = zip(split_role(text), split_role(columns.pop(key, "")), strict=True)
            columns[key] = ":".join(filter(None, (new or old for new, old in parts)))
        sheet = later.sheet or self.sheet
        decimal = later.decimal or self.decimal
        return Answers(columns, sheet, decimal, {**self.rig, **later.rig})

    @property
    def keywords(self) -> dict[str, Any]:
        """For `analyse` and `compare`."""
        return {"columns": dict(self.columns), "sheet": self.sheet, "decimal": self.decimal}

    @property
    def flags(self) -> list[str]:
        """For `flowlab analyse`, a word an item."""
        pairs: list[tuple[str, str | None]] = [("sheet", self.sheet), ("decimal", self.decimal)]
        pairs += [("column", f"{key}={text}") for key, text in self.columns.items()]
        pairs += [(name, _as_typed(name, size)) for name, size in self.rig.items()]
        words: list[str] = []
        for name, value in pairs:
            if value:
                flag = f"--{name.replace('_', '-')}"
                words += [f"{flag}={value}"] if value[0] == "-" else [flag, value]
        return words

    def __str__(self) -> str:
        return (subprocess.list2cmdline if os.name == "nt" else shlex.join)(self.flags)


def _as_typed(name: str, size: Any) -> str | None:
    """`Rig` also takes a pint quantity or an SI number, where a flag needs text with a unit."""
    if size is None or isinstance(size, str):
        return size
    if hasattr(size, "units"):
        return f"{size:~C}"
    return f"{float(size)}{_SI_UNITS.get(name.rpartition('_')[2], 'm')}"


class Choice(NamedTuple):
    label: str  # a column's heading, a unit, a worksheet's name
    answers: Answers
    values: tuple[str, ...] = ()  # a column's first values, or a worksheet's headings
    then: tuple["Question", ...] = ()  # what is left to ask only after this choice

    def __str__(self) -> str:
        return f"{self.label}: {' | '.join(self.values)}" if self.values else self.label


class Question(NamedTuple):
    """Pick one of `choices`, or, where `hint` says what to type, give the text to `typed`."""

    topic: str  # "column", "unit", "sheet", "decimal" or "size"
    about: str  # a role, a column's number, or a keyword of `Rig`
    text: str
    choices: tuple[Choice, ...] = ()
    kinds: tuple[str, ...] = ()  # of unit that a typed answer may have

    @property
    def hint(self) -> str:
        if self.topic == "size":
            return f"a number with its unit, such as {SIZES[self.about][1]}"
        return "another unit" if self.kinds else ""

    def is_among(self, others: Sequence["Question"]) -> bool:
        """Whether one of them asks the same thing, in whatever words."""
        return any((other.topic, other.about) == (self.topic, self.about) for other in others)

    def typed(self, text: str) -> Answers:
        text = text.strip()
        if self.topic == "size":
            size = parse_number(text)
            if size and size.unit and size.unit.kind in self.kinds and not size.doubtful:
                is_tared = self.about == "bucket" and size.value == 0
                if size.value > 0 or is_tared:
                    return Answers(rig={self.about: text})
        else:
            unit = parse_unit(text)
            if unit and unit.kind in self.kinds:
                return Answers({self.about: text})
        wanted = ["one of the choices" if self.choices else "", self.hint]
        raise ValueError(f"{quoted(text)} is not {', nor '.join(filter(None, wanted))}.")


def size_question(name: str, text: str, choices: Sequence[Choice] = ()) -> Question:
    return Question("size", name, text, tuple(choices), (SIZES[name][0],))


def asking(questions: Sequence[Question]) -> SheetError:
    lines = ["The sheet leaves something open, and flowlab does not guess."]
    lines += [line for question in questions for line in _written(question)]
    lines.append("Answer each question by adding its option to the command.")
    return SheetError("\n".join(lines), questions=questions)


def _written(question: Question) -> list[str]:
    """Every column comes with its own flag, so that none is taken for being the example."""
    lines = [f"- {question.text}"]
    if question.topic == "unit" and question.kinds:
        units = ", ".join(choice.label for choice in question.choices)
        return [*lines, f"    {units} or {question.hint}, written as {question.choices[0].answers}"]
    for choice in question.choices:
        lines.append(f"    {choice.answers}    for {choice}")
        lines += [f"      {line}" for later in choice.then for line in _written(later)]
    if question.topic == "size":
        lines.append(f"    {Answers(rig={question.about: 'SIZE'})}    for {question.hint}")
    return lines
