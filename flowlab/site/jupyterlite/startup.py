"""IPython runs this as JupyterLite's kernel starts, to make it behave as ipykernel does."""


def _prepare() -> None:
    import json
    import logging
    import os
    import shutil
    import sys
    from pathlib import Path
    from typing import Any

    from js import JSON
    from pyodide_kernel.comm import Comm
    from pyodide_kernel.interpreter import Interpreter
    from pyodide_kernel.jsonutil import json_clean

    from flowlab.site.browser import COURSE

    # By this flowlab knows which cell is running, and that a person ran it.
    Interpreter.parent_header = property(lambda shell: getattr(shell.kernel, "_parent_header", {}))

    # The kernel drops each None from a widget's message, so what was hidden would stay hidden.
    publish = Comm.publish_msg

    def publish_with_nulls(comm: Any, msg_type: str, data: Any = None, **rest: Any) -> None:
        publish(comm, msg_type, JSON.parse(json.dumps(json_clean(data or {}))), **rest)

    Comm.publish_msg = publish_with_nulls

    # The kernel holds a traceback back for its reply, and then drops every waiting cell.
    def show_at_once(shell: Any, kind: Any, error: Any, lines: list[str]) -> None:
        print(shell.InteractiveTB.stb2text(lines), file=sys.stderr)

    Interpreter._showtraceback = show_at_once

    # Every start builds the font cache, and would warn of it.
    logging.getLogger("matplotlib.font_manager").setLevel(logging.ERROR)

    # Looking in the notebook's folder is a slow request to the service worker, so look there last.
    sys.path.sort(key=lambda folder: folder == "")

    # Without a service worker, as over plain HTTP, the kernel cannot see the file list.
    if not Path("/drive").exists():
        shutil.copytree(COURSE, ".", dirs_exist_ok=True)
        os.environ["FLOWLAB_STORAGE_WARNING"] = (
            "It is not saved here. Before you leave, run lesson.progress() in a cell, and press "
            "Download my record. Saving needs a feature of the browser, called a service worker, "
            "which is off on plain HTTP and in some private windows."
        )


_prepare()
del _prepare
