"""A circular orifice under a constant head."""

from dataclasses import dataclass
from typing import ClassVar

from flowlab import orifice
from flowlab._checks import Array, quiet_ranges
from flowlab.lab.experiments.experiment import Experiment
from flowlab.lab.experiments.parts import Formula, Measurements
from flowlab.lab.experiments.settings import size


@dataclass(frozen=True)
class Orifice(Experiment):
    diameter: float = size("diameter of the orifice", error="size", needed=True, example="6 mm")
    thickness: float | None = size("thickness of the orifice plate")

    name = "orifice"
    title = "Orifice"
    equation = "Q = Cd (π d²/4) √(2gh)"
    symbols = "d is the diameter of the orifice, and h is the head above its centre"
    ideal_by_hand = "(π × {diameter}^2 / 4) × √(2 × {g} × {head})"
    exponent: ClassVar[float | None] = 0.5
    usual = 0.62
    plausible = (0.45, 1.0)
    main_size = "diameter"
    datum = "centre of the orifice"
    shape_checks: ClassVar[tuple[str, ...]] = (
        "the gauge zero, since the head is measured from the centre of the orifice",
        "that no water leaks or is spilt",
    )
    scale_checks: ClassVar[tuple[str, ...]] = ("that the diameter is not the radius",)

    def ideal(self, values: Measurements) -> Array:
        with quiet_ranges():  # each formula marks its own range
            return orifice.ideal_discharge(self.diameter, values["head"])

    def formulas(self, values: Measurements) -> dict[str, Formula]:
        plate = (self.thickness or 0, self.diameter, values["head"], "circle")
        thick = ("idelchik", "lichtarowicz", "abdelrahman") if self.thickness else ()
        return {
            method: Formula(
                method.title(),
                orifice.discharge_coefficient(*plate, method),
                orifice.in_range(*plate, method),
            )
            for method in ("unwin", *thick)
        }

    def assumptions(self) -> list[str]:
        thin = "The plate is taken as thin; give its thickness to add more formulas."
        return [] if self.thickness else [thin]
