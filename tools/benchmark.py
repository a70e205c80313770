"""Measure the figures in docs/performance.md: python tools/benchmark.py [PART...]

The parts are openers, explorers, lessons, memory, site, solver, sheets, progress and class. Every
claim of speed is a ratio within one run, printed as a Markdown table. Keep the machine idle.
"""

import os
import platform
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

import benchmark_browser
import benchmark_progress
import benchmark_sheets
import benchmark_site
import benchmark_solver
import jupyter_session

PLAIN_PARTS = {
    "solver": benchmark_solver.solver,
    "sheets": benchmark_sheets.sheets,
    "progress": benchmark_progress.progress,
    "class": benchmark_progress.classwork,
}
BROWSER_PARTS = {
    "openers": benchmark_browser.openers,
    "explorers": benchmark_browser.explorers,
    "lessons": benchmark_browser.lessons,
    "memory": benchmark_browser.memory,
    "site": benchmark_site.site,
}


def main(parts: list[str]) -> None:
    unknown = set(parts) - {*BROWSER_PARTS, *PLAIN_PARTS}
    if unknown:
        sys.exit(f"unknown part {unknown.pop()!r}\n{__doc__}")
    packages = ", ".join(f"{name} {version(name)}" for name in ("jupyterlab", "ipykernel", "numpy"))
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
    print(packages)
    for name, plain_part in PLAIN_PARTS.items():
        if name in parts:
            print("", *plain_part(), sep="\n")
    in_browser = [BROWSER_PARTS[part] for part in parts if part in BROWSER_PARTS]
    if in_browser:
        with (
            tempfile.TemporaryDirectory() as folder,
            jupyter_session.chromium() as browser,
            jupyter_session.course(Path(folder)) as course,
        ):
            for part in in_browser:
                print(f"\nChromium {browser.version}\n")
                for line in part(browser, course):
                    print(line, flush=True)


if __name__ == "__main__":
    main(sys.argv[1:] or [*BROWSER_PARTS, *PLAIN_PARTS])
