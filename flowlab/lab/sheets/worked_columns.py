"""Columns that the student worked out from others: a mean, a difference, a copy in another unit."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise, permutations

import numpy as np

from flowlab._notation.numbers import MINUTE
from flowlab.lab.sheets.claims import CHANGE_OF_HEAD, OTHER_LEVELS
from flowlab.lab.sheets.columns import Candidate, Rank
from flowlab.lab.sheets.comparing import REPEATS_WITHIN, equals, is_constant, ratio, spread, usually
from flowlab.lab.sheets.errors import SheetError
from flowlab.lab.sheets.roles import OFFSETS, ROLES, Needs

_MOST_COMPARED = 12  # columns of one kind, as every three of them are tried
_NEARLY_ALL_ROWS = 0.9
_SMALL_DROP = 0.1  # of the higher level
_COPY_WITHIN = 0.05  # a copy in another unit, under the same name
_CONVERSION_ROUNDING = 0.005  # of the largest value


def find_timed_fall(candidates: list[Candidate]) -> None:
    """Two heads on a row may be the ends of one timed fall, unlike a level on a running clock."""
    times = [c.values for c in candidates if c.role == "time"]
    if not times or any(c.role == "initial" for c in candidates):
        return
    in_time = np.argsort(times[0], kind="stable")

    def drains(head: Candidate) -> bool:
        steps = np.diff(head.values[in_time])
        return usually(lambda step: step < 0, steps, share=_NEARLY_ALL_ROWS)

    heads = [c for c in candidates if c.role == "head" and c.rank < Rank.STATED]
    heads.sort(key=lambda c: ("start" not in c.tags, "end" not in c.tags, -c.rank))
    for first, last in pairwise(heads):
        is_start = "start" in first.tags
        if not is_start and not usually(np.greater, first.values, last.values):
            continue
        is_pair = is_start or (first.is_numbered and last.is_numbered)
        follows_on = in_time.size > 1 and np.array_equal(first.values[1:], last.values[:-1])
        if is_pair and is_constant(first.values) and drains(last):  # every time counts from there
            first.set_aside()
        elif is_start or follows_on or (is_pair and not drains(first)):
            _take_as_fall(first, last, heads)
            return


def _take_as_fall(first: Candidate, last: Candidate, heads: list[Candidate]) -> None:
    if last.tags & {"difference", "fall"} or last.heading.symbols & CHANGE_OF_HEAD:
        raise SheetError(f"{last.column} is a difference. Give each fall's final head instead.")
    for head in heads:
        head.set_aside()
    first.role = "initial"
    last.role = "head"
    first.rank = last.rank = Rank.STATED


def set_aside_workings(candidates: list[Candidate], needs: Needs) -> None:
    """Of columns that are a result and its parts, leave only what is to be read."""
    comparable = defaultdict(list)
    for c in candidates:
        if Rank.ASIDE < c.rank < Rank.STATED:
            likely_kind = "length" if c.role == "ignore" else ROLES[c.role].kinds[0]
            comparable[c.kind or likely_kind, bool(c.unit)].append(c)
    for (kind, _), group in comparable.items():
        if kind == "time":
            _find_minutes(_still_claiming(group))
        _find_means(_still_claiming(group))
        _find_differences(_still_claiming(group), needs)


def _still_claiming(group: list[Candidate]) -> list[Candidate]:
    return [c for c in group if c.rank > Rank.ASIDE][:_MOST_COMPARED]


def _supersede(result: Candidate, parts: Sequence[Candidate], role: str) -> None:
    result.rank = max(c.rank for c in (result, *parts) if c.role == role)
    result.role = role
    for part in parts:
        part.set_aside()


def _find_minutes(group: list[Candidate]) -> None:
    """Whole minutes, and beside them seconds that stay under 60."""
    for left, right in pairwise(group):
        factors = [c.unit and c.unit.factor for c in (left, right)]
        are_whole = usually(
            lambda minutes, seconds: (minutes % MINUTE == 0) & (seconds < MINUTE),
            left.values,
            right.values,
            share=1,
        )
        if factors != [MINUTE, 1] or not are_whole:
            continue
        total = left.values + right.values
        if any(equals(c, total, c.step) for c in group if c not in (left, right)):
            left.set_aside()
            right.set_aside()
        elif left.role == "time":
            left.role = "minutes"
            right.role = "time"
            right.rank = Rank.NAMED


def _find_means(group: list[Candidate]) -> None:
    """A column that is the mean of the two or more before it."""
    for index, mean in enumerate(group):
        for first in range(index - 1):
            parts = group[first:index]
            if not _is_mean_of(mean, parts):
                continue
            is_another_timing = mean.is_numbered or mean.raw.text == parts[0].raw.text
            if parts[0].role != "time":
                _supersede(mean, parts, parts[0].role)
            elif not is_another_timing:
                mean.set_aside()  # the timings themselves also show their scatter
            break


def _is_mean_of(mean: Candidate, parts: list[Candidate]) -> bool:
    roles = {part.role for part in parts}
    series = [part.values for part in parts]
    are_repeats = len(roles) == 1 and "ignore" not in roles and spread(series) <= REPEATS_WITHIN
    return are_repeats and equals(mean, np.mean(series, axis=0), mean.step, share=1)


def _find_differences(group: list[Candidate], needs: Needs) -> None:
    """Net = gross less tare. As tare = gross less net too, a word or the order must say which."""
    for gross, tare, net in permutations(group, 3):
        is_last = net.number > max(gross.number, tare.number) and not is_constant(net.values)
        is_marked = tare.role in OFFSETS.values() or is_constant(tare.values)
        role = _role_of_difference(gross, tare, net, needs)
        if not (role and (is_marked or is_last)):
            continue
        difference = gross.values - tare.values
        is_from_datum = tare.role == "zero"
        if role == "upstream" and not is_from_datum:  # the drop across a gate is no depth
            may_be_drop = is_last and net.rank == Rank.UNIT
            if may_be_drop and equals(net, difference, net.step / 2, share=1):
                net.set_aside()
        elif role == "head" and not is_from_datum and _may_be_a_drop(gross, tare, net):
            continue
        elif equals(net, difference, max(gross.step, tare.step, net.step) / 2):
            _supersede(net, (gross, tare), role)
            net.rank = max(net.rank, Rank.HINT)
            net.tags |= {"net"}


def _role_of_difference(gross: Candidate, tare: Candidate, net: Candidate, needs: Needs) -> str:
    """What the net column would then hold, or "" if these three cannot be such a set."""
    roles = [c.role for c in (gross, tare, net) if c.role in OFFSETS]
    is_one_aside = Rank.ASIDE in (gross.rank, tare.rank, net.rank)
    if not roles or is_one_aside or net.role in OFFSETS.values():
        return ""
    role = "rise" if "rise" in roles else roles[-1]
    wants_raw_gauge = role in ("head", "upstream") and "gauge_zero" in needs.stated
    return "" if wants_raw_gauge else role


def _may_be_a_drop(high: Candidate, low: Candidate, difference: Candidate) -> bool:
    """Two real levels differ too: before and after a weir, or in a tank and its pitot tube."""
    if low.tags & OTHER_LEVELS:
        return True
    if is_constant(low.values) or difference.rank >= Rank.NAMED:
        return False
    is_depth = "y" in low.heading.letters
    is_small = ratio(difference.values, high.values) < _SMALL_DROP
    return is_depth or is_small or high.rank >= Rank.NAMED


def without_copies(claims: list[Candidate]) -> list[Candidate]:
    """Of "h (mm)" and "h (m)", keep the one with more digits, since the other is rounded."""
    if len(claims) <= 1:
        return claims
    finest = min(claims, key=lambda c: (float(f"{c.step:.3g}"), _scale(c) == 1))
    return [c for c in claims if c is finest or not _is_copy(c, finest)]


def _scale(c: Candidate) -> float:
    return c.unit.factor * 10.0 ** -abs(c.power) if c.unit else 1


def _is_copy(copy: Candidate, original: Candidate) -> bool:
    if _scale(copy) == _scale(original):
        return copy.role in ("head", "discharge") and equals(copy, original.values, 0, share=1)
    name = copy.heading.name
    original_name = original.heading.name
    if name == original_name or not (name and original_name):
        return abs(ratio(copy.values, original.values) - 1) < _COPY_WITHIN
    if re.findall(r"\d", name) != re.findall(r"\d", original_name):  # they are different runs
        return False
    rounding = copy.step + _CONVERSION_ROUNDING * np.fmax.reduce(copy.values)
    return equals(copy, original.values, rounding)
