"""Discharge through an orifice in a tank's wall: Q = Cd · A · √(2 g h).

t is the plate thickness, d the diameter of the circle of equal area and h the head over the
centre, in m. Q is in m³/s.

Methods, with their ranges in `RANGES`:

- "abdelrahman": Eqs. 25–37 of Abdelrahman & Mobasher, with the triangle's Eq. 29 refitted.
- "abdelrahman_printed": the same, with Eq. 29 as printed.
- "unwin": a thin, sharp circle (Unwin 1911).
- "idelchik": thin to thick plates at high Reynolds number (Idelchik 1966).
- "lichtarowicz": long bores (Lichtarowicz, Duggins & Markland 1965).
"""

from flowlab.orifice._discharge import (
    FITTED_CONSTANTS,
    METHODS,
    RANGES,
    SHAPES,
    discharge,
    discharge_coefficient,
    ideal_discharge,
    in_range,
)
from flowlab.orifice._jet import EITHER_STATE, Jet, jet, reynolds, throw, velocity_coefficient
from flowlab.orifice._tank import drain_time, falling_head

__all__ = [
    "EITHER_STATE",
    "FITTED_CONSTANTS",
    "METHODS",
    "RANGES",
    "SHAPES",
    "Jet",
    "discharge",
    "discharge_coefficient",
    "drain_time",
    "falling_head",
    "ideal_discharge",
    "in_range",
    "jet",
    "reynolds",
    "throw",
    "velocity_coefficient",
]
