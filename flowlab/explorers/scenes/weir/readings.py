"""Tekade's Appendix I, as the weir explorers show it. Treat the arrays as read-only."""

from functools import cache

import numpy as np

from flowlab._checks import Array
from flowlab.explorers.engine.style import AMBER, BLUE, PURPLE
from flowlab.resources import DATA

NOTCH_WIDTH = 0.4
CRESTS = {0.15: (BLUE, "o"), 0.2: (AMBER, "s"), 0.25: (PURPLE, "^")}  # a colour and a marker


@cache
def readings() -> tuple[Array, Array, Array]:
    """h, Q and P. `datasets.weir()` has them too, but would make the site download pandas."""
    file = DATA / "weir_tekade_2019.csv"
    table = np.genfromtxt(file, delimiter=",", names=True, dtype=None, encoding="utf-8")
    rows = table[table["table"] == "appendix_1"]
    return rows["h_m"], rows["Q_m3s"], rows["P_m"]
