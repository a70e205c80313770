"""The front page, with a card for each lesson, and the gallery of figures for instructors."""

import re
from collections.abc import Mapping
from html import escape

from flowlab import explorers
from flowlab.cli import _pages

# How a lesson lists its parts: "- [Part 1: Its title](#anchor) (35 minutes)".
_TIMED_SECTION = re.compile(r"^- \[(.+)\]\(#.+\) \((\d+) minutes\)$", re.MULTILINE)


def index(
    lessons: Mapping[str, bytes], opening: str = _pages.NOTICE, closing: str = "", head: str = ""
) -> bytes:
    """`lessons` are the notebooks, by their file names."""
    cards = "".join(_card(name, notebook) for name, notebook in lessons.items())
    parts = [
        "<h1>flowlab: how gates, weirs and orifices pass water</h1>",
        opening,
        "<h2>The lessons</h2>",
        "<p>Start with lesson 0. Lessons 1 to 3 go in order, and lessons 4 and 5 need only "
        "lesson 0. Lesson 6 needs no other lesson. Each part is one sitting.</p>",
        f'<div class="lessons">{cards}</div>',
        f'<p>The formulas are collected on one <a href="{_pages.FORMULAS}">formula sheet</a>. '
        'For instructors, there is a <a href="gallery.html">gallery of figures</a>.</p>',
        closing,
    ]
    return _pages.page("flowlab", parts, head)


def gallery(more: _pages.MoreLinks = lambda _: {}) -> bytes:
    parts = [f"<nav>{_pages.HOME}</nav>", "<h1>Figures and animations for teaching</h1>"]
    for scene in map(explorers.scene, explorers.TITLES):
        parts.append(f"<h2>{escape(scene.title)}</h2>")
        parts.append(_pages.figure(f"figures/{scene.name}.png", scene.alt))
        parts.append(_pages.scene_links(scene, more))
    return _pages.page("flowlab: figures for teaching", parts)


def _card(name: str, notebook: bytes) -> str:
    topic, _, question = _pages.title(notebook).partition(": ")
    sections = _TIMED_SECTION.findall(_pages.prose(notebook))
    minutes = sum(int(time) for _, time in sections)
    parts = [title.partition(": ")[2] for title, _ in sections if title.startswith("Part ")]
    items = "".join(f"<li>{escape(part)}</li>" for part in parts)
    return (
        f'<section><h3><a href="{_pages.address(name)}">{escape(topic)}</a></h3>'
        f"<p><b>{escape(question[0].upper() + question[1:])}</b></p><ol>{items}</ol>"
        f'<p class="notice">About {minutes} minutes, in {len(parts)} parts.</p></section>'
    )
