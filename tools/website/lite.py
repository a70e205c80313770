"""The notebooks in JupyterLite, with the settings and plugin that `flowlab start` gives them."""

import json
import subprocess
import sys
import tempfile
from importlib.metadata import distribution
from pathlib import Path

from flowlab import _resources
from flowlab.cli import _pages, _server
from website import runtime

_OWN = Path(__file__).with_name("jupyterlite")
# Otherwise the notebook takes these keys from a slider.
_HEADING_KEYS = {
    "notebook:move-cursor-heading-above-or-collapse": "ArrowLeft",
    "notebook:move-cursor-heading-below-or-expand": "ArrowRight",
}
_IN_COMMAND_MODE = ".jp-Notebook.jp-mod-commandMode:not(.jp-mod-readWrite) :focus"


def build(folder: Path, pyodide_address: str) -> dict[str, bytes]:
    """Write JupyterLite to `folder`. Returns the files that the site must add to it."""
    extensions = [
        _extension_of("jupyterlite-pyodide-kernel"),
        _extension_of("jupyterlab-widgets"),
        _server.JUPYTER / "labextensions" / "flowlab",
        _OWN / "plugins",
    ]
    options = {
        "output_dir": str(folder),
        "apps": ["lab"],
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "ignore_sys_prefix": True,
        "federated_extensions": list(map(str, extensions)),
    }
    course = _resources.course()
    source = {f"files/{name}": content for name, content in course.items()} | {
        f"files/{_pages.FORMULAS}": _pages.formula_sheet(course[_resources.FORMULA_SHEET]),
        "jupyter_lite_config.json": json.dumps({"LiteBuildConfig": options}).encode(),
        "jupyter-lite.json": json.dumps(_configuration(pyodide_address)).encode(),
        "overrides.json": json.dumps(_settings()).encode(),
    }
    with tempfile.TemporaryDirectory() as scratch:
        for name, content in source.items():
            Path(scratch, name).parent.mkdir(parents=True, exist_ok=True)
            Path(scratch, name).write_bytes(content)
        command = [sys.executable, "-m", "jupyterlite_core", "build"]
        done = subprocess.run(command, cwd=scratch, capture_output=True, text=True)
    if done.returncode:
        raise ValueError(f"JupyterLite's build failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return {f"lite/{name}": (_OWN / name).read_bytes() for name in ("kernel.js", "startup.py")}


def _extension_of(name: str) -> Path:
    files = distribution(name).files or []
    found = (f for f in files if f.name == "package.json" and "share" in f.parts)
    return Path(str(min(found, key=lambda file: len(file.parts)).locate())).resolve().parent


def _configuration(pyodide_address: str) -> dict[str, object]:
    kernel = {
        "pyodideUrl": "./kernel.js",
        "disablePyPIFallback": True,  # the flowlab there is a stranger's
        "loadPyodideOptions": {
            "indexURL": pyodide_address,
            "siteURL": "../",
            "packages": runtime.FOR_FLOWLAB,
        },
    }
    data = {
        "appName": "flowlab",
        "exposeAppInBrowser": True,  # for the tests
        "litePluginSettings": {"@jupyterlite/pyodide-kernel-extension:kernel": kernel},
    }
    return {"jupyter-lite-schema-version": 0, "jupyter-config-data": data}


def _settings() -> dict[str, object]:
    shared = _server.JUPYTER / "labconfig" / "default_setting_overrides.json"
    shortcuts = [
        {"command": command, "keys": [key], "selector": _IN_COMMAND_MODE, "disabled": True}
        for command, key in _HEADING_KEYS.items()
    ]
    own = {"@jupyterlab/shortcuts-extension:shortcuts": {"shortcuts": shortcuts}}
    return json.loads(shared.read_bytes()) | own
