import os

import jupyter_session
import pytest

# These take longer than all the rest, so they run only when they are named.
collect_ignore = ["browser", "site"]


@pytest.fixture(scope="session")
def chromium():
    """Shared by tests/browser and tests/site, since a thread can run only one Playwright."""
    if not jupyter_session.find_chromium():
        reason = "Chromium was not found; install it, or set FLOWLAB_CHROMIUM to its path"
        (pytest.fail if os.environ.get("FLOWLAB_REQUIRE_BROWSER") else pytest.skip)(reason)
    with jupyter_session.chromium() as browser:
        yield browser


@pytest.hookimpl(tryfirst=True)
def pytest_xdist_auto_num_workers():
    return min(os.cpu_count() or 1, 4)
