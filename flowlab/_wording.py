"""Lists, and people's own text, as parts of a message."""

import re
import unicodedata
from collections.abc import Iterable

_LONGEST_QUOTE = 60  # characters


def quoted(text: str) -> str:
    """Someone's own text, made short and free of control characters for use in a message."""
    text = printable(text)
    if len(text) > _LONGEST_QUOTE:
        text = text[: _LONGEST_QUOTE - 3] + "..."
    return f'"{text}"'


def printable(text: str) -> str:
    cleaned = "".join(c if c.isprintable() else " " for c in text)
    return " ".join(cleaned.split())


def plain_name(learner: str) -> str:
    """The same however it is capitalised or spaced."""
    return " ".join(unicodedata.normalize("NFKC", learner).casefold().split())


def without_flags(text: str) -> str:
    """Plain text or HTML, for someone who is not at a terminal. Their advice ends a message."""
    return re.sub(" On the command line[^<]*", "", text)


def listed(items: Iterable[object], most: int = 12) -> str:
    """'3, 4 and 7', cut short after `most` items."""
    words = [str(item) for item in items]
    if len(words) > most:
        words[most:] = [f"{len(words) - most:,} more"]
    return " and ".join(filter(None, [", ".join(words[:-1]), *words[-1:]]))
