"""What each column claims to hold, by its heading, its unit and the student's corrections."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from itertools import pairwise

import numpy as np

from flowlab._checks import Array
from flowlab.lab.sheets.errors import SheetError, listed, printable, quoted
from flowlab.lab.sheets.headings import Heading
from flowlab.lab.sheets.questions import Answers, Choice, Question
from flowlab.lab.sheets.roles import OFFSETS, ROLES, Needs, split_role
from flowlab.lab.sheets.table import RawColumn
from flowlab.lab.sheets.units import Unit, parse_unit, tidy
from flowlab.lab.sheets.vocabulary import fold

TYPED_CLOCK = Unit("min:s", "time", 1.0)  # seen in the cells, as opposed to stated
BEYOND_GATE = {"downstream", "tailwater", "jet", "jump", "end"}
_BY_SYMBOL = {"q": "discharge", "v": "volume", "m": "mass", "t": "time"}
_GRAVITY = (9.8, 9.81, 9.807, 9.80665, 980, 981, 9810, 32.2, 32.17, 32.174)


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


Claim = tuple[str, int]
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
        self.number, self.raw = number, raw
        self.unit = raw.heading.unit or _unit_in_cells(raw)
        self.power, self.tags = raw.heading.power, raw.heading.tags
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
        return any(map(str.isdigit, self.raw.heading.name))

    def answer(self, correction: str) -> Answers:
        return Answers({str(self.number): correction})

    def choice(self, answers: Answers, label: str = "") -> Choice:
        return Choice(label or str(self.column), answers, self.raw.first(4))

    def unit_question(
        self, problem: str, units: Mapping[str, str], kinds: tuple[str, ...] = ()
    ) -> Question:
        """`units` gives each unit's label, and one of `kinds` may be typed instead."""
        text = f"{self.column} ({' | '.join(self.raw.first(4))}) {problem}"
        choices = tuple(Choice(label, self.answer(unit)) for unit, label in units.items())
        return Question("unit", str(self.number), text, choices, kinds)


def propose(raws: list[RawColumn], needs: Needs, corrections: Mapping[str, str]) -> list[Candidate]:
    candidates = [Candidate(number, raw) for number, raw in enumerate(raws, 1)]
    for key, correction in corrections.items():
        role, unit_text = split_role(correction)
        unit = parse_unit(unit_text)
        if role not in ("", *needs.roles) or (not unit and (unit_text or not role)):
            raise SheetError(
                f"{quoted(correction)} is not a role, a unit or role:unit. The roles for the "
                f"{needs.name} are {listed(needs.roles, 20)}; units are written as mm or L/s."
            )
        for candidate in _named(str(key), candidates):
            if unit:
                candidate.unit, candidate.power = unit, 0
            if role:
                candidate.role, candidate.rank = role, Rank.STATED
    for candidate in candidates:
        if candidate.rank != Rank.STATED and _is_reading(candidate):
            role, rank = _claim(candidate.raw.heading, candidate.kind, needs)
            if rank == Rank.ASIDE:
                continue
            if candidate.raw.is_above and role not in ("start", "zero"):
                role = ""  # "Tank volume: 250 L" need not be the volume that was timed
            elif candidate.raw.is_above and role == "zero":
                rank = Rank.LAST
            candidate.role, candidate.rank = (role, rank) if role in needs.roles else OFFERED
    for start, end in pairwise(candidates):  # a bare "Start" is of the same kind as its "Stop"
        is_bare = not start.unit and start.tags == {"start"} and start.rank != Rank.STATED
        is_pair = is_bare and ("end" in end.tags or end.role == "mass")
        if is_pair and OFFSETS.get(end.role) in needs.roles:
            start.role, start.rank = OFFSETS[end.role], Rank.NAMED
    return candidates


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
        lambda c: key == c.raw.heading.name,
        lambda c: fold(key) in (fold(tidy(c.raw.text)), fold(c.raw.heading.name)),
        lambda c: key and fold(key) == fold(c.raw.subheading),
    ):
        if found := list(filter(matches, candidates)):
            return found
    known = listed(f"{c.number} {c.column}" for c in candidates if c.raw.text)
    raise SheetError(f"There is no column {quoted(key)}. The columns are {known or 'unnamed'}.")


def _is_reading(candidate: Candidate) -> bool:
    """Unlike a result, the runs' numbers, g under "Gravity (g)" or a coefficient under "(Cc)"."""
    typed, heading = [n.value for n in candidate.raw.numbers[:200] if n], candidate.raw.heading
    if not typed or "derived" in heading.tags:
        return False
    if not candidate.unit:
        counts = typed == list(range(1, len(typed) + 1)) and (typed[2:] or "run" in heading.tags)
        if counts and not heading.symbols and heading.tags <= {"run", "gauge"}:  # "Reading"
            return False
    elif candidate.unit.text.lower() == "cc" and max(typed) < 1.5:
        return False
    is_constant = len(set(typed)) == 1 and typed[0] in _GRAVITY
    return not (
        is_constant and re.search(r"\bg\b", candidate.raw.text) and "mass" not in heading.tags
    )


def _claim(heading: Heading, kind: str, needs: Needs) -> Claim:
    tags = heading.tags
    named: list[str] = [role for role in ("discharge", "time", "volume", "mass") if role in tags]
    named += [_BY_SYMBOL[s[0]] for s in sorted(heading.symbols) if s[0] in _BY_SYMBOL]
    named += ["mass"] if not kind and tags & {"bucket", "gross"} else []
    if kind in ("other", "area"):  # "Q (l/m)" is still meant as the discharge, and is asked about
        return ("discharge", Rank.LAST) if "discharge" in tags or heading.name == "Q" else ASIDE
    if kind in ("", "length"):
        role, rank = _claim_length(heading, needs)
        is_timing = not kind and named[:1] == ["time"] and "time" in tags  # "Time for 5 cm rise"
        if not named or (rank > Rank.UNIT and not is_timing):
            return (role, rank) if kind or rank != Rank.UNIT else OFFERED
        role = named[0]  # its unit is missing, or is a length, as in "Time (m)"
    else:
        role = "discharge" if kind.startswith("flow") else kind
    if role not in named and tags & {"width", "diameter", "other"}:  # "Length (L)"
        return ASIDE
    is_part = role == "time" and ("run" in tags or "end" in tags or not heading.name)
    rank = Rank.NAMED if role in named or is_part else Rank.UNIT
    is_tare = role == "mass" and "bucket" in tags and not tags & {"water", "gross", "end", "total"}
    if role in OFFSETS and ("start" in tags or is_tare):
        return OFFSETS[role], Rank.NAMED
    if role == "time" and "clock" in tags and "end" not in tags:
        return OFFERED
    lesser = r"(?i)q_?t$|[δ∆]q" if "discharge" in needs.required else r"(?i)[δ∆d]t$"
    if (role == "time" and "mean" in tags) or re.match(lesser, heading.name):
        return role, Rank.LAST
    if role != "time" and tags & {"mean", "measured", "net"}:
        return role, Rank.PREFERRED
    return role, rank


def _claim_length(heading: Heading, needs: Needs) -> Claim:
    tags, symbols, letters = heading.tags, heading.symbols, heading.letters
    if "fall" in needs.required and "head" not in tags:
        if "x" not in letters and ("fall" in tags or letters & {"y", "z"}):
            return "fall", Rank.NAMED
        if "x" in letters or "distance" in tags:
            return "distance", Rank.NAMED
    if tags & {"width", "diameter", "other"} and not tags & {"head", "opening"}:
        return ASIDE
    in_tank = "rise" in tags or heading.name == "R" or ("tank" in tags and tags & {"start", "end"})
    if in_tank and "head" not in tags and "rise" in needs.roles:
        return "start" if "start" in tags else "rise", Rank.NAMED
    if "zero" in tags and not {"head", "net"} <= tags:
        return "zero", Rank.NAMED
    if "upstream" in needs.required:
        return _claim_at_gate(heading)
    if tags & {"downstream", "tailwater", "jet", "other"}:
        return OFFERED
    if "head" not in tags and "crest" in tags and not tags & {"water", "upstream"}:
        if "p" in letters or ("h" not in symbols and "height" in fold(heading.name)):
            return "zero", Rank.LAST  # the crest's height, which a depth from the bed includes
        if "gauge" in tags and not symbols:
            return "zero", Rank.NAMED
    if "start" in tags and "head" not in tags and "discharge" in needs.required:
        return "zero", Rank.NAMED
    # With a stated zero, the raw reading is meant: a head column has had it subtracted.
    if "gauge" in tags and "net" not in tags and "gauge_zero" in needs.stated:
        return "head", Rank.PREFERRED
    if "head" in tags or "h" in symbols:
        is_preferred = tags & {"mean", "net"} and "gauge_zero" not in needs.stated
        return "head", Rank.PREFERRED if is_preferred else Rank.NAMED
    if tags & {"distance", "channel"} or "yc" in symbols:
        return OFFERED
    is_depth = "y" in letters and "diameter" not in needs.stated  # by a hole, y is the jet's drop
    if tags & {"gauge", "upstream"} or is_depth or "h" in letters or symbols & {"δh", "∆h", "dh"}:
        return "head", Rank.HINT + ("mean" in tags)
    if "p" in letters:
        return "zero", Rank.LAST
    return OFFERED if letters & set("bdwxy") or heading.name == "L" else ("head", Rank.UNIT)


def _claim_at_gate(heading: Heading) -> Claim:
    """Every level claims to be the upstream one, until the numbers tell them apart."""
    tags, symbols = heading.tags, heading.symbols
    is_energy = {"total", "head"} <= tags or re.fullmatch(r"[δ∆d]?E_?\w?", heading.name)
    if is_energy or "difference" in tags or symbols & {"δh", "∆h", "dh", "δy", "∆y", "dy"}:
        return ASIDE
    if "upstream" in tags or {"gate", "start"} <= tags:
        return "upstream", Rank.NAMED + ("mean" in tags)
    if "opening" in tags:
        return "opening", Rank.NAMED
    is_placed = tags & BEYOND_GATE
    is_extent = re.search("height|position|location", fold(heading.name))
    is_of_jump = "jump" in tags and is_extent and not tags & {"start", "end"}
    if "distance" in tags or "yc" in symbols or is_of_jump or ("channel" in tags and not is_placed):
        return OFFERED
    is_gate = "gate" in tags and not tags & {"water", "head"}
    if not is_placed and (symbols & {"a", "b", "w", "e", "yg", "hg"} or is_gate):
        return "opening", Rank.HINT
    if "crest" in tags and not is_placed:  # perhaps the head on the notch that meters the flow
        return "upstream", Rank.UNIT
    is_level = tags & {"gauge", "head"} or any(re.fullmatch(r"[yh].?|d[\do]", s) for s in symbols)
    return "upstream", Rank.HINT if is_level or is_placed else Rank.UNIT
