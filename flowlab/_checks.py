"""Input checks and range warnings shared by the physics modules."""

import inspect
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
# A float for scalar input and an array otherwise, which a union would force callers to narrow.
Result: TypeAlias = Any


class RangeWarning(UserWarning):
    """A formula was used outside the range for which its authors give it."""

    __module__ = "flowlab"


_quiet: ContextVar[bool] = ContextVar("quiet", default=False)


@contextmanager
def quiet_ranges() -> Iterator[None]:
    """Silence range warnings for a caller that marks the range itself.

    Unlike `warnings.catch_warnings`, this is safe on a widget's callback thread.
    """
    token = _quiet.set(True)
    try:
        yield
    finally:
        _quiet.reset(token)


def warn_outside(inside: ArrayLike, method: str, limits: str) -> None:
    """Give one warning, at the user's own line, if any value is out of range."""
    if _quiet.get() or np.all(inside):
        return
    level, frame = 1, inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("flowlab."):
        level, frame = level + 1, frame.f_back
    size = np.size(inside)
    which = "the input is" if size == 1 else f"{size - np.count_nonzero(inside)} of {size} are"
    message = f"{method!r} holds for {limits}; {which} outside that range"
    warnings.warn(message, RangeWarning, stacklevel=level)


def require(holds: Any, rule: str, **values: ArrayLike) -> None:
    """Raise ValueError with the rule and the first values that break it."""
    holds = np.asarray(holds)
    if holds.all():
        return
    holds, *columns = np.broadcast_arrays(holds, *values.values())
    first = int(np.argmin(holds))
    got = ", ".join(f"{n} = {c.flat[first]:g}" for n, c in zip(values, columns, strict=True))
    where = f" at position {first}" if holds.ndim else ""
    raise ValueError(f"{rule}; got {got}{where}")


def finite(name: str, value: ArrayLike) -> Array:
    try:
        if value is None or np.iscomplexobj(value):
            raise TypeError
        numbers = np.asarray(value, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a real number; got {name} = {value!r:.60}") from None
    require(np.isfinite(numbers), f"{name} must be a finite number", **{name: numbers})
    return numbers


def positive(name: str, value: ArrayLike) -> Array:
    numbers = finite(name, value)
    require(numbers > 0, f"{name} must be greater than zero", **{name: numbers})
    return numbers


def non_negative(name: str, value: ArrayLike) -> Array:
    numbers = finite(name, value)
    require(numbers >= 0, f"{name} cannot be negative", **{name: numbers})
    return numbers


def one_of(name: str, value: str, options: Collection[str]) -> None:
    if not isinstance(value, str) or value not in options:
        raise ValueError(f"unknown {name} {value!r}; choose from {', '.join(options)}")


def between(value: Array, low: float, high: float) -> NDArray[np.bool_]:
    """Inclusive, with slack so that a ratio such as 0.35 / 0.01 counts as 35."""
    return (value >= low * (1 - 1e-9)) & (value <= high * (1 + 1e-9))


def result(value: ArrayLike) -> Result:
    array = np.asarray(value)
    return array.item() if array.ndim == 0 else array
