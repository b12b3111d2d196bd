from functools import cache

import pytest

from nlicore import Database, open_database, read_pack
from querybuilder.demos import build_demo
from tests.support.databases import scratch_database
from tests.support.needs import ROOT


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """Opens a demo by name."""
    folder = tmp_path_factory.mktemp("demos")

    @cache
    def opened(name):
        build_demo(name, folder / f"{name}.sqlite")
        pack = read_pack((ROOT / "fixtures" / "packs" / f"{name}.yaml").read_bytes())
        return Database(str(folder / f"{name}.sqlite"), pack)

    return opened


@pytest.fixture(scope="session")
def garden():
    """A small database with a drafted lexicon."""
    with scratch_database("sqlite", ROOT / "tests" / "engine" / "garden.sql") as url:
        yield open_database(url)
