"""What a learner is told on committing to a virtual rig's Cd: the truth, and what hid it."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from flowlab import lab, sluice
from flowlab._notation.numbers import parse_number
from flowlab.explorers.bench.layout import SIMULATED, Field, Table
from flowlab.explorers.bench.table import plain
from flowlab.explorers.scenes.rigs.apparatus import OPENING
from flowlab.explorers.scenes.rigs.truth import Truth
from flowlab.explorers.scenes.rigs.virtual import truth_of

CLAIM = [Field("my cd", "My Cd", place="claim"), Field("my error", "My ±", place="claim")]
_GATE = "virtual_gate"
_POOLS = 0.1, 0.15  # m; where the key gives a gate's Cd
_NEAR_MISS = 1.3  # times their ±
_TOO_WIDE = 3  # times the bench's own ±


class Verdict(NamedTuple):
    """As a record holds it."""

    question: str
    answer: str  # a paragraph to a line
    status: str


def key(learner: str) -> dict[str, str]:
    """The truth of each of this learner's rigs, by its title."""
    found = {}
    for name, title in SIMULATED.items():
        truth = truth_of(name, learner)
        words = f"Cd = {truth.coefficient:.3f}"
        if name == _GATE:
            each = (f"{_gate_cd(truth, y1):.3f} at y₁ = {1000 * y1:g} mm" for y1 in _POOLS)
            words = f"Cc = {truth.coefficient:.3f}, so free Cd = {' and '.join(each)}"
        found[title] = f"{words}; gauge zero {1000 * truth.zero:.1f} mm"
    return found


def verdict(table: Table, result: lab.Analysis) -> Verdict:
    value, error = _claim(table)
    truth = truth_of(table["kind"], table.get("learner", ""))
    theirs = _free(result)
    zeroed = _free(result.adjusted(replace(result.rig, gauge_zero=truth.zero)))
    is_gate = table["kind"] == _GATE
    true = float(np.mean(_gate_cd(truth, zeroed.head))) if is_gate else truth.coefficient
    mean = theirs.mean.value
    zeros = f"You used {1000 * result.rig.gauge_zero:g} mm, and it is {1000 * truth.zero:.1f} mm"
    causes = {
        f"The gauge zero. {zeros}": mean / zeroed.mean.value,
        "The tank. Its marks are slightly wrong": 1 / truth.tank,
        "The rig's sizes. They are not exactly as stated": truth.size,
        "The readings themselves: ripples, the pump, the stopwatch, and any slip or clinging": (
            zeroed.mean.value * truth.tank / truth.size / true
        ),
        f"Your own value. The bench's mean is {mean:.3f}": value / mean,
    }
    holds = abs(value - true) <= error
    which = "in free flow, at your depths," if is_gate else "of your rig"
    lines = [
        f"You gave {value:g} ± {error:g}. The true Cd {which} is {true:.3f}, which is "
        f"{'inside' if holds else 'outside'} your range.",
        f"Your value is {_off(value / true)}. These are the causes, with the largest first.",
    ]
    by_size = sorted(causes.items(), key=lambda cause: -abs(np.log(cause[1])))
    lines += [f"{words}. Alone, this makes it {_off(factor)}." for words, factor in by_size]
    if error > _TOO_WIDE * theirs.headline.plus_minus:
        lines.append(f"Your ± is wider than it need be: {theirs.headline}.")
    elif not holds and abs(value - true) < _NEAR_MISS * error:
        lines.append("Even a careful range misses the truth about once in 20 times.")
    question = f"{SIMULATED[table['kind']]}. Find Cd and its ±."
    return Verdict(question, "\n".join(lines), "right" if holds else "wrong")


def _claim(table: Table) -> tuple[float, float]:
    value, error = (parse_number(plain(table.get(f.key, "")).lstrip("± ")) for f in CLAIM)
    if not (value and error and 0 < error.value < value.value and not (value.unit or error.unit)):
        raise ValueError("Type your Cd and its ± as two plain numbers, such as 0.65 and 0.02.")
    return value.value, error.value


def _free(result: lab.Analysis) -> lab.Results:
    results = result.results
    if not results.free.any():
        raise ValueError("Take some readings in free flow first. Lower the tailgate for that.")
    return results.only(results.free)


def _gate_cd(truth: Truth, y1: ArrayLike) -> float:
    """A tailwater this shallow leaves it free."""
    return sluice.discharge_coefficient(y1, 1e-6, OPENING, "henderson", truth.coefficient)


def _off(factor: float) -> str:
    return f"{abs(factor - 1) * 100:.1f} % too {'high' if factor > 1 else 'low'}"
