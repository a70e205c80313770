"""What the physics modules say about a rig: its ideal discharge and the standard formulas."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from flowlab import orifice, sluice, weir
from flowlab._checks import Array, quiet_ranges
from flowlab.lab._rig import Rig, size_of

_AUTHORS = {
    "kindsvater_carter": "Kindsvater–Carter",
    "rehbock_simple": "Rehbock (short form)",
    "oskuyi": "Oskuyi–Salmasi",
}


class Formula(NamedTuple):
    name: str
    cd: Array
    in_range: NDArray[np.bool_]


def ideal_discharge(rig: Rig, head: Array, opening: Array | None = None) -> Array:
    """The textbook equation with Cd = 1."""
    size = size_of(rig)
    if opening is not None:
        return size * sluice.ideal_discharge(head, opening)
    if rig.structure == "orifice":
        return orifice.ideal_discharge(size, head)
    if rig.structure == "v-notch":
        return weir.ideal_v_notch_discharge(head, size)
    return weir.ideal_discharge(head, size)


def regimes(head: Array, tailwater: Array, opening: Array) -> NDArray[np.str_]:
    free = sluice.is_free(head, _or_shallow(tailwater, head), opening)
    return np.where(np.isnan(tailwater), "unknown", np.where(free, "free", "submerged"))


def gate_cd(head: Array, tailwater: Array, opening: Array, method: str = "henderson") -> Array:
    """A reading without a tailwater depth is taken as free."""
    with quiet_ranges():
        return sluice.discharge_coefficient(head, _or_shallow(tailwater, head), opening, method)


def _or_shallow(tailwater: Array, head: Array) -> Array:
    return np.where(np.isnan(tailwater), 1e-6 * head, tailwater)


def formulas(rig: Rig, values: dict[str, Array]) -> dict[str, Formula]:
    """Each standard formula that the stated dimensions allow, as the textbook equation's Cd."""
    h, size = values["head"], size_of(rig)
    found = {}
    with quiet_ranges():
        if rig.structure == "sluice-gate":
            for method in sluice.METHODS:
                cd = gate_cd(h, values["tailwater"], values["opening"], method)
                found[method] = cd, sluice.in_range(h, values["opening"], method)
        elif rig.structure == "v-notch":
            cd = weir.v_notch_discharge(h, size) / ideal_discharge(rig, h)
            found["shen"] = cd, weir.v_notch_in_range(h, size)
        elif rig.structure == "orifice":
            thick = ("idelchik", "lichtarowicz", "abdelrahman") if rig.thickness else ()
            for method in ("unwin", *thick):
                plate = (rig.thickness or 0, size, h, "circle", method)
                found[method] = orifice.discharge_coefficient(*plate), orifice.in_range(*plate)
        else:
            # Francis and Tekade do not use the crest height, so any value serves for them.
            for method in weir.METHODS if rig.crest_height else ("francis", "tekade"):
                notch = (h, size, rig.crest_height or 1, rig.channel_width, method)
                found[method] = weir.discharge_coefficient(*notch), weir.in_range(*notch)
    return {
        method: Formula(_AUTHORS.get(method, method.title()), cd, inside)
        for method, (cd, inside) in found.items()
    }


def assumptions(rig: Rig) -> str:
    """What the formulas took for granted, for want of a dimension."""
    missing = []
    if rig.structure == "rectangular-weir" and not rig.channel_width:
        missing.append("With no channel width given, the weir is taken as full width.")
    if rig.structure == "rectangular-weir" and not rig.crest_height:
        missing.append("Give the crest height to add Kindsvater–Carter, Rehbock and Swamee.")
    if rig.structure == "orifice" and not rig.thickness:
        missing.append("The plate is taken as thin; give its thickness to add more formulas.")
    return " ".join(missing)
