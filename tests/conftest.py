from contextlib import ExitStack
from functools import cache

import pytest

from nlicore import Database, open_database, read_pack
from nlicore.morphology import shipped_morphology
from nlicore.sources.connection import Source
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
    with scratch_database("sqlite", ROOT / "tests" / "support" / "garden.sql") as url:
        yield open_database(url)


@pytest.fixture
def opened():
    """Makes a scratch database from a script, and gives its URL and a Source for it."""
    with ExitStack() as stack:

        def open_database(script, kind="sqlite", **options):
            url = stack.enter_context(scratch_database(kind, script))
            source = Source(url, **options)
            stack.callback(source.close)
            return url, source

        yield open_database


@pytest.fixture(scope="session")
def turkish():
    return shipped_morphology("tr")
