"""A thin-plate weir with a rectangular notch."""

from dataclasses import dataclass

from flowlab import weir
from flowlab._checks import Array
from flowlab.lab.experiments.experiment import Experiment
from flowlab.lab.experiments.parts import Formula, Measurements
from flowlab.lab.experiments.settings import size

_NAMES = {"kindsvater_carter": "Kindsvater–Carter", "rehbock_simple": "Rehbock (short form)"}


@dataclass(frozen=True)
class RectangularWeir(Experiment):
    width: float = size("width of the notch", error="size", needed=True, example="160 mm")
    channel_width: float | None = size("width of the channel behind the notch", example="500 mm")
    crest_height: float | None = size("height of the crest above the bed", example="150 mm")

    name = "rectangular-weir"
    title = "Rectangular weir"
    equation = "Q = ⅔ Cd √(2g) b h^1.5"
    symbols = "b is the width of the notch, and h is the head: the water's height above the crest"
    ideal_by_hand = "(2 / 3) × √(2 × {g}) × {width} × {head}^1.5"
    exponent = 1.5
    usual = 0.62
    plausible = (0.48, 0.85)
    main_size = "width"
    shape_checks = (
        "the gauge zero, since the head is measured from the crest",
        "that the water falls freely, with air under it",
        "that no water leaks or is spilt",
    )
    scale_checks = ("that the width is the notch's, and not the channel's",)
    natural_drift = "At heads under about 30 mm, surface tension also raises a true Cd."

    def __post_init__(self) -> None:
        if self.channel_width and self.width > self.channel_width * (1 + 1e-9):
            raise ValueError(
                f"The notch ({1000 * self.width:g} mm) cannot be wider than the channel "
                f"({1000 * self.channel_width:g} mm)."
            )

    def ideal(self, values: Measurements) -> Array:
        return weir.ideal_discharge(values["head"], self.width)

    def formulas(self, values: Measurements) -> dict[str, Formula]:
        # Francis and Tekade use the crest height only in their ranges, so any value gives their Cd.
        notch = (values["head"], self.width, self.crest_height or 1, self.channel_width)
        return {
            method: Formula(
                _NAMES.get(method, method.title()),
                weir.discharge_coefficient(*notch, method),
                weir.in_range(*notch, method) & bool(self.crest_height),
            )
            for method in (weir.METHODS if self.crest_height else ("francis", "tekade"))
        }

    def assumptions(self) -> list[str]:
        made = []
        if not self.channel_width:
            made.append("With no channel width given, the weir is taken as full width.")
        if not self.crest_height:
            made.append(
                "With no crest height given, no reading can be shown to be in range. Give it to "
                "check that, and to add Kindsvater–Carter, Rehbock and Swamee."
            )
        return made
