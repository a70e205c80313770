"""Put a finished edition in its folder, sparing whatever people have put or changed there."""

import json
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

from flowlab._files import write_whole
from flowlab.course import SHEETS
from flowlab.site.addresses import digest

# The digest of each file that was written, by which a dropped lesson's page is known next time.
_LISTING = ".flowlab-published.json"


def refuse_clash(folder: Path, names: Iterable[str], overwrite: bool) -> None:
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file; name a folder for the pages")
    taken = [name for name in names if (folder / name).exists() and not name.startswith(SHEETS)]
    if taken and not overwrite:
        raise ValueError(
            f"{folder / taken[0]} exists, so nothing was written. "
            "Name another folder, or add --overwrite to replace earlier pages"
        )


def deliver(
    files: dict[str, bytes], folder: Path, overwrite: bool, warn: Callable[[str], None]
) -> None:
    refuse_clash(folder, files, overwrite)
    untouched = _untouched(folder) if overwrite else set()
    # Pages go last, so that none names a file which has yet to arrive.
    for name in sorted(files, key=lambda name: name.endswith(".html")):
        path = folder / name
        if name.startswith(SHEETS) and path.exists() and name not in untouched:
            if path.read_bytes() != files[name]:
                warn(f"{path} is left as it was, since it may have been filled in.")
            continue
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, files[name], overwrite=overwrite)
    dropped = untouched - set(files)
    pages = sorted(name for name in dropped if name.endswith(".html"))
    if pages:
        warn(f"Removed, since this course has no such page: {', '.join(pages)}. Check --course.")
    for name in dropped:
        (folder / name).unlink()
        with suppress(OSError):  # it holds something else
            for parent in Path(name).parents[:-1]:
                (folder / parent).rmdir()
    listing = {name: digest(files[name]) for name in sorted(files)}
    write_whole(folder / _LISTING, json.dumps(listing, indent=0).encode(), overwrite=True)


def _untouched(folder: Path) -> set[str]:
    """The files that are still as an earlier edition wrote them."""
    try:
        listing = dict(json.loads((folder / _LISTING).read_bytes()))
    except (OSError, TypeError, ValueError):
        return set()
    paths = {path.relative_to(folder).as_posix(): path for path in folder.rglob("*")}
    listed = (name for name in listing.keys() & paths.keys() if paths[name].is_file())
    return {name for name in listed if digest(paths[name].read_bytes()) == listing[name]}
