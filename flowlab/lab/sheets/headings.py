"""What a column heading says: a name, a unit, and words that hint at the column's role."""

import re
from functools import lru_cache
from typing import NamedTuple

from flowlab._notation import vocabulary
from flowlab._notation.numbers import parse_number
from flowlab._notation.units import POWER_OF_TEN, Unit, exponent_of, parse_unit, tidy
from flowlab._notation.vocabulary import fold

_SYMBOL = re.compile(
    r"[δ∆d]?[hqvtmy]\d?|[abdewp]|[xz]\d?|[yh][gocuwt]|d[cjo\d]|q(?:a|act|exp|m|r|real|obs)"
)
_AMOUNT = re.compile(r"(?<![\w.,^/-])\d+(?:[.,]\d+)? ?[^\W\d]+(?:\^?3)?")
_BRACKETS = re.compile(r"\((?:[^()]|\([^()]*\))*\)|\[[^\[\]]*\]|\{[^{}]*\}")
_TOLERANCE = re.compile(r"(?:±|\+/-)\s*\d*[.,]?\d+\s*%?")
_FORMULA = re.compile(r"[\^√*]|\b[a-z]\s?\(?(?:\d/2|\d[.,]5)\b")
_RATIO = re.compile(r"\b[a-z]\w?\s?/\s?[a-z]\w?\b")
_TIMES_TENS = re.compile(r"[x*·]\s*1(0+)\b")  # "x 1000"
_LONGEST = 200  # characters
_SHORTHANDS = {"u/s": "upstream", "d/s": "downstream", "i.r": "initial", "f.r": "final"}


class Heading(NamedTuple):
    name: str
    unit: Unit | None
    tags: frozenset[str]
    symbols: frozenset[str]
    power: int = 0  # the 3 of "Q × 10³ (m³/s)", which may multiply or divide
    amount: tuple[str, float] | None = None  # the role and size in "Time for 5 L"

    @property
    def letters(self) -> set[str]:
        """Its symbols without their subscripts."""
        return {symbol[0] for symbol in self.symbols}

    @property
    def names_a_time(self) -> bool:
        return "time" in self.tags or "t" in self.letters

    @property
    def is_understood(self) -> bool:
        return bool(self.unit or self.tags - {"plus", "water"} or self.symbols)


@lru_cache(maxsize=1024)
def parse_heading(text: str) -> Heading:
    text = _TOLERANCE.sub(" ", tidy(text[:_LONGEST])).strip("#*$: ").replace("** ", " ")
    name, unit = _split(text)
    name, power = _without_power(name)
    name = re.sub(r"\(\s*\)|\[\s*\]", "", name).strip(" ,/_-:")
    plain = fold(name.partition("=")[0])
    for short, word in _SHORTHANDS.items():
        plain = re.sub(rf"\b{re.escape(short)}\b", word, plain)
    words = re.findall(r"[^\W\d_]+\d*", re.sub(r"\b([a-z])[_ ]?(\d|[go])\b", r"\1\2", plain))
    tags = {
        tag
        for tag, pattern in vocabulary.current.headings.items()
        if any(pattern.fullmatch(word.rstrip("0123456789")) for word in words)
    }
    if re.search("[+&]", plain):
        tags.add("plus")
    if re.search(r"(?i)\b[yh]\w? ?- ?[yh]\w?\b", name):
        tags.add("difference")
    is_flow = unit and unit.kind.startswith("flow")  # V/t is still a discharge
    formula = plain if unit else _BRACKETS.sub("", plain)  # the bracket may be an unknown unit
    if _FORMULA.search(formula) or (_RATIO.search(formula) and not is_flow):
        tags.add("derived")
    if name.strip("±") != name:  # "Head ±" holds the head's uncertainty
        tags.add("derived")
    symbols = frozenset(word for word in words if _SYMBOL.fullmatch(word))
    heading = Heading(name, unit, frozenset(tags), symbols, power)
    if heading.names_a_time:
        return heading._replace(amount=_amount(name, "rise" in tags))
    return heading


def _without_power(name: str) -> tuple[str, int]:
    power = POWER_OF_TEN.search(name)
    if power:
        return name.replace(power[0], " "), exponent_of(power)
    tens = _TIMES_TENS.search(name)
    if tens:
        return name.replace(tens[0], " "), len(tens[1])
    return name, 0


def _amount(name: str, is_rise: bool) -> tuple[str, float] | None:
    roles = {"volume": "volume", "mass": "mass"} | ({"length": "rise"} if is_rise else {})
    for size in map(parse_number, _AMOUNT.findall(name)):
        if size and size.value and not size.doubtful and size.unit and size.unit.kind in roles:
            return roles[size.unit.kind], size.value * size.unit.factor
    return None


def _split(text: str) -> tuple[str, Unit | None]:
    """Take the unit from 'h (mm)', 'h [mm]', 'h/mm', 'h in mm', 'h_mm' or 'h, mm'."""
    brackets = list(_BRACKETS.finditer(text))
    after = brackets[-1].end() if brackets else 0
    bare = _split_bare(text, after)
    # In "Mass (m) kg" the bracket holds the symbol.
    if bare and brackets and brackets[-1][0].lower() in ("(m)", "(l)"):
        return bare
    for bracket in reversed(brackets):
        rest = f"{text[: bracket.start()]} {text[bracket.end() :]}"
        inside = re.sub(r"^(in|en|em) (?=\w)", "", bracket[0][1:-1].strip())
        unit = parse_unit(inside)
        if unit:
            return rest, unit
        split = _split_bare(inside, 0) if "," in inside else None  # Head (h, mm)
        if split:
            return f"{rest} {split[0]}", split[1]
    return bare or (text, None)


def _split_bare(text: str, start: int) -> tuple[str, Unit] | None:
    # "mm" or "L/s" alone is a unit, but "m" is a mass and "h/m" a head in metres.
    unit = None if re.match(r"(?i)[^s]$|[hm] ?[/(\[]", text) else parse_unit(text)
    if unit and unit.kind not in ("other", "area"):  # m2 is the second mass
        return "", unit
    for gap in re.finditer(r"[\s_,/:-]+", text[start:]):
        name = text[: start + gap.start()]
        tail = text[start + gap.end() :]
        unit = parse_unit(tail)
        if not unit:
            continue
        if unit.kind == "area" and "mass" in parse_heading(name).tags:
            continue  # "Mass m2"
        if unit.kind == "other" and re.match(r"(?i)[hm] ?/", tail):
            continue  # "Head, h / mm"
        # In "Q furlongs/s" or "Q kL/min" the last word alone is not the unit.
        if "/" in gap[0] and unit.kind == "time" and not _names_a_time(name):
            continue
        if unit.kind != "time" and _names_a_time(name) and name[-1].isdigit():
            continue  # "Time for 5 L"
        power = POWER_OF_TEN.match(tail)
        if power:  # outside a bracket its sense is not settled
            return f"{name} {power[0]}", parse_unit(tail[power.end() :]) or unit
        return re.sub(r" (in|en|em)$", "", name), unit
    return None


def _names_a_time(name: str) -> bool:
    return "time" in parse_heading(name).tags or bool(re.fullmatch(r"[δ∆]?t ?\w?", fold(name)))
