"""What the numbers show where words do not: which columns are worked out from others."""

import re
from collections.abc import Callable, Sequence
from itertools import pairwise, permutations

import numpy as np
from numpy.typing import NDArray

from flowlab._checks import Array
from flowlab.lab.sheets.columns import ASIDE, Candidate, Rank
from flowlab.lab.sheets.errors import SheetError
from flowlab.lab.sheets.roles import OFFSETS, ROLES, Needs

_MOST = 12  # columns of one kind that are compared, as every three of them are tried


def usually(test: Callable[..., NDArray[np.bool_]], *series: Array, share: float = 0.75) -> bool:
    """Whether a test holds on most of the rows that are filled in, since people slip."""
    filled = np.isfinite(sum(series))
    return bool(filled.any() and np.mean(test(*(s[filled] for s in series))) >= share)


def equals(column: Candidate, values: Array, rounding: float, share: float = 0.75) -> bool:
    def close(a: Array, b: Array) -> NDArray[np.bool_]:
        return np.abs(a - b) <= np.minimum(rounding, 0.05 * np.abs(a)) + 1e-6 * np.abs(a)

    return usually(close, column.values, values, share=share)


def is_constant(values: Array) -> bool:
    filled = values[np.isfinite(values)]
    return filled.size > 1 and bool(np.ptp(filled) <= 1e-9 * abs(filled[0]))


def typical(values: Array) -> float:
    filled = values[np.isfinite(values)]
    return float(np.median(filled)) if filled.size else 0.0


def ratio(a: Array, b: Array) -> float:
    both = (a > 0) & (b > 0)
    return float(np.median(a[both] / b[both])) if both.any() else np.nan


def spread(series: Sequence[Array]) -> float:
    """The largest factor by which one series differs from the first."""
    ratios = [ratio(other, series[0]) for other in series[1:]]
    return max((max(r, 1 / r) for r in ratios if r > 0), default=1)


def set_aside_workings(candidates: list[Candidate], needs: Needs) -> None:
    """Of columns that are a result and its parts, leave only what is to be read."""
    if "initial" in needs.roles:
        _find_falls(candidates)
    groups: dict[tuple[str, bool], list[Candidate]] = {}
    for c in candidates:
        if Rank.ASIDE < c.rank < Rank.STATED:
            kind = c.kind or ("length" if c.role == "ignore" else ROLES[c.role].kinds[0])
            groups.setdefault((kind, bool(c.unit)), []).append(c)
    for (kind, _), group in groups.items():
        for find in (_minutes, _means, _differences) if kind == "time" else (_means, _differences):
            find([c for c in group if c.rank][:_MOST], needs)


def _find_falls(candidates: list[Candidate]) -> None:
    """Two heads on a row may be the ends of one timed fall, unlike a level on a running clock."""
    heads = [c for c in candidates if c.role == "head" and c.rank < Rank.STATED]
    heads.sort(key=lambda c: ("start" not in c.tags, "end" not in c.tags, -c.rank))
    times = [c.values for c in candidates if c.role == "time"]
    if not times or any(c.role == "initial" for c in candidates):
        return
    order = np.argsort(times[0], kind="stable")
    for first, last in pairwise(heads):
        if "start" not in first.tags and not usually(np.greater, first.values, last.values):
            continue
        drains = [
            usually(lambda h: h < 0, np.diff(c.values[order]), share=0.9) for c in (first, last)
        ]
        is_chain = order.size > 1 and np.array_equal(first.values[1:], last.values[:-1])
        is_pair = "start" in first.tags or (first.is_numbered and last.is_numbered)
        if is_pair and is_constant(first.values) and drains[1]:  # every time counts from there
            first.role, first.rank = ASIDE
        elif "start" in first.tags or is_chain or (is_pair and not drains[0]):
            if last.tags & {"difference", "fall"} or last.raw.heading.symbols & {"δh", "∆h", "dh"}:
                raise SheetError(f"{last.column} is a difference. A fall needs its final head.")
            for c in heads:
                c.role, c.rank = ASIDE
            first.role, last.role = "initial", "head"
            first.rank = last.rank = Rank.STATED
            return


def _supersede(result: Candidate, parts: Sequence[Candidate], role: str) -> None:
    rank = max(c.rank for c in (result, *parts) if c.role == role)
    for part in parts:
        part.role, part.rank = ASIDE
    result.role, result.rank = role, rank


def _minutes(group: list[Candidate], _: Needs) -> None:
    """Whole minutes, and beside them seconds that stay under 60."""
    for left, right in pairwise(group):
        factors = [c.unit and c.unit.factor for c in (left, right)]
        parts = (left.values, right.values)
        if factors == [60, 1] and usually(lambda m, s: (m % 60 == 0) & (s < 60), *parts, share=1):
            if any(equals(c, np.add(*parts), c.step) for c in group if c not in (left, right)):
                left.role, left.rank = right.role, right.rank = ASIDE
            elif left.role == "time":
                left.role, right.role, right.rank = "minutes", "time", Rank.NAMED


def _means(group: list[Candidate], _: Needs) -> None:
    """A column that is the mean of the two or more before it."""
    for index, mean in enumerate(group):
        for parts in (group[first:index] for first in range(index - 1)):
            role, series = parts[0].role, [part.values for part in parts]
            if role == "ignore" or {c.role for c in parts} != {role} or spread(series) > 1.25:
                continue
            if not equals(mean, np.mean(series, axis=0), mean.step, share=1):
                continue
            if role != "time":
                _supersede(mean, parts, role)
            elif not re.search(r"\d", mean.raw.heading.name) and mean.raw.text != parts[0].raw.text:
                mean.role, mean.rank = ASIDE  # the timings themselves also show their scatter
            break


def _differences(group: list[Candidate], needs: Needs) -> None:
    """Net = gross less tare. As tare = gross less net too, a word or the order must say which."""
    for gross, tare, net in permutations(group, 3):
        is_marked = tare.role in OFFSETS.values() or is_constant(tare.values)
        is_last = net.number > max(gross.number, tare.number) and not is_constant(net.values)
        if net.role in OFFSETS.values() or not (is_marked or is_last):
            continue
        roles = [c.role for c in (gross, tare, net) if c.role in OFFSETS]
        if not (roles and gross.rank and tare.rank and net.rank):
            continue
        role = "rise" if "rise" in roles else roles[-1]
        if role in ("head", "upstream") and "gauge_zero" in needs.stated:
            continue
        if role == "upstream" and tare.role != "zero":  # the drop across a gate is no depth
            may_be_drop = is_last and net.rank == Rank.UNIT
            if may_be_drop and equals(net, gross.values - tare.values, net.step / 2, share=1):
                net.role, net.rank = ASIDE
            continue
        if role == "head" and tare.role != "zero" and _may_be_a_drop(gross, tare, net):
            continue
        if equals(net, gross.values - tare.values, max(c.step for c in (gross, tare, net)) / 2):
            _supersede(net, (gross, tare), role)
            net.rank = max(net.rank, Rank.HINT)
            net.tags |= {"net"}


def _may_be_a_drop(high: Candidate, low: Candidate, difference: Candidate) -> bool:
    """Two real levels differ too: before and after a weir, or in a tank and its pitot tube."""
    if low.tags & {"downstream", "tailwater", "jet", "other"}:
        return True
    if is_constant(low.values) or difference.rank >= Rank.NAMED:
        return False
    is_depth = "y" in low.raw.heading.letters
    return is_depth or high.rank >= Rank.NAMED or ratio(difference.values, high.values) < 0.1


def without_copies(claims: list[Candidate]) -> list[Candidate]:
    """Of "h (mm)" and "h (m)", keep the one with more digits, since the other is rounded."""
    if len(claims) < 2:
        return claims

    def scale(c: Candidate) -> float:
        return c.unit.factor * 10.0 ** -abs(c.power) if c.unit else 1

    finest = min(claims, key=lambda c: (float(f"{c.step:.3g}"), scale(c) == 1))

    def is_copy(c: Candidate) -> bool:
        names = [x.raw.heading.name for x in (c, finest)]
        if scale(c) == scale(finest):
            return c.role in ("head", "discharge") and equals(c, finest.values, 0, share=1)
        if names[0] == names[1] or not all(names):
            return abs(ratio(c.values, finest.values) - 1) < 0.05
        same_run = re.findall(r"\d", names[0]) == re.findall(r"\d", names[1])
        return same_run and equals(c, finest.values, c.step + 0.005 * np.nanmax(c.values))

    return [c for c in claims if c is finest or not is_copy(c)]


def are_repeats(times: list[Candidate], amounts: list[Candidate]) -> bool:
    """Whether timings agree, as opposed to being a running clock's start and stop."""
    series = [c.values for c in times]
    if len(amounts) == len(times):
        series = [
            t / np.where(a.values > 0, a.values, np.nan)
            for t, a in zip(series, amounts, strict=True)
        ]
    clock = np.column_stack(series).ravel()
    runs_on = clock.size > 2 and np.all(np.diff(clock) >= 0) and clock[1] > 1.15 * clock[0]
    return spread(series) < 1.25 and not runs_on


def is_gross(c: Candidate) -> bool:
    return bool(c.tags & {"gross", "end"}) or {"bucket", "plus"} <= c.tags


def includes(base: Candidate, offset: Candidate) -> bool | None:
    """Whether a datum, tare or start is still to be subtracted; None if nothing tells."""
    if offset.rank == Rank.STATED:
        return True
    is_water = base.role == "mass" and "water" in base.tags and not is_gross(base)
    if "net" in base.tags or is_water or not np.nansum(np.abs(offset.values)):
        return False
    is_above = base.kind != offset.kind or usually(np.greater, base.values, offset.values)
    is_raw = offset.role == "zero" and "gauge" in base.tags and "head" not in base.tags
    if offset.rank == Rank.LAST:  # a crest's height, or a datum noted above the table
        return None if is_above and (is_raw or base.rank < Rank.NAMED) else False
    is_sum = offset.role == "start" and base.tags & {"total", "plus"}
    if is_gross(base) or (is_above and (is_raw or is_sum)):
        return True
    return None if is_above or is_raw else False
