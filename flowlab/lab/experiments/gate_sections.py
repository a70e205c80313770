"""The flow at a gate's three sections: 1 upstream, 2 the jet, and 3 the tailwater."""

from collections.abc import Callable

import numpy as np

from flowlab import channel, sluice
from flowlab._checks import Array
from flowlab.lab.experiments.hydraulic_jump import belanger_series
from flowlab.lab.experiments.parts import Chart, Measurements, Quantity, Series, Step

_SECTIONS = {"upstream": "₁", "jet": "₂", "tailwater": "₃"}
_ENERGY_OF_A_FREE_JET = 0.8  # at least, as a share of the pool's depth, allowing for errors
BY_HAND = (
    Step("The contraction coefficient", "cc", "{jet} / {opening}"),
    Step("The discharge per metre of width", "q", "{discharge} / {width}"),
    Step(
        "The specific energy upstream", "energy_upstream", "{head} + {q}^2 / (2 × {g} × {head}^2)"
    ),
    Step("The specific energy of the jet", "energy_jet", "{jet} + {q}^2 / (2 × {g} × {jet}^2)"),
    Step("The Froude number of the jet", "froude_jet", "{q} / √({g} × {jet}^3)"),
    Step(
        "The momentum function upstream",
        "momentum_upstream",
        "{head}^2 / 2 + {q}^2 / ({g} × {head})",
    ),
    Step("The momentum function of the jet", "momentum_jet", "{jet}^2 / 2 + {q}^2 / ({g} × {jet})"),
    Step(
        "The force on the gate",
        "force",
        "1000 × {g} × {width} × ({momentum_upstream} − {momentum_jet})",
    ),
)


def free_jet(values: Measurements) -> Array:
    """The jet's depth, if it is under the opening. A tailwater that shallow is the jet itself."""
    jet = values.get("jet", values["tailwater"])
    return np.where(jet < 0.999 * values["opening"], jet, np.nan)


def depths(values: Measurements, width: float) -> tuple[Array, Array, Array]:
    """y1, y3 and b, for the formulas. A free reading gets a tailwater so shallow that it is free.

    One with no tailwater counts as free. So does one whose jet was seen, whatever theory's limit,
    if that jet has the pool's energy: a jet that lies under a roller is much slower.
    """
    y1 = values["head"]
    y3 = values["tailwater"]
    q = values["discharge"] / width
    jet_energy = _where_known(channel.specific_energy, free_jet(values), q)
    is_free = np.isnan(y3) | (jet_energy > _ENERGY_OF_A_FREE_JET * y1)
    return y1, np.where(is_free, 1e-6 * y1, y3), values["opening"]


def quantities(values: Measurements, width: float) -> dict[str, Quantity]:
    q = values["discharge"] / width
    sections = _sections(values)
    found = {}
    for name, table, symbol, unit, function in (
        ("froude", "Froude numbers", "Fr", "", channel.froude),
        ("energy", "Specific energy", "E", "m", channel.specific_energy),
        ("momentum", "Momentum function", "M", "m2", channel.momentum),
    ):
        for section, y in sections.items():
            label = symbol + _SECTIONS[section]
            found[f"{name}_{section}"] = Quantity(table, label, _where_known(function, y, q), unit)

    def across(name: str, first: str, second: str) -> Array:
        return found[f"{name}_{first}"].values - found[f"{name}_{second}"].values

    y1, y3, b = depths(values, width)
    y2 = sections["jet"]
    predicted = width * sluice.force(y1, y3, b)
    drowned = np.isnan(y2) & np.isfinite(values.get("jet", y2))
    predicted = np.where(drowned & np.isnan(values["tailwater"]), np.nan, predicted)
    force = channel.DENSITY * channel.G * width * across("momentum", "upstream", "jet")
    still = channel.DENSITY * channel.G * width * (y1 - b) ** 2 / 2
    jumps = (found["froude_jet"].values > 1) & (found["froude_tailwater"].values < 1)
    toe, after = (np.where(jumps, y, np.nan) for y in (y2, sections["tailwater"]))
    conjugate = _where_known(channel.conjugate_depth, toe, q)
    loss = _where_known(channel.jump_loss, toe, q)
    lost = np.where(jumps, across("energy", "jet", "tailwater"), np.nan)
    critical = channel.critical_depth(q)
    gate_loss = across("energy", "upstream", "jet")
    gate = "The force on the gate"
    jump = "The jump against theory"
    return found | {
        "critical_depth": Quantity("Froude numbers", "Critical depth", critical, "m"),
        "gate_loss": Quantity("Specific energy", "E₁ − E₂", gate_loss, "m"),
        "force": Quantity(gate, "F from M₁ − M₂", force, "N"),
        "force_theory": Quantity(gate, "F by Henderson", predicted, "N"),
        "force_hydrostatic": Quantity(gate, "F if hydrostatic", still, "N"),
        "jump_depth": Quantity(jump, "y₃ measured", after, "m"),
        "jump_depth_theory": Quantity(jump, "y₃ by Bélanger", conjugate, "m"),
        "jump_loss": Quantity(jump, "Loss E₂ − E₃", lost, "m"),
        "jump_loss_theory": Quantity(jump, "Loss by theory", loss, "m"),
    }


def charts(values: Measurements, width: float) -> list[Chart]:
    q = values["discharge"] / width
    sections = _sections(values)
    found = quantities(values, width)
    top = 1.1 * np.nanmax([found["energy_upstream"].values, found["energy_jet"].values])
    flows = np.unique(q)
    flows = flows if flows.size <= 8 else flows[[0, -1]]
    y = np.geomspace(flows / channel.fall_speed(top), top, 150).T
    energy = channel.specific_energy(y, flows[:, None])
    energy[:, -1] = np.nan  # a gap between one curve and the next
    yc = channel.critical_depth(np.array([0, 1.5 * q.max()]))
    diagram = [
        Series("E at constant Q", 1000 * energy.ravel(), 1000 * y.ravel(), "guide"),
        Series("critical flow", 1500 * yc, 1000 * yc, "theory"),
        *(Series(s, 1000 * found[f"energy_{s}"].values, 1000 * d) for s, d in sections.items()),
    ]
    drawn = [
        Chart("Specific energy", "Specific energy E (mm)", "Depth y (mm)", diagram, "from zero")
    ]
    ratio = found["jump_depth"].values / sections["jet"]
    if np.isfinite(ratio).any():
        jump = belanger_series(found["froude_jet"].values, ratio)
        drawn.append(Chart("The jump", "Froude number of the jet Fr₂", "y₃ / y₂", jump))
    return drawn


def _sections(values: Measurements) -> Measurements:
    jet = free_jet(values)
    tailwater = values["tailwater"]
    if "jet" not in values:
        tailwater = np.where(np.isnan(jet), tailwater, np.nan)
    return {"upstream": values["head"], "jet": jet, "tailwater": tailwater}


def _where_known(function: Callable[[Array, Array], Array], y: Array, q: Array) -> Array:
    """The physics refuses NaN, which here marks a depth that was not measured."""
    return np.where(np.isnan(y), np.nan, function(np.nan_to_num(y, nan=1), q))
