"""The notebooks in JupyterLite, with the settings and plugin that `flowlab start` gives them."""

import json
import subprocess
import sys
import tempfile
from importlib.metadata import distribution
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from flowlab._files import write_all
from flowlab.course import FORMULA_SHEET, Course
from flowlab.resources import JUPYTER
from flowlab.site import addresses, pages, running, runtime
from flowlab.site.assets import Assets
from flowlab.site.links import Links

MISSING = (
    "The site has pages but no notebooks, since JupyterLite is not installed. To add them, run "
    'pip install ".[site]" in the folder that you installed flowlab from, and publish again.'
)
_OWN_EXTENSIONS = {
    "flowlab": JUPYTER / "labextensions" / "flowlab",
    "flowlab-lite": Path(__file__).with_name("jupyterlite") / "plugins",
}
_SETTINGS = JUPYTER / "labconfig" / "default_setting_overrides.json"


def is_installed() -> bool:
    return bool(find_spec("jupyterlite_pyodide_kernel"))


def files(course: Course, runs: dict[str, Any], where: Assets) -> dict[str, bytes]:
    """All that goes in the site's lite/."""
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        write_all(scratch, _source(where))
        write_all(scratch / "files", _contents(course, runs))
        command = [sys.executable, "-m", "jupyterlite_core", "build"]
        done = subprocess.run(command, cwd=scratch, capture_output=True, text=True)
        if done.returncode:
            said = done.stdout[-2000:] + done.stderr[-2000:]
            raise ValueError(f"JupyterLite's build failed:\n{said}")
        built = (path for path in scratch.glob("lite/**/*") if path.is_file())
        return {path.relative_to(scratch).as_posix(): path.read_bytes() for path in built}


def _contents(course: Course, runs: dict[str, Any]) -> dict[str, bytes]:
    contents = course.files | {name: running.stored(notebook) for name, notebook in runs.items()}
    if FORMULA_SHEET in contents:
        links = Links(course)
        contents[links.pages[FORMULA_SHEET]] = pages.note(links, FORMULA_SHEET)
    return contents


def _source(where: Assets) -> dict[str, bytes]:
    extensions = [
        _extension_of("jupyterlite-pyodide-kernel"),
        _extension_of("jupyterlab-widgets"),
        *_OWN_EXTENSIONS,
    ]
    options = {
        "output_dir": "lite",
        "apps": ["lab"],
        "no_sourcemaps": True,
        "no_unused_shared_packages": True,
        "ignore_sys_prefix": True,
        "federated_extensions": list(map(str, extensions)),
    }
    source = {
        "jupyter_lite_config.json": json.dumps({"LiteBuildConfig": options}).encode(),
        "jupyter-lite.json": json.dumps(_configuration(where)).encode(),
        "overrides.json": _SETTINGS.read_bytes(),
    }
    for name, extension in _OWN_EXTENSIONS.items():
        source |= _with_hashed_script(name, extension)
    return source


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
