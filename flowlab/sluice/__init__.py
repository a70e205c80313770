"""Discharge under a vertical sluice gate: q = Cd · b · √(2 g y1).

y1 is the upstream depth, y3 the tailwater depth and b the opening (m); q is per unit width (m²/s).

Methods, with their ranges in `RANGES`:

- "henderson": energy and momentum (Henderson 1966). Cd steps down as the gate drowns.
- "rajaratnam": Rajaratnam & Subramanya (1967).
- "swamee": Swamee's (1992) fit to Henry's (1950) measurements.
- "oskuyi": Eqs. 24 and 29 of Nasehi Oskuyi & Salmasi (2012).

Each method drowns at its own `tailwater_limit`. The last two ignore the contraction
coefficient `cc`.
"""

from flowlab.sluice._discharge import (
    METHODS,
    depth_at_jet,
    depth_behind_gate,
    discharge,
    discharge_coefficient,
    equation_28,
    ideal_discharge,
    in_range,
    is_free,
    lowest_free_pool,
    regime,
    tailwater_limit,
)
from flowlab.sluice._flow import Flow, flow, force, jump_position, pumped_flow
from flowlab.sluice._inverse import opening, upstream_depth
from flowlab.sluice.formulas import CC, RANGES

__all__ = [
    "CC",
    "METHODS",
    "RANGES",
    "Flow",
    "depth_at_jet",
    "depth_behind_gate",
    "discharge",
    "discharge_coefficient",
    "equation_28",
    "flow",
    "force",
    "ideal_discharge",
    "in_range",
    "is_free",
    "jump_position",
    "lowest_free_pool",
    "opening",
    "pumped_flow",
    "regime",
    "tailwater_limit",
    "upstream_depth",
]
