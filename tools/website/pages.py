"""The reading edition's pages with their scripts, and a lecture page for each explorer."""

import json
from html import escape
from pathlib import Path
from urllib.parse import quote

from flowlab import explorers
from flowlab.cli import _export, _front, _pages, _server
from flowlab.exercises import lessons as questions
from flowlab.explorers.engine import widget
from website import cells, scenes
from website.scenes import Data

_KEPT = (
    "Your work is kept in this browser on this device, and nowhere else: clearing its site data "
    "erases it. The pages and the notebooks keep separate records."
)
_DOWNLOAD = "If you work in the notebook, save it and choose File ▸ Download there to keep a copy."
# The page's script takes this away, so it shows only where that could not run.
_ASLEEP = (
    '<p class="notice asleep">The sliders are not running here. They need JavaScript, and a web '
    "server rather than an opened file. Everything still reads.</p>"
)


def assets(pyodide_address: str) -> dict[str, bytes]:
    own = [path for path in Path(__file__).with_name("page").iterdir() if path.is_file()]
    shared = [
        Path(widget.__file__).with_name("explorer.css"),
        _server.JUPYTER / "voila" / "templates" / "flowlab" / "keys.js",
    ]
    files = {f"assets/{path.name}": path.read_bytes() for path in own + shared}
    files["assets/settings.js"] = f"const PYODIDE = {json.dumps(pyodide_address)};\n".encode()
    return files


def as_exported(name: str) -> dict[str, bytes]:
    """A figure, an animation, a lab sheet or the formula sheet."""
    return {name: _export.plan()[name]()}


def front(lessons: dict[str, bytes]) -> dict[str, bytes]:
    """The front page and the gallery."""
    files: dict[str, bytes] = {}
    counts = [len(questions.load(number).exercises) for number in range(len(lessons))]
    scene = explorers.scene("flume").showing()
    data = scenes.flip_book(scene, "y3", files) | {"exercises": counts}
    opening = (
        "<p>Learn by moving the water, with nothing to install. Below, fast water comes out under "
        "a gate, and jumps up to meet the slow <i>tailwater</i>. Use the slider to make the "
        "tailwater deeper. What happens to the jump?</p>"
        f'<div class="live opening">{_pages.figure("figures/flume.png", scene.alt)}{_json(data)}'
        "</div>"
    )
    closing = (
        f'<p class="notice">Each lesson is also a <a href="{_notebook(next(iter(lessons)))}">'
        f"notebook</a>, in which you can write Python. {_KEPT}</p>"
    )
    files["index.html"] = _front.index(lessons, opening, closing, _head("front"))
    files["gallery.html"] = _front.gallery(_lecture_link)
    return files


def lesson(name: str, lessons: dict[str, bytes], described: dict[str, Data]) -> dict[str, bytes]:
    nav = _pages.navigation(name, lessons)
    to_notebook = f'<a id="notebook" href="{_notebook(name)}">Open as a notebook</a>'
    parts = [
        nav.replace("</nav>", f"{to_notebook}</nav>"),
        '<details class="notice"><summary>Nothing to install or run here. Where is my work kept?'
        f"</summary>{_KEPT} {_DOWNLOAD}</details>",
        _ASLEEP,
    ]
    all_cells = _pages.cells(lessons[name])
    files: dict[str, bytes] = {}
    for cell, value in zip(all_cells, cells.run(name, all_cells), strict=True):
        shown = _pages.outputs(cell) + _pages.links(cell, _lecture_link)
        if data := cells.describe(cell, value, described, files):
            shown = f'<div class="live">{shown}{_json(data)}</div>'
        parts.append(_pages.code(cell) + shown)
    page = _pages.page(_pages.title(lessons[name]), [*parts, nav], _head("lesson"))
    return files | {_pages.address(name): page}


def lecture(description: Data) -> dict[str, bytes]:
    name, scene = description["name"], explorers.scene(description["name"])
    data = {"explorer": scenes.setup(description), "menu": list(explorers.TITLES.items())}
    still = f'<img class="figure" alt="{escape(scene.alt)}" src="figures/{name}.png">'
    body = f'<main class="lecture">{_ASLEEP}<noscript>{still}</noscript>{_json(data)}</main>'
    head = _head("lecture") + '<link rel="stylesheet" href="assets/lecture.css">'
    head += '<script src="assets/keys.js"></script>'
    return {f"lecture-{name}.html": _pages.page(scene.title, [body], head)}


def _head(script: str) -> str:
    return (
        '<link rel="icon" href="data:,"><link rel="stylesheet" href="assets/explorer.css">'
        '<link rel="stylesheet" href="assets/site.css">'
        f'<script type="module" src="assets/{script}.js"></script>'
    )


def _json(data: Data) -> str:
    text = json.dumps(data, ensure_ascii=False, allow_nan=False).replace("<", "\\u003c")
    return f'<script type="application/json">{text}</script>'


def _notebook(name: str) -> str:
    return f"lite/lab/index.html?path={quote(name)}"


def _lecture_link(scene: explorers.Scene) -> dict[str, str]:
    return {"Lecture page": f"lecture-{scene.name}.html"}
