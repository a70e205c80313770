"""The reading edition: pages that need no kernel, script or network. The live one builds on it."""

import re
from html import escape
from typing import Any
from urllib.parse import quote

from flowlab.course import FORMULA_SHEET, Course
from flowlab.site import cells, front, markdown, pages, scenes
from flowlab.site.browser.drawing import scene_at
from flowlab.site.links import Links
from flowlab.site.running import cell_named, description

_NOTICE = (
    '<p class="notice">This is the reading edition. To move the sliders and have your answers '
    "checked, open the notebooks with <code>flowlab start</code>.</p>"
)


class Edition:
    def __init__(self, course: Course, runs: dict[str, Any], sources: list[str]) -> None:
        """`runs` are the lessons with their outputs, and `sources` those of their scenes."""
        self.course = course
        self.runs = runs
        self.sources = sources
        self.links = Links(course)

    def files(self) -> dict[str, bytes]:
        links = self.links
        nav = f"<nav>{pages.HOME}</nav>"
        made = {links.pages[name]: self._lesson(name) for name in self.runs}
        made |= {links.pages[name]: pages.note(links, name, nav) for name in links.notes}
        made["index.html"] = self._index()
        made["gallery.html"] = pages.page("Figures for teaching", [nav, *self._gallery()])
        return {name: self.course.files[name] for name in links.copied} | made

    def _index(self) -> bytes:
        cards = [front.card(self.links, name) for name in self.runs]
        return pages.page(self.course.title, front.parts(self.links, _NOTICE, cards))

    def _gallery(self) -> list[str]:
        parts = ["<h1>Figures and animations for teaching</h1>"]
        for source in self.sources:
            parts.append(f"<h2>{escape(scenes.title(source))}</h2>")
            parts.append(cells.figure(scenes.figure_path(source), scene_at(source).alt))
            parts.append(self._scene_links(source))
        return parts

    def _lesson(self, name: str) -> bytes:
        nav = self._navigation(name)
        return pages.page(self.course.title_of(name), [nav, _NOTICE, *self._body(name), nav])

    def _body(self, name: str) -> list[str]:
        """A part for each cell that shows."""
        notebook = self.runs[name]
        parts = []
        for index, cell in enumerate(notebook.cells):
            if cells.is_left_out(cell):
                continue
            place = cell_named(name, notebook, index)
            shown = "".join(self._output(o, name, place) for o in cell.get("outputs", []))
            if shown and cells.is_folded(cell, "outputs"):
                shown = f"<details><summary>Show the result</summary>{shown}</details>"
            parts.append(
                self.links.mended(cells.source(cell), name, cell.get("attachments")) + shown
            )
        if not any(re.search("<h1[ >]", part) for part in parts):
            parts.insert(0, markdown.to_html(f"# {self.course.title_of(name)}"))
        return list(filter(None, parts))

    def _output(self, output: Any, name: str, place: str) -> str:
        source = description(output).get("source")
        extras = scene_at(source).fold + self._scene_links(source) if source else ""
        return self.links.mended(cells.output(output), name) + extras

    def _navigation(self, name: str, *more: str) -> str:
        names = self.course.lessons
        links = [pages.HOME]
        if FORMULA_SHEET in self.links.pages:
            links.append(self.links.to(FORMULA_SHEET, "Formula sheet"))
        for word, step in (("Previous", -1), ("Next", 1)):
            other = names.index(name) + step
            if other in range(len(names)):
                topic = front.topic(self.course, names[other])
                links.append(self.links.to(names[other], f"{word}: {topic}"))
        return f"<nav>{''.join([*links, *more])}</nav>"

    def _scene_links(self, source: str) -> str:
        targets = self._scene_files(source).items()
        links = (f'<a href="{quote(path)}">{escape(words)}</a>' for words, path in targets)
        return f'<p class="links">{" · ".join(links)}</p>'

    def _scene_files(self, source: str) -> dict[str, str]:
        """By the words of their links."""
        animations = scenes.animations(source).items()
        files = {f"Animation: {sweep.name}": path for path, sweep in animations}
        return files | {kind.upper(): scenes.figure_path(source, kind) for kind in scenes.FORMATS}
