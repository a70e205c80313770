"""Choosing what to subtract from a reading: a gauge's datum, a bucket, or a starting time."""

import numpy as np

from flowlab.lab.sheets.column_choice import Selection
from flowlab.lab.sheets.columns import Candidate, Rank
from flowlab.lab.sheets.comparing import equals, usually
from flowlab.lab.sheets.questions import Answers, Choice, size_question
from flowlab.lab.sheets.roles import OFFSETS, ROLES


def choose_offsets(selection: Selection) -> None:
    for role, readings in list(selection.chosen.items()):
        if role in OFFSETS and readings:
            _choose_offset(selection, role, readings)


def _choose_offset(selection: Selection, role: str, readings: list[Candidate]) -> None:
    reading = readings[0]
    name = OFFSETS[role]
    offsets = [c for c in selection.best(name) if c.kind in ("", reading.kind) or not reading.kind]
    if not offsets:
        _ask_about_unseen_offset(selection, reading)
        return
    is_to_subtract = _is_to_subtract(selection, reading, offsets[0])
    if is_to_subtract is None:
        _ask_whether_subtracted(selection, reading, offsets[0])
    elif is_to_subtract:
        selection.chosen[name] = offsets
        if len(offsets) not in (1, len(readings)):
            selection.ask_which(name, offsets)


def _is_to_subtract(selection: Selection, reading: Candidate, offset: Candidate) -> bool | None:
    """False if the sheet has subtracted it already, and None if nothing tells."""
    if offset.rank == Rank.STATED:
        return True
    if offset.role == "zero" and "gauge_zero" in selection.stated:
        return False
    includes = _includes(reading, offset)
    if not (includes and reading.unit):
        return includes
    # If a column without a unit holds their sum, then this one is net already.
    total = (reading.values + offset.values) / reading.unit.factor
    return not any(equals(c, total, c.step) for c in selection.candidates if not c.unit)


def _includes(reading: Candidate, offset: Candidate) -> bool | None:
    """By the two headings, and by which column is the larger."""
    tags = reading.tags
    is_water_alone = reading.role == "mass" and "water" in tags and not _is_gross(reading)
    is_all_zero = not np.nansum(np.abs(offset.values))
    if "net" in tags or is_water_alone or is_all_zero:
        return False
    is_above = reading.kind != offset.kind or usually(np.greater, reading.values, offset.values)
    is_raw_gauge = offset.role == "zero" and "gauge" in tags and "head" not in tags
    if offset.rank == Rank.LAST:  # a crest's height, or a datum noted above the table
        may_include = is_above and (is_raw_gauge or reading.rank < Rank.NAMED)
        return None if may_include else False
    is_sum = offset.role == "start" and tags & {"total", "plus"}
    if _is_gross(reading) or (is_above and (is_raw_gauge or is_sum)):
        return True
    return None if is_above or is_raw_gauge else False


def _is_gross(reading: Candidate) -> bool:
    return bool(reading.tags & {"gross", "end"}) or {"bucket", "plus"} <= reading.tags


def _ask_whether_subtracted(selection: Selection, reading: Candidate, offset: Candidate) -> None:
    selection.ask(
        offset.role,
        f"{reading.column} may or may not include {offset.column}. "
        f"What is the {ROLES[reading.role].name}?",
        offset.choice(offset.answer(offset.role), f"the difference between it and {offset.column}"),
        reading.choice(offset.answer("ignore"), f"{reading.column} as it stands"),
    )


def _ask_about_unseen_offset(selection: Selection, reading: Candidate) -> None:
    """No column has it, but a heading or a stated size suggests that there is one."""
    stated = selection.stated
    if reading.role == "mass" and _is_gross(reading) and "bucket" not in stated:
        text = f"{reading.column} may include the bucket. What does that weigh when empty?"
        none = Choice("nothing: the scales were zeroed with it", Answers(rig={"bucket": "0kg"}))
        selection.questions.append(size_question("bucket", text, [none]))
    if reading.role != "head" or "crest_height" not in stated or "gauge_zero" in stated:
        return
    crest = stated["crest_height"]
    is_called_a_head = reading.rank >= Rank.NAMED or "h" in reading.heading.letters
    if not is_called_a_head and usually(lambda depth: depth > crest, reading.values):
        zero = f"{1000 * crest:g}mm"
        from_the_bed = Answers(rig={"gauge_zero": zero})
        selection.ask(
            "zero",
            f"The head is measured from the crest. What is {reading.column} measured from?",
            reading.choice(from_the_bed, f"the bed, so the crest's {zero} comes off"),
            reading.choice(reading.answer("head"), "the crest, so it is the head as it stands"),
        )
