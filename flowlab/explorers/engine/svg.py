"""A frame as SVG, to lie over the backdrop. explorer.css places it and moves its tracers."""

from html import escape
from itertools import groupby

import numpy as np

from flowlab._checks import Array
from flowlab.explorers.engine import tracers
from flowlab.explorers.engine.frame import Frame
from flowlab.explorers.engine.pen import DASH, GAP, Box, Label, Shape
from flowlab.explorers.engine.style import FONT, HEIGHT, TEXT, TRACER, WIDTH


def svg(drawn: Frame, alt: str, width: float = WIDTH, height: float = HEIGHT) -> str:
    """The marks, then the tracers in a layer of their own, so that they repaint nothing else."""
    news = _spoken(drawn)
    description = escape(f"{alt} {news} {drawn.caption.note}")
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" fill="none"'
    marks = [
        _clipped(clip, "".join(map(_shape, shapes)))
        for pen in drawn.pens
        for clip, shapes in groupby(pen.shapes, pen.clip)
    ]
    marks += [_label(label) for pen in drawn.pens for label in pen.labels if label.text]
    specks = [
        _clipped(pen.panel.box, "".join(map(_streamline, pen.streamlines)))
        for pen in drawn.pens
        if pen.streamlines
    ]
    return (
        f'{opening} role="img" aria-label="{description}" data-news="{escape(news)}" '
        'stroke-linejoin="round" '
        f'font-family="{FONT},Verdana,sans-serif" font-size="{TEXT}">{"".join(marks)}</svg>'
        f'{opening} class="flowlab-tracers" aria-hidden="true" stroke="{TRACER}" '
        f'stroke-width="{tracers.WIDTH}">{"".join(specks)}</svg>'
    )


def _spoken(drawn: Frame) -> str:
    """What a screen reader says when a slider comes to rest."""
    caption = drawn.caption
    parts = [caption.headline, *caption.readout.split("·"), caption.spoken, caption.warning]
    if drawn.goal_met:
        parts.append("Goal met")
    return " ".join(part.strip(" .") + "." for part in parts if part)


def _clipped(box: Box, content: str) -> str:
    """A nested <svg> clips without needing a page-wide id."""
    place = 'x="{0:g}" y="{1:g}" width="{2:g}" height="{3:g}" viewBox="{0:g} {1:g} {2:g} {3:g}"'
    return f"<svg {place.format(*box)}>{content}</svg>"


def _shape(shape: Shape) -> str:
    points = shape.points
    color = escape(shape.color)
    if shape.kind == "dots":
        path = _filled("M%.1f %.1fh.01" * len(points), points)
    elif shape.kind == "segments":
        path = _filled("M%d %dL%d %d" * (len(points) // 2), points.astype(int))
    else:
        path = _polyline(points)
    if shape.kind == "area":
        return f'<path d="{path}" fill="{color}" fill-opacity="{shape.opacity}"/>'
    style = f' stroke-dasharray="{DASH} {GAP}"' if shape.dashed else ""
    style += ' stroke-linecap="round"' if shape.kind == "dots" else ""
    return f'<path d="{path}" stroke="{color}" stroke-width="{shape.width}"{style}/>'


def _polyline(points: Array) -> str:
    path = _filled("M" + "%.1f %.1f " * len(points), points)
    if "nan" not in path:
        return path if len(points) else ""
    drawn = ~np.isnan(points[:, 0] + points[:, 1])
    follows_a_point = np.append(False, drawn[:-1])
    joins = follows_a_point[drawn].tolist()
    steps = [" %.1f %.1f" if is_joined else "M%.1f %.1f" for is_joined in joins]
    return _filled("".join(steps), points[drawn])


def _filled(template: str, points: Array) -> str:
    return template % tuple(points.ravel().tolist())


def _streamline(line: tracers.Streamline) -> str:
    """Lengths along each path are in milliseconds of travel."""
    return "".join(
        f'<path d="{_polyline(stretch.points)}" '
        f'pathLength="{1000 * stretch.duration:.1f}" stroke-dasharray="{_dashes(stretch)}"/>'
        for stretch in tracers.stretches(line)
    )


def _dashes(stretch: tracers.Stretch) -> str:
    """The offset is the shared clock, so the pattern itself must begin where the stretch does."""
    interval = round(1000 * stretch.interval)
    streak = round(1000 * stretch.streak)
    into = round(1000 * stretch.start) % interval
    # One interval, as a dash, a gap, a dash and a gap. It begins within a streak, or between two.
    if into < streak:
        return f"{streak - into} {interval - streak} {into} 0"
    return f"0 {interval - into} {streak} {into - streak}"


def _label(label: Label) -> str:
    style = f' text-anchor="{label.anchor}"' if label.anchor != "start" else ""
    style += f' font-size="{label.size}"' if label.size != TEXT else ""
    style += ' font-weight="bold"' if label.bold else ""
    place = f'x="{label.x:.0f}" y="{label.y:.0f}"'
    return f'<text {place} fill="{escape(label.color)}"{style}>{escape(label.text)}</text>'
