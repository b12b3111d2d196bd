import sqlite3
from contextlib import closing
from functools import cache
from pathlib import Path

import pytest

from nlicore import open_database
from querybuilder.demos import build_demo
from tests.support.needs import ROOT


@pytest.fixture(scope="session")
def database(tmp_path_factory):
    """Opens a demo by name, or the record shop that is drafted from its schema."""
    folder = tmp_path_factory.mktemp("speech")

    @cache
    def opened(name):
        file, pack = folder / name, ROOT / "fixtures" / "packs" / f"{name}.yaml"
        if pack.exists():
            build_demo(name, file)
            return open_database(str(file), pack)
        with closing(sqlite3.connect(file)) as connection:
            connection.executescript(Path(__file__).with_name(f"{name}.sql").read_text("utf-8"))
        return open_database(str(file))

    return opened
