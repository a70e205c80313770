"""The front page: the course's own words and routes, and a card for each lesson."""

import re
from html import escape

from flowlab.course import FORMULA_SHEET, SETTINGS, Course
from flowlab.site import markdown
from flowlab.site.links import Links

# How a lesson lists its parts: "- [Part 1: Its title](#anchor) (35 minutes)".
_TIMED_SECTION = re.compile(r"^- \[(.+)\]\(#.+\) \((\d+) minutes\)$", re.MULTILINE)


def parts(links: Links, opening: str, cards: list[str]) -> list[str]:
    course = links.course
    routes = [_route(links, route, names) for route, names in course.routes.items()]
    formulas = ""
    if FORMULA_SHEET in links.pages:
        formulas = f"The formulas are collected on one {links.to(FORMULA_SHEET, 'formula sheet')}. "
    return [
        f"<h1>{escape(course.title)}</h1>",
        opening,
        "<h2>The lessons</h2>",
        words(links, course.introduction),
        f'<ul class="routes">{"".join(routes)}</ul>' if routes else "",
        f'<div class="lessons">{"".join(cards)}</div>',
        f'<p>{formulas}For instructors, there is a <a href="gallery.html">gallery of figures</a>.'
        "</p>",
    ]


def words(links: Links, text: str) -> str:
    """Markdown from the course's settings."""
    return links.mended(markdown.to_html(text), SETTINGS)


def topic(course: Course, name: str) -> str:
    """A lesson's title, without any question that follows a colon."""
    return course.title_of(name).partition(": ")[0]


def card(links: Links, name: str, more: str = "") -> str:
    heading, _, question = links.course.title_of(name).partition(": ")
    sections = _TIMED_SECTION.findall(links.course.prose_of(name))
    minutes = sum(int(time) for _, time in sections)
    titles = [title.split(": ", 1)[-1] for title, _ in sections if title.startswith("Part ")]
    lines = [f"<h3>{links.to(name, heading)}</h3>"]
    if question:
        lines.append(f"<p><b>{escape(question[0].upper() + question[1:])}</b></p>")
    if titles:
        lines.append(f"<ol>{''.join(f'<li>{escape(title)}</li>' for title in titles)}</ol>")
    if minutes:
        in_parts = f", in {len(titles)} parts" if len(titles) > 1 else ""
        lines.append(f'<p class="notice">About {minutes} minutes{in_parts}.</p>')
    return f"<section>{''.join(lines)}{more}</section>"


def _route(links: Links, route: str, names: list[str]) -> str:
    steps = (links.to(name, topic(links.course, name)) for name in names)
    return f"<li><b>{escape(route)}:</b> {' → '.join(steps)}</li>"
