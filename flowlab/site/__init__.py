"""From a course to pages: the reading edition, and the live one. Start at `building.py`.

It serves the commands, and promises nothing to other programs. page/, browser/ and jupyterlite/
run in the browser, which also imports this file, so it imports nothing.
"""

__all__: list[str] = []
