"""The canvas, colours and axes that every figure shares."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

# Scenes take these two types from here, so that their moving marks need no matplotlib.
if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
else:
    Axes = Figure = Any

# Positions and sizes are in canvas pixels, from the top left.
WIDTH = 1280
HEIGHT = 540
PICTURE_HEIGHT = 405  # the caption lies below it
PANEL_TOP = 34
PANEL_HEIGHT = 316
# A phone shows one column at a time, of a wider canvas. Across 390 pixels, TEXT is then 11.6 high.
PHONE_COLUMN = 640
PHONE_WIDTH = 3 * PHONE_COLUMN
TEXT = 19
POINTS_PER_PIXEL = 0.72
FONT = "DejaVu Sans"
STYLESHEET = Path(__file__).with_name("explorer.css")

# After Okabe & Ito's colour-blind-safe set, darkened where a colour is also used for text.
BLUE = "#0072B2"
RED = "#C44E00"
GREEN = "#007F5C"
PURPLE = "#A8508A"
AMBER = "#E69F00"
INK = "#1c1c1c"
GREY = "#686868"
PALE = "#c4c4c4"
GROUND = "#dedede"
WATER = "#A9D9F5"
FOAM = "#DCF0FB"
TRACER = "#2F8CC8"
STEEL = "#4a4f55"

Limits = tuple[float, float]
Scale = tuple[str, float, float]  # an axis's label and limits
_FONT_POINTS = TEXT * POINTS_PER_PIXEL
_MARGIN = 8
_RIGHT_OF_CHART = 24


class Strip(NamedTuple):
    """The part of the picture that one panel has, with its labels."""

    figure: Figure
    left: float
    width: float

    def halves(self) -> list["Strip"]:
        half = self.width / 2
        return [Strip(self.figure, left, half) for left in (self.left, self.left + half)]

    def chart(
        self,
        x: Scale,
        y: Scale,
        title: str = "",
        gutter: float = 88,
        log_x: Sequence[float] = (),
        log_y: Sequence[float] = (),
    ) -> Axes:
        """`gutter` is the room for the y axis's labels. Ticks in `log_x` make x logarithmic."""
        width = self.width - gutter - _RIGHT_OF_CHART
        return chart(self.figure, self.left + gutter, width, x, y, title, log_x, log_y)

    def stretched(self, x: Limits, y: Limits, title: str = "") -> Axes:
        """Bare axes that fill the column, with a scale of its own in each direction."""
        return self._bare(x, y, self._room(title), title)

    def to_scale(self, x: Limits, y: Limits, title: str = "", leftwards: float = 0.5) -> Axes:
        """Bare axes with one scale, as large as fits. `leftwards` of any spare width goes left."""
        width = self.width - 2 * _MARGIN
        left, right = x
        bottom, top = y
        across = right - left
        up = top - bottom
        scale = min(width / across, self._room(title) / up)
        spare = width / scale - across
        widened = left - leftwards * spare, right + (1 - leftwards) * spare
        return self._bare(widened, y, scale * up, title)

    def _room(self, title: str) -> float:
        return PICTURE_HEIGHT - (PANEL_TOP if title else _MARGIN)

    def _bare(self, x: Limits, y: Limits, height: float, title: str) -> Axes:
        top = PICTURE_HEIGHT - (self._room(title) + height) / 2
        width = self.width - 2 * _MARGIN
        axes = _panel(self.figure, self.left + _MARGIN, width, height, title, top)
        axes.set(xlim=x, ylim=y)
        axes.set_axis_off()
        return axes


def columns(figure: Figure, *shares: float) -> list[Any]:
    """A `Strip` for each share of the width, or None for a share of 0: the rest take its room.

    A share may be True or False, as in `"chart" in layers`, which count as 1 and 0.
    """
    is_for_a_phone = figure.bbox.width > WIDTH + 1
    made: list[Strip | None] = []
    left = 0.0
    for share in shares:
        width = PHONE_COLUMN * bool(share) if is_for_a_phone else WIDTH * share / sum(shares)
        made.append(Strip(figure, left, width) if share else None)
        left += width
    return made


def chart(
    figure: Figure,
    left: float,
    width: float,
    x: Scale,
    y: Scale,
    title: str = "",
    log_x: Sequence[float] = (),
    log_y: Sequence[float] = (),
) -> Axes:
    """Axes for a backdrop, `left` pixels along the 1280 of the canvas.

    `x` and `y` are (label, low, high). Giving `log_x` or `log_y` ticks makes that axis log.
    """
    axes = _panel(figure, left, width, PANEL_HEIGHT, title)
    for axis, scale, ticks in (
        (axes.xaxis, axes.set_xscale, log_x),
        (axes.yaxis, axes.set_yscale, log_y),
    ):
        if ticks:
            scale("log")
            axis.set_ticks(ticks)
            axis.set_ticks([], minor=True)
        axis.set_major_formatter(lambda value, _: f"{value:g}".replace("-", "−"))
    axes.set(xlim=x[1:], ylim=y[1:])
    axes.set_xlabel(x[0], fontsize=_FONT_POINTS, labelpad=2)
    axes.set_ylabel(y[0], fontsize=_FONT_POINTS, labelpad=3)
    axes.tick_params(labelsize=_FONT_POINTS)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(color="#ececec")
    axes.set_axisbelow(True)
    return axes


def drawing(
    figure: Figure,
    left: float,
    width: float,
    x: Limits,
    bottom: float,
    title: str = "",
    height: float = PANEL_HEIGHT + 46,
) -> Axes:
    """Bare axes with one scale in both directions, for a picture of apparatus."""
    axes = _panel(figure, left, width, height, title)
    axes.set(xlim=x, ylim=(bottom, bottom + (x[1] - x[0]) * height / width))
    axes.set_axis_off()
    return axes


def label(axes: Axes, x: float, y: float, text: str, color: str = GREY, **options: Any) -> None:
    axes.text(x, y, text, color=color, fontsize=_FONT_POINTS, parse_math=False, **options)


def legend(axes: Axes, entries: dict[str, dict[str, Any]], loc: str, columns: int = 1) -> None:
    """A key from names and Line2D options, so that it can describe moving marks too."""
    handles = [axes.plot([], [], **{"linewidth": 2.2, **style})[0] for style in entries.values()]
    axes.legend(
        handles,
        entries,
        loc=loc,  # type: ignore[call-overload]
        ncols=columns,
        fontsize=_FONT_POINTS,
        frameon=False,
        handlelength=1.4,
        handletextpad=0.4,
        labelspacing=0.2,
        columnspacing=0.8,
        borderaxespad=0.1,
    )


def _panel(
    figure: Figure, left: float, width: float, height: float, title: str, top: float = PANEL_TOP
) -> Axes:
    canvas = figure.bbox.width
    bottom = HEIGHT - top - height
    axes = figure.add_axes((left / canvas, bottom / HEIGHT, width / canvas, height / HEIGHT))
    axes.set_title(title, fontsize=_FONT_POINTS, color=GREY, loc="left", parse_math=False)
    return axes
