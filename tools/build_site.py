"""Build the course as static files that run in a browser. docs/site.md says how to publish them."""

import argparse
import importlib.util
import os
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from tqdm import tqdm
from website import addresses, assets, lite, pages, runtime, scenes

from flowlab import explorers, resources
from flowlab.cli import hosting as edition


def build(folder: Path, pyodide: Path | None, overwrite: bool = False, gifs: bool = True) -> None:
    """Nothing is written to `folder` until the whole site has been made."""
    exported = [name for name in edition.plan() if gifs or not name.endswith(".gif")]
    edition.to_write(folder, exported, overwrite)  # refuse now, rather than after the wait
    where, code = assets.gather(pyodide)
    if not importlib.util.find_spec("jupyterlite_pyodide_kernel"):
        raise ValueError('JupyterLite is missing. In this clone, run: pip install ".[site]"')
    with tempfile.TemporaryDirectory() as scratch:
        site = Path(scratch)
        _write(site, code)
        unchanged = [n for n in exported if n == edition.FORMULAS or not n.endswith(".html")]
        _make(site, where, unchanged)
        names = [path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file()]
        for name in edition.to_write(folder, names, overwrite):
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            edition.write_whole(folder / name, (site / name).read_bytes(), overwrite=overwrite)


def _make(site: Path, where: assets.Assets, exported: list[str]) -> None:
    lessons = resources.lessons(resources.course())
    pool = ProcessPoolExecutor(min(os.cpu_count() or 1, 4), get_context("spawn"))
    try:
        notebooks = pool.submit(lite.build, site / "lite", where)
        described = {}
        for description, backdrops in pool.map(scenes.export, explorers.TITLES):
            described[description["name"]] = description
            _write(site, backdrops)
        jobs = [
            pool.submit(pages.lesson, name, lessons, described, where.folder) for name in lessons
        ]
        jobs += [pool.submit(pages.lectures, described, where.folder)]
        jobs += [pool.submit(pages.as_exported, name) for name in exported]
        for job in tqdm(jobs, desc="Building", unit="part"):
            _write(site, job.result())
        notebooks.result()
    finally:
        pool.shutdown(cancel_futures=True)
    _write(site, pages.front(lessons, where.folder))
    for page in site.glob("*.html"):
        addresses.mark_links(page)


def _write(site: Path, files: dict[str, bytes]) -> None:
    for name, content in files.items():
        (site / name).parent.mkdir(parents=True, exist_ok=True)
        (site / name).write_bytes(content)


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, metavar="FOLDER")
    own_copy = f"an unpacked Pyodide {runtime.VERSION}, for a site that makes no outside request"
    parser.add_argument("--pyodide", type=Path, metavar="DIR", help=own_copy)
    parser.add_argument("--overwrite", action="store_true", help="replace an earlier site")
    args = parser.parse_args(argv)
    try:
        build(args.folder, args.pyodide, args.overwrite)
    except (OSError, ValueError) as error:
        print(f"build_site: {error}", file=sys.stderr)
        return 2
    print(f'To try it: python -m http.server --bind 127.0.0.1 --directory "{args.folder}"')
    return 0


if __name__ == "__main__":
    sys.exit(main())
