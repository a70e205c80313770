"""Run a course's lessons, and make an edition of it. Nothing is written until all of it is made."""

import os
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor, as_completed
from contextlib import contextmanager
from multiprocessing import get_context
from pathlib import Path
from typing import Any

from tqdm import tqdm

from flowlab import explorers
from flowlab.course import SETTINGS, Course
from flowlab.explorers import Slider
from flowlab.site import addresses, assets, bench, destination, lite, running, scenes
from flowlab.site.browser.drawing import scene_at
from flowlab.site.live import LiveEdition
from flowlab.site.reading import Edition

_MOST_PROCESSES = 4


def export(course: Course, folder: Path, overwrite: bool = False, gifs: bool = True) -> list[str]:
    """The reading edition. Returns the files of the course that it holds."""
    _refuse_early(course, folder, overwrite)
    with _working_on(course) as pool:
        runs = _run(course, pool)
        sources = _sources(runs)
        figures = [pool.submit(scenes.files, source, gifs) for source in sources]
        edition = Edition(course, runs, sources)
        pages = edition.files()
        files = _gathered(figures) | pages
    destination.deliver(files, folder, overwrite, course.warn)
    return [*edition.links.pages, *sorted(edition.links.copied)]


def site(
    course: Course,
    folder: Path,
    pyodide: Path | None = None,
    overwrite: bool = False,
    gifs: bool = True,
) -> list[str]:
    """The live edition. Returns the files of the course that it holds."""
    _refuse_early(course, folder, overwrite)
    where, files = assets.gather(course, pyodide)
    has_notebooks = lite.is_installed()
    if not has_notebooks:
        course.warn(lite.MISSING)
    for name in sorted(course.used_by_code - course.linked):
        if not name.endswith(".py"):
            course.warn(f"Anyone can download {name}, since a lesson's code names it.")
    with _working_on(course) as pool:
        opening = _opening(course)
        runs = _run(course, pool)
        rigs = bench.RIGS if bench.is_shown_in(runs) else ()
        sources = _sources(runs, *opening, *rigs)
        exports = [pool.submit(scenes.export, source) for source in sources]
        jobs = [pool.submit(lite.files, course, runs, where)] if has_notebooks else []
        jobs += [pool.submit(scenes.files, source, gifs) for source in sources]
        described = {}
        for scene, backdrops in _results(exports, "Setting the scenes"):
            described[scene["source"]] = scene
            files |= backdrops
        pages = LiveEdition(course, runs, described, where.folder, has_notebooks).files()
        files |= _gathered(jobs) | pages
    destination.deliver(addresses.with_marked_links(files), folder, overwrite, course.warn)
    return list(course.files)


def _refuse_early(course: Course, folder: Path, overwrite: bool) -> None:
    if course.folder.is_relative_to(folder.resolve()):
        raise ValueError(
            f"{folder} holds the course itself, with whatever else has collected there. "
            "Name a folder just for the pages"
        )
    destination.refuse_clash(folder, ["index.html"], overwrite)


@contextmanager
def _working_on(course: Course) -> Iterator[Executor]:
    """In a copy of the course, with processes that can import its modules too."""
    with course.opened():
        pool = ProcessPoolExecutor(min(os.cpu_count() or 1, _MOST_PROCESSES), get_context("spawn"))
        try:
            yield pool
        finally:
            pool.shutdown(cancel_futures=True)


def _run(course: Course, pool: Executor) -> dict[str, Any]:
    jobs = [pool.submit(running.run, course, name) for name in course.lessons]
    return dict(zip(course.lessons, _results(jobs, "Running the lessons"), strict=True))


def _opening(course: Course) -> list[str]:
    """The source of the front page's scene, if it has one."""
    source = course.opening.get("explorer")
    if source is None:
        return []
    try:
        sliders = [c.key for c in scene_at(source).controls if isinstance(c, Slider)]
    except (AttributeError, ImportError, ValueError) as error:
        raise ValueError(f"{SETTINGS}: its opening cannot be found: {error}") from None
    if course.opening.get("slider") not in sliders:
        raise ValueError(f"{SETTINGS}: the opening's slider must be one of {', '.join(sliders)}")
    return [source]


def _sources(runs: dict[str, Any], *more: str) -> list[str]:
    """Of the scenes that the lessons show. A teaching bench goes with its full-sized rig."""
    outputs = (output for notebook in runs.values() for output in running.outputs_in(notebook))
    shown = [running.description(output).get("source") for output in outputs] + [*more]
    ours = [name for name in explorers.TITLES if {name, name.removesuffix("_bench")} & {*shown}]
    return list(dict.fromkeys(filter(None, [*ours, *shown])))


def _gathered(jobs: list[Future[dict[str, bytes]]]) -> dict[str, bytes]:
    parts = _results(jobs, "Drawing the figures")
    return {name: content for part in parts for name, content in part.items()}


def _results(jobs: list[Future[Any]], doing: str) -> Iterable[Any]:
    """In the order of the jobs, though the first to fail is heard at once."""
    for job in tqdm(as_completed(jobs), doing, len(jobs), unit="part"):
        job.result()
    return [job.result() for job in jobs]
