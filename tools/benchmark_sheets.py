"""How the cost of analysing a lab sheet grows, up to the row limit."""

from collections.abc import Iterator
from functools import partial

import numpy as np
from benchmark_solver import GROWTH_HEADINGS, growth_row

from flowlab import lab, weir


def sheets() -> Iterator[str]:
    yield GROWTH_HEADINGS
    for count in (1_000, 10_000, 99_000):
        heads = np.random.default_rng(0).uniform(20, 80, count)
        flows = 620 * weir.ideal_discharge(heads / 1000, 0.1)
        lines = (f"{h:.1f},{flow:.4f}" for h, flow in zip(heads, flows, strict=True))
        sheet = "\n".join(["h (mm),Q (L/s)", *lines]).encode()
        analyse = partial(lab.analyse, sheet, lab.Rig("rectangular-weir", width=0.1))
        yield growth_row(analyse, count)
