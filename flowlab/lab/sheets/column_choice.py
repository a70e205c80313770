"""Choosing the columns for each role, and asking wherever the choice could change the result."""

from collections.abc import Iterator
from itertools import permutations

import numpy as np

from flowlab._wording import listed
from flowlab.lab.sheets.columns import Candidate, Rank
from flowlab.lab.sheets.comparing import REPEATS_WITHIN, is_constant, spread, typical, usually
from flowlab.lab.sheets.errors import PLAIN_LAYOUT, SheetError
from flowlab.lab.sheets.questions import Answers, Choice, Question, size_question
from flowlab.lab.sheets.roles import AMOUNTS, LEVELS, OFFSETS, ROLES, SIZES, Needs
from flowlab.lab.sheets.table import Table
from flowlab.lab.sheets.worked_columns import without_copies

Roles = dict[Candidate, str]
_CLOCK_ADVANCES = 1.15  # at least, from its first time to its second
_WHY_NEEDED = {
    "discharge": "Cd compares a measured discharge with the head, so the sheet needs a Q column, "
    "or a volume and a time. To get Q from a head instead, assume a Cd: see flowlab.weir, "
    "flowlab.orifice and flowlab.sluice. ",
    "upstream": "It is measured from the bed: a difference in levels, or a depth beyond the "
    "gate, cannot stand in for it. ",
}


class Selection:
    """`chosen` holds the columns by role, which stand only if there are no `questions`.

    A role that has been asked about holds an empty list.
    """

    def __init__(self, table: Table, needs: Needs) -> None:
        self.candidates = [Candidate(number, raw) for number, raw in enumerate(table.columns, 1)]
        self.needs = needs
        self.chosen: dict[str, list[Candidate]] = {}
        self.questions: list[Question] = []
        self.stated = dict(needs.stated)  # with what "Time for 5 L" adds

    @property
    def used(self) -> list[Candidate]:
        return [c for c in self.candidates if c in self.chosen.get(c.role, [])]

    @property
    def is_settled_so_far(self) -> bool:
        return all(self.chosen.values())

    def claims(self, role: str) -> list[Candidate]:
        return [c for c in self.candidates if c.role == role]

    def best(self, role: str) -> list[Candidate]:
        """The columns that words and numbers cannot put in order."""
        claims = self.claims(role)
        stated = [c for c in claims if c.rank == Rank.STATED]
        if stated or not claims:
            return stated
        if any(c.kind == "flow" and c.rank >= Rank.NAMED for c in claims):
            claims = [c for c in claims if c.kind != "flow per width"]
        best_with_unit = max((c.rank for c in claims if c.has_unit), default=Rank.ASIDE)
        standing = [c for c in claims if c.has_unit or _stands_without_unit(c, best_with_unit)]
        top = max(c.rank for c in standing)
        leaders = [c for c in standing if c.rank == top]
        if role == "head" and any("head" in c.tags for c in leaders):  # rather than its raw gauge
            leaders = [c for c in leaders if "head" in c.tags or "gauge" not in c.tags]
        return without_copies([c for c in standing if c in leaders or _rivals(c, leaders[0])])

    def spare(self, role: str) -> list[Candidate]:
        """Columns that nothing else has taken, and whose unit does not rule the role out."""
        taken = [c for c in self.used if c.role not in self.needs.optional]
        free = [c for c in self.candidates if c not in taken and Rank.ASIDE < c.rank < Rank.STATED]
        # A heading that says nothing claims the head, for want of anything better.
        unclaimed = [c for c in free if not c.kind and c.role in ("ignore", role, "head")]
        return [c for c in free if c.kind in ROLES[role].kinds or c in unclaimed]

    def take(self, role: str) -> bool:
        """Choose the role's columns, or ask which they are. False if none claims it."""
        claims = self.best(role)
        if not claims:
            return False
        first = claims[0]
        may_be_datum = role == "head" and first.rank == Rank.UNIT and is_constant(first.values)
        if may_be_datum:
            claims += [c for c in self.spare(role) if not c.unit and not c.tags]
        self.chosen[role] = claims
        if len(claims) > 1 and not self._are_all_to_be_used(role, claims):
            self.ask_which(role, claims)
        return True

    def take_minutes(self) -> None:
        minutes = self.best("minutes")
        if minutes and "time" in self.chosen:
            self.chosen["minutes"] = minutes
            if len(minutes) != len(self.chosen["time"]):
                problem = "Each column of minutes needs one column of seconds beside it."
                raise SheetError(f"{problem} {PLAIN_LAYOUT}")

    def ask_about_other_levels(self) -> None:
        """A length that could be a level, and that nothing has explained, is never just dropped."""
        main, *_ = self.needs.required
        # The deepest level at a gate is its pool, and any rival to that has been asked about.
        levels = ("jet", "tailwater") if main == "upstream" else (main,)
        open_roles = [r for r in levels if all(c.rank < Rank.STATED for c in self.claims(r))]
        # The answer to a question about another length may yet explain the column.
        lengths = {*LEVELS, *AMOUNTS, "opening", "distance", "fall", "zero"}
        must_wait = any(question.about in lengths for question in self.questions)
        if must_wait or not (open_roles and self.chosen.get(main)):
            return
        for column in self.candidates:
            if self._is_unexplained_level(column, self.chosen[main][0]):
                choices = [
                    column.choice(column.answer(role), f"the {ROLES[role].name}")
                    for role in open_roles
                ]
                choices.append(Choice("something else, to be ignored", column.answer("ignore")))
                text = f"{column.column} is a length that flowlab cannot place. What is it?"
                self.ask(str(column.number), text, *choices)

    def _is_unexplained_level(self, column: Candidate, main: Candidate) -> bool:
        claims_a_level = (
            column.role in ("ignore", *LEVELS) and Rank.UNIT <= column.rank < Rank.STATED
        )
        if not claims_a_level or column.kind != "length" or column in self.used:
            return False
        if main.role == "upstream":
            return typical(column.values) < typical(main.values)
        # A head beside its own gauge reading, or beside a copy of itself, has been accounted for.
        is_its_gauge = "gauge" in column.tags ^ main.tags or "net" in main.tags
        is_copy = len(without_copies([main, column])) == 1
        return not (is_its_gauge or is_copy or is_constant(column.values))

    def ignore_the_rest(self) -> None:
        """But for the columns that a question is about, which keep their claims in the meantime."""
        used = self.used
        for candidate in self.candidates:
            is_in_question = self.chosen.get(candidate.role) == [] and candidate.rank > Rank.LAST
            if not (is_in_question or candidate in used):
                candidate.role = "ignore"

    def _are_all_to_be_used(self, role: str, claims: list[Candidate]) -> bool:
        are_stated = claims[0].rank == Rank.STATED
        if role == "time":
            minutes = self.claims("minutes")
            each_has_its_part = len(minutes or self.claims("start-time")) == len(claims)
            are_alike = len({c.rank for c in claims}) == 1 and not minutes
            amounts = next((self.chosen[r] for r in AMOUNTS if r in self.chosen), [])
            return each_has_its_part or (
                are_alike and (are_stated or _timings_agree(claims, amounts))
            )
        if role in AMOUNTS and len(claims) == len(self.best("time")):  # each timing has its own
            have_one_heading = len({c.raw.text for c in claims}) == 1
            return are_stated or have_one_heading or all(c.is_numbered for c in claims)
        return are_stated and _difference(claims) < REPEATS_WITHIN

    def ask_which(self, role: str, claims: list[Candidate]) -> None:
        def only(roles: Roles) -> Answers:
            """Rivals that were stated, or that could be the tank's rise, keep no claim."""
            others = {c: "ignore" for c in claims if c.rank == Rank.STATED or c.role != role}
            return Answers({str(c.number): given for c, given in (others | roles).items()})

        roles = {c: c.role if c.role in AMOUNTS else role for c in claims}
        choices = [c.choice(only({c: roles[c]})) for c in claims]
        factor = _difference(claims)
        may_be_repeats = factor < REPEATS_WITHIN
        if set(roles.values()) == {role}:
            if may_be_repeats:
                choices.append(Choice("the mean of them, if they are repeats", only(roles)))
            choices += [Choice(label, only(parts)) for label, parts in self._pairings(role, claims)]
        differ = "" if may_be_repeats else f", and they differ by a factor of {factor:.4g}"
        names = listed(c.column for c in claims)
        text = f"{names} could each be the {ROLES[role].name}{differ}. Which is it?"
        self.ask(role, text, *choices)
        self.chosen[role] = []

    def _pairings(self, role: str, claims: list[Candidate]) -> Iterator[tuple[str, Roles]]:
        """The ways in which two columns could be the parts of one reading."""
        first, second, *more = claims
        if more or role == "upstream":
            return
        has_offset = OFFSETS.get(role) in self.needs.roles
        for high, low in permutations(claims):
            is_higher = usually(np.greater, high.values, low.values, share=1)
            if has_offset and (is_higher or not _are_comparable(claims)):
                yield f"{high.column} less {low.column}", {high: role, low: OFFSETS[role]}
                if role == "head" and "initial" in self.needs.roles:
                    label = f"a timed fall from {high.column} to {low.column}"
                    yield label, {high: "initial", low: role}
        if role == "time" and not (first.unit and second.unit):
            label = f"minutes in {first.column} plus seconds in {second.column}"
            yield label, {first: "minutes", second: "time"}

    def ask_for(self, role: str) -> None:
        """For a role that no column claims."""
        name = ROLES[role].name
        choices = [c.choice(c.answer(role)) for c in self.spare(role)]
        if role == "volume":
            for rise in self.spare("rise"):
                label = f"{rise.column} as the {ROLES['rise'].name}"
                choices.append(rise.choice(rise.answer("rise"), label))
        headed = listed(c.column for c in self.candidates if c.raw.text and any(c.raw.numbers))
        text = f"No column is headed as the {name}."
        if not headed:
            text = f"The sheet has no headings to show the {name}."
        can_be_constant = role in SIZES and (role != "head" or "fall" in self.needs.required)
        if can_be_constant:
            ending = ", or pick its column." if choices else "."
            text += f" Give it once for all readings{ending}"
            self.questions.append(size_question(role, text, choices))
        elif choices:
            self.ask(role, f"{text} Which column holds it, if any does?", *choices)
        else:
            raise SheetError(
                f"No column of numbers gives the {name}. The sheet has numbers under "
                f"{headed or 'no heading'}. {_WHY_NEEDED.get(role, '')}{PLAIN_LAYOUT} "
                "If flowlab has only mistaken a column, give that column its role and its unit. "
                f"On the command line, that is --column NUMBER={role}:UNIT."
            )

    def ask(self, role: str, text: str, *choices: Choice) -> None:
        self.questions.append(Question("column", role, text, choices))

    def check_unit(self, column: Candidate, role_name: str) -> None:
        """Ask for its unit if that does not suit the role, and put its cells' own questions."""
        role = ROLES[role_name]
        if column.kind not in role.kinds:
            problem = "has no unit that flowlab knows"
            if column.unit:
                problem = f"is in {column.unit.text}, which does not measure the {role.name}"
            units = {unit: unit for unit in role.units}
            text = f"{problem}. What is its unit?"
            self.questions.append(column.unit_question(text, units, role.kinds))
        for question in column.questions:
            if not question.is_among(self.questions):
                self.questions.append(question)


def _stands_without_unit(claim: Candidate, best_with_unit: Rank) -> bool:
    """Of equal rank, "t2" stands beside "t1 (s)". A bare "T" or "Q" gives way to it."""
    if claim.is_numbered or claim.tags & {"time", "gauge"}:
        return claim.rank >= best_with_unit
    return claim.rank > best_with_unit


def _rivals(other: Candidate, best: Candidate) -> bool:
    """Whether a weaker claim is too good to pass over in silence."""
    if best.rank == Rank.PREFERRED or other.rank < Rank.UNIT or "net" in best.tags:
        return False
    if best.role != "head":
        return ROLES[best.role].kinds != ("length",)
    if best.rank == Rank.HINT:
        return True
    if is_constant(other.values):
        return False
    gap = (best.values - other.values).round(9)
    may_be_gauge_zero = is_constant(gap) and typical(gap) > 0
    return may_be_gauge_zero or is_constant(best.values)


def _timings_agree(times: list[Candidate], amounts: list[Candidate]) -> bool:
    """As repeats do, and a running clock's start and stop do not."""
    series = [time.values for time in times]
    if len(amounts) == len(times):
        collected = [np.where(amount.values > 0, amount.values, np.nan) for amount in amounts]
        series = list(np.divide(series, collected))
    clock = np.column_stack(series).ravel()
    first, second, *later = clock
    never_goes_back = np.all(np.diff(clock) >= 0)
    runs_on = later and never_goes_back and second > _CLOCK_ADVANCES * first
    return spread(series) < REPEATS_WITHIN and not runs_on


def _are_comparable(claims: list[Candidate]) -> bool:
    """Whether all have a unit, or none has."""
    return len({bool(c.unit) for c in claims}) == 1


def _difference(claims: list[Candidate]) -> float:
    """The factor by which they are known to differ."""
    return spread([c.values for c in claims]) if _are_comparable(claims) else 1
