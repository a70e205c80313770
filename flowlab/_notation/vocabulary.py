"""The words of vocabulary.toml, with those of a teacher's own file added."""

import os
import re
import tomllib
import unicodedata
from functools import lru_cache
from pathlib import Path

from flowlab._wording import listed, quoted

_BUILT_IN = Path(__file__).with_name("vocabulary.toml").read_text("utf-8")


def fold(text: str) -> str:
    """Lower case without accents."""
    letters = unicodedata.normalize("NFD", text.casefold())
    return "".join(c for c in letters if not unicodedata.combining(c))


class Vocabulary:
    def __init__(self, added: str = "") -> None:
        words = tomllib.loads(_BUILT_IN)
        for section, entries in tomllib.loads(added).items():
            if section not in words or not isinstance(entries, dict):
                raise ValueError(f"{quoted(section)} is not one of the sections {listed(words)}")
            for key, text in entries.items():
                if key not in words[section]:
                    known = listed(words[section], most=99)
                    raise ValueError(f"[{section}] has no {quoted(key)}, only {known}")
                if isinstance(text, list) and all(isinstance(word, str) for word in text):
                    text = " ".join(text)
                if not isinstance(text, str) or re.search(r"(?<!\w)\*|\*\S|[,;]", fold(text)):
                    raise ValueError(f'{key} must be words with spaces between, as in "one two*"')
                words[section][key] += f" {text}"
        self.headings = {tag: _any_of(text) for tag, text in words["headings"].items()}
        self.rows = {kind: _any_of(text) for kind, text in words["rows"].items()}
        self.units = _meanings(words["units"])
        self.abbreviations = _meanings(words["abbreviations"])


def _any_of(words: str) -> re.Pattern[str]:
    patterns = [re.escape(word).replace(r"\*", r"\w*") for word in fold(words).split()]
    return re.compile("|".join(patterns))


def _meanings(spellings: dict[str, str]) -> dict[str, str]:
    meanings: dict[str, str] = {}
    for unit, words in spellings.items():
        for word in fold(words).split():
            if meanings.setdefault(word, unit) != unit:
                raise ValueError(f"{quoted(word)} cannot mean both {meanings[word]} and {unit}")
    return meanings


_parsed = lru_cache(maxsize=4)(Vocabulary)
current = _parsed("")


def refresh() -> bool:
    """Take up the teacher's file as it now stands, and say whether the words have changed."""
    global current
    named = os.environ.get("FLOWLAB_VOCABULARY")
    path = Path(named or "flowlab-vocabulary.toml")
    before = current
    try:
        current = _parsed(path.read_text("utf-8-sig") if named or path.exists() else "")
    except UnicodeDecodeError:
        raise ValueError(f"The vocabulary {path} must be saved as UTF-8 text.") from None
    except (OSError, ValueError) as error:
        why = error.strerror if isinstance(error, OSError) else error
        raise ValueError(f"The vocabulary {path} cannot be used: {why}.") from None
    return current is not before
