"""Input checks and range warnings shared by the physics modules."""

import inspect
import math
import warnings
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any, ParamSpec, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
Mask: TypeAlias = NDArray[np.bool_]
# A float for scalar input and an array otherwise, which a union would force callers to narrow.
Result: TypeAlias = Any
_Arguments = ParamSpec("_Arguments")
_Returned = TypeVar("_Returned")

# The unit of each argument that is not a length, for converting a pint quantity.
_UNITS = {
    "q": "m²/s",
    "Q": "m³/s",
    "angle": "degree",
    "time": "s",
    "tank_area": "m²",
    **dict.fromkeys(("cc", "cd", "cv", "exponent", "n"), "dimensionless"),
}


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
    level = 1
    frame = inspect.currentframe()
    while frame and frame.f_globals.get("__name__", "").startswith("flowlab."):
        level = level + 1
        frame = frame.f_back
    size = np.size(inside)
    which = "the input is" if size == 1 else f"{size - np.count_nonzero(inside)} of {size} are"
    message = f"{method!r} holds for {limits}; {which} outside that range"
    warnings.warn(message, RangeWarning, stacklevel=level)


def require(holds: Any, rule: str, /, **values: ArrayLike) -> None:
    """Raise ValueError with the rule and the first values that break it."""
    # The first test is quick, and scenes check many scalars.
    if holds is np.True_ or np.asarray(holds).all():
        return
    holds, *columns = np.broadcast_arrays(holds, *values.values())
    first = int(np.argmin(holds))
    got = ", ".join(f"{n} = {c.flat[first]:g}" for n, c in zip(values, columns, strict=True))
    where = f" at position {first}" if holds.ndim else ""
    raise ValueError(f"{rule}; got {got}{where}")


def broadcasts(function: Callable[_Arguments, _Returned]) -> Callable[_Arguments, _Returned]:
    """Name the arguments whose lengths disagree, in place of numpy's error."""

    @wraps(function)
    def checked(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Returned:
        try:
            return function(*args, **kwargs)
        except ValueError:
            given = inspect.signature(function).bind(*args, **kwargs).arguments
            same_length({name: _shape(value) for name, value in given.items()})
            raise

    return checked


def same_length(shapes: dict[str, tuple[int, ...]]) -> None:
    """Raise ValueError, with each name and length, unless the shapes broadcast."""
    try:
        np.broadcast_shapes(*shapes.values())
    except ValueError:
        sizes = (f"{name} has {' × '.join(map(str, s))}" for name, s in shapes.items() if s)
        raise ValueError(f"the numbers of values do not match: {', '.join(sizes)}") from None


def _shape(value: Any) -> tuple[int, ...]:
    if isinstance(value, list | tuple):
        return (len(value), *(_shape(value[0]) if value else ()))
    return getattr(value, "shape", ())


def real(name: str, value: Any, unit: str | None = None) -> Array:
    """Floats, NaN included. A pint quantity is converted to `unit`, or refused if there is none."""
    plain = bare(name, value, unit)
    try:
        if plain is None or np.asarray(plain).dtype.kind in "cmM":  # complex, or a date or duration
            raise TypeError
        return np.asarray(plain, dtype=float)
    except (TypeError, ValueError, OverflowError):
        raise ValueError(f"{name} must be a real number; got {name} = {value!r:.60}") from None


def bare(name: str, value: Any, unit: str | None) -> Any:
    """Deal, at any depth, with the units and masks that numpy would drop in silence."""
    if isinstance(value, float | int):
        return value
    if hasattr(type(value), "units") or hasattr(type(value), "unit"):
        if unit is None or not hasattr(value, "m_as"):
            wanted = f"in {unit}" if unit else "in units of your choice"
            raise ValueError(f"{name} carries units; give it as plain numbers {wanted}")
        if not value.is_compatible_with(unit):
            raise ValueError(f"{name} must be convertible to {unit}; got {name} in {value.units}")
        return bare(name, value.m_as(unit), unit)
    if isinstance(value, np.ma.MaskedArray) and np.ma.is_masked(value):
        raise ValueError(f"{name} has masked values; leave those rows out of every argument")
    dtype = getattr(value, "dtype", None)
    if isinstance(value, list | tuple) or (getattr(dtype, "kind", "") == "O" and value.shape):
        return [bare(name, item, unit) for item in value]
    return value


def _is_one_positive_float(value: Any) -> bool:
    """A short cut past every check, since a moving figure makes hundreds of them."""
    if type(value) is np.ndarray and not value.ndim:
        value = value[()]
    return isinstance(value, float) and 0 < value < math.inf


def finite(name: str, value: ArrayLike) -> Array:
    if isinstance(value, float) and math.isfinite(value):
        return np.asarray(value)
    numbers = real(name, value, _UNITS.get(name, "m"))
    require(np.isfinite(numbers), f"{name} must be a finite number", **{name: numbers})
    return numbers


def positive(name: str, value: ArrayLike) -> Array:
    if _is_one_positive_float(value):
        return np.asarray(value)
    numbers = finite(name, value)
    require(numbers > 0, f"{name} must be greater than zero", **{name: numbers})
    return numbers


def non_negative(name: str, value: ArrayLike) -> Array:
    if _is_one_positive_float(value):
        return np.asarray(value)
    numbers = finite(name, value)
    require(numbers >= 0, f"{name} cannot be negative", **{name: numbers})
    return numbers


def one_of(name: str, value: str, options: Collection[str]) -> None:
    if not isinstance(value, str) or value not in options:
        raise ValueError(f"unknown {name} {value!r}; choose from {', '.join(options)}")


def between(value: Array, low: float, high: float | Array) -> Mask:
    """Inclusive, with slack so that a ratio such as 0.35 / 0.01 counts as 35."""
    return (value >= low * (1 - 1e-9)) & (value <= high * (1 + 1e-9))


def first_true(conditions: dict[str, Any], otherwise: str) -> NDArray[np.str_]:
    """For each case, the name of the first condition that holds."""
    return np.select(list(conditions.values()), list(conditions), otherwise)


def result(value: ArrayLike) -> Result:
    array = np.asarray(value)
    return array.item() if array.ndim == 0 else array
