"""Telling the depths at a gate or a jump apart by their numbers: no two courses name them alike."""

import numpy as np

from flowlab.lab.sheets.claims import BEYOND_GATE
from flowlab.lab.sheets.columns import OFFERED, Candidate, Rank
from flowlab.lab.sheets.comparing import equals, ratio, typical, usually
from flowlab.lab.sheets.roles import Needs

_SAME_SIZE = 0.01  # the fraction within which a column may be the opening, or the width
_STEADY = 0.001  # m
_CLEARLY_DEEPER = 1.05
# By what factor the deepest level must exceed another, for that to be no rival.
_SAME_LETTER_LEAD = 1.03
_OTHER_LETTER_LEAD = 1.25  # "H" beside "y2" may be a total head
_UPSTREAM_SUBSCRIPTS = ("0", "1", "o")


def tell_gate_depths_apart(candidates: list[Candidate], needs: Needs) -> list[Candidate]:
    """The deepest is upstream and the jet is under the opening. Returns those that need a unit."""
    _find_bed([c for c in candidates if c.role == "upstream" and c.unit])
    opening = _opening_on_the_gauge(candidates, needs)
    claims = [c for c in candidates if c.role == "upstream"]
    named = [c for c in claims if c.rank >= Rank.NAMED]
    others = [c for c in claims if c.rank < Rank.NAMED]
    for level in others:
        level.role = "ignore"
    unitless = [c for c in others if not c.unit]
    if unitless and not any(c.unit for c in named):
        return unitless

    levels = [c for c in others if c.unit]
    levels.sort(key=lambda c: -typical(c.values))
    hinted = [c for c in levels if c.rank == Rank.HINT]
    if named:
        added = _deeper_than_named(hinted, named)
    else:
        added = _deepest([c for c in levels if not typical(c.values) < opening])
    for level in added:
        level.role = "upstream"
        level.rank = named[0].rank if named else Rank.NAMED
    pools = named + added
    _place_downstream([c for c in hinted if c not in pools and _is_downstream(c, pools)], opening)
    return []


def tell_jump_depths_apart(candidates: list[Candidate]) -> None:
    """Of two depths, the shallower is before the jump. Among more, the student must choose."""
    stated = {c.role for c in candidates if c.rank == Rank.STATED}
    roles = [role for role in ("supercritical", "subcritical") if role not in stated]
    depths = [c for c in candidates if c.role == "supercritical" and c.rank < Rank.STATED]
    depths.sort(key=lambda c: typical(c.values))
    are_comparable = len({bool(c.unit) for c in depths}) == 1
    # A deeper level that is headed as upstream may be the pool behind a gate.
    has_a_pool = len(depths) > 1 and depths[-1].rank >= Rank.NAMED
    is_clear = len(depths) == len(roles) and are_comparable and not has_a_pool
    for place, depth in enumerate(depths):
        depth.role = roles[place] if is_clear else "ignore"


def _find_bed(levels: list[Candidate]) -> None:
    """A level that never moves and has no place along the channel may be the gauge's datum."""
    for level in levels:
        is_placed = level.heading.symbols or level.is_numbered or _is_beyond(level)
        is_low = typical(level.values) < max(typical(other.values) for other in levels)
        is_steady = usually(lambda y: np.abs(y - np.median(y)) < _STEADY, level.values, share=1)
        if level.rank == Rank.HINT and not is_placed and is_low and is_steady:
            level.role = "zero"
            level.rank = Rank.LAST


def _opening_on_the_gauge(candidates: list[Candidate], needs: Needs) -> float:
    """What the gauge would read at the gate's lip. The symbol b is the opening, or the width."""
    width = needs.stated.get("width", np.nan)
    opening = needs.stated.get("opening", np.nan)
    claims = [c for c in candidates if c.role == "opening"]
    for claim in sorted(claims, key=lambda c: c.rank):
        is_width = equals(claim, np.full_like(claim.values, width), _SAME_SIZE * width)
        if claim.rank == Rank.HINT and is_width:
            claim.role, claim.rank = OFFERED
        elif claim.unit:
            opening = typical(claim.values)
    zeros = (typical(c.values) for c in candidates if c.role == "zero" and c.unit)
    zero = needs.stated.get("gauge_zero") or next(zeros, 0)
    return opening + zero


def _deeper_than_named(levels: list[Candidate], named: list[Candidate]) -> list[Candidate]:
    """Those headed as downstream and yet deeper than the pool, whose headings may be swapped."""
    pool, *more = named
    if more or pool.rank == Rank.STATED or not pool.unit:
        return []
    return [c for c in levels if _is_beyond(c) and ratio(c.values, pool.values) > _CLEARLY_DEEPER]


def _deepest(levels: list[Candidate]) -> list[Candidate]:
    """With any level that is as good a guess: a repeat, or a depth beside its total head."""
    if not levels:
        return []
    first, *others = levels
    is_a_lone_y2 = not others and "y2" in first.heading.symbols
    if is_a_lone_y2 or _is_beyond(first):
        return []
    known = [c for c in others if c.rank == Rank.HINT and not _is_beyond(c)]
    rivals = [c for c in known if not _leads_clearly(first, c)]
    if first.rank == Rank.UNIT:  # its heading says nothing, so the next level may be the pool
        rivals += known[:1]
    return [first, *rivals]


def _leads_clearly(deepest: Candidate, other: Candidate) -> bool:
    if other.heading.letters == deepest.heading.letters:
        lead = _SAME_LETTER_LEAD
    elif any(symbol.endswith(_UPSTREAM_SUBSCRIPTS) for symbol in other.heading.symbols):
        lead = np.inf  # "H" beside "y1" may be anything
    else:
        lead = _OTHER_LETTER_LEAD
    is_close = ratio(deepest.values, other.values) < lead
    return not is_close and usually(np.greater, deepest.values, other.values)


def _is_downstream(level: Candidate, pools: list[Candidate]) -> bool:
    """Beside y0, H1 is not: it is an energy head or a manometer's level."""
    letters = level.heading.letters

    def is_like(pool: Candidate) -> bool:
        has_another_letter = letters and pool.heading.letters not in (letters, set())
        return typical(level.values) < typical(pool.values) and not has_another_letter

    return _is_beyond(level) or all(map(is_like, pools))


def _place_downstream(levels: list[Candidate], opening: float) -> None:
    """`levels` has the deepest first. One that is named as the tailwater may be supercritical."""
    under_lip = (1 - _SAME_SIZE) * opening
    over_lip = (1 + _SAME_SIZE) * opening
    tails = [c for c in levels if "tailwater" in c.tags]
    rest = [c for c in levels if c not in tails]
    jets = [c for c in rest if "jet" in c.tags or typical(c.values) < under_lip]
    deep = [c for c in rest if c not in jets and not typical(c.values) <= over_lip]
    tails += sorted(deep, key=_is_beyond, reverse=True)
    tails += [c for c in rest if _is_beyond(c) and not c.tags & {"jet", "jump"}]
    if jets:
        jets[-1].role = "jet"
    if tails:
        tails[0].role = "tailwater"


def _is_beyond(level: Candidate) -> bool:
    """Whether its heading puts it downstream of the gate."""
    return bool(level.tags & BEYOND_GATE or level.heading.symbols & {"y3", "h3"})
