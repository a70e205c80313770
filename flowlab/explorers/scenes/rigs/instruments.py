"""A rig's instruments, close up. Places are in pixels of their panel, from its bottom left."""

import numpy as np

from flowlab.explorers.engine.pen import Pen
from flowlab.explorers.engine.style import (
    BLUE,
    GREEN,
    GREY,
    GROUND,
    INK,
    RED,
    WATER,
    Axes,
    Strip,
    label,
)

_PER_MM = 28
_LARGE = 27  # the size of what must be read; at 360 pixels across, it is 15 high
_BOTTOM = 8
_TOP = 352
_MIDDLE = (_BOTTOM + _TOP) / 2
_HEADINGS = 368
_WINDOW = 4, 196
_TIP = 100
_TIP_X = _TIP + np.array([0, 17, 17, -17, -17])
_TIP_Y = np.array([_MIDDLE, _MIDDLE + 90, _TOP, _TOP, _MIDDLE + 90])
_WAVE = 76  # from crest to crest
_MENISCUS = 9, 16  # how far it climbs the tip, and how far it spreads
_SCALE = 246, 376
_TICKS = 40, 22  # the lengths of a millimetre's, and of a half's
_TANK = 440, 530
_TANK_TOP = 215
_WATCH = 420, 250, 620, _TOP


def axes(column: Strip, first: str) -> Axes:
    made = column.stretched((0, 624), (0, 397))
    for x, words in ((_TIP, first), (sum(_SCALE) / 2, "Scale (mm)"), (520, "Stopwatch")):
        label(made, x, _HEADINGS, words, INK, ha="center")
    return made


def draw_surface(pen: Pen, height: float, ripple: float, clings: bool, is_dry: bool) -> None:
    """`height` is above the window's middle, and `ripple` the waves' own. Both are in mm."""
    x = np.linspace(*_WINDOW, 49)
    y = _MIDDLE + _PER_MM * (height + ripple * np.sin(2 * np.pi * (x - _TIP) / _WAVE))
    if clings and not is_dry:
        climb, spread = _MENISCUS
        y += climb * np.exp(-np.abs(x - _TIP) / spread)
    shown = np.clip(y, _BOTTOM, _TOP)
    pen.band(x, np.full_like(x, _BOTTOM), shown, GROUND if is_dry else WATER)
    if (shown == y).any():
        pen.line(x, np.where(shown == y, y, np.nan), GREY if is_dry else BLUE, 2.5)
    else:
        way = "↓" if height < 0 else "↑"
        pen.text(_TIP, _BOTTOM + 24, f"{'bed' if is_dry else 'surface'} {way}")
    _outline(pen, _WINDOW[0], _BOTTOM, _WINDOW[1], _TOP)


def draw_tip(pen: Pen) -> None:
    pen.area(_TIP_X, _TIP_Y, GREEN)


def draw_mark(pen: Pen, words: str) -> None:
    pen.line(_WINDOW, _MIDDLE, INK, 1.5, dashed=True)
    pen.text(_TIP, _MIDDLE, words, dy=18)


def draw_scale(pen: Pen, reading: float) -> str:
    """It is read at the red line. Returns what that shows, for someone who cannot see it."""
    left, right = _SCALE
    reach = (_TOP - _MIDDLE - _LARGE / 2) / _PER_MM
    halves = np.arange(np.ceil(2 * (reading - reach)), 2 * (reading + reach)) / 2
    heights = _MIDDLE + _PER_MM * (halves - reading)
    is_whole = halves % 1 == 0
    ends = left + np.where(is_whole, *_TICKS)
    pen.box(left, _BOTTOM, right, _TOP, "#FBF6E4")
    pen.line(np.column_stack([np.full_like(ends, left), ends]), heights[:, None], INK, 2)
    for mark, y in zip(halves[is_whole], heights[is_whole], strict=True):
        text = f"{mark:z.0f}".replace("-", "−")
        pen.text(left + _TICKS[0], y, text, anchor="start", dx=10, size=_LARGE)
    _outline(pen, left, _BOTTOM, right, _TOP)
    pen.line([_WINDOW[1], left + _TICKS[0] + 4], _MIDDLE, RED, 2.5)
    pen.area(left + np.array([0, -26, -26]), _MIDDLE + np.array([0, 11, -11]), RED)
    below, tenths = divmod(round(10 * reading), 10)
    return f"The scale's red line is {tenths} tenths of the way from {below} to {below + 1} mm."


def draw_timing(pen: Pen, litres: float, most: float, seconds: float, number: int) -> str:
    """The tank, with its mark at `litres`, and the stopwatch. Returns what they show."""
    left, right = _TANK
    mark = _BOTTOM + 0.9 * (_TANK_TOP - _BOTTOM) * litres / most
    if seconds:
        pen.box(left, _BOTTOM, right, mark, WATER)
    pen.line([left, left, right, right], [_TANK_TOP, _BOTTOM, _BOTTOM, _TANK_TOP], INK, 3)
    pen.text(sum(_TANK) / 2, _TANK_TOP, "Tank", dy=14)
    pen.line([left, right + 10], mark, RED, 2)
    pen.text(right, mark + 6, f"{litres:g} L", anchor="start", dx=14, size=_LARGE)

    x0, y0, x1, y1 = _WATCH
    pen.box(*_WATCH, "#EEF2EE")
    _outline(pen, *_WATCH)
    shown = f"{seconds:.{2 if seconds < 1000 else 0}f} s"
    pen.text((x0 + x1) / 2, y1 - 40, shown, bold=True, size=1.25 * _LARGE)
    pen.text((x0 + x1) / 2, y0 + 20, f"timing {number}", GREY)
    if not seconds:
        return "The tank is empty."
    return f"The tank holds {litres:g} litres, and the stopwatch shows {shown}."


def _outline(pen: Pen, x0: float, y0: float, x1: float, y1: float) -> None:
    pen.line([x0, x1, x1, x0, x0], [y0, y0, y1, y1, y0], GREY, 1.5)
