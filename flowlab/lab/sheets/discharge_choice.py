"""Choosing what gives the discharge: a Q column, or an amount of water and its time."""

import numpy as np

from flowlab.lab.sheets.column_choice import Selection
from flowlab.lab.sheets.columns import Rank
from flowlab.lab.sheets.comparing import ratio
from flowlab.lab.sheets.questions import Answers, size_question
from flowlab.lab.sheets.roles import AMOUNTS

_KILOGRAMS_PER_M3 = 1000
_SAME_WATER = 0.05  # the fraction within which a mass and a volume agree


def choose_discharge(selection: Selection) -> None:
    """Timed water is the raw measurement, so it is preferred. A Q column then checks it."""
    has_amount_column = any(_is_usable(selection, role) for role in AMOUNTS)
    if not has_amount_column and "volume" not in selection.stated:
        _look_elsewhere_for_amount(selection)
    in_columns = _amounts_in_columns(selection)
    stated = [role for role in AMOUNTS if role in selection.stated]
    amount = next(iter(in_columns + stated), "")  # its role: "mass", "volume" or "rise"
    times = selection.best("time")
    flows = selection.best("discharge")
    has_usable_flow = _is_usable(selection, "discharge")

    if has_usable_flow and _can_work_out_flow(selection, amount):
        if len(flows) == 1:
            selection.chosen["discharge"] = flows
        _take_timed_water(selection, amount, in_columns)
    elif has_usable_flow:
        selection.stated = dict(selection.needs.stated)  # without any amount from a heading
        selection.take("discharge")
    elif flows and not (times and amount):
        selection.take("discharge")
    elif times or amount:
        _take_timed_water(selection, amount, in_columns)
    else:
        selection.ask_for("discharge")


def _can_work_out_flow(selection: Selection, amount: str) -> bool:
    is_known = _is_usable(selection, amount) or amount in selection.stated
    return is_known and _is_usable(selection, "time") and not _lacks_area(selection, amount)


def _is_usable(selection: Selection, role: str) -> bool:
    return any(c.has_unit or c.rank == Rank.STATED for c in selection.best(role))


def _lacks_area(selection: Selection, amount: str) -> bool:
    return amount == "rise" and "collecting_area" not in selection.stated


def _look_elsewhere_for_amount(selection: Selection) -> None:
    """In "Time for 5 L", or in the levels that are left once the head is known."""
    in_headings = [time.heading.amount for time in selection.best("time")]
    if len(set(in_headings)) == 1 and in_headings[0]:
        role, size = in_headings[0]
        selection.stated[role] = size
        return
    if not in_headings or not selection.is_settled_so_far:
        return
    levels = [
        c for c in selection.spare("rise") if c.unit and c.role in ("head", "zero", "upstream")
    ]
    if [c.tags & {"start", "end"} for c in levels] == [{"start"}, {"end"}]:
        start, end = levels
        start.role = "start"
        end.role = "rise"
    elif "collecting_area" in selection.stated and all(c.role != "zero" for c in levels):
        for level in levels:  # of several, the student is asked
            level.role = "rise"


def _amounts_in_columns(selection: Selection) -> list[str]:
    """Their roles: first one that the student gave, and then one that has a unit."""

    def order(role: str) -> tuple[bool, bool]:
        return selection.best(role)[0].rank != Rank.STATED, not _is_usable(selection, role)

    roles = sorted(filter(selection.best, AMOUNTS), key=order)
    if "volume" not in selection.stated:
        return roles
    return [
        role for role in roles if _is_usable(selection, role) and not _lacks_area(selection, role)
    ]


def _take_timed_water(selection: Selection, amount: str, in_columns: list[str]) -> None:
    if in_columns:
        selection.take(amount)
    if in_columns[:2] == ["mass", "volume"]:
        _compare_mass_with_volume(selection)
    if not selection.take("time"):
        selection.ask_for("time")
    # With a tank's area given, a level that is still in question may turn out to be its rise.
    can_wait = "collecting_area" in selection.stated and not selection.is_settled_so_far
    if not amount and not can_wait:
        selection.ask_for("volume")
    elif _lacks_area(selection, amount):
        areas = [c for c in selection.candidates if c.kind == "area" and np.all(c.values > 0)]
        choices = [c.choice(Answers(rig={"collecting_area": f"{c.values[0]:g}m2"})) for c in areas]
        text = "The water is measured by its rise in a tank. What is that tank's area in plan?"
        selection.questions.append(size_question("collecting_area", text, choices))


def _compare_mass_with_volume(selection: Selection) -> None:
    masses = selection.best("mass")
    volumes = selection.best("volume")
    is_open = masses[0].rank != Rank.STATED and volumes[0].has_unit and selection.chosen["mass"]
    is_net = not selection.claims("start") and "bucket" not in selection.stated
    agreement = ratio(masses[0].values / _KILOGRAMS_PER_M3, volumes[0].values)
    if is_open and is_net and abs(agreement - 1) > _SAME_WATER:
        selection.ask_which("volume", masses + volumes)
        selection.chosen["mass"] = []
