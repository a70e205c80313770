"""Find every solution of a gate rating, which may step at the regime change or turn back."""

from collections.abc import Callable

import numpy as np

from flowlab._checks import Array
from flowlab.channel._bisection import crossing

Rating = Callable[..., Array]


def solutions(rating: Rating, margin: Rating, grid: Array, q: Array, *args: Array) -> Array:
    """Solve rating(x, *args) = q along each row of an ascending grid of x.

    `margin(x, *args)` changes sign where the regime does. Each row of the result holds that
    case's distinct solutions in ascending order, padded with NaN.
    """

    def error(x: Array, q: Array, *args: Array) -> Array:
        return rating(x, *args) / q - 1

    # Points either side of the step keep it from hiding a solution in the same interval.
    rising = -np.sign(margin(grid[:, 0], *args))
    change = crossing(lambda log: rising * margin(np.exp(log), *args), *np.log(grid[:, [0, -1]].T))
    sides = np.exp(change)[:, None] * [1 - 1e-13, 1 + 1e-13]
    grid = np.sort(np.hstack([grid, sides.clip(grid[:, :1], grid[:, -1:])]))

    errors = error(grid, q[:, None], *(a[:, None] for a in args))
    found = np.where(np.abs(errors) < 1e-10, grid, np.nan)
    case, at = np.nonzero(errors[:, :-1] * errors[:, 1:] < 0)
    if case.size:
        known, rising = [a[case] for a in (q, *args)], np.sign(errors[case, at + 1])
        root = crossing(lambda x: rising * error(x, *known), grid[case, at], grid[case, at + 1])
        # A bracket across the step converges on the step, where the error stays large.
        found[case, at] = np.where(np.abs(error(root, *known)) < 1e-6, root, found[case, at])

    found.sort()
    found[:, 1:][np.diff(found) < 1e-7 * found[:, 1:]] = np.nan
    return np.sort(found)[:, :3]
