"""Run the real `flowlab` servers on loopback and drive them in the system's Chromium."""

import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit

from playwright.sync_api import Browser, Locator, Page, Request, sync_playwright

_KERNEL = "jupyterapp.shell.currentWidget.sessionContext.session.kernel"


def find_chromium() -> str | None:
    names = os.environ.get("FLOWLAB_CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome"
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    """With no network beyond this machine, for its workers and service workers too."""
    no_network = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium(), args=no_network)


def offline_page(browser: Browser, width: int, height: int, refused: list[str]) -> Page:
    """Whatever it asks for beyond this machine is added to `refused`."""

    def note(request: Request) -> None:
        if urlsplit(request.url).hostname not in ("127.0.0.1", None):
            refused.append(request.url)

    page = browser.new_page(viewport={"width": width, "height": height})
    page.set_default_timeout(60_000)
    page.on("request", note)
    return page


@contextmanager
def serve(*arguments: str, browser: bool = False, **variables: str) -> Iterator[str]:
    """Run `flowlab ARGUMENTS` with Jupyter's state in a scratch folder.

    Yields the address that it prints, token included. `variables` are added to its environment.
    """
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "flowlab", *arguments, f"--port={port}"]
    if not browser:
        command.append("--no-browser")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        log = Path(scratch) / "server.log"
        state = "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"
        settings = {**os.environ, **dict.fromkeys(state, scratch), "JUPYTER_TOKEN": "", **variables}
        _decline_jupyter_news(Path(scratch))
        with log.open("w") as output:
            server = subprocess.Popen(
                command, env=settings, cwd=scratch, stdout=output, stderr=output
            )
        try:
            yield _wait_for_address(port, server, log)
        finally:
            server.terminate()
            server.wait(30)


def _decline_jupyter_news(config: Path) -> None:
    """Its pop-up would cover a corner of the page."""
    folder = config / "lab" / "user-settings" / "@jupyterlab" / "apputils-extension"
    folder.mkdir(parents=True)
    (folder / "notification.jupyterlab-settings").write_text('{"fetchNews": "false"}')


def _wait_for_address(port: int, server: subprocess.Popen[bytes], log: Path) -> str:
    for _ in range(600):
        printed = re.search(rf"(http://127.0.0.1:{port}/\S*\?token=\w+)\s", log.read_text("utf-8"))
        with socket.socket() as probe:
            if printed and probe.connect_ex(("127.0.0.1", port)) == 0:
                return printed[1]
        if server.poll() is not None:
            break
        time.sleep(0.1)
    raise RuntimeError(f"the server did not start:\n{log.read_text()}")


@dataclass
class Course:
    """A running `flowlab start`."""

    folder: Path
    address: str
    token: str

    def open(self, page: Page, notebook: str) -> None:
        workspace = secrets.token_hex(4)
        page.goto(f"{self.address}/lab/workspaces/{workspace}/tree/{notebook}?token={self.token}")
        ready = _KERNEL.replace(".", "?.")
        page.wait_for_function(f"window.{ready}?.status === 'idle'")


@contextmanager
def course(folder: Path, **variables: str) -> Iterator[Course]:
    no_update_check = "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"
    options = "--expose-app-in-browser", "--LabApp.news_url=None", no_update_check
    with serve("start", str(folder), *options, browser=False, **variables) as printed:
        yield Course(folder, printed.split("/lab")[0], printed.split("?token=")[1])


def command(page: Page, name: str, **arguments: object) -> None:
    """It gives up after three minutes, since a command that opens a dialog would never end."""
    page.evaluate(
        """([name, args]) => new Promise((resolve, reject) => {
            jupyterapp.commands.execute(name, args).then(() => resolve(), reject);
            setTimeout(reject, 180_000, new Error(`${name} did not end`));
        })""",
        [name, arguments],
    )


def run_all(page: Page) -> None:
    command(page, "notebook:run-all-cells")
    page.wait_for_function(f"{_KERNEL}.status === 'idle'")


def errors(page: Page) -> list[str]:
    """Tracebacks and warnings in any cell, including cells scrolled out of the page."""
    return page.evaluate(
        """() => jupyterapp.shell.currentWidget.model.toJSON().cells
            .flatMap(cell => cell.outputs ?? [])
            .filter(output => output.output_type === 'error' || output.name === 'stderr')
            .map(output => String(output.evalue ?? output.text))"""
    )


def show_cell(page: Page, source: str) -> Locator:
    """Scroll to the code cell that contains this source text, and return it."""
    identity = page.evaluate(
        """async source => {
            const notebook = jupyterapp.shell.currentWidget.content;
            const cell = notebook.widgets.find(cell => cell.model.type === 'code'
                && cell.model.sharedModel.getSource().includes(source));
            const index = notebook.widgets.indexOf(cell);
            notebook.activeCellIndex = index;
            await notebook.scrollToItem(index, 'start');
            cell.node.dataset.shown = cell.model.id;
            return cell.model.id;
        }""",
        source,
    )
    return page.locator(f'.jp-Cell[data-shown="{identity}"]')


def evaluate_in_kernel(page: Page, expression: str) -> str:
    return page.evaluate(
        f"""async expression => {{
            const request = {{code: '', silent: true, user_expressions: {{value: expression}}}};
            const reply = await {_KERNEL}.requestExecute(request).done;
            return reply.content.user_expressions.value.data['text/plain'];
        }}""",
        expression,
    )


def shut_down_kernel(page: Page) -> None:
    """That of this page's notebook."""
    shut_down = "window.jupyterapp?.shell.currentWidget?.sessionContext?.shutdown()"
    page.evaluate(f"async () => {{ await {shut_down} }}")
