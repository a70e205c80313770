"""What an exercise and a prediction consist of, and each learner's own values."""

import hashlib
import textwrap
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

# The usual slips, worded once.
MILLIMETRES = "It looks as if a length in mm went in as metres. Convert to metres first."
LITRES = "It looks as if L/s and m³/s got mixed up. One m³/s is 1,000 L/s."
Q_FOR_Q = "It looks as if the total discharge Q and the discharge per metre of width q got swapped."
CC_FOR_CD = "It looks as if you used Cc where Cd belongs. Cd also allows for the jet's own depth."
NO_TWO_THIRDS = "It looks as if the ⅔ is missing. It comes from adding up the strips of the notch."
NO_ROOT_TWO = "It looks as if the 2 is missing from √(2g)."
FREE_FORMULA = "That is the free-flow result, but this flow is drowned. Check the tailwater first."
FRACTION = "That looks like a fraction. The question asks for a percentage."


class Option(NamedTuple):
    text: str
    explanation: str  # says why, and what to do with the sliders
    right: bool = False


class Prediction(NamedTuple):
    question: str
    options: Sequence[Option]


@dataclass(frozen=True, kw_only=True)
class Exercise:
    """`answer`, `holds` and each mistake take the given values, or one case, in order."""

    title: str
    question: str  # with a {name} for each given value
    answer: Callable[..., float]
    mistakes: Mapping[str, Callable[..., Any]]  # what to say → the result that it gives
    hint: str
    reasoning: str
    solution: str  # code that sets or defines `answer`, with the given values in scope
    unit: str = ""
    given: Mapping[str, tuple[float, float, float]] = field(default_factory=dict)  # low, high, step
    cases: Sequence[Mapping[str, Any]] = ()  # if any, the learner writes a function
    holds: Callable[..., Any] | None = None  # what the question claims about the regime
    tolerance: float = 0.01

    def values_for(self, learner: str) -> dict[str, float]:
        """Drawn by SHA-256, which unlike `hash` or a seeded generator never varies."""
        name = " ".join(unicodedata.normalize("NFKC", learner).casefold().split())
        values = {}
        for key, (low, high, step) in self.given.items():
            digest = hashlib.sha256(f"{name}|{self.title}|{key}".encode()).digest()
            place = int.from_bytes(digest) % (round((high - low) / step) + 1)
            values[key] = round(low + place * step, 6)
        return values

    def with_unit(self, number: float) -> str:
        rounded = float(f"{number:.4g}")
        return f"{rounded:g} {self.unit}".strip()

    def worked_code(self, values: Mapping[str, float]) -> str:
        lines = [f"{key} = {value!r}" for key, value in values.items()]
        return "\n".join([*lines, textwrap.dedent(self.solution).strip()])
