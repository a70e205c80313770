"""A column on its way through the reader, and the student's corrections to it."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from flowlab._checks import Array
from flowlab._notation.units import Unit, parse_unit, tidy
from flowlab._notation.vocabulary import fold
from flowlab._wording import listed, printable, quoted
from flowlab.lab.sheets.errors import SheetError
from flowlab.lab.sheets.questions import Answers, Choice, Question
from flowlab.lab.sheets.roles import ROLES, Needs, split_role
from flowlab.lab.sheets.table import RawColumn

_CELLS_SHOWN = 4
TYPED_CLOCK = Unit("min:s", "time", 1.0)  # seen in the cells, as opposed to stated


class Rank(IntEnum):
    """How strongly a column claims its role."""

    ASIDE = 0  # not a reading, so it is not even offered as a choice
    OFFERED = 1  # no claim, but the student may know better
    LAST = 2  # only if nothing else is: "Qt", a mean time
    UNIT = 3  # only the unit fits: "Korkeus (mm)"
    HINT = 4  # "h2", "Level"
    NAMED = 5  # "h", "Head", "Time"
    PREFERRED = 6  # "Net head", "Q measured", or shown by the numbers
    STATED = 7  # the student gave the role


Claim = tuple[str, Rank]
ASIDE: Claim = "ignore", Rank.ASIDE
OFFERED: Claim = "ignore", Rank.OFFERED


@dataclass(frozen=True)
class Column:
    """How one column was understood. `number` counts from 1; `unit` is "" if none was found."""

    number: int
    heading: str
    role: str
    unit: str

    def __str__(self) -> str:
        return quoted(self.heading) if self.heading else f"column {self.number}"


class Candidate:
    """A column with its claim to a role. Its `questions` and `notes` count only if it is used."""

    def __init__(self, number: int, raw: RawColumn) -> None:
        self.number = number
        self.raw = raw
        self.heading = raw.heading
        self.unit = raw.heading.unit or _unit_in_cells(raw)
        self.power = raw.heading.power
        self.tags = raw.heading.tags
        self.role, self.rank = ASIDE
        self.values: Array = np.empty(0)  # SI, or as typed if no unit
        self.step = 0.0  # of the last digit typed
        self.questions: list[Question] = []
        self.notes: list[str] = []

    @property
    def column(self) -> Column:
        scale = f"10^-{abs(self.power)} " if self.power else ""
        unit = scale + self.unit.text if self.unit else ""
        return Column(self.number, printable(self.raw.text), self.role, unit)

    @property
    def kind(self) -> str:
        return self.unit.kind if self.unit else ""

    @property
    def has_unit(self) -> bool:
        return self.kind in ROLES[self.role].kinds

    @property
    def is_numbered(self) -> bool:
        return any(map(str.isdigit, self.heading.name))

    def set_aside(self) -> None:
        self.role, self.rank = ASIDE

    def answer(self, correction: str) -> Answers:
        return Answers({str(self.number): correction})

    def choice(self, answers: Answers, label: str = "") -> Choice:
        return Choice(label or str(self.column), answers, self.raw.first(_CELLS_SHOWN))

    def unit_question(
        self, problem: str, units: Mapping[str, str], kinds: tuple[str, ...] = ()
    ) -> Question:
        """`units` gives each unit's label, and one of `kinds` may be typed instead."""
        text = f"{self.column} ({' | '.join(self.raw.first(_CELLS_SHOWN))}) {problem}"
        choices = tuple(Choice(label, self.answer(unit)) for unit, label in units.items())
        return Question("unit", str(self.number), text, choices, kinds)


def apply_corrections(
    candidates: list[Candidate], needs: Needs, corrections: Mapping[str, str]
) -> None:
    """The student's own word on a column, which no later step overrules."""
    for key, correction in corrections.items():
        role, unit_text = split_role(correction)
        unit = parse_unit(unit_text)
        is_known_role = role in ("", *needs.roles)
        is_role_alone = role and not unit_text
        if not (is_known_role and (unit or is_role_alone)):
            raise SheetError(
                f"{quoted(correction)} is not a role, a unit or role:unit. The roles for the "
                f"{needs.name} are {listed(needs.roles, 20)}; units are written as mm or L/s."
            )
        for candidate in _named(str(key), candidates):
            if unit:
                candidate.unit = unit
                candidate.power = 0
            if role:
                candidate.role = role
                candidate.rank = Rank.STATED


def _unit_in_cells(raw: RawColumn) -> Unit | None:
    """The unit typed beside the numbers, if every number has one."""
    numbers = [number for number in raw.numbers if number]
    if any(number.clock for number in numbers):
        return TYPED_CLOCK
    typed = [number.unit for number in numbers if number.unit]
    return typed[0] if typed and len(typed) == len(numbers) else None


def _named(key: str, candidates: list[Candidate]) -> list[Candidate]:
    key = tidy(key)
    for matches in (
        lambda c: key == str(c.number),
        lambda c: key == tidy(c.raw.text),
        lambda c: key == c.heading.name,
        lambda c: fold(key) in (fold(tidy(c.raw.text)), fold(c.heading.name)),
        lambda c: key and fold(key) == fold(c.raw.subheading),
    ):
        found = list(filter(matches, candidates))
        if found:
            return found
    known = listed(f"{c.number} {c.column}" for c in candidates if c.raw.text)
    raise SheetError(f"There is no column {quoted(key)}. The columns are {known or 'unnamed'}.")
