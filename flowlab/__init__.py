"""How gates, weirs and orifices pass water. SI units throughout."""

from flowlab._checks import RangeWarning

__all__ = ["RangeWarning"]
