"""An explorer in many states as Chromium paints it, without starting Jupyter.

    python tools/contact_sheet.py NAME PICTURE.png ['{"y3": 1.6, "layers": ["depths"]}' ...]

With no settings, it shows the defaults, the bare picture, every layer with the sliders at both
ends, the presets and the goals.
"""

import json
import sys
from base64 import b64encode
from html import escape

import jupyter_session

from flowlab import explorers
from flowlab.explorers import Goal, Scene, Slider
from flowlab.explorers.hosting import STYLESHEET, Settings, backdrop, frame, svg

STYLE = STYLESHEET.read_text(encoding="utf-8")


def usual_states(scene: Scene) -> list[tuple[Settings, Goal | None]]:
    sliders = [control for control in scene.controls if isinstance(control, Slider)]
    everything = {"layers": [layer.name for layer in scene.layers]}
    ends = [{s.key: s.low for s in sliders}, {s.key: s.high for s in sliders}]
    plain: list[Settings] = [{}, {"layers": []}, *(end | everything for end in ends)]
    plain += [preset.values for preset in scene.presets]
    return [*((values, None) for values in plain), *((goal.values, goal) for goal in scene.goals)]


def tile(scene: Scene, settings: Settings, goal: Goal | None) -> str:
    changes = dict(settings)
    scene = scene.showing(*changes.pop("layers", scene.shown))
    values = scene.defaults | scene.checked(changes)
    png, panels = backdrop(scene, values)
    picture = f'<img src="data:image/png;base64,{b64encode(png).decode()}">'
    picture += svg(frame(scene, panels, values, goal), scene.alt)
    return (
        f'<div class="flowlab">{escape(str(changes))}<div class="flowlab-figure">'
        f'<div><div class="widget-html-content">{picture}</div></div></div></div>'
    )


def main(name: str, picture: str, *settings: str) -> None:
    scene = explorers.scene(name)
    states = [(json.loads(text), None) for text in settings] or usual_states(scene)
    tiles = "".join(tile(scene, *state) for state in states)
    grid = "display:grid;grid-template-columns:1fr 1fr;gap:8px;background:#ccc"
    with jupyter_session.chromium() as browser:
        page = browser.new_page(viewport={"width": 1600, "height": 400})
        page.set_content(f'<style>{STYLE}</style><body style="{grid}">{tiles}</body>')
        page.screenshot(path=picture, full_page=True)


if __name__ == "__main__":
    main(*sys.argv[1:]) if len(sys.argv) > 2 else sys.exit(__doc__)
