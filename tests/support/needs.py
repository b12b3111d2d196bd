"""What a test needs from outside the repository. Without it the test skips, but in CI it fails."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SEED = int(os.environ.get("QUERYBUILDER_TEST_SEED", "0"))


def need(present, advice):
    if not present:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)
