"""`python -m cnoidal` is the `cnoidal` command."""

import sys

from cnoidal.cli import main

sys.exit(main())
