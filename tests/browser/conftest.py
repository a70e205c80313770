import os

import jupyter_session
import pytest


@pytest.fixture(scope="session")
def chromium():
    if not jupyter_session.find_chromium():
        reason = "Chromium was not found; install it, or set FLOWLAB_CHROMIUM to its path"
        (pytest.fail if os.environ.get("FLOWLAB_REQUIRE_BROWSER") else pytest.skip)(reason)
    with jupyter_session.chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def course(chromium, tmp_path_factory):
    with jupyter_session.course(tmp_path_factory.mktemp("course")) as running:
        yield running


@pytest.fixture
def page(chromium):
    """A 1280×720 page. The test fails if it asks for anything beyond this machine."""
    refused = []
    page = jupyter_session.offline_page(chromium, 1280, 720, refused)
    yield page
    jupyter_session.shut_down_kernel(page)
    page.close()
    assert refused == []
