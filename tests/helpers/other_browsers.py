"""Debian's Firefox and WebKit, behind the few calls that their two drivers share."""

import os
import shutil
import signal
import socket
import subprocess
import time
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path

from access import HOLD_WATER_STILL

# Anything that is not on this machine goes to a proxy that is not there.
_NO_NETWORK = {
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.http_port": 9,
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.ssl_port": 9,
    "network.proxy.failover_direct": False,
    "network.proxy.allow_bypass": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "toolkit.telemetry.enabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "app.update.disabledForTesting": True,
}
_NEEDS = {
    "firefox": ("marionette_driver", ["firefox-esr"]),
    "webkit": ("selenium", ["WebKitWebDriver", "xvfb-run", "dbus-launch"]),
}


def lacking(name):
    module, programs = _NEEDS[name]
    missing = [program for program in programs if not shutil.which(program)]
    return missing if find_spec(module) else [*missing, module]


class Browser:
    def __init__(self, driver, visit):
        self._driver = driver
        self._visit = visit

    def visit(self, address):
        self._visit(address)
        self._driver.execute_script(HOLD_WATER_STILL)

    def value(self, expression):
        return self._driver.execute_script(f"return {expression}")

    def wait_for(self, expression, seconds=240):
        deadline = time.monotonic() + seconds
        while not self.value(f"Boolean({expression})"):
            assert time.monotonic() < deadline, expression
            time.sleep(0.2)

    def find(self, selector):
        self.value(f"document.querySelector(`{selector}`).scrollIntoView({{block: 'center'}})")
        return self._driver.find_element("css selector", selector)


def _free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def firefox(scratch):
    from marionette_driver.marionette import Marionette

    driver = Marionette(
        bin=os.path.realpath(shutil.which("firefox-esr")),
        port=_free_port(),
        headless=True,
        prefs=_NO_NETWORK,
        gecko_log=str(scratch / "firefox.log"),
        workspace=str(scratch),
    )
    try:
        driver.start_session()
        driver.set_window_rect(width=1280, height=900)
        yield Browser(driver, driver.navigate)
    finally:
        driver.cleanup()


@contextmanager
def webkit(scratch):
    from selenium import webdriver

    port = _free_port()
    screen = ["xvfb-run", "-a", "-s", "-screen 0 1280x900x24", "dbus-launch", "--exit-with-session"]
    with (scratch / "webkit.log").open("w") as log:
        server = subprocess.Popen(
            [*screen, "WebKitWebDriver", "--host=127.0.0.1", f"--port={port}"],
            stdin=subprocess.PIPE,  # dbus-launch takes the end of its input for the session's
            stdout=log,
            stderr=log,
            start_new_session=True,
        )
    try:
        _wait_for_port(port)
        options = webdriver.WebKitGTKOptions()
        options.binary_location = str(next(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser")))
        options.add_argument("--automation")
        with webdriver.Remote(f"http://127.0.0.1:{port}", options=options) as driver:
            driver.set_window_size(1280, 900)
            yield Browser(driver, driver.get)
    finally:
        os.killpg(server.pid, signal.SIGTERM)
        server.communicate()


def _wait_for_port(port):
    for _ in range(300):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)
    raise RuntimeError("WebKitWebDriver did not start")
