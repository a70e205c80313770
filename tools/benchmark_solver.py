"""`generation.solve` against a `numpy.roots` loop, and its growth up to a million rows."""

import timeit
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from flowlab import generation

GROWTH_HEADINGS = "| Rows | Time per row, µs | Peak memory per row, bytes |\n|---|---|---|"


def draws(count: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    random = np.random.default_rng(0)
    y1 = random.uniform(0.1, 5, count)
    return y1, random.uniform(0.1, y1), random.uniform(0.005, 2, count)


def jets_by_numpy_roots(y1: np.ndarray, y3: np.ndarray, q: np.ndarray) -> np.ndarray:
    """The largest positive real y2 of each row, written without flowlab."""
    k = q**2 / (2 * 9.81)
    energy = y1 + k / y1**2
    quartics = np.column_stack(
        [k**2, 0 * k, -2 * energy * k, 4 * k, energy**2 - 4 * k / y3 - y3**2]
    )
    jets = np.full(len(y1), np.nan)
    for row, quartic in enumerate(quartics):
        usable = [u.real for u in np.roots(quartic) if u.imag == 0 and u.real > 0]
        if usable:
            jets[row] = 1 / min(usable)
    return jets


def solver() -> Iterator[str]:
    rows = draws(10_000)
    loop, ours = (
        min(timeit.repeat(partial(function, *rows), number=1, repeat=7))
        for function in (jets_by_numpy_roots, generation.solve)
    )
    expected = jets_by_numpy_roots(*rows)
    found = generation.solve(*rows)["y2_m"].to_numpy()
    yield (
        f"10,000 rows: loop {1000 * loop:.0f} ms, solve {1000 * ours:.1f} ms, "
        f"{loop / ours:.0f}×; largest relative difference "
        f"{np.nanmax(np.abs(found / expected - 1)):.0e}; "
        f"{np.sum(np.isnan(found) != np.isnan(expected))} rows disagree on whether there is a root"
    )
    yield f"\n{GROWTH_HEADINGS}"
    for count in (10_000, 100_000, 1_000_000):
        yield growth_row(partial(generation.solve, *draws(count)), count)


def growth_row(job: Callable[[], object], rows: int) -> str:
    seconds = min(timeit.repeat(job, number=1, repeat=3))
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"| {rows:,} | {1e6 * seconds / rows:.2f} | {peak / rows:.0f} |"
