"""Flow over weirs: Q = ⅔ Cd √(2g) b h^1.5 for a rectangular notch in a thin plate.

h is the head over the crest, b the notch width, B the channel width (None for a full-width
weir) and P the crest height, in m. `tailwater` is the downstream level above the crest (m);
zero or below leaves the weir free. Q is in m³/s.

Methods, with their ranges in `RANGES`:

- "kindsvater_carter": Kindsvater & Carter (1959).
- "rehbock", "rehbock_simple": Rehbock (1929), and the short form in Tekade et al. (2019).
- "swamee": Swamee (1988).
- "francis": Francis (1883), with two end contractions when b < B.
- "tekade": Eq. 7 of Tekade, Bhatkar & Chavhan (2019).
"""

from flowlab.weir._crest import (
    broad_crest_coefficient,
    broad_crest_in_range,
    crest_coefficient,
    crest_in_range,
    crest_kind,
    ideal_broad_crested_discharge,
)
from flowlab.weir._drowning import downstream_depth, drowned_fraction
from flowlab.weir._nappe import (
    FASTEST_APPROACH,
    GAUGE_HEADS,
    REGIMES,
    approach_velocity,
    nappe,
    regime,
)
from flowlab.weir._rectangular import (
    METHODS,
    RANGES,
    discharge,
    discharge_coefficient,
    ideal_discharge,
    in_range,
)
from flowlab.weir._v_notch import ideal_v_notch_discharge, v_notch_discharge, v_notch_in_range

__all__ = [
    "FASTEST_APPROACH",
    "GAUGE_HEADS",
    "METHODS",
    "RANGES",
    "REGIMES",
    "approach_velocity",
    "broad_crest_coefficient",
    "broad_crest_in_range",
    "crest_coefficient",
    "crest_in_range",
    "crest_kind",
    "discharge",
    "discharge_coefficient",
    "downstream_depth",
    "drowned_fraction",
    "ideal_broad_crested_discharge",
    "ideal_discharge",
    "ideal_v_notch_discharge",
    "in_range",
    "nappe",
    "regime",
    "v_notch_discharge",
    "v_notch_in_range",
]
