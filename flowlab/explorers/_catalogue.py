"""Every explorer's scene, in the order of the course. The scene NAME is in the module _NAME."""

from importlib import import_module

from flowlab._checks import one_of
from flowlab.explorers._scene import Scene

NAMES = (
    "energy_momentum",
    "gate",
    "gate_methods",
    "quartic",
    "sampler",
    "branches",
    "fit",
    "least_squares",
    "fitted_curves",
    "weir",
    "weir_fit",
    "weir_gauge",
    "orifice",
    "orifice_charts",
    "own_lab",
)


def scene(name: str) -> Scene:
    one_of("explorer", name, NAMES)
    return import_module(f"flowlab.explorers._{name}").SCENE
