"""An explorer as the data from which page/explorer.js builds it."""

from dataclasses import astuple
from itertools import combinations, groupby, product
from typing import Any

from flowlab import explorers
from flowlab.explorers import Explorer, Goal, Menu, Scene, Slider, Sweep, hosting
from flowlab.explorers.hosting import (
    FRAME_MILLISECONDS,
    HEIGHT,
    PANEL_TOP,
    PHONE_COLUMN,
    PHONE_WIDTH,
    PICTURE_HEIGHT,
    WIDTH,
    Panel,
    Settings,
)
from website import addresses
from website.browser import drawing

Data = dict[str, Any]

_CANVAS_WIDTHS = {"wide": WIDTH, "narrow": PHONE_WIDTH}
_BOTTOM = PICTURE_HEIGHT + 6  # a page gives the caption as text
_AXIS_LABELS = 60
_FLIP_BOOK_STEPS = 25


def export(name: str) -> tuple[Data, dict[str, bytes]]:
    """A scene's description, and a backdrop for each set of choices and layers that redraw."""
    scene = explorers.scene(name)
    choices = [c for c in scene.controls if isinstance(c, Menu) and c.redraws]
    redrawing = [layer.name for layer in scene.layers if layer.redraws]
    subsets = [s for size in range(len(redrawing) + 1) for s in combinations(redrawing, size)]
    backdrops = []
    images: dict[str, bytes] = {}
    for layers, *chosen in product(subsets, *(choice.options for choice in choices)):
        when = {choice.key: value for choice, value in zip(choices, chosen, strict=True)}
        layouts = backdrop(scene.showing(*layers), when, images)
        backdrops.append({"when": when, "layers": layers} | layouts)
    description = {
        "name": name,
        "title": scene.title,
        "backdrops": backdrops,
        "controls": list(map(_control, scene.controls)),
        "layers": [layer._asdict() for layer in scene.layers],
        "fold": scene.fold,
        "presets": [
            {"name": p.name, "question": p.question, "values": scene.defaults | p.values}
            for p in scene.presets
        ],
        "sweeps": [{"name": sweep.name, "frames": scene.frames(sweep)} for sweep in scene.sweeps],
        "goals": [
            {"name": g.name, "task": g.task, "free": g.free, "values": scene.defaults | g.values}
            for g in scene.goals
        ],
        "frameMilliseconds": FRAME_MILLISECONDS,
    }
    return description, images


def backdrop(scene: Scene, values: Settings, images: dict[str, bytes]) -> Data:
    """For a wide screen and for a narrow one. Its pictures are added to `images`."""
    layouts = {}
    for layout, width in _CANVAS_WIDTHS.items():
        png, panels = hosting.backdrop(scene, values, width)
        image = f"backdrops/{addresses.digest(png)}.png"
        images[image] = png
        layouts[layout] = {
            "image": image,
            "canvas": [width, HEIGHT],
            "panels": [panel and astuple(panel) for panel in panels],
            "crops": [[0, 0, WIDTH, _BOTTOM]] if layout == "wide" else _columns(panels),
        }
    return layouts


def pictures(scene: Scene, layouts: Data, values: Settings, goal: Goal | None = None) -> Data:
    """What a page shows until Python has loaded."""
    drawn = {
        layout: drawing.picture(scene, layouts[layout]["panels"], width, values, goal)
        for layout, width in _CANVAS_WIDTHS.items()
    }
    return {"pictures": drawn}


def flip_book(scene: Scene, key: str, images: dict[str, bytes]) -> Data:
    """Pictures along one slider, for a page that has no Python."""
    slider = scene.control(key)
    assert isinstance(slider, Slider)
    layouts = backdrop(scene, scene.defaults, images)
    states = scene.frames(Sweep("", key, slider.low, slider.high), most=_FLIP_BOOK_STEPS)
    frames = [pictures(scene, layouts, values) | {"value": values[key]} for values in states]
    start = min(range(len(states)), key=lambda place: abs(states[place][key] - slider.default))
    return {"backdrop": layouts, "frames": frames, "start": start, "label": slider.label}


def setup(description: Data, explorer: Explorer | None = None) -> Data:
    """How a notebook has set an explorer up."""
    explorer = explorer or Explorer(explorers.scene(description["name"]))
    scene = explorer.scene
    values = explorer.values
    _, goal, only, start, start_goal = explorer.setup
    fixed = dict(scene.fixed(values))
    layers = fixed.pop("layers", ())
    layouts = next(
        b for b in description["backdrops"] if (b["when"], b["layers"]) == (fixed, layers)
    )
    return pictures(scene, layouts, values, goal) | {
        "scene": description,
        "values": values,
        "layers": scene.shown,
        "goal": goal and goal.name,
        "start": {"values": start, "goal": start_goal and start_goal.name},
        "only": only,
    }


def _control(control: Slider | Menu) -> Data:
    if isinstance(control, Slider):
        return control._asdict() | {"decimals": control.decimals}
    return control._asdict() | {"options": list(control.options.items())}


def _columns(panels: tuple[Panel | None, ...]) -> list[list[float]]:
    """The parts of the canvas that a phone stacks, each as [x, y, width, height]."""
    crops = []
    boxes = sorted(panel.box for panel in panels if panel)
    for place, group in groupby(boxes, lambda box: box[0] // PHONE_COLUMN):
        edges = [edge for _, top, _, height in group for edge in (top, top + height)]
        top = max(min(edges) - PANEL_TOP, 0)
        bottom = min(max(edges) + _AXIS_LABELS, _BOTTOM)
        crops.append([place * PHONE_COLUMN, top, PHONE_COLUMN, bottom - top])
    return crops
