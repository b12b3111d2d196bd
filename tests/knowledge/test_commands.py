"""The commands, run as a user or a script runs them."""

import json
import re
import subprocess
import sys

import pytest

from nlicore import read_pack
from tests.support.databases import execute
from tests.support.library import PACK, write_library
from tests.support.needs import ROOT
from tests.support.server import MANAGE, environment, fresh_home, manage


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    folder = tmp_path_factory.mktemp("commands")
    home = fresh_home(folder)
    (folder / "pack.yaml").write_text(PACK)
    file = write_library(folder / "library.sqlite")
    manage(home, "connect", file, "--name", "library", "--pack", folder / "pack.yaml")
    return home


def documents(done):
    return [json.loads(line) for line in done.stdout.splitlines()]


def test_commands_that_start_together_set_up_one_home_and_its_demo(tmp_path):
    command = [*MANAGE, "ask", "parts", "how many parts are there", "--json"]
    options = {"env": environment(tmp_path / "new" / "home"), "stdout": subprocess.PIPE}
    both = [subprocess.Popen(command, **options) for _ in range(2)]
    first, second = (json.loads(each.communicate()[0]) for each in both)
    assert first == second and first["readings"][0]["rows"][0][0] > 0
    assert (tmp_path / "new" / "home" / "secret-key").stat().st_mode & 0o077 == 0


def test_ask_prints_a_table_and_loads_nothing_that_only_the_server_needs(home):
    command = [sys.executable, "-X", "importtime", *MANAGE[1:], "ask", "library", "who wrote Snow"]
    done = subprocess.run(
        command, env=environment(home), capture_output=True, text=True, check=True
    )
    assert "Pamuk" in done.stdout and "(1 row)" in done.stdout
    for module in (
        "daphne",
        "twisted",
        "migrations.loader",
        "knowledge.admin",
        "cryptography",
        "openpyxl",
    ):
        assert module not in done.stderr


def test_a_refused_question_exits_1_and_points_at_the_word(home):
    done = manage(home, "ask", "library", "list the boks", check=False)
    assert done.returncode == 1
    assert "list the boks\n         ^^^^\n" in done.stdout and "books" in done.stdout


def test_lines_are_a_conversation_that_an_empty_line_ends(home):
    lines = "list the books whose price is greater than 10\nwho wrote them\n\nwho wrote them\n"
    first, second, third = documents(manage(home, "ask", "library", "-", "--limit", 1, stdin=lines))
    assert first["readings"][0]["truncated"] and len(first["readings"][0]["rows"]) == 1
    assert (second["status"], third["status"]) == ("answered", "rejected")


def test_next_answers_each_line_before_reading_another(home):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen(
        [*MANAGE, "next", "library", "-"], env=environment(home), **pipes
    ) as process:
        replies = []
        for line in (b"\n", b"list the books\r\n", b"\xff\xfe\n"):
            process.stdin.write(line)
            process.stdin.flush()
            replies.append(json.loads(process.stdout.readline()))
    assert [each.get("complete") for each in replies] == [False, True, None]
    assert process.returncode == 0


def test_next_and_morph_print_text_or_json(home):
    assert "books" in manage(home, "next", "library", "list the").stdout
    assert "kitap-çı-ya" in manage(home, "morph", "kitapçıya", "--lang", "tr").stdout
    known, unknown = documents(manage(home, "morph", "-", "--lang", "tr", stdin="evde\nxqz\n"))
    assert "loc" in known["analyses"][0]["tags"] and unknown == {"word": "xqz", "analyses": []}


def test_every_command_is_listed_and_documented(home):
    listed = re.findall(r"^  (\w+) ", manage(home).stdout, re.MULTILINE)
    manual = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    assert set(listed) == set(re.findall(r"^\| `(\w+) ", manual, re.MULTILINE))


def test_a_pack_is_exported_unchanged(home):
    assert read_pack(manage(home, "export", "library").stdout) == read_pack(PACK)


def test_files_are_connected_and_replaced_with_edits_kept(home, tmp_path):
    file, pack = tmp_path / "city.csv", tmp_path / "pack.yaml"
    file.write_text("name;area\nRiga;1.234\n")
    done = manage(home, "connect", file, "--name", "towns", "--decimal", ",")
    assert "Connected towns" in done.stdout and "Saving" in done.stderr
    pack.write_text(manage(home, "export", "towns").stdout.replace("text: city", "text: borough"))
    manage(home, "load", "towns", pack)
    file.write_text("name;area\nRiga;1.234\nOslo;454\n")
    manage(home, "connect", file, "--name", "towns", "--decimal", ",", "--replace")
    [answer] = documents(manage(home, "ask", "towns", "the total area of the boroughs", "--json"))
    assert answer["readings"][0]["rows"] == [[1688]]


def test_a_schema_change_is_reported_and_drafted_in(home, tmp_path):
    file = write_library(tmp_path / "changing.sqlite")
    manage(home, "connect", file, "--name", "changing", "--table", "book")
    execute(str(file), "ALTER TABLE book RENAME price TO net_price")
    report = manage(home, "schema", "changing", check=False)
    assert report.returncode == 1 and "words affected: price" in report.stdout
    manage(home, "redraft", "changing")
    assert {e.table for e in read_pack(manage(home, "export", "changing").stdout).entities} == {
        "book"
    }
    assert "fits" in manage(home, "schema", "changing").stdout


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["ask", "nowhere", "list"], "there is no database “nowhere”"),
        (["ask", "library", "list", "--lang", "tr"], "library speaks en"),
        (["connect", "absent.sqlite", "--name", "absent"], "absent.sqlite"),
        (["connect", "absent.csv", "--name", "library"], "--replace"),
        (["connect", "absent.csv", "--name", "../up"], "a name has"),
        (
            ["connect", "absent.csv", "--name", "x", "--pack", "absent.yaml"],
            "cannot read absent.yaml",
        ),
    ],
)
def test_a_mistake_gets_its_cause_and_no_traceback(home, arguments, cause):
    done = manage(home, *arguments, check=False)
    assert (done.returncode, done.stdout) == (1, "")
    assert cause in done.stderr and "Traceback" not in done.stderr
