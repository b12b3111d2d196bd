#!/usr/bin/env python
"""The `querybuilder` command, for use in a checkout."""

from querybuilder.cli import main

if __name__ == "__main__":
    main()
