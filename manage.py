#!/usr/bin/env python
"""The `rhythmapp` command, under the name that Django developers expect."""

import sys

from rhythmapp.cli import main

if __name__ == "__main__":
    sys.exit(main())
