"""Deciding what each column holds, from its heading, its unit and the student's corrections."""

from collections.abc import Mapping
from dataclasses import dataclass

from flowlab.lab._errors import SheetError, listed, printable, quoted
from flowlab.lab._headings import Heading
from flowlab.lab._rig import Rig
from flowlab.lab._table import RawColumn
from flowlab.lab._units import Unit, fold, parse_unit, tidy

# Each role's kinds of unit, and a unit to suggest.
ROLE_UNITS = {
    "head": (("length",), "mm"),
    "zero": (("length",), "mm"),
    "upstream": (("length",), "mm"),
    "tailwater": (("length",), "mm"),
    "opening": (("length",), "mm"),
    "discharge": (("flow", "flow per width"), "L/s"),
    "volume": (("volume",), "L"),
    "mass": (("mass",), "kg"),
    "start": (("volume", "mass"), "L"),
    "time": (("time",), "s"),
}
ROLES = (*ROLE_UNITS, "ignore")
TYPED_CLOCK = Unit("min:s", "time", 1.0)  # seen in the cells, as opposed to stated
STATED = 9  # the rank of a role that the student gave
_BY_KIND = {"flow": "discharge", "flow per width": "discharge"}
_BY_SYMBOL = {"q": "discharge", "v": "volume", "m": "mass", "t": "time"}


@dataclass(frozen=True)
class Column:
    """How one column was understood. `number` counts from 1; `unit` is "" if none was found."""

    number: int
    heading: str
    role: str
    unit: str

    def __str__(self) -> str:
        return quoted(self.heading) if self.heading else f"column {self.number}"


@dataclass
class Candidate:
    """A column's claim to a role. Of several claims, the highest rank wins."""

    number: int
    raw: RawColumn
    role: str = "ignore"
    rank: int = 0
    unit: Unit | None = None
    power: int = 0

    @property
    def column(self) -> Column:
        scale = f"10^-{abs(self.power)} " if self.power else ""
        unit = scale + self.unit.text if self.unit else ""
        return Column(self.number, printable(self.raw.text), self.role, unit)

    @property
    def has_unit(self) -> bool:
        return bool(self.unit and self.unit.kind in ROLE_UNITS[self.role][0])


def roles_for(structure: str) -> tuple[str, ...]:
    gate = structure == "sluice-gate"
    foreign = ("head", "zero") if gate else ("upstream", "tailwater", "opening")
    return tuple(role for role in ROLES if role not in foreign)


def propose(raws: list[RawColumn], rig: Rig, corrections: Mapping[str, str]) -> list[Candidate]:
    candidates = [Candidate(number, raw) for number, raw in enumerate(raws, 1)]
    stated: dict[int, str] = {}
    for candidate in candidates:
        candidate.unit = candidate.raw.heading.unit or _unit_in_cells(candidate.raw)
        candidate.power = candidate.raw.heading.power
    for key, correction in corrections.items():
        role, unit = _parse_correction(correction, rig.structure)
        for candidate in _named(str(key), candidates):
            if unit:
                candidate.unit, candidate.power = unit, 0
            if role:
                stated[candidate.number] = role
    for candidate in candidates:
        if candidate.number in stated:
            candidate.role, candidate.rank = stated[candidate.number], STATED
        elif any(candidate.raw.numbers):
            heading = candidate.raw.heading._replace(unit=candidate.unit)
            candidate.role, candidate.rank = _claim(heading, rig)
    return candidates


def _unit_in_cells(raw: RawColumn) -> Unit | None:
    """The unit typed beside the numbers, if every number has one."""
    numbers = [number for number in raw.numbers if number]
    if any(number.clock for number in numbers):
        return TYPED_CLOCK
    typed = [number.unit for number in numbers if number.unit]
    return typed[0] if typed and len(typed) == len(numbers) else None


def _parse_correction(text: str, structure: str) -> tuple[str, Unit | None]:
    """'head', 'mm' or 'head:mm'."""
    role, _, unit_text = (part.strip() for part in text.partition(":"))
    if role.lower() not in roles_for(structure):
        role, unit_text = "", text
    unit = parse_unit(unit_text)
    if not unit and (unit_text or not role):
        raise SheetError(
            f"{quoted(text)} is not a role, a unit or role:unit. The roles for the {structure} "
            f"are {listed(roles_for(structure))}; units are written as mm, L/s or m3/h."
        )
    return role.lower(), unit


def _named(key: str, candidates: list[Candidate]) -> list[Candidate]:
    key = tidy(key)
    for matches in (
        lambda c: key == str(c.number),
        lambda c: key == tidy(c.raw.text),
        lambda c: key == c.raw.heading.name,
        lambda c: fold(key) in (fold(tidy(c.raw.text)), fold(c.raw.heading.name)),
    ):
        if found := list(filter(matches, candidates)):
            return found
    known = listed(f"{c.number} {c.column}" for c in candidates if c.raw.text)
    raise SheetError(f"There is no column {quoted(key)}. The columns are {known or 'unnamed'}.")


def _claim(heading: Heading, rig: Rig) -> tuple[str, int]:
    tags, kind = heading.tags, heading.unit.kind if heading.unit else ""
    if "derived" in tags:
        return "ignore", 0
    if kind == "other":  # "Q (l/m)" is still meant as the discharge, and is asked about
        return "discharge" if "discharge" in tags or heading.name == "Q" else "ignore", 0
    by_word = [role for role in ("time", "volume", "mass", "discharge") if role in tags]
    by_symbol = [_BY_SYMBOL[s[0]] for s in sorted(heading.symbols) if s[0] in _BY_SYMBOL]
    if kind and kind != "length":
        role = _BY_KIND.get(kind, kind)
        rank = 3 if role in by_word + by_symbol else 1
        if role == "volume" and "discharge" in by_word + by_symbol:
            rank = 2  # "Q (L)" is a volume by its unit
        # "Trial 2 (s)", "Start (s)" and a bare "sec" must not lose silently to "Time".
        is_part = tags & {"run", "start"} or not heading.name
        if role == "time" and is_part and heading.unit is not TYPED_CLOCK:
            rank = 3
    elif (length := _claim_length(heading, rig))[1] > 1 or not (by_word or by_symbol):
        return length if kind or length[1] > 1 else ("ignore", 0)
    elif "run" in tags and not by_word:
        return "ignore", 0
    else:
        # The unit is missing, or is a length, as in "Time (m)". "Volume flow" is a discharge.
        role, rank = "discharge" if "discharge" in by_word else (by_word + by_symbol)[0], 0
    if "clock" in tags and role == "time":
        return "ignore", 0
    if "start" in tags and role in ("volume", "mass"):
        return "start", rank
    if "mean" in tags and rank:  # raw timings beat their average; elsewhere the average settles it
        rank += -1 if role == "time" else 2
    if "measured" in tags and role == "discharge" and rank > 1:
        rank += 1
    return role, rank


def _claim_length(heading: Heading, rig: Rig) -> tuple[str, int]:
    tags, symbols = heading.tags, heading.symbols
    if tags & {"width", "diameter", "jet"}:
        return "ignore", 0
    mean = "mean" in tags
    if rig.structure == "sluice-gate":
        for role in ("upstream", "tailwater", "opening"):
            if role in tags:
                return role, 5 + mean + bool(symbols & {"y3", "h3"})
        if "other" in tags:
            return "ignore", 0
        if "gate" in tags and "gauge" in tags and tags & {"start", "end"}:  # "Depth before gate"
            return "upstream" if "start" in tags else "tailwater", 4
        if symbols & {"y3", "h3"}:
            return "tailwater", 4
        if symbols & {"y0", "h0", "y1", "h1"}:
            return "upstream", 4
        if symbols & {"a", "b", "w", "e", "yg", "hg"} or "gate" in tags:
            return "opening", 4
        if "head" in tags or symbols & {"h", "y"}:
            return "upstream", 2
        return "ignore", 0
    if "tailwater" in tags:
        return "ignore", 0
    if "head" in tags and "zero" not in tags and not (rig.gauge_zero and "gauge" in tags):
        return "head", 6 + mean
    if tags & {"zero", "start"} or ("crest" in tags and "gauge" in tags and not symbols):
        is_size = "crest" in tags and "height" in fold(heading.name)
        return ("ignore", 0) if is_size else ("zero", 3)
    if "other" in tags and "h" not in symbols:
        return "ignore", 0
    if "gauge" in tags:
        # With a stated zero, the raw reading is meant: a head column has had it subtracted.
        return "head", 8 if rig.gauge_zero else 3 + mean + ("h" in symbols)
    if "h" in symbols:
        return "head", 5 + mean
    if symbols & {"δh", "∆h", "dh"}:
        return "head", 3
    if any(symbol[0] == "h" for symbol in symbols) or (symbols == {"y"} and rig.diameter is None):
        return "head", 2
    is_size = "crest" in tags or any(symbol[0] in "bdpxy" for symbol in symbols)
    return ("ignore", 0) if is_size else ("head", 1)
