"""`flowlab start`: copy the course to a working folder, and open it in JupyterLab."""

import argparse
import glob
import json
import os
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import quote

from flowlab._files import unused_path, write_whole
from flowlab.cli import _course, _server

if TYPE_CHECKING:
    from flowlab.course import Course


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Options after FOLDER go to JupyterLab, such as --port 9000 or --no-browser."
    parser.add_argument("folder", nargs="?", type=Path, default="flowlab-course", metavar="FOLDER")
    parser.add_argument("--newer", action="store_true", help="put newer lessons beside your own")
    _course.add_option(parser)


def run(args: argparse.Namespace) -> int:
    folder = args.folder.resolve()
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{args.folder} is a file; name a folder for the course")
    with _course.chosen(args) as course:
        files = course.files
        lessons = course.lessons
    places = {name: _latest_copy(folder, name) for name in lessons}
    older = [name for name in lessons if _is_older(folder / places[name], files[name])]
    if args.newer:
        places |= {name: _free_name(folder, name) for name in older}
    added = _add_missing(folder, files, places)

    print(f"Your course is in {folder} ({added} files added, {len(files) - added} kept).")
    if older and args.newer:
        print("Newer lessons are now beside yours:", *map(places.get, older), sep="\n  ")
    elif older:
        print("There are newer versions of:", *older, sep="\n  ")
        source = f' --course "{args.course}"' if args.course else ""
        print(f'To put them beside yours, run: flowlab start "{args.folder}"{source} --newer')
    _add_printable_sheet(folder, course)
    print("Opening JupyterLab. Keep this window open; press Ctrl-C twice to stop.")
    defaults = {
        "ip": "127.0.0.1",
        "ServerApp.root_dir": folder,
        "ServerApp.contents_manager_class": "flowlab.cli._contents.ContentsManager",
        "LabApp.default_url": f"/lab/tree/{quote(places[lessons[0]])}",
    }
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        defaults["ServerApp.allow_root"] = True
    return _server.serve("jupyterlab", _server.with_defaults(args.passed, defaults))


def _add_printable_sheet(folder: Path, course: "Course") -> None:
    """JupyterLab shows the formula sheet's Markdown, but cannot print it."""
    from flowlab.course import FORMULA_SHEET

    target = (folder / FORMULA_SHEET).with_suffix(".html")
    if FORMULA_SHEET in course.files and not os.path.lexists(target):
        from flowlab.site import links, pages

        with suppress(OSError):  # the lessons open without it, as in a read-only folder
            write_whole(target, pages.note(links.Links(course), FORMULA_SHEET))


def _revised(notebook: Path | bytes) -> str:
    """When tools/refresh_notebooks.py last saw its sources change, or "" if it never has."""
    try:
        content = notebook if isinstance(notebook, bytes) else notebook.read_bytes()
        return str(json.loads(content)["metadata"]["flowlab"]["revised"])
    except (KeyError, OSError, TypeError, ValueError):
        return ""


def _is_older(copy: Path, lesson: bytes) -> bool:
    return copy.exists() and _revised(copy) < _revised(lesson)


def _latest_copy(folder: Path, name: str) -> str:
    """The student's first copy of a lesson, or a later one that --newer put beside it."""
    pattern = f"{glob.escape(Path(name).stem)}-new*.ipynb"
    beside = sorted(folder.glob(pattern), key=lambda path: len(path.name))
    return max([folder / name, *beside], key=_revised).name


def _free_name(folder: Path, name: str) -> str:
    return unused_path(folder / f"{Path(name).stem}-new", ".ipynb", first="").name


def _add_missing(folder: Path, files: dict[str, bytes], places: dict[str, str]) -> int:
    """Write each lesson to its place, linked to the others' places, and count the new files."""
    added = 0
    for name, content in files.items():
        if name in places:
            for lesson, place in places.items():
                if place != lesson:
                    content = content.replace(lesson.encode(), quote(place).encode())
        target = folder / places.get(name, name)
        target.parent.mkdir(parents=True, exist_ok=True)
        if not os.path.lexists(target):
            write_whole(target, content)
            added += 1
    return added
