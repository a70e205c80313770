"""What `start` and `lecture` share: Jupyter set up for one launch, with no file changed."""

import os
import subprocess
import sys
from collections.abc import Mapping, Sequence

from flowlab.resources import JUPYTER


def serve(module: str, options: Sequence[str], variables: Mapping[str, str] | None = None) -> int:
    """Run a server in the foreground, leaving Ctrl-C and its shutdown to the server."""
    command = [sys.executable, "-m", module, *options]
    environment = {**os.environ, **(variables or {})}
    for name in ("JUPYTER_PATH", "JUPYTER_CONFIG_PATH"):
        environment[name] = os.pathsep.join(filter(None, [str(JUPYTER), os.environ.get(name)]))
    sys.stdout.flush()
    if os.name == "posix":
        os.execve(sys.executable, command, environment)
    with subprocess.Popen(command, env=environment) as server:
        while True:
            try:
                return server.wait()
            except KeyboardInterrupt:
                continue


def with_defaults(options: Sequence[str], defaults: Mapping[str, object]) -> list[str]:
    """Jupyter refuses an option given twice, so ours yield to the user's."""
    given = {_setting(option) for option in options if option.startswith("-")}
    ours = [f"--{name}={value}" for name, value in defaults.items() if _setting(name) not in given]
    return [*ours, *options]


def _setting(option: str) -> str:
    name = option.split("=")[0].split(".")[-1].lstrip("-").replace("-", "_")
    return "root_dir" if name == "notebook_dir" else name
