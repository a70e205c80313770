"""Close a cell's widgets when the cell is run again; ipywidgets would keep them for ever."""

from typing import Any, NamedTuple, Protocol

import ipywidgets as widgets
from IPython.core.getipython import get_ipython

# Without a cell's id, an edited cell looks like a new one, so the oldest must go in the end.
_MOST_WITHOUT_CELL_ID = 50  # more than any lesson has


class _Closable(Protocol):
    def close(self) -> None: ...


class _Made(NamedTuple):
    run: str
    code: str
    owner: _Closable


_made: dict[str | None, list[_Made]] = {}  # by cell id


def close_when_cell_reruns(owner: _Closable) -> None:
    """Have `owner.close()` called when the cell that is running now is run again.

    Where the front end sends no cell id, a cell is known by its code.
    """
    shell: Any = get_ipython()
    request = getattr(shell, "parent_header", None) or {}
    if request.get("header", {}).get("msg_type") != "execute_request":
        return
    cell = request.get("metadata", {}).get("cellId")
    new = _Made(request["header"]["msg_id"], request.get("content", {}).get("code", ""), owner)
    made = _made.setdefault(cell, [])
    for old in [each for each in made if each.run != new.run]:
        if cell or old.code == new.code or len(made) >= _MOST_WITHOUT_CELL_ID:
            made.remove(old)
            old.owner.close()
    made.append(new)


def close_tree(widget: widgets.Widget) -> None:
    """Close a widget with its children, layout and style, which are widgets of their own."""
    for child in getattr(widget, "children", ()):
        close_tree(child)
    for part in ("layout", "style"):
        if isinstance(getattr(widget, part, None), widgets.Widget):
            getattr(widget, part).close()
    widget.unobserve_all()
    widget.close()
