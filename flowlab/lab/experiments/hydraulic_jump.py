"""A jump in a level, rectangular channel. Its "head" is the depth before the jump."""

from dataclasses import dataclass

import numpy as np

from flowlab import channel
from flowlab._checks import Array, Mask
from flowlab.lab.experiments.experiment import Experiment
from flowlab.lab.experiments.parts import (
    NEXT_TO_NOTHING,
    Abscissa,
    Chart,
    Error,
    Measurements,
    Quantity,
    Series,
    Step,
)
from flowlab.lab.experiments.settings import size

_FROUDE = "Froude number before the jump Fr₁"


@dataclass(frozen=True)
class HydraulicJump(Experiment):
    width: float = size("width of the channel", error="size", needed=True, example="76 mm")

    name = "hydraulic-jump"
    title = "Hydraulic jump"
    equation = "y₂ = R (y₁/2) (√(1 + 8 Fr₁^2) − 1)"
    symbols = (
        "y₁ and y₂ are the depths before and after the jump, and Fr₁ is the Froude number before "
        "it. With R = 1, this is Bélanger's equation"
    )
    symbol = "R"
    coefficient_name = "ratio to theory"
    usual = 0.96
    usual_within = 1.1
    plausible = (0.7, 1.25)
    allowed_drift = 0.15  # friction takes more from a longer, stronger jump
    main_size = "width"
    required = ("supercritical", "subcritical", "discharge")
    measured_from = ("subcritical",)
    errors = (
        *(Error("level gauge", "level", (depth,)) for depth in ("head", "subcritical")),
        Error("gauge zero", "zero", ("head", "subcritical"), shared=True),
    )
    level_name = "depth before the jump"
    level_symbol = "y₁"
    datum = "bed"
    can_test_zero = False
    main_charts = ("The jump", "The loss")
    remark = (
        "R is the measured depth after the jump, divided by Bélanger's. Friction on the bed and "
        "the walls usually makes it a little less than 1."
    )
    method = "With q = Q/b, Fr = q/√(g y³) and E = y + q²/(2g y²). The loss is E₁ − E₂."
    shape_checks = (
        "that each depth is measured from the bed",
        "that y₁ is measured just before the jump, and y₂ beyond its roller",
    )
    scale_checks = ("the width", "that y₁ is the depth just before the jump, and not the opening")
    first_by_hand = (
        Step("The discharge per metre of width", "q", "{discharge} / {width}"),
        Step("The Froude number before the jump", "froude_before", "{q} / √({g} × {head}^3)"),
    )
    ideal_name = "The depth after the jump, by Bélanger's equation"
    ideal_by_hand = "({head} / 2) × (√(1 + 8 × {froude_before}^2) − 1)"
    further_by_hand = (
        Step("The energy before it", "energy_before", "{head} + {q}^2 / (2 × {g} × {head}^2)"),
        Step(
            "The energy after it",
            "energy_after",
            "{subcritical} + {q}^2 / (2 × {g} × {subcritical}^2)",
        ),
        Step("The head that the jump loses", "jump_loss", "{energy_before} − {energy_after}"),
    )

    def prepared(self, values: Measurements) -> Measurements:
        return super().prepared(values) | {"subcritical": values["subcritical"] - self.gauge_zero}

    def impossible(self, values: Measurements) -> dict[str, Mask]:
        critical = channel.critical_depth(self._q(values))
        rise = values["subcritical"] - values["head"]
        too_slow = "the flow before the jump is not supercritical, so check Q, the width and units"
        return {
            "the depth after the jump is not more than that before it": rise < NEXT_TO_NOTHING,
            too_slow: values["head"] >= critical,
        }

    def _q(self, values: Measurements) -> Array:
        return values["discharge"] / self.width

    def workings(self, values: Measurements) -> Measurements:
        return {"q": self._q(values)}

    def ideal(self, values: Measurements) -> Array:
        return channel.conjugate_depth(values["head"], self._q(values))

    def measured(self, values: Measurements) -> Array:
        return values["subcritical"]

    def abscissa(self, values: Measurements) -> Abscissa:
        return Abscissa(_FROUDE, channel.froude(values["head"], self._q(values)))

    def quantities(self, values: Measurements) -> dict[str, Quantity]:
        q = self._q(values)
        depths = np.array([values["head"], values["subcritical"]])
        fast, slow = channel.froude(depths, q)
        before, after = channel.specific_energy(depths, q)
        theory = channel.jump_loss(values["head"], q)
        jump = "The jump against theory"
        loss = "The loss in the jump"
        return {
            "froude_before": Quantity(jump, "Fr₁", fast),
            "froude_after": Quantity(jump, "Fr₂", slow),
            "jump_depth_theory": Quantity(jump, "y₂ by Bélanger", self.ideal(values), "m"),
            "energy_before": Quantity(loss, "E₁", before, "m"),
            "energy_after": Quantity(loss, "E₂", after, "m"),
            "jump_loss": Quantity(loss, "Loss E₁ − E₂", before - after, "m"),
            "jump_loss_theory": Quantity(loss, "Loss by theory", theory, "m"),
        }

    def charts(self, values: Measurements) -> list[Chart]:
        found = {key: quantity.values for key, quantity in self.quantities(values).items()}
        froude = found["froude_before"]
        curve = np.linspace(1, 1.1 * froude.max(), 50)
        q = curve * np.sqrt(channel.G)  # at a depth of 1
        share = 100 * channel.jump_loss(1, q) / channel.specific_energy(1, q)
        losses = [
            Series("theory", curve, share, "theory"),
            Series("measured", froude, 100 * found["jump_loss"] / found["energy_before"]),
        ]
        depths = belanger_series(froude, values["subcritical"] / values["head"])
        return [
            Chart("The jump", _FROUDE, "y₂ / y₁", depths),
            Chart("The loss", _FROUDE, "Share of E₁ lost (%)", losses),
        ]


def belanger_series(froude: Array, ratio: Array) -> list[Series]:
    """Measured ratios of a jump's two depths, beside the theory's."""
    curve = np.linspace(1, 1.1 * np.nanmax(froude), 50)
    theory = channel.conjugate_depth(1, curve * np.sqrt(channel.G))
    return [Series("Bélanger", curve, theory, "theory"), Series("measured", froude, ratio)]
