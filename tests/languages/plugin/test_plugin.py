"""A third language is one folder. The tests drop `eo` into a copy of the product, and use it."""

import json
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import pytest
import yaml

from tests.support.needs import ROOT
from tests.support.server import PASSWORD, environment, running_server
from tests.support.visiting import Client, offered

SCRIPT = """
CREATE TABLE homo (id INTEGER PRIMARY KEY, nomo TEXT, urbo TEXT);
CREATE TABLE hundo (id INTEGER PRIMARY KEY, nomo TEXT, homo_id INTEGER REFERENCES homo (id));
INSERT INTO homo VALUES (1, 'Ana', 'Lima'), (2, 'Bo', 'Oslo'), (3, 'Cem', 'Oslo');
INSERT INTO hundo VALUES (1, 'Rex', 2);
"""


class Product:
    def __init__(self, folder):
        self.folder, self.home = folder, folder / "home"
        self.command = [sys.executable, str(folder / "manage.py")]

    def run(self, *arguments):
        options = {"env": environment(self.home), "cwd": self.folder, "encoding": "utf-8"}
        done = subprocess.run([*self.command, *arguments], capture_output=True, **options)
        assert "Traceback" not in done.stderr, done.stderr
        return done.stdout

    def json(self, *arguments):
        return json.loads(self.run(*arguments, "--json"))


@pytest.fixture(scope="module")
def product(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plugin")
    for part in ("nlicore", "querybuilder", "templates", "static", "fixtures"):
        shutil.copytree(ROOT / part, folder / part)
    shutil.copy(ROOT / "manage.py", folder)
    shutil.copytree(Path(__file__).with_name("eo"), folder / "nlicore" / "languages" / "eo")
    with closing(sqlite3.connect(folder / "hundoj.sqlite")) as database:
        database.executescript(SCRIPT)
    made = Product(folder)
    made.run("connect", "hundoj.sqlite", "--name", "hundoj", "--lang", "eo", "--public")
    return made


def test_it_gives_menus(product):
    def menu(prefix):
        return [each["text"] for each in product.json("next", "hundoj", prefix)["menu"]]

    assert menu("") == ["montru la", "kiom da"]
    assert menu("montru la") == ["homoj", "hundoj"]
    assert "Oslo" in menu("montru la homoj kies urbo estas")


def test_it_answers_and_refuses(product):
    (reading,) = product.json("ask", "hundoj", "kiom da homoj kies urbo estas Oslo estas")[
        "readings"
    ]
    assert reading["paraphrase"] == "Kiom da homoj kies urbo estas “Oslo” estas"
    assert reading["rows"] == [[2]]
    refusal = product.json("ask", "hundoj", "montru la hundox")
    assert refusal["message"].startswith("Mi ne konas “hundox”. Ĉu vi celis “hundoj”?")


def test_it_is_heard_without_a_file_for_speech(product):
    reply = product.json("ask", "hundoj", "montru la hun doj", "--spoken")
    assert reply["readings"][0]["rows"] == [[1, "Rex"]]


def test_its_verbs_are_stored_and_need_no_migration(product):
    pack = yaml.safe_load(product.run("export", "hundoj"))
    roles = {"kiu": {"path": "hundo_homo_id", "eo": "subject"}, "kion": {"eo": "object"}}
    pack["verbs"] = {"posedi": {"entity": "hundo", "roles": roles}}
    pack["words"]["eo"].append({"text": "posed", "verb": "posedi"})
    (product.folder / "pack.yaml").write_text(yaml.safe_dump(pack), encoding="utf-8")
    product.run("connect", "hundoj.sqlite", "--name", "verboj", "--pack", "pack.yaml")
    reply = product.json("ask", "verboj", "montru la homoj kiuj posedas hundoj")
    assert reply["readings"][0]["rows"] == [[2, "Bo"]]
    assert yaml.safe_load(product.run("export", "verboj"))["verbs"] == pack["verbs"]
    assert product.run("makemigrations", "--check", "--dry-run") == "No changes detected\n"


def test_the_page_and_the_admin_offer_it(product):
    account = f"User.objects.create_superuser('admin', password={PASSWORD!r})"
    product.run("shell", "--command", account)
    with running_server(product.home, command=product.command, cwd=product.folder) as server:
        client = Client(server.url, "admin")
        page = client.get("/d/hundoj/", q="montru la hundoj", run=1).text
        assert "Rex" in page and "EO: Esperanto" in page
        assert "kies" in offered(page)
        assert ">Esperanto</option>" in client.get("/admin/knowledge/datasource/workbench/").text
