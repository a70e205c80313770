"""Close a cell's widgets when the cell is run again; ipywidgets would keep them for ever."""

from typing import Any, Protocol

import ipywidgets as widgets
from IPython.core.getipython import get_ipython

# Front ends that do not say which cell is running keep this many, newest first.
_MOST_WITHOUT_CELL_ID = 12


class _Closable(Protocol):
    def close(self) -> None: ...


_made: dict[str | None, list[tuple[str, _Closable]]] = {}


def close_when_cell_reruns(owner: _Closable) -> None:
    """Have `owner.close()` called when the cell that is running now is run again."""
    shell: Any = get_ipython()
    request = getattr(shell, "parent_header", None) or {}
    if request.get("header", {}).get("msg_type") != "execute_request":
        return
    cell = request.get("metadata", {}).get("cellId")
    run = request["header"]["msg_id"]
    made = _made.setdefault(cell, [])
    made.append((run, owner))
    kept = 0 if cell else _MOST_WITHOUT_CELL_ID
    while len(made) > kept:
        oldest_run, oldest = made[0]
        if oldest_run == run:
            break
        del made[0]
        oldest.close()


def close_tree(widget: widgets.Widget) -> None:
    """Close a widget with its children, layout and style, which are widgets of their own."""
    for child in getattr(widget, "children", ()):
        close_tree(child)
    for part in ("layout", "style"):
        if isinstance(getattr(widget, part, None), widgets.Widget):
            getattr(widget, part).close()
    widget.unobserve_all()
    widget.close()
