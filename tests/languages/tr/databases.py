"""The databases that the Turkish tests ask."""

import sqlite3
from contextlib import closing
from pathlib import Path

from nlicore import Database, read_pack
from nlicore.drafting import draft
from nlicore.sources.connection import Source
from querybuilder.demos import DEMOS, build_demo
from tests.support.needs import ROOT

HERE = Path(__file__).parent
BILINGUAL = ("university", "deliveries", "shop")
NAMES = (*BILINGUAL, "kutuphane")


def open_database(name, folder, **options):
    """With its pack, or else with words drafted in Turkish."""
    file = folder / f"{name}.db"
    if name in DEMOS:
        build_demo(name, file)
        pack = ROOT / "fixtures" / "packs" / f"{name}.yaml"
    else:
        with closing(sqlite3.connect(file)) as connection:
            connection.executescript((HERE / f"{name}.sql").read_text("utf-8"))
        pack = HERE / f"{name}.yaml"
    if pack.exists():
        domain = read_pack(pack.read_bytes())
    else:
        with closing(Source(str(file))) as source:
            domain = draft(source, "tr")
    return Database(str(file), domain, **options)
