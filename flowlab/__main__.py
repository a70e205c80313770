"""`python -m flowlab`, for when pip's scripts folder is not on the PATH."""

from flowlab.cli import main

raise SystemExit(main())
