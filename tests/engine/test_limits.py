import random
import subprocess
import sys

from nlicore import Answer, Menu, limits
from tests.support.needs import ROOT, SEED


def test_a_question_that_is_too_long_is_refused(garden):
    for question in ("show the plants " + "whose price is 3 and " * 60, "show " + "x" * 100_000):
        assert "at most" in garden.ask(question).message
        assert "at most" in garden.menu(question).message


def test_a_question_that_is_too_deep_is_refused(garden):
    def nested(depth):
        return garden.ask("show " + "the mentor of " * depth + "Hoe")

    assert isinstance(nested(limits.QUESTION_DEPTH - 1), Answer)
    assert "deep" in nested(limits.QUESTION_DEPTH + 1).message


def test_many_attachments_give_few_readings(garden):
    question = (
        "show the plants "
        + "of the gardeners with plants " * 5
        + "whose id is 1 "
        + "and whose id is 2 " * 6
    )
    assert len(question.split()) > 60
    assert 1 < len(garden.ask(question).results) <= limits.READINGS


def test_near_a_limit_the_menus_lead_to_a_finish(garden):
    chance = random.Random(SEED)
    for prefix in (
        "show the plants" + " whose price is 3 and" * 19,
        "show " + "the mentors of " * 10,
    ):
        for _ in range(limits.QUESTION_TOKENS):
            menu = garden.menu(prefix, size=3)
            assert isinstance(menu, Menu), menu.message
            going_on = [entry for entry in menu.entries if entry.text != "sorted by"]
            if not going_on:
                break
            prefix += f" {chance.choice(going_on).text}"
        assert isinstance(garden.ask(prefix), Answer)


def test_the_limits_hold_under_a_memory_cap(garden):
    program = """
import resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (400 * 2**20, 400 * 2**20))
from nlicore import open_database
database = open_database(sys.argv[1])
attachments = "show the plants " + "of the gardeners with plants " * 6 + "or of Rake " * 30
for question in ("x " * 10**7, "(" * 10**6, "show " + "the mentor of " * 50 + "Hoe", attachments):
    print(type(database.ask(question)).__name__)
"""
    command = [sys.executable, "-c", program, str(garden.source.address.file)]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    assert done.stdout.split() == ["Refusal", "Refusal", "Refusal", "Answer"], done.stderr


def test_rows_are_cut_with_a_note(garden):
    (found, *_) = garden.ask("show the plants", limit=2).results
    assert (len(found.rows), found.truncated) == (2, True)
    assert found.notes == ("Only the first 2 rows are shown.",)


def test_every_limit_is_documented():
    text = (ROOT / "docs" / "limits.md").read_text(encoding="utf-8")
    assert [name for name in vars(limits) if name.isupper() and f"`{name}`" not in text] == []
