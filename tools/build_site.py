"""`flowlab site`, of this clone's lessons even where flowlab was installed from somewhere else."""

import sys
from pathlib import Path

from flowlab import cli, resources

ROOT = Path(__file__).resolve().parent.parent


def main(argv: list[str] | None = None) -> int:
    words = sys.argv[1:] if argv is None else argv
    if not any(word.startswith("--course") for word in words):
        resources.tell_of_changes(ROOT)
        words = ["--course", str(resources.originals(ROOT) / "notebooks"), *words]
    return cli.main(["site", *words])


if __name__ == "__main__":
    sys.exit(main())
