"""The words and colour for each regime of a gate's flow."""

from collections.abc import Collection

from flowlab import channel, sluice
from flowlab.explorers.engine.scene import Caption
from flowlab.explorers.engine.style import BLUE, GREEN, GREY, RED

CAVEATS = (
    "The flow under the gate follows Henderson (1966): energy is kept as far as the jet, and "
    "pressure plus momentum across the jump.",
    "Distances along the channel are compressed, more so far from the gate.",
    "The depths, the place of the jump and the heads lost are computed. The shapes of the roller "
    "and the waves, the length of a drowned or undular jump, and the weir at the end are sketched.",
    "The specks move at the mean speed of the water. In the roller their speed is only a guide.",
)
# By `sluice.regime`.
WITHOUT_A_FORMULA = {
    "gate clear": Caption(
        "The gate is out of the water",
        note="The gate holds nothing back, so lower it or deepen the pool.",
        color=GREY,
    ),
    "reversed": Caption(
        "The tailwater is above the upstream level",
        note="Water would run backwards under the gate, so the picture stops at equal levels.",
        color=GREY,
    ),
    "no flow": Caption(
        "No flow: the levels are equal",
        note="With the same level on both sides, nothing drives the water under the gate.",
        color=GREY,
    ),
}
_BALANCE = "The jump stands where the tailwater is just deep enough to stop the fast water."
_WORDS = {
    "gate clear": Caption(
        "the gate is clear of the water", "", "Both sides of the gate have the same level.", GREY
    ),
    "swept out": Caption(
        "the jump is swept out of the channel",
        "",
        "The tailwater is too shallow to stop the fast water, which runs off the end.",
        BLUE,
    ),
    "undular jump": Caption("the jump is only a row of waves", "", _BALANCE, BLUE),
    "rolling jump": Caption("the jump stands away from the gate", "", _BALANCE, BLUE),
    "jump at the gate": Caption(
        "the jump stands at the gate",
        "",
        "A little more tailwater will push it over the jet.",
        GREEN,
    ),
    "drowned": Caption(
        "the jump has drowned the gate",
        "",
        "The jump now lies on top of the jet, and pushes back on the gate.",
        RED,
    ),
}


def caption(
    flow: sluice.Flow, b: float, tailwater: float, unit: str, layers: Collection[str]
) -> Caption:
    """For a gate that passes water. Heads and depths are given in `unit`, "m" or "mm"."""

    def size(metres: float) -> str:
        return f"{metres:.2f} m" if unit == "m" else f"{1000 * metres:.0f} mm"

    words = _WORDS[flow.regime]
    headline = words.headline
    note = words.note
    warning = ""
    is_clear = flow.regime == "gate clear"
    if "toe" in layers and flow.has_toe:
        headline = _at_the_toe(flow, decimals=1 if unit == "m" else 2)
    if "discharge" in layers and not is_clear:
        headline = f"{'Submerged' if flow.regime == 'drowned' else 'Free'} flow: {headline}"

    if flow.y3 > tailwater + 1e-9:
        note = (
            f"Friction in the channel holds the tailwater up at {size(flow.y3)}, above "
            "your setting."
        )
    elif "energy" in layers and not is_clear:
        losses = {"friction": flow.friction_loss, "the jump": flow.jump_loss}
        lost = (f"{size(loss)} to {cause}" for cause, loss in losses.items() if loss > 1e-9)
        note = f"The energy line shows the head that is lost: {' and '.join(lost) or 'none'}."
    if b < flow.y1 and not sluice.in_range(flow.y1, b):
        warning = (
            "Out of range: the gate formula needs a pool at least 1.25 times as deep as "
            "the opening."
        )
    return Caption(headline[0].upper() + headline[1:], "", note, words.color, warning)


def _at_the_toe(flow: sluice.Flow, decimals: int) -> str:
    kind = channel.jump_type(flow.toe_depth, flow.q)
    fr = channel.froude(flow.toe_depth, flow.q)
    place = "the gate" if flow.regime == "jump at the gate" else f"{flow.toe:.{decimals}f} m"
    return f"{kind} jump at {place}, with Fr = {fr:.1f} at its toe"
