"""How gates, weirs and orifices pass water. SI units throughout."""

from importlib import import_module as _import_module
from types import ModuleType as _ModuleType

from flowlab._checks import RangeWarning

__all__ = [
    "RangeWarning",
    "channel",
    "datasets",
    "exercises",
    "explorers",
    "generation",
    "lab",
    "orifice",
    "regression",
    "sluice",
    "weir",
]


def __getattr__(name: str) -> _ModuleType:
    # On first use, so that the physics does not pay for pandas, matplotlib or widgets.
    if name in __all__:
        return _import_module(f"flowlab.{name}")
    raise AttributeError(f"module 'flowlab' has no attribute {name!r}")
