"""Telling a gate's levels apart by their numbers, since every course numbers them its own way."""

import numpy as np

from flowlab.lab.sheets.columns import BEYOND_GATE, Candidate, Rank
from flowlab.lab.sheets.roles import Needs
from flowlab.lab.sheets.worked_columns import equals, ratio, typical, usually


def tell_apart(candidates: list[Candidate], needs: Needs) -> list[Candidate]:
    """The deepest is upstream and the jet is under the opening. Returns those that need a unit."""
    _find_bed([c for c in candidates if c.role == "upstream" and c.unit])
    opening = _opening(candidates, needs)
    levels = [c for c in candidates if c.role == "upstream"]
    named = [c for c in levels if c.rank >= Rank.NAMED]
    if any(c.unit for c in named):
        levels = [c for c in levels if c.unit or c in named]
    if unitless := [c for c in levels if not c.unit and c not in named]:
        for c in levels:
            c.role = "upstream" if c in named else "ignore"
        return unitless
    levels.sort(key=lambda c: -typical(c.values))
    upstream = named or _deepest([c for c in levels if not typical(c.values) < opening])
    rest = [c for c in levels if c not in upstream and c.rank == Rank.HINT]
    if len(named) == 1 and named[0].rank != Rank.STATED and named[0].unit:
        contrary = [c for c in rest if _is_beyond(c) and ratio(c.values, named[0].values) > 1.05]
        upstream = named + contrary
    for c in (c for c in candidates if c.role == "upstream"):
        c.role = "upstream" if c in upstream else "ignore"
    for c in upstream[len(named) :]:
        c.rank = named[0].rank if named else Rank.NAMED

    top = min((typical(c.values) for c in upstream), default=np.inf)
    rest = [c for c in rest if c not in upstream]
    # Beside y0, H1 is an energy head or a manometer's level.
    alike = [c for c in rest if typical(c.values) < top and all(_alike(c, u) for u in upstream)]
    _place_downstream([c for c in rest if c in alike or _is_beyond(c)], opening)
    return []


def _place_downstream(levels: list[Candidate], opening: float) -> None:
    """`levels` has the deepest first. One that is named as the tailwater may be supercritical."""
    tails = [c for c in levels if "tailwater" in c.tags]
    rest = [c for c in levels if c not in tails]
    jets = [c for c in rest if "jet" in c.tags or typical(c.values) < 0.99 * opening]
    deep = [c for c in rest if c not in jets and not typical(c.values) <= 1.01 * opening]
    named = [c for c in rest if _is_beyond(c) and not c.tags & {"jet", "jump"}]
    tails += sorted(deep, key=lambda c: not _is_beyond(c)) + named
    for c in jets[-1:]:
        c.role = "jet"
    for c in tails[:1]:
        c.role = "tailwater"


def _find_bed(levels: list[Candidate]) -> None:
    """A level that never moves and has no place along the channel may be the gauge's datum."""
    for c in levels:
        is_placed = c.raw.heading.symbols or c.is_numbered or _is_beyond(c)
        is_low = typical(c.values) < max(typical(other.values) for other in levels)
        if c.rank == Rank.HINT and not is_placed and is_low and _is_steady(c):
            c.role, c.rank = "zero", Rank.LAST


def _is_steady(c: Candidate) -> bool:
    return usually(lambda y: np.abs(y - np.median(y)) < 0.001, c.values, share=1)


def _alike(a: Candidate, b: Candidate) -> bool:
    first, second = a.raw.heading.letters, b.raw.heading.letters
    return not (first and second) or first == second


def _opening(candidates: list[Candidate], needs: Needs) -> float:
    """As the gauge would read it. The symbol b is the opening unless it equals the width."""
    width, opening = needs.stated.get("width", np.nan), needs.stated.get("opening", np.nan)
    for c in sorted((c for c in candidates if c.role == "opening"), key=lambda c: c.rank):
        if c.rank == Rank.HINT and equals(c, np.full_like(c.values, width), 0.01 * width):
            c.role = "ignore"
        elif c.unit:
            opening = typical(c.values)
    zeros = [typical(c.values) for c in candidates if c.role == "zero" and c.unit]
    return opening + (needs.stated.get("gauge_zero") or sum(zeros[:1]))


def _is_beyond(c: Candidate) -> bool:
    return bool(c.tags & BEYOND_GATE or c.raw.heading.symbols & {"y3", "h3"})


def _deepest(levels: list[Candidate]) -> list[Candidate]:
    """With any level that is as good a guess: a repeat, or a depth beside its total head."""
    if not levels or _is_beyond(levels[0]):
        return []
    first, *others = levels
    if not others and "y2" in first.raw.heading.symbols:
        return []
    known = [c for c in others if c.rank == Rank.HINT and not _is_beyond(c)]
    rivals = known[:1] if first.rank == Rank.UNIT else []
    for c in known:
        reach = 1.03
        if c.raw.heading.letters != first.raw.heading.letters:  # "H" beside "y1" may be anything
            reach = np.inf if any(s[-1] in "01o" for s in c.raw.heading.symbols) else 1.25
        is_close = ratio(first.values, c.values) < reach
        if is_close or not usually(np.greater, first.values, c.values):
            rivals.append(c)
    return [first, *rivals]
