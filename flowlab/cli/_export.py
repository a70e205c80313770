"""`flowlab export`: pages to read without a kernel, and figures and sweeps for slides."""

import argparse
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

from flowlab import resources
from flowlab._files import write_whole


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    parser.add_argument("--overwrite", action="store_true", help="replace an earlier export")


def run(args: argparse.Namespace) -> int:
    from tqdm import tqdm

    folder = args.folder
    files = plan()
    for name in tqdm(to_write(folder, files, args.overwrite), desc="Exporting", unit="file"):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        write_whole(folder / name, files[name](), overwrite=args.overwrite)
    print(f"Open {folder / 'index.html'}")
    return 0


def to_write(folder: Path, names: Iterable[str], overwrite: bool) -> list[str]:
    """Those of these files that may be written. Raises if that would replace one unasked."""
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file; name a folder for the export")
    # A sheet already there may have been filled in, so not even --overwrite replaces one.
    names = [n for n in names if not (n.startswith("lab-sheets/") and (folder / n).exists())]
    taken = [name for name in names if (folder / name).exists()]
    if taken and not overwrite:
        raise ValueError(
            f"{folder / taken[0]} exists, so nothing was written. "
            "Name another folder, or add --overwrite to replace an earlier export"
        )
    return names


def plan() -> dict[str, Callable[[], bytes]]:
    """Each file's relative path, and how to make it."""
    from flowlab import explorers
    from flowlab.cli import _front, _pages

    course = resources.course()
    lessons = resources.lessons(course)
    files: dict[str, Callable[[], bytes]] = {
        "index.html": partial(_front.index, lessons),
        "gallery.html": _front.gallery,
    }
    for name, content in course.items():
        if name in lessons:
            files[_pages.address(name)] = partial(_lesson_page, name, lessons)
        elif name == resources.FORMULA_SHEET:
            nav = f"<nav>{_pages.HOME}</nav>"
            files[_pages.FORMULAS] = partial(_pages.formula_sheet, content, nav)
        else:
            files[name] = partial(bytes, content)
    for scene in map(explorers.scene, explorers.TITLES):
        for ending in ("png", "svg"):
            files[f"figures/{scene.name}.{ending}"] = partial(explorers.picture, scene, ending)
        for sweep in scene.sweeps:
            files[_pages.animation_path(scene, sweep)] = partial(explorers.animation, scene, sweep)
    return files


def _lesson_page(name: str, lessons: dict[str, bytes]) -> bytes:
    from flowlab.cli import _pages

    return _pages.lesson(lessons[name], _pages.navigation(name, lessons))
