"""Names for new files, so that nobody's work is written over."""

import os
from itertools import count
from pathlib import Path


def unused_path(start: Path, *endings: str, first: str = "1") -> Path:
    """`start`, a number and the first ending, with the lowest number that is free for them all."""
    later = count(2)
    number = first
    while any(os.path.lexists(f"{start}{number}{ending}") for ending in endings):
        number = str(next(later))
    return Path(f"{start}{number}{endings[0]}")
