"""Addresses that change with their content, so that no cache can mix two editions of the site."""

import hashlib
import re

_LINKED_FILE = re.compile(rb'((?:href|src)=")((?:figures|animations|lab-sheets)/[^"?#]+)"')


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]


def in_folder(prefix: str, files: dict[str, bytes]) -> tuple[str, dict[str, bytes]]:
    """The name of a folder for just these contents, with its slash, and the files within it."""
    listing = "".join(f"{name} {digest(files[name])}\n" for name in sorted(files))
    folder = f"{prefix}{digest(listing.encode())}/"
    return folder, {folder + name: content for name, content in files.items()}


def with_marked_links(files: dict[str, bytes]) -> dict[str, bytes]:
    """People link to figures and sheets, so those keep their names, and a query has the hash."""

    def marked(link: re.Match[bytes]) -> bytes:
        content = files.get(link[2].decode())
        query = b"" if content is None else f"?v={digest(content)}".encode()
        return link[1] + link[2] + query + b'"'

    pages = (name for name in files if name.endswith(".html") and "/" not in name)
    return files | {name: _LINKED_FILE.sub(marked, files[name]) for name in pages}
