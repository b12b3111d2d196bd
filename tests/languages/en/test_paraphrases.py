"""A paraphrase is a question that stands alone, and the guide's examples are read as it says."""

import random
import re

import pytest

from nlicore import Answer, Refusal
from tests.support.needs import ROOT, SEED
from tests.support.walking import walk


def guide_examples():
    text = (ROOT / "docs" / "questions.md").read_text(encoding="utf-8")
    return re.findall(r"^\| (\w+) \| `(.+?)` \| (.+?) \|$", text, re.MULTILINE)


@pytest.mark.parametrize(("name", "question", "paraphrase"), guide_examples())
def test_the_guide(demo, name, question, paraphrase):
    reply = demo(name).ask(question)
    assert isinstance(reply, Answer), reply.message
    assert reply.results[0].reading.paraphrase == paraphrase


def test_the_guide_has_examples():
    assert len(guide_examples()) > 40


@pytest.mark.parametrize("name", ["parts", "catalog", "university", "deliveries"])
def test_the_examples_of_a_demo_find_rows(demo, name):
    database = demo(name)
    for example in database.domain.examples:
        assert database.ask(example.question, example.language).results[0].rows, example


@pytest.mark.parametrize("name", ["garden", "parts", "deliveries"])
def test_a_paraphrase_gives_the_rows_of_its_reading(demo, garden, name):
    database, chance = garden if name == "garden" else demo(name), random.Random(SEED)
    for _ in range(40):
        for reading in database.understand(walk(database, chance, "en", most=10), "en"):
            again = database.understand(reading.paraphrase, "en")
            assert not isinstance(again, Refusal), reading.paraphrase
            if again[0].form != reading.form:
                assert set(database.run(again[0]).rows) == set(database.run(reading).rows), (
                    reading.paraphrase
                )
