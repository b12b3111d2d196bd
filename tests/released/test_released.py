"""What users stored with a release opens whole today. Each folder here was written by that commit.

Never change those files. A new migration is tested by starting from them.
"""

import csv
import io
import shutil
import tomllib
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

import pytest

from nlicore import read_pack, write_pack
from tests.support.databases import scratch_database
from tests.support.server import manage, run_python, running_server
from tests.support.visiting import Client

RELEASE = Path(__file__).with_name("b2ff326")
LINKS = tomllib.loads((RELEASE / "links.toml").read_text("utf-8"))["link"]
PACKS = sorted(RELEASE.glob("*.yaml"))


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    home = shutil.copytree(RELEASE / "home", tmp_path_factory.mktemp("released") / "home")
    with running_server(home, {"QUERYBUILDER_DEMOS": "0"}) as running:
        yield running
        assert "Traceback" not in running.log.read_text()


@pytest.mark.parametrize("link", LINKS, ids=lambda link: link["path"])
def test_a_link_gives_the_same_rows(server, link):
    client, address = Client(server.url), urlsplit(link["path"])
    parameters = dict(parse_qsl(address.query))
    assert 'class="answer whole"' in client.get(address.path, **parameters).text
    exported = client.get(f"{address.path}export.csv", **parameters).text
    assert list(csv.reader(io.StringIO(exported)))[1:] == link["rows"]


@pytest.mark.parametrize("pack", [p for p in PACKS if p.stem != "deliveries"], ids=lambda p: p.stem)
def test_the_tables_still_hold_the_whole_domain(server, pack):
    exported = manage(server.home, "export", pack.stem).stdout
    assert read_pack(exported) == read_pack(pack.read_bytes())


def test_a_demo_keeps_its_local_edit(server):
    roles = read_pack(manage(server.home, "export", "deliveries").stdout).roles
    (destination,) = (each for each in roles if each.name == "destination")
    assert destination.markers == (("en", "to, toward"), ("tr", "dat"))


def test_an_account_keeps_its_saved_question(server):
    page = Client(server.url, "reader").get("/d/rain/").text
    assert "show the measurements whose region is Hills" in page


@pytest.mark.parametrize("pack", PACKS, ids=lambda pack: pack.stem)
def test_a_pack_is_written_back_as_it_was(pack):
    assert write_pack(read_pack(pack.read_bytes())) == pack.read_text("utf-8")


def test_the_migrations_keep_a_domain_on_postgresql(tmp_path):
    there_and_back = """
from django.core.management import call_command
from django.db import connection
from querybuilder.knowledge.shipped import find_source
from querybuilder.knowledge.store import load_domain
before = load_domain(find_source("deliveries"))
call_command("migrate", "knowledge", "0001", verbosity=0)
with connection.cursor() as cursor:
    cursor.execute("SELECT en, tr FROM knowledge_role WHERE name = 'destination'")
    print(cursor.fetchall())
call_command("migrate", verbosity=0)
print(load_domain(find_source("deliveries")) == before)
"""
    with scratch_database("postgresql") as url:
        printed = run_python(
            tmp_path, there_and_back, {"DATABASE_URL": url.replace("+psycopg", "")}
        )
    assert printed.splitlines() == ["[('to', 'dat')]", "True"]
