"""The examples of the English guide are read as it says, and those of the demos find rows."""

import re

import pytest

from nlicore import Answer
from querybuilder.demos import DEMOS
from tests.support.needs import ROOT


def guide_examples():
    text = (ROOT / "docs" / "questions.md").read_text(encoding="utf-8")
    return re.findall(r"^\| ([\w-]+) \| `(.+?)` \| (.+?) \|$", text, re.MULTILINE)


@pytest.mark.parametrize(("name", "question", "paraphrase"), guide_examples())
def test_the_guide(demo, name, question, paraphrase):
    reply = demo(name).ask(question)
    assert isinstance(reply, Answer), reply.message
    assert reply.results[0].reading.paraphrase == paraphrase


def test_the_guide_has_examples():
    assert len(guide_examples()) > 40


@pytest.mark.parametrize("name", DEMOS)
def test_the_examples_of_a_demo_find_rows(demo, name):
    database = demo(name)
    for example in database.domain.examples:
        assert database.ask(example.question, example.language).results[0].rows, example
