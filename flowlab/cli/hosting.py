"""The parts of the reading edition on which the site is built. It changes with the site."""

from flowlab._files import write_whole
from flowlab.cli._export import plan, to_write
from flowlab.cli._front import gallery, index
from flowlab.cli._pages import (
    FORMULAS,
    address,
    cells,
    code,
    figure,
    formula_sheet,
    links,
    navigation,
    outputs,
    page,
    title,
)
from flowlab.cli._server import JUPYTER

__all__ = [
    "FORMULAS",
    "JUPYTER",
    "address",
    "cells",
    "code",
    "figure",
    "formula_sheet",
    "gallery",
    "index",
    "links",
    "navigation",
    "outputs",
    "page",
    "plan",
    "title",
    "to_write",
    "write_whole",
]
