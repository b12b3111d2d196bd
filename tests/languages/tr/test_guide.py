"""Every example in docs/turkish.md. A comment before each table names its database."""

import re

import pytest

from nlicore import Answer, Refusal
from tests.support.needs import ROOT


def rows_under(heading):
    text = (ROOT / "docs" / "turkish.md").read_text("utf-8")
    tables = re.findall(rf"<!-- ([\w-]+) -->\n\| {heading} \|.*\n.*\n((?:\|.*\n)+)", text)
    assert tables
    return [
        (name, *(cell.strip(" `") for cell in line.strip("|").split("|")))
        for name, lines in tables
        for line in lines.splitlines()
    ]


@pytest.mark.parametrize(("name", "question", "paraphrase"), rows_under("Question"))
def test_a_question_has_its_paraphrase(turkish_database, name, question, paraphrase):
    answer = turkish_database(name).ask(question, "tr")
    assert isinstance(answer, Answer), answer.message
    reading = answer.results[0].reading
    assert reading.paraphrase == paraphrase
    assert turkish_database(name).understand(paraphrase, "tr")[0].form == reading.form


@pytest.mark.parametrize(("name", "after", "question", "paraphrase"), rows_under("After"))
def test_a_follow_up_has_its_paraphrase(turkish_database, name, after, question, paraphrase):
    assert turkish_database(name).understand(question, "tr", after)[0].paraphrase == paraphrase


@pytest.mark.parametrize(("name", "question", "why"), rows_under("Refused"))
def test_bad_word_order_is_refused(turkish_database, name, question, why):
    assert isinstance(turkish_database(name).understand(question, "tr"), Refusal), why
