"""The role that each column claims, by its heading and its unit. No number is compared yet."""

import re
from itertools import pairwise

from flowlab._notation.vocabulary import fold
from flowlab.lab.sheets.columns import ASIDE, OFFERED, Candidate, Claim, Rank
from flowlab.lab.sheets.headings import Heading
from flowlab.lab.sheets.roles import OFFSETS, Needs

BEYOND_GATE = {"downstream", "tailwater", "jet", "jump", "end"}
CHANGE_OF_HEAD = {"δh", "∆h", "dh"}
OTHER_LEVELS = {"downstream", "tailwater", "jet", "other"}  # than the head
_CHANGE_OF_LEVEL = CHANGE_OF_HEAD | {"δy", "∆y", "dy"}
_RIG_SIZES = {"width", "diameter", "other"}
_LETTERS_OF_SIZES_AND_PLACES = set("bdwxy")
_SYMBOLS_OF_THE_OPENING = {"a", "b", "w", "e", "yg", "hg"}
_SYMBOL_OF_A_DEPTH = re.compile(r"[yh].?|d[\do]")
_SYMBOL_OF_AN_ENERGY = re.compile(r"[δ∆d]?E_?\w?")
_THEORETICAL_FLOW = re.compile(r"(?i)q_?t$|[δ∆]q")
_INTERVAL = re.compile(r"(?i)[δ∆d]t$")
_BY_LETTER = {"q": "discharge", "v": "volume", "m": "mass", "t": "time"}
_GRAVITY = (9.8, 9.81, 9.807, 9.80665, 980, 981, 9810, 32.2, 32.17, 32.174)
_LARGEST_CC = 1.5  # above this, "(Cc)" is cubic centimetres, and not a coefficient
_FEWEST_COUNTED = 3  # 1 and 2 could well be readings
_ROWS_LOOKED_AT = 200


def claim_by_heading(candidates: list[Candidate], needs: Needs) -> None:
    for candidate in candidates:
        if candidate.rank != Rank.STATED and _is_reading(candidate):
            candidate.role, candidate.rank = _claim_for_this_experiment(candidate, needs)
    for start, end in pairwise(candidates):  # a bare "Start" is of the same kind as its "Stop"
        is_bare_start = not start.unit and start.tags == {"start"} and start.rank != Rank.STATED
        is_end = "end" in end.tags or end.role == "mass"
        if is_bare_start and is_end and OFFSETS.get(end.role) in needs.roles:
            start.role = OFFSETS[end.role]
            start.rank = Rank.NAMED


def _is_reading(candidate: Candidate) -> bool:
    """Unlike a result, the runs' numbers, g under "Gravity (g)" or a coefficient under "(Cc)"."""
    typed = [number.value for number in candidate.raw.numbers[:_ROWS_LOOKED_AT] if number]
    tags = candidate.heading.tags
    if not typed or "derived" in tags:
        return False
    if not candidate.unit:
        counts_up = typed == list(range(1, len(typed) + 1))
        is_no_chance = len(typed) >= _FEWEST_COUNTED or "run" in tags
        could_count_runs = not candidate.heading.symbols and tags <= {"run", "gauge"}  # "Reading"
        if counts_up and is_no_chance and could_count_runs:
            return False
    elif candidate.unit.text.lower() == "cc" and max(typed) < _LARGEST_CC:
        return False
    holds_gravity = len(set(typed)) == 1 and typed[0] in _GRAVITY
    is_headed_g = re.search(r"\bg\b", candidate.raw.text) and "mass" not in tags
    return not (holds_gravity and is_headed_g)


def _claim_for_this_experiment(candidate: Candidate, needs: Needs) -> Claim:
    role, rank = _claim(candidate.heading, candidate.kind, needs)
    if rank == Rank.ASIDE:
        return ASIDE
    if role not in needs.roles:
        return OFFERED
    if not candidate.raw.is_above or role == "start":
        return role, rank
    if role == "zero":
        return role, Rank.LAST
    return OFFERED  # "Tank volume: 250 L" need not be the volume that was timed


def _claim(heading: Heading, kind: str, needs: Needs) -> Claim:
    """`kind` is that of the column's unit, or "" if it has none."""
    tags = heading.tags
    if kind in ("other", "area"):  # "Q (l/m)" is still meant as the discharge, and is asked about
        is_discharge = "discharge" in tags or heading.name == "Q"
        return ("discharge", Rank.LAST) if is_discharge else ASIDE
    named = _flow_roles_named(heading, kind)
    if kind not in ("", "length"):
        role = "discharge" if kind.startswith("flow") else kind
        return _claim_of_the_flow(heading, role, role in named, needs)
    role, rank = _claim_length(heading, needs)
    is_timing = not kind and named[:1] == ["time"] and "time" in tags  # "Time for 5 cm rise"
    if named and (is_timing or rank <= Rank.UNIT):  # its unit is missing, or as in "Time (m)"
        return _claim_of_the_flow(heading, named[0], True, needs)
    if rank == Rank.UNIT and not kind:
        return OFFERED
    return role, rank


def _flow_roles_named(heading: Heading, kind: str) -> list[str]:
    named: list[str] = [
        role for role in ("discharge", "time", "volume", "mass") if role in heading.tags
    ]
    named += [_BY_LETTER[letter] for letter in sorted(heading.letters) if letter in _BY_LETTER]
    if not kind and heading.tags & {"bucket", "gross"}:
        named.append("mass")
    return named


def _claim_of_the_flow(heading: Heading, role: str, is_named: bool, needs: Needs) -> Claim:
    """For a discharge, a time, a volume or a mass."""
    tags = heading.tags
    if not is_named and tags & _RIG_SIZES:  # "Length (L)"
        return ASIDE
    is_tare = role == "mass" and "bucket" in tags and not tags & {"water", "gross", "end", "total"}
    if role in OFFSETS and ("start" in tags or is_tare):
        return OFFSETS[role], Rank.NAMED
    is_time = role == "time"
    if is_time and "clock" in tags and "end" not in tags:
        return OFFERED
    worked_out = _THEORETICAL_FLOW if "discharge" in needs.required else _INTERVAL
    if (is_time and "mean" in tags) or worked_out.match(heading.name):
        return role, Rank.LAST
    if not is_time and tags & {"mean", "measured", "net"}:
        return role, Rank.PREFERRED
    is_one_timing = is_time and (tags & {"run", "end"} or not heading.name)
    return role, Rank.NAMED if is_named or is_one_timing else Rank.UNIT


def _claim_length(heading: Heading, needs: Needs) -> Claim:
    tags = heading.tags
    if "fall" in needs.required and "head" not in tags:
        is_x = "x" in heading.letters
        if not is_x and ("fall" in tags or heading.letters & {"y", "z"}):
            return "fall", Rank.NAMED
        if is_x or "distance" in tags:
            return "distance", Rank.NAMED
    if tags & _RIG_SIZES and not tags & {"head", "opening"}:
        return ASIDE
    is_in_tank = "tank" in tags and tags & {"start", "end"}
    is_rise = is_in_tank or "rise" in tags or heading.name == "R"
    if is_rise and "head" not in tags and "rise" in needs.roles:
        return "start" if "start" in tags else "rise", Rank.NAMED
    if "zero" in tags and not {"head", "net"} <= tags:
        return "zero", Rank.NAMED
    if "upstream" in needs.required:
        return _claim_at_gate(heading)
    if "supercritical" in needs.required:
        role, rank = _claim_at_gate(heading)
        return ("supercritical" if role == "upstream" else role), rank
    if tags & OTHER_LEVELS:
        return OFFERED
    return _claim_datum(heading, needs) or _claim_head(heading, needs)


def _claim_datum(heading: Heading, needs: Needs) -> Claim | None:
    tags = heading.tags
    if "head" in tags:
        return None
    if "crest" in tags and not tags & {"water", "upstream"}:
        says_height = "h" not in heading.symbols and "height" in fold(heading.name)
        if says_height or "p" in heading.letters:
            return "zero", Rank.LAST  # the crest's height, which a depth from the bed includes
        if "gauge" in tags and not heading.symbols:
            return "zero", Rank.NAMED
    if "start" in tags and "discharge" in needs.required:
        return "zero", Rank.NAMED
    return None


def _claim_head(heading: Heading, needs: Needs) -> Claim:
    tags = heading.tags
    letters = heading.letters
    has_stated_zero = "gauge_zero" in needs.stated
    # With a stated zero, the raw reading is meant: a head column has had it subtracted.
    if has_stated_zero and "gauge" in tags and "net" not in tags:
        return "head", Rank.PREFERRED
    if "head" in tags or "h" in heading.symbols:
        is_preferred = tags & {"mean", "net"} and not has_stated_zero
        return "head", Rank.PREFERRED if is_preferred else Rank.NAMED
    if tags & {"distance", "channel"} or "yc" in heading.symbols:
        return OFFERED
    is_depth = "y" in letters and "diameter" not in needs.stated  # by a hole, y is the jet's drop
    is_like_h = "h" in letters or heading.symbols & CHANGE_OF_HEAD
    if is_depth or is_like_h or tags & {"gauge", "upstream"}:
        return "head", Rank.NAMED if "mean" in tags else Rank.HINT
    if "p" in letters:
        return "zero", Rank.LAST
    is_size_or_place = letters & _LETTERS_OF_SIZES_AND_PLACES or heading.name == "L"
    if is_size_or_place:
        return OFFERED
    return "head", Rank.UNIT


def _claim_at_gate(heading: Heading) -> Claim:
    """Every level claims to be the upstream one, until the numbers tell them apart."""
    tags = heading.tags
    symbols = heading.symbols
    is_energy = {"total", "head"} <= tags or _SYMBOL_OF_AN_ENERGY.fullmatch(heading.name)
    if is_energy or "difference" in tags or symbols & _CHANGE_OF_LEVEL:
        return ASIDE
    if "upstream" in tags or {"gate", "start"} <= tags:
        return "upstream", Rank.PREFERRED if "mean" in tags else Rank.NAMED
    if "opening" in tags:
        return "opening", Rank.NAMED
    is_extent = re.search("height|position|location", fold(heading.name))
    is_jumps_extent = "jump" in tags and is_extent and not tags & {"start", "end"}
    if "distance" in tags or "yc" in symbols or is_jumps_extent:
        return OFFERED
    if tags & BEYOND_GATE:
        return "upstream", Rank.HINT
    if "channel" in tags:
        return OFFERED
    is_gate = "gate" in tags and not tags & {"water", "head"}
    if is_gate or symbols & _SYMBOLS_OF_THE_OPENING:
        return "opening", Rank.HINT
    if "crest" in tags:  # perhaps the head on the notch that meters the flow
        return "upstream", Rank.UNIT
    is_level = tags & {"gauge", "head"} or any(map(_SYMBOL_OF_A_DEPTH.fullmatch, symbols))
    return "upstream", Rank.HINT if is_level else Rank.UNIT
