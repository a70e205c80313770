"""A thin-plate weir with a triangular notch."""

from dataclasses import dataclass

from flowlab import weir
from flowlab._checks import Array
from flowlab.lab.experiments.experiment import Experiment
from flowlab.lab.experiments.parts import Formula, Measurements
from flowlab.lab.experiments.settings import size


@dataclass(frozen=True)
class VNotch(Experiment):
    angle: float = size(
        "full angle of the notch, in degrees", "angle", error="angle", needed=True, example="90"
    )
    crest_height: float | None = size("height of the crest above the bed")
    channel_width: float | None = size("width of the channel behind the notch")

    name = "v-notch"
    title = "V-notch weir"
    equation = "Q = (8/15) Cd √(2g) tan(θ/2) h^2.5"
    symbols = "θ is the whole angle of the notch, and h is the head above the bottom of the notch"
    ideal_by_hand = "(8 / 15) × √(2 × {g}) × tan({angle}° / 2) × {head}^2.5"
    exponent = 2.5
    usual = 0.59
    plausible = (0.48, 0.8)
    main_size = "angle"
    datum = "bottom of the notch"
    shape_checks = (
        "the gauge zero, since the head is measured from the bottom of the notch",
        "that the water falls freely, with air under it",
        "that no water leaks or is spilt",
    )
    scale_checks = ("that the angle is the whole angle, and not half of it",)
    natural_drift = "At heads under about 30 mm, surface tension also raises a true Cd."

    def ideal(self, values: Measurements) -> Array:
        return weir.ideal_v_notch_discharge(values["head"], self.angle)

    def formulas(self, values: Measurements) -> dict[str, Formula]:
        h = values["head"]
        cd = weir.v_notch_discharge(h, self.angle) / self.ideal(values)
        inside = weir.v_notch_in_range(h, self.angle, P=self.crest_height, B=self.channel_width)
        return {"shen": Formula("Shen", cd, inside)}
