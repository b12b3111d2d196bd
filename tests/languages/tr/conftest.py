from functools import cache

import pytest

from tests.languages.tr.databases import open_database


@pytest.fixture(scope="session")
def turkish_database(tmp_path_factory):
    """Opens one of the Turkish tests' databases by name."""
    folder = tmp_path_factory.mktemp("turkish")
    return cache(lambda name: open_database(name, folder))
