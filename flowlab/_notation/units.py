"""Units in their everyday spellings, which vocabulary.toml lists. The conversions are pint's.

Text never reaches pint as typed, because pint would read the symbols h, t, b and d as hour,
tonne, barn and day, and ML in an upper-case heading as a megalitre.
"""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any, NamedTuple

from flowlab._notation import vocabulary
from flowlab._notation.vocabulary import fold

WATER_DENSITY = 998.2  # kg/m³ at 20 °C

_KINDS = {
    "length": "m",
    "area": "m**2",
    "volume": "m**3",
    "mass": "kg",
    "time": "s",
    "flow": "m**3/s",
    "mass flow": "kg/s",
    "flow per width": "m**2/s",
}
_LONGEST_TEXT = 1000  # characters; normalising a long run of accents takes quadratic time
_LONGEST_UNIT = 50
_LONGEST_WITHOUT_PLURAL = 2  # ms is a millisecond or metres, and ls may be L/s
_NOT_READINGS = re.compile(r"%|°.?|deg(rees?)? ?[cf]?|k?pa|m?bar|psi|mm ?hg")
_CLOCK = re.compile(r"(h+:)?(m+|min):(s+|se[cgk])([.,:](s+|c+|0+|x+|f+))?")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_LOOKALIKES = str.maketrans(
    {"−": "-", "–": "-", "‑": "-", "×": "x", "⋅": "·", "∙": "·", "⁄": "/", "∕": "/", "’": "'",
     "′": "'", "”": '"', "″": '"', "\u200b": "", "\ufeff": "", "٫": ".", "【": "[", "】": "]"}
)  # fmt: skip
POWER_OF_TEN = re.compile(
    r"(?:[x*·]\s*)?(?<![\d.,])(?:10\s*(?:(?:\^|\*\*)\s*[({]?([-+]?\d\d?)[)}]?|(-\d\d?))"
    r"|(?<![a-wyz])1?e([-+]\d\d?))(?![\d.,])",
    re.IGNORECASE,
)


class Unit(NamedTuple):
    text: str
    kind: str  # a key of _KINDS, or "other"
    factor: float  # to SI


def tidy(text: str) -> str:
    """One spelling for look-alike characters, with 10⁻³ kept apart from 10-3 and 103."""
    if not text.isascii():
        text = text[:_LONGEST_TEXT]
        text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda m: "^" + m[0].translate(_SUPERSCRIPTS), text)
        text = unicodedata.normalize("NFKC", text.translate(_LOOKALIKES))
    return " ".join(text.split())


def exponent_of(power: re.Match[str]) -> int:
    return int(next(filter(None, power.groups())))


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit | None:
    """The unit that the whole text spells, if it spells one."""
    shown = tidy(text)
    if len(shown) > _LONGEST_UNIT:
        return None
    if re.fullmatch(r"\([^()]*\)|\[.*\]", shown):
        shown = shown[1:-1].strip()
    text = fold(shown)
    scale = 1.0
    if _CLOCK.fullmatch(text.replace(" ", "")):
        return Unit("h:mm:ss" if text[0] == "h" else "mm:ss", "time", 1.0)
    if re.fullmatch("h+:m+", text):
        return Unit("h:mm", "time", 1.0)
    if _NOT_READINGS.fullmatch(text):
        return Unit(shown, "other", 1.0)
    power = POWER_OF_TEN.search(text)
    if power:
        text = text.replace(power[0], " ", 1)
        scale = 10.0 ** exponent_of(power)
    powers = _powers(text)
    names = [name for name, _ in powers]
    if names in ([], ["hour"]):  # h and h2 are heads
        return None
    kind, factor = _in_si(powers)
    return Unit(shown, kind, factor * scale)


def _powers(text: str) -> tuple[tuple[str, float], ...]:
    """'cu. ft per sec' as (('foot', 3), ('second', -1)); empty if any word is unknown."""
    text = re.sub(r"(?<=m)\s*(of )?(h2o|water|ws|ce|c\.?a\.?|wc)$", "", text.strip())
    text = re.sub(r"(?<!\d)\.|\.(?!\d)|[_·(){}\[\]]|(?<!\*)\*(?!\*)", " ", text)
    text = re.sub(r"\b(u ?s|uk|imp|imperial) +(?=g)", lambda m: m[1].replace(" ", ""), text)
    text = re.sub(r"\b(?:cubic |cu |cu(?=ft|in))([a-z]+)", r"\g<1>3", " ".join(text.split()))
    words = vocabulary.current
    text = re.sub(r"\b(?:square|sq) ?([a-z]+)", r"\g<1>2", text)
    text = re.sub(
        r" (per|por|par|pro) ", "/", words.abbreviations.get(text.replace(" ", "_"), text)
    )
    term = r"\s*(/?)\s*([^\W\d]+|['\"])(?:\s*(?:\^|\*\*)\s*)?(-?\d(?:\.\d+)?)?\s*"
    powers: list[tuple[str, float]] = []
    position = 0
    for found in re.finditer(term, text):
        slash, word, power = found.groups()
        singular = word.removesuffix("s") if len(word) > _LONGEST_WITHOUT_PLURAL else word
        name = words.units.get(word) or words.units.get(singular)
        is_subscript = power == "1"  # m1 is the first mass
        if found.start() != position or not name or (slash and not powers) or is_subscript:
            return ()
        powers.append((name, float(power or 1) * (-1 if slash else 1)))
        position = found.end()
    one_on_top = sum(power > 0 for _, power in powers) == 1
    return tuple(powers) if position == len(text) and one_on_top else ()


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _in_si(powers: tuple[tuple[str, float], ...]) -> tuple[str, float]:
    quantity = _registry().Quantity(1.0)
    for name, power in powers:
        quantity = quantity * _registry().Quantity(1.0, name) ** power
    for kind, si in _KINDS.items():
        if quantity.is_compatible_with(si):
            factor = float(f"{quantity.m_as(si):.13g}")
            return ("flow", factor / WATER_DENSITY) if kind == "mass flow" else (kind, factor)
    return "other", 1.0
