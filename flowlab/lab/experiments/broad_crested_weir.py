"""A weir with critical flow on its crest: broad-crested, Crump or ogee."""

from dataclasses import dataclass

from flowlab import weir
from flowlab._checks import Array
from flowlab.lab.experiments.experiment import Experiment
from flowlab.lab.experiments.parts import Formula, Measurements
from flowlab.lab.experiments.settings import size


@dataclass(frozen=True)
class BroadCrestedWeir(Experiment):
    width: float = size("width of the crest", error="size", needed=True, example="100 mm")
    crest_length: float | None = size("length of a flat crest, along the flow", example="250 mm")
    crest_height: float | None = size("height of the crest above the bed", example="100 mm")

    name = "broad-crested-weir"
    title = "Broad-crested, Crump or ogee weir"
    equation = "Q = Cd (⅔)^1.5 √g b h^1.5"
    symbols = "b is the width of the crest, and h is the head: the water's height above the crest"
    ideal_by_hand = "(2 / 3)^1.5 × √{g} × {width} × {head}^1.5"
    usual = 1.0
    usual_within = 1.2  # a square edge gives 0.85, and a Crump 1.15
    plausible = (0.65, 1.6)
    exponent = 1.5
    allowed_drift = 0.15  # an ogee's Cd rises with the head, and so does the approach velocity
    main_size = "width"
    shape_checks = (
        "the gauge zero, since the head is measured from the crest, and not from the bed",
        "that the water downstream is too low to drown the weir",
        "that no water leaks or is spilt",
    )
    scale_checks = ("the width",)
    natural_drift = "On a short or a rounded crest, a true Cd also rises with the head."
    remark = (
        "Cd is about 0.85 on a square-edged crest and near 1 on a rounded one. "
        "Above 1 is normal for a Crump or an ogee."
    )

    def ideal(self, values: Measurements) -> Array:
        return weir.ideal_broad_crested_discharge(values["head"], self.width)

    def formulas(self, values: Measurements) -> dict[str, Formula]:
        if not (self.crest_length and self.crest_height):
            return {}
        h = values["head"]
        thin_plate_cd = weir.crest_coefficient(h, self.crest_height, self.crest_length)
        cd = thin_plate_cd * weir.ideal_discharge(h, self.width) / self.ideal(values)
        inside = weir.crest_in_range(h, self.crest_height, self.crest_length)
        bos = weir.broad_crest_coefficient(h, self.crest_height)
        bos_holds = weir.broad_crest_in_range(h, self.crest_height, self.crest_length)
        return {"swamee": Formula("Swamee", cd, inside), "bos": Formula("Bos", bos, bos_holds)}

    def assumptions(self) -> list[str]:
        if self.crest_length and self.crest_height:
            return ["Both are for a flat crest with a square edge. Swamee's runs about 7 % high."]
        return ["For a flat crest, give its length and height to add Bos and Swamee."]
