"""Find every solution of a gate rating, which may step at the regime change or turn back."""

from collections.abc import Callable

import numpy as np

from flowlab._checks import Array

Rating = Callable[..., Array]


def solutions(rating: Rating, margin: Rating, grid: Array, q: Array, *args: Array) -> Array:
    """Solve rating(x, *args) = q along each row of an ascending grid of x.

    `margin(x, *args)` changes sign where the regime does. Each row of the result holds that
    case's distinct solutions in ascending order, padded with NaN.
    """
    from scipy.optimize.elementwise import find_root  # slow to import, and only needed here

    def error(x: Array, q: Array, *args: Array) -> Array:
        return rating(x, *args) / q - 1

    # Points either side of the step keep it from hiding a solution in the same interval.
    change = find_root(margin, (grid[:, 0], grid[:, -1]), args=args)
    sides = change.x[:, None] * [1 - 1e-13, 1 + 1e-13]
    sides = np.where(change.success[:, None], sides, grid[:, :1])
    grid = np.sort(np.hstack([grid, sides.clip(grid[:, :1], grid[:, -1:])]))

    errors = error(grid, q[:, None], *(a[:, None] for a in args))
    found = np.where(np.abs(errors) < 1e-10, grid, np.nan)
    case, at = np.nonzero(errors[:, :-1] * errors[:, 1:] < 0)
    if case.size:
        bracket = grid[case, at], grid[case, at + 1]
        root = find_root(error, bracket, args=tuple(a[case] for a in (q, *args)))
        # A bracket across the step converges on the step, where the error stays large.
        found[case, at] = np.where(np.abs(root.f_x) < 1e-6, root.x, found[case, at])

    found.sort()
    found[:, 1:][np.diff(found) < 1e-7 * found[:, 1:]] = np.nan
    return np.sort(found)[:, :3]
