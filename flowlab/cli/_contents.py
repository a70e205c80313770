"""JupyterLab's file access, with no widget reference in a notebook that it opens or saves.

A reference outlives its kernel, and then shows "model not found" in place of the picture.
"""

from typing import Any

import nbformat
from jupyter_server.services.contents.largefilemanager import AsyncLargeFileManager

_WIDGET = "application/vnd.jupyter.widget-view+json"
_HOW_TO_WAKE = "*Saved view. Press **▶ Start lesson** to bring it to life.*"


class ContentsManager(AsyncLargeFileManager):
    async def get(self, *args: Any, **kwargs: Any) -> dict[str, Any]:
        return _without_widgets(await super().get(*args, **kwargs))

    async def save(self, model: dict[str, Any], path: str = "") -> dict[str, Any]:
        return await super().save(_without_widgets(model), path)


def _without_widgets(model: dict[str, Any]) -> dict[str, Any]:
    if model.get("type") != "notebook" or not model.get("content"):
        return model
    for cell in model["content"].get("cells", []):
        bundles = [output.get("data", {}) for output in cell.get("outputs", [])]
        asleep = [bundle for bundle in bundles if bundle.pop(_WIDGET, None)]
        if asleep:
            note = nbformat.v4.new_output("display_data", {"text/markdown": _HOW_TO_WAKE})
            cell["outputs"].insert(0, note)
    return model
