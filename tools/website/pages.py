"""The reading edition's pages with their scripts, and a lecture page for each explorer."""

import json
from html import escape
from pathlib import Path
from urllib.parse import quote

from flowlab import explorers
from flowlab.cli import hosting as edition
from flowlab.exercises.hosting import lessons as questions
from website import addresses, cells, scenes
from website.scenes import Data

_KEPT = (
    "Your work is kept in this browser on this device, and nowhere else. Clearing its site data "
    "erases it, and Safari may do that after a week or more without a visit. The pages and the "
    "notebooks keep separate records."
)
_CARRY = (
    "So download your record from time to time. You can load it again here, on another device, or "
    "at the end of a lesson's notebook. Loading adds to the work that is already there."
)
_DOWNLOAD = "If you work in the notebook, save it and choose File ▸ Download there to keep a copy."
# The page's script takes this away, so it shows only where that could not run.
_ASLEEP = (
    '<p class="notice asleep">The sliders are not running here. They need JavaScript, and a web '
    "server rather than an opened file. Everything still reads.</p>"
)
_EXPLAIN_SLEEP = Path(__file__).with_name("asleep.js").read_text(encoding="utf-8")


def as_exported(name: str) -> dict[str, bytes]:
    """A figure, an animation, a lab sheet or the formula sheet."""
    return {name: edition.plan()[name]()}


def front(lessons: dict[str, bytes], assets: str) -> dict[str, bytes]:
    """The front page and the gallery."""
    files: dict[str, bytes] = {}
    counts = [len(questions.load(number).exercises) for number in range(len(lessons))]
    scene = explorers.scene("flume").showing()
    data = scenes.flip_book(scene, "y3", files) | {"exercises": counts}
    opening = (
        "<p>Learn by moving the water, with nothing to install. Below, fast water comes out under "
        "a gate, and jumps up to meet the slow <i>tailwater</i>. Use the slider to make the "
        "tailwater deeper. What happens to the jump?</p>"
        f"{_ASLEEP}"
        f'<div class="live opening">{edition.figure("figures/flume.png", scene.alt)}{_json(data)}'
        "</div>"
    )
    closing = (
        f'<p class="notice">Each lesson is also a <a href="{_notebook(next(iter(lessons)))}">'
        f"notebook</a>, in which you can write Python. {_KEPT}</p>"
    )
    files["index.html"] = edition.index(lessons, opening, closing, _head(assets, "front"))
    files["gallery.html"] = edition.gallery(_lecture_link)
    return files


def lesson(
    name: str, lessons: dict[str, bytes], described: dict[str, Data], assets: str
) -> dict[str, bytes]:
    nav = edition.navigation(name, lessons)
    to_notebook = f'<a id="notebook" href="{_notebook(name)}">Open as a notebook</a>'
    parts = [
        nav.replace("</nav>", f"{to_notebook}</nav>"),
        '<details class="notice keeping"><summary>Nothing to install or run here. Where is my work '
        f"kept?</summary><p>{_KEPT}</p><p>{_CARRY} {_DOWNLOAD}</p></details>",
        _ASLEEP,
    ]
    all_cells = edition.cells(lessons[name])
    files: dict[str, bytes] = {}
    for cell, value in zip(all_cells, cells.run(name, all_cells), strict=True):
        shown = edition.outputs(cell) + edition.links(cell, _lecture_link)
        data = cells.describe(cell, value, described, files)
        if data:
            shown = f'<div class="live">{shown}{_json(data)}</div>'
        parts.append(edition.code(cell) + shown)
    page = edition.page(edition.title(lessons[name]), [*parts, nav], _head(assets, "lesson"))
    return files | {edition.address(name): page}


def lectures(described: dict[str, Data], assets: str) -> dict[str, bytes]:
    """A page for each explorer, and its data apart, for the menu of the others."""
    setups = {name: scenes.setup(description) for name, description in described.items()}
    files = {}
    menu = []
    for name, setup in setups.items():
        content = json.dumps(setup, allow_nan=False).encode()
        address = f"lectures/{addresses.digest(content)}.json"
        files[address] = content
        menu.append({"name": name, "title": explorers.TITLES[name], "address": address})
    head = _head(assets, "lecture", "keys.css", "lecture.css")
    head += "".join(f'<script src="{assets}{name}"></script>' for name in ("keys.js", "zoom.js"))
    for name, setup in setups.items():
        scene = explorers.scene(name)
        still = f'<img class="figure" alt="{escape(scene.alt)}" src="figures/{name}.png">'
        data = _json({"explorer": setup, "menu": menu})
        body = f'<main class="lecture">{_ASLEEP}<noscript>{still}</noscript>{data}</main>'
        files[f"lecture-{name}.html"] = edition.page(scene.title, [body], head)
    return files


def _head(assets: str, script: str, *more_styles: str) -> str:
    styles = ("explorer.css", "site.css", *more_styles)
    links = "".join(f'<link rel="stylesheet" href="{assets}{name}">' for name in styles)
    return (
        f'<link rel="icon" href="data:,">{links}<script>{_EXPLAIN_SLEEP}</script>'
        f'<script type="module" src="{assets}{script}.js" onerror="explainSleep(this)"></script>'
    )


def _json(data: Data) -> str:
    text = json.dumps(data, ensure_ascii=False, allow_nan=False).replace("<", "\\u003c")
    return f'<script type="application/json">{text}</script>'


def _notebook(name: str) -> str:
    return f"lite/lab/index.html?path={quote(name)}"


def _lecture_link(scene: explorers.Scene) -> dict[str, str]:
    return {"Lecture page": f"lecture-{scene.name}.html"}
