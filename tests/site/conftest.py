import os
import subprocess
import sys
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path
from urllib.parse import urlsplit

import access
import fetch_pyodide
import pytest
import site_visit

from flowlab.site import runtime


def lacking(reason):
    (pytest.fail if os.environ.get("FLOWLAB_REQUIRE_SITE") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def release():
    if not find_spec("jupyterlite_pyodide_kernel"):
        lacking('the site extra is not installed: pip install ".[site]"')
    if not (fetch_pyodide.FOLDER / runtime.LOCK).exists():
        lacking("Pyodide was not found: python tools/fetch_pyodide.py, or set FLOWLAB_PYODIDE")
    return fetch_pyodide.FOLDER


@pytest.fixture(scope="session")
def site(release, chromium, tmp_path_factory):
    """Built by the real command, with its own Pyodide, and once for all the workers."""
    shared = tmp_path_factory.getbasetemp()
    if "PYTEST_XDIST_WORKER" in os.environ:
        shared = shared.parent
    folder = shared / "host" / "a course"
    builder = Path(fetch_pyodide.__file__).with_name("build_site.py")
    with access.from_the_browsers_extra("filelock").FileLock(shared / "site.lock"):
        if not folder.exists():
            subprocess.run([sys.executable, builder, folder, "--pyodide", release], check=True)
    return folder


@pytest.fixture(scope="session")
def served(site):
    with site_visit.serve(site) as running:
        yield running


@pytest.fixture(scope="session")
def visitor(site, chromium):
    """Opens a page with nothing stored. It fails on a script's error or an outside request."""

    @contextmanager
    def visitor(width=1280, height=720, allowed=(), **options):
        asked, errors = [], []
        size = {"width": width, "height": height}
        with chromium.new_context(viewport=size, **options) as context:
            context.set_default_timeout(120_000)
            access.hold_water_still(context)
            context.on("request", lambda request: asked.append(request.url))
            page = context.new_page()
            page.on("pageerror", lambda error: errors.append(str(error)))
            yield page
        outside = [url for url in asked if urlsplit(url).hostname not in ("127.0.0.1", None)]
        assert [url for url in outside if not url.startswith(allowed)] == []
        assert errors == []

    return visitor


@pytest.fixture
def page(visitor):
    with visitor() as opened:
        yield opened
