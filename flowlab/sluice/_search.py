"""Find every solution of a gate rating, which may step at the regime change or turn back."""

from collections.abc import Callable

import numpy as np

from flowlab._checks import Array
from flowlab.channel._bisection import crossing

Rating = Callable[..., Array]
_EITHER_SIDE = (1 - 1e-13, 1 + 1e-13)
_MOST_SOLUTIONS = 3
# Fractions of q, and of x.
_EXACT = 1e-10
_SOLVED = 1e-6
_DISTINCT = 1e-7


def solutions(rating: Rating, margin: Rating, grid: Array, q: Array, *args: Array) -> Array:
    """Solve rating(x, *args) = q along each row of an ascending grid of x.

    `margin(x, *args)` changes sign where the regime does. Each row of the result holds that
    case's distinct solutions in ascending order, padded with NaN.
    """

    def error(x: Array, q: Array, *args: Array) -> Array:
        return rating(x, *args) / q - 1

    grid = _with_the_step(grid, margin, args)
    columns = [given[:, None] for given in (q, *args)]
    errors = error(grid, *columns)
    found = np.where(np.abs(errors) < _EXACT, grid, np.nan)
    case, place = np.nonzero(errors[:, :-1] * errors[:, 1:] < 0)
    if case.size:
        known = [given[case] for given in (q, *args)]
        rising = np.sign(errors[case, place + 1])
        low = grid[case, place]
        high = grid[case, place + 1]
        root = crossing(lambda x: rising * error(x, *known), low, high)
        # A bracket across the step converges on the step, where the error stays large.
        is_solution = np.abs(error(root, *known)) < _SOLVED
        found[case, place] = np.where(is_solution, root, found[case, place])
    found.sort()
    later = found[:, 1:]
    found[:, 1:] = np.where(np.diff(found) < _DISTINCT * later, np.nan, later)
    return np.sort(found)[:, :_MOST_SOLUTIONS]


def _with_the_step(grid: Array, margin: Rating, args: tuple[Array, ...]) -> Array:
    """A point on either side of the step keeps it from hiding a solution in the same interval."""
    first = grid[:, 0]
    last = grid[:, -1]
    rising = -np.sign(margin(first, *args))
    step = crossing(lambda log: rising * margin(np.exp(log), *args), np.log(first), np.log(last))
    sides = np.outer(np.exp(step), _EITHER_SIDE).clip(first[:, None], last[:, None])
    return np.sort(np.hstack([grid, sides]))
