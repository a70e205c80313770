"""Writing files, so that nobody's work is written over and no file is left half made."""

import errno
import os
import re
import shutil
import unicodedata
from base64 import b64encode
from collections.abc import Mapping
from contextlib import suppress
from html import escape
from itertools import count
from pathlib import Path
from uuid import uuid4

_LONGEST_NAME = 40  # characters, in a file's name
# A widget's HTML runs a handler each time that it is shown, so this one remembers that it has run.
_CLICK_ONCE = (
    '<img hidden alt="" src="data:," onerror="if (!sessionStorage.getItem(this.id)) '
    "{{ sessionStorage.setItem(this.id, 'done'); this.previousSibling.firstChild.click() }}\" "
    'id="flowlab-download-{}">'
)


def file_stem(kind: str, name: str) -> str:
    """With the letters, accents and digits of the name, which every file system takes."""
    kept = (c if unicodedata.category(c)[0] in "LMN" else " " for c in name[:_LONGEST_NAME])
    return "-".join(["flowlab", kind, *"".join(kept).split()])


def download_link(file_name: str, content: bytes, at_once: bool = False) -> str:
    """HTML that holds the file itself."""
    address = f"data:application/octet-stream;base64,{b64encode(content).decode()}"
    link = f'<u><a download="{escape(file_name)}" href="{address}">{escape(file_name)}</a></u>'
    return link + _CLICK_ONCE.format(uuid4().hex) * at_once


def unused_path(start: Path, *endings: str, first: str = "1") -> Path:
    """`start`, a number and the first ending, with the lowest number that is free for them all."""
    later = count(2)
    number = first
    while any(os.path.lexists(f"{start}{number}{ending}") for ending in endings):
        number = str(next(later))
    return Path(f"{start}{number}{endings[0]}")


def as_spreadsheet_text(cell: object) -> object:
    """A spreadsheet would run a cell that starts like a formula, and may split cells at ";"."""
    return re.sub(r"(^|;)(?=[\s\"]*[=+@-])", r"\1'", cell) if isinstance(cell, str) else cell


def write_all(folder: Path, files: Mapping[str, bytes]) -> None:
    """Fill a scratch folder. `files` are by their paths in it."""
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def write_whole(path: Path, content: bytes, *, overwrite: bool = False) -> None:
    """Write all of `content`, or change nothing and raise an error that names `path`."""
    target = Path(os.path.realpath(path))  # a link goes on pointing at the file
    draft = target.with_name(f".flowlab-{uuid4().hex}.tmp")
    try:
        if target.exists() and not os.access(target, os.W_OK):  # a rename would pay no heed
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
        if overwrite and (target.is_fifo() or target.is_char_device()):  # a rename would remove it
            target.write_bytes(content)
            return
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):  # there is no old file, or the drive keeps no permissions
            shutil.copymode(target, draft)
        if not overwrite:
            path.touch(exist_ok=False)
        os.replace(draft, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from None
    finally:
        with suppress(OSError):
            draft.unlink()
