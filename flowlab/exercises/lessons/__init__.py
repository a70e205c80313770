"""Each lesson's questions: PREDICTIONS and EXERCISES, and any EXPLANATIONS."""

from collections.abc import Mapping
from importlib import import_module
from typing import NamedTuple

from flowlab.exercises._model import Exercise, Explanation, Prediction

TITLES = {
    "channel": "Start here",
    "gate": "The sluice gate",
    "generation": "Data generation",
    "regression": "Regression",
    "weir": "The weir",
    "orifice": "The orifice",
    "own_lab": "Your own lab",
}


class Content(NamedTuple):
    predictions: Mapping[str, Prediction] = {}
    exercises: Mapping[int, Exercise] = {}
    explanations: Mapping[str, Explanation] = {}


def load(number: int) -> Content:
    module = import_module(f"{__name__}.{list(TITLES)[number]}")
    return Content(
        module.PREDICTIONS,
        dict(enumerate(module.EXERCISES, start=1)),
        getattr(module, "EXPLANATIONS", {}),
    )
