"""One state of a scene, drawn by the scene's own code."""

import math
from pkgutil import resolve_name
from typing import Any

from flowlab.explorers import Goal, scene
from flowlab.explorers.hosting import Panel, Scene, Settings, for_learner, frame, question, svg


def scene_at(source: str) -> Scene:
    """One of flowlab's by its name, or one of the course's own by "module:NAME".

    A learner's own virtual rig is "NAME@LEARNER".
    """
    name, is_a_rig, learner = source.partition("@")
    if is_a_rig:
        return for_learner(name, learner)
    return resolve_name(source) if ":" in source else scene(source)


def draw(
    source: str,
    panels: list[Any],
    width: float,
    values: Settings,
    layers: list[str],
    goal: str = "",
) -> dict[str, Any]:
    content = scene_at(source).showing(*layers)
    values = content.checked(values)  # JSON does not tell 2.0 from 2
    tried = next((each for each in content.goals if each.name == goal), None)
    return picture(content, panels, width, values, tried)


def picture(
    content: Scene, panels: list[Any], width: float, values: Settings, goal: Goal | None
) -> dict[str, Any]:
    """The marks as SVG, with the caption apart from them so that it can wrap."""
    drawn = frame(content, [panel and Panel(*panel) for panel in panels], values, goal)
    pens = drawn.pens[:-1]
    grips = [grip for pen in pens for grip in pen.grips if all(map(math.isfinite, grip[1:]))]
    return drawn.caption._asdict() | {
        "svg": svg(drawn._replace(pens=pens), content.description, width),
        "grips": [grip._asdict() for grip in grips],
        "flows": any(pen.streamlines for pen in pens),
        "goalMet": drawn.goal_met,
        "question": question(content, values),
    }
