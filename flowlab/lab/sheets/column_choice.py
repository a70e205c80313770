"""Choosing the columns for each role, and asking wherever the choice could change the result."""

from collections.abc import Iterator
from itertools import permutations

import numpy as np

from flowlab.lab.sheets.columns import Candidate, Rank
from flowlab.lab.sheets.errors import SheetError, listed
from flowlab.lab.sheets.gate_depths import tell_apart
from flowlab.lab.sheets.questions import Answers, Choice, Question, size_question
from flowlab.lab.sheets.roles import AMOUNTS, OFFSETS, ROLES, SIZES, Needs
from flowlab.lab.sheets.worked_columns import (
    are_repeats,
    equals,
    includes,
    is_constant,
    is_gross,
    ratio,
    set_aside_workings,
    spread,
    typical,
    usually,
    without_copies,
)

Roles = dict[Candidate, str]
_WHY_NEEDED = {
    "discharge": "Cd compares a measured discharge with the head, so the sheet needs a Q column, "
    "or a volume and a time. To get Q from a head instead, assume a Cd: see flowlab.weir, "
    "flowlab.orifice and flowlab.sluice. ",
    "upstream": "It is measured from the bed: a difference in levels, or a depth beyond the "
    "gate, cannot stand in for it. ",
}


class Selection:
    """`chosen` holds the columns by role, which stand only if there are no `questions`."""

    def __init__(self, candidates: list[Candidate], needs: Needs) -> None:
        self.candidates, self.needs = candidates, needs
        self.chosen: dict[str, list[Candidate]] = {}
        self.questions: list[Question] = []
        self.stated = dict(needs.stated)  # with what "Time for 5 L" adds
        set_aside_workings(candidates, needs)
        unitless = tell_apart(candidates, needs) if "upstream" in needs.required else []
        for c in unitless:  # levels cannot be compared until their units are known
            self._check_unit(c, "upstream")
        roles = [role for role in (*needs.required, *needs.optional) if role != "discharge"]
        missing = [role for role in roles if not self._take(role)]
        if "discharge" in needs.required:
            self._choose_discharge()
        for role in missing:
            is_pending = unitless and role == "upstream"
            if role in needs.required and role not in needs.stated and not is_pending:
                self._ask_for(role)
        for role in [role for role in self.chosen if role in OFFSETS]:
            self._choose_offset(role)
        if "time" in self.chosen and (minutes := self._best("minutes")):
            self.chosen["minutes"] = minutes
            if len(minutes) != len(self.chosen["time"]):
                raise SheetError("Each column of minutes needs one column of seconds beside it.")
        for candidate in self.used:
            self._check_unit(candidate, candidate.role)
        rivals = [c for c in candidates if self.chosen.get(c.role) == [] and c.rank > Rank.LAST]
        for candidate in set(candidates) - {*self.used, *rivals}:
            candidate.role = "ignore"

    @property
    def used(self) -> list[Candidate]:
        return [c for c in self.candidates if c in self.chosen.get(c.role, [])]

    def _claims(self, role: str) -> list[Candidate]:
        return [c for c in self.candidates if c.role == role]

    def _best(self, role: str) -> list[Candidate]:
        """The columns that words and numbers cannot put in order."""
        claims = self._claims(role)
        if stated := [c for c in claims if c.rank == Rank.STATED]:
            return stated
        if any(c.kind == "flow" and c.rank >= Rank.NAMED for c in claims):
            claims = [c for c in claims if c.kind != "flow per width"]
        with_unit = max((c.rank for c in claims if c.has_unit), default=0)
        claims = [c for c in claims if c.has_unit or c.rank + _ties_without_unit(c) > with_unit]
        top = max((c.rank for c in claims), default=0)
        best = [c for c in claims if c.rank == top]
        if role == "head" and any("head" in c.tags for c in best):
            best = [c for c in best if "head" in c.tags or "gauge" not in c.tags]
        return without_copies([c for c in claims if c in best or self._rivals(c, best[0])])

    def _rivals(self, other: Candidate, best: Candidate) -> bool:
        """Whether a weaker claim is too good to pass over in silence."""
        if best.rank == Rank.PREFERRED or other.rank < Rank.UNIT or "net" in best.tags:
            return False
        if best.role != "head":
            return ROLES[best.role].kinds != ("length",)
        if best.rank == Rank.HINT or is_constant(other.values):
            return best.rank == Rank.HINT
        gap = (best.values - other.values).round(9)  # if it is constant, it may be a gauge zero
        return is_constant(best.values) or (is_constant(gap) and typical(gap) > 0)

    def _take(self, role: str) -> list[Candidate]:
        if not (claims := self._best(role)):
            return []
        if role == "head" and claims[0].rank == Rank.UNIT and is_constant(claims[0].values):
            claims += [c for c in self._spare(role) if not c.unit and not c.tags]  # may be a datum
        self.chosen[role] = claims
        if len(claims) == 1:
            return claims
        amounts = next((self.chosen[r] for r in AMOUNTS if r in self.chosen), [])
        if role == "time":
            parts = self._claims("minutes") or self._claims("start-time")
            is_alike = len({c.rank for c in claims}) == 1 and not self._claims("minutes")
            agree = len(parts) == len(claims) or (is_alike and are_repeats(claims, amounts))
        elif role in AMOUNTS and len(claims) == len(self._best("time")):  # each timing has its own
            agree = all(c.is_numbered for c in claims)
            agree |= len({c.raw.text for c in claims}) == 1 or claims[0].rank == Rank.STATED
        else:
            agree = claims[0].rank == Rank.STATED and _may_be_repeats(claims)
        if not agree:
            self._ask_which(role, claims)
        return claims

    def _ask_which(self, role: str, claims: list[Candidate]) -> None:
        def only(roles: Roles) -> Answers:
            """Rivals that were stated, or that could be the tank's rise, keep no claim."""
            others = {c: "ignore" for c in claims if c.rank == Rank.STATED or c.role != role}
            return Answers({str(c.number): r for c, r in (others | roles).items()})

        roles = {c: c.role if c.role in AMOUNTS else role for c in claims}
        choices = [c.choice(only({c: roles[c]})) for c in claims]
        if set(roles.values()) == {role}:
            if _may_be_repeats(claims):
                choices.append(Choice("the mean of them, if they are repeats", only(roles)))
            choices += [Choice(label, only(parts)) for label, parts in self._pairings(role, claims)]
        factor = spread([c.values for c in claims]) if _are_comparable(claims) else 1
        differ = f", and they differ by a factor of {factor:.4g}" if factor >= 1.25 else ""
        names = listed(c.column for c in claims)
        text = f"{names} could each be the {ROLES[role].name}{differ}. Which is it?"
        self.questions.append(Question("column", role, text, tuple(choices)))
        self.chosen[role] = []

    def _pairings(self, role: str, claims: list[Candidate]) -> Iterator[tuple[str, Roles]]:
        """The ways in which two columns could be the parts of one reading."""
        if len(claims) != 2 or role == "upstream":
            return
        is_open = not _are_comparable(claims)
        for high, low in permutations(claims) if OFFSETS.get(role) in self.needs.roles else ():
            if is_open or usually(np.greater, high.values, low.values, share=1):
                yield f"{high.column} less {low.column}", {high: role, low: OFFSETS[role]}
                if role == "head" and "initial" in self.needs.roles:
                    label = f"a timed fall from {high.column} to {low.column}"
                    yield label, {high: "initial", low: role}
        first, second = claims
        if role == "time" and not (first.unit and second.unit):
            label = f"minutes in {first.column} plus seconds in {second.column}"
            yield label, {first: "minutes", second: "time"}

    def _spare(self, role: str) -> list[Candidate]:
        """Columns that nothing else has taken, and whose unit does not rule the role out."""
        taken = [c for c in self.used if c.role not in self.needs.optional]
        free = [c for c in self.candidates if c not in taken and Rank.ASIDE < c.rank < Rank.STATED]
        unclaimed = [c for c in free if not c.kind and c.role in ("ignore", role, "head")]
        return [c for c in free if c.kind in ROLES[role].kinds or c in unclaimed]

    def _ask_for(self, role: str) -> None:
        name = ROLES[role].name
        choices = [c.choice(c.answer(role)) for c in self._spare(role)]
        if role == "volume":
            as_rise = f"as the {ROLES['rise'].name}"
            choices += [
                c.choice(c.answer("rise"), f"{c.column} {as_rise}") for c in self._spare("rise")
            ]
        found = listed(c.column for c in self.candidates if c.raw.text and any(c.raw.numbers))
        text = f"No column is headed as the {name}."
        text = text if found else f"The sheet has no headings to show the {name}."
        if role in SIZES and (role != "head" or "fall" in self.needs.required):
            ask = "Give it once for all readings" + (", or pick its column." if choices else ".")
            self.questions.append(size_question(role, f"{text} {ask}", choices))
        elif choices:
            text += " Which column holds it, if any does?"
            self.questions.append(Question("column", role, text, tuple(choices)))
        else:
            raise SheetError(
                f"No column of numbers gives the {name}. The sheet has numbers under "
                f"{found or 'no heading'}. {_WHY_NEEDED.get(role, '')}If flowlab has mistaken a "
                f"column, give its number and its unit: --column NUMBER={role}:UNIT."
            )

    def _choose_discharge(self) -> None:
        """Timed water is the raw measurement, so it is preferred; a Q column then checks it."""

        def usable(role: str) -> bool:
            return any(c.has_unit or c.rank == Rank.STATED for c in self._best(role))

        times, has_area = self._best("time"), "collecting_area" in self.stated
        if not any(map(usable, AMOUNTS)) and "volume" not in self.stated:
            self._find_amount(times)
        amounts = [role for role in AMOUNTS if self._best(role)]
        amounts.sort(key=lambda r: (self._best(r)[0].rank != Rank.STATED, not usable(r)))
        if "volume" in self.stated:
            amounts = [r for r in amounts if usable(r) and (r != "rise" or has_area)]
        amount = amounts[0] if amounts else next((r for r in AMOUNTS if r in self.stated), "")
        is_known = (usable(amount) or amount in self.stated) and (amount != "rise" or has_area)
        if usable("discharge"):
            if not (usable("time") and is_known):
                self.stated = dict(self.needs.stated)
                self._take("discharge")
                return
            if len(check := self._best("discharge")) == 1:
                self.chosen["discharge"] = check
        elif not (times and amount) and self._take("discharge"):
            return
        elif not (times or amount):
            self._ask_for("discharge")
            return
        if amounts and self._take(amount) and amounts[:2] == ["mass", "volume"]:
            self._compare_mass_with_volume()
        if not self._take("time"):
            self._ask_for("time")
        if not amount and (all(self.chosen.values()) or not has_area):  # else the head comes first
            self._ask_for("volume")
        elif amount == "rise" and not has_area:
            areas = [c for c in self.candidates if c.kind == "area" and np.all(c.values > 0)]
            choices = [
                c.choice(Answers(rig={"collecting_area": f"{c.values[0]:g}m2"})) for c in areas
            ]
            text = "The water is measured by its rise in a tank. What is that tank's area in plan?"
            self.questions.append(size_question("collecting_area", text, choices))

    def _compare_mass_with_volume(self) -> None:
        masses, volumes = self._best("mass"), self._best("volume")
        is_open = masses[0].rank != Rank.STATED and volumes[0].has_unit and self.chosen["mass"]
        is_net = not self._claims("start") and "bucket" not in self.stated
        if is_open and is_net and abs(ratio(masses[0].values / 1000, volumes[0].values) - 1) > 0.05:
            self._ask_which("volume", masses + volumes)
            self.chosen["mass"] = []

    def _find_amount(self, times: list[Candidate]) -> None:
        """In "Time for 5 L", or in the levels that are left once the head is known."""
        if len(amounts := {c.raw.heading.amount for c in times}) == 1 and (amount := amounts.pop()):
            self.stated[amount[0]] = amount[1]
            return
        spare = [
            c for c in self._spare("rise") if c.unit and c.role in ("head", "zero", "upstream")
        ]
        if not times or not all(self.chosen.values()):
            return
        if [c.tags & {"start", "end"} for c in spare] == [{"start"}, {"end"}]:
            spare[0].role, spare[1].role = "start", "rise"
        elif "collecting_area" in self.stated and all(c.role != "zero" for c in spare):
            for c in spare:  # of several, the student is asked
                c.role = "rise"

    def _choose_offset(self, role: str) -> None:
        """A datum, a tare or a starting time, unless the sheet has subtracted it already."""
        if not (bases := self.chosen[role]):
            return
        base, name = bases[0], OFFSETS[role]
        offsets = [c for c in self._best(name) if c.kind in ("", base.kind) or not base.kind]
        verdict = includes(base, offsets[0]) if offsets else False
        if name == "zero" and "gauge_zero" in self.stated:
            verdict = bool(offsets) and offsets[0].rank == Rank.STATED
        elif verdict and base.unit and offsets[0].rank != Rank.STATED:
            total = (base.values + offsets[0].values) / base.unit.factor
            # If a column without a unit holds their sum, then this one is net already.
            verdict = not any(equals(c, total, c.step) for c in self.candidates if not c.unit)
        if verdict:
            self.chosen[name] = offsets
            if len(offsets) not in (1, len(bases)):
                self._ask_which(name, offsets)
        elif verdict is None:
            self._ask_whether_subtracted(base, offsets[0])
        elif role == "mass" and is_gross(base) and not offsets and "bucket" not in self.stated:
            text = f"{base.column} may include the bucket. What does that weigh when empty?"
            none = Choice("nothing: the scales were zeroed with it", Answers(rig={"bucket": "0kg"}))
            self.questions.append(size_question("bucket", text, [none]))
        elif role == "head" and not offsets and self._may_be_from_the_bed(base):
            self._ask_whether_from_the_bed(base)

    def _may_be_from_the_bed(self, level: Candidate) -> bool:
        """As a column for the crest's height would, a stated one raises the question."""
        if "crest_height" not in self.stated or "gauge_zero" in self.stated:
            return False
        is_a_head = level.rank >= Rank.NAMED or "h" in level.raw.heading.letters
        is_above = usually(lambda y: y > self.stated["crest_height"], level.values)
        return is_above and not is_a_head

    def _ask_whether_from_the_bed(self, level: Candidate) -> None:
        crest = f"{1000 * self.stated['crest_height']:g}mm"
        from_the_bed = Answers(rig={"gauge_zero": crest})
        choices = (
            level.choice(from_the_bed, f"the bed, so the crest's {crest} comes off"),
            level.choice(level.answer("head"), "the crest, so it is the head as it stands"),
        )
        text = f"The head is measured from the crest. What is {level.column} measured from?"
        self.questions.append(Question("column", "zero", text, choices))

    def _ask_whether_subtracted(self, base: Candidate, offset: Candidate) -> None:
        choices = (
            offset.choice(
                offset.answer(offset.role), f"the difference between it and {offset.column}"
            ),
            base.choice(offset.answer("ignore"), f"{base.column} as it stands"),
        )
        text = f"{base.column} may or may not include {offset.column}. What is the "
        self.questions.append(
            Question("column", offset.role, f"{text}{ROLES[base.role].name}?", choices)
        )

    def _check_unit(self, c: Candidate, role: str) -> None:
        if c.kind not in ROLES[role].kinds:
            problem = "has no unit that flowlab knows"
            if c.unit:
                problem = f"is in {c.unit.text}, which does not measure the {ROLES[role].name}"
            units, kinds = {unit: unit for unit in ROLES[role].units}, ROLES[role].kinds
            self.questions.append(c.unit_question(f"{problem}. What is its unit?", units, kinds))
        for question in c.questions:
            if (question.topic, question.about) not in [q[:2] for q in self.questions]:
                self.questions.append(question)


def _are_comparable(claims: list[Candidate]) -> bool:
    return len({bool(c.unit) for c in claims}) == 1


def _may_be_repeats(claims: list[Candidate]) -> bool:
    return not _are_comparable(claims) or spread([c.values for c in claims]) < 1.25


def _ties_without_unit(c: Candidate) -> bool:
    """As "t2" does with "t1 (s)". A bare "T" or "Q" gives way to one that has a unit."""
    return c.is_numbered or bool(c.tags & {"time", "gauge"})
