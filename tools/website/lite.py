"""The notebooks in JupyterLite, with the settings and plugin that `flowlab start` gives them."""

import json
import subprocess
import sys
import tempfile
from importlib.metadata import distribution
from pathlib import Path

from flowlab import resources
from flowlab.cli import hosting as edition
from website import addresses, runtime
from website.assets import Assets

_OWN_EXTENSIONS = {
    "flowlab": edition.JUPYTER / "labextensions" / "flowlab",
    "flowlab-lite": Path(__file__).with_name("jupyterlite") / "plugins",
}
_SETTINGS = edition.JUPYTER / "labconfig" / "default_setting_overrides.json"


def build(folder: Path, where: Assets) -> None:
    """Write JupyterLite to `folder`."""
    extensions = [
        _extension_of("jupyterlite-pyodide-kernel"),
        _extension_of("jupyterlab-widgets"),
        *_OWN_EXTENSIONS,
    ]
    options = {
        "output_dir": str(folder),
        "apps": ["lab"],
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "ignore_sys_prefix": True,
        "federated_extensions": list(map(str, extensions)),
    }
    course = resources.course()
    source = {f"files/{name}": content for name, content in course.items()} | {
        f"files/{edition.FORMULAS}": edition.formula_sheet(course[resources.FORMULA_SHEET]),
        "jupyter_lite_config.json": json.dumps({"LiteBuildConfig": options}).encode(),
        "jupyter-lite.json": json.dumps(_configuration(where)).encode(),
        "overrides.json": _SETTINGS.read_bytes(),
    }
    for name, extension in _OWN_EXTENSIONS.items():
        source |= _with_hashed_script(name, extension)
    with tempfile.TemporaryDirectory() as scratch:
        for name, content in source.items():
            Path(scratch, name).parent.mkdir(parents=True, exist_ok=True)
            Path(scratch, name).write_bytes(content)
        command = [sys.executable, "-m", "jupyterlite_core", "build"]
        done = subprocess.run(command, cwd=scratch, capture_output=True, text=True)
    if done.returncode:
        raise ValueError(f"JupyterLite's build failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")


def _with_hashed_script(name: str, extension: Path) -> dict[str, bytes]:
    package = json.loads((extension / "package.json").read_bytes())
    entry = package["jupyterlab"]["_build"]
    script = (extension / entry["load"]).read_bytes()
    entry["load"] = f"static/{addresses.digest(script)}.js"
    return {f"{name}/package.json": json.dumps(package).encode(), f"{name}/{entry['load']}": script}


def _extension_of(name: str) -> Path:
    files = distribution(name).files or []
    found = (f for f in files if f.name == "package.json" and "share" in f.parts)
    return Path(str(min(found, key=lambda file: len(file.parts)).locate())).resolve().parent


def _configuration(where: Assets) -> dict[str, object]:
    kernel = {
        "pyodideUrl": f"./../{where.folder}kernel.js",
        "disablePyPIFallback": True,  # the flowlab there is a stranger's
        "loadPyodideOptions": {
            "indexURL": where.pyodide,
            "assetsURL": f"../{where.folder}",
            "packages": runtime.FOR_FLOWLAB,
        },
    }
    data = {
        "appName": "flowlab",
        "exposeAppInBrowser": True,  # for the tests
        "litePluginSettings": {"@jupyterlite/pyodide-kernel-extension:kernel": kernel},
    }
    return {"jupyter-lite-schema-version": 0, "jupyter-config-data": data}
