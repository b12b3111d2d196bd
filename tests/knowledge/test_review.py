import json
from datetime import timedelta

import pytest
from django.contrib.auth.models import AnonymousUser
from django.utils import timezone

from querybuilder.asking.results.nearest import lessons_in
from querybuilder.knowledge import review
from querybuilder.knowledge.models import Refused
from tests.support.staff import address, page_of, text_of


def test_the_queue_is_by_frequency_and_shows_proposals_as_text(library, linguist):
    review.log_refusal(library, "en", "list the scribes", "scribes")
    for word in ("tomes", "Tomes"):
        review.log_refusal(library, "en", f"list the {word}", word)
    review.log_refusal(library, "en", "list the\0", None)
    review.propose(library, AnonymousUser(), "en", "tomes", "<b>books</b>")
    response = linguist.get(address("refused_changelist"))
    queue = [(str(each), each.count) for each in response.context["cl"].result_list]
    assert queue == [("tomes", 2), ("(unfinished)", 1), ("scribes", 1)]
    assert "<b>books</b>" in text_of(response) and "<b>" not in response.text


@pytest.mark.parametrize(
    "question, lesson, expected",
    [
        (
            "list the tomes",
            {
                "way": "synonym",
                "word": "tome",
                "known": json.dumps(["en", "entity", "book", "", "book"]),
            },
            "Emma",
        ),
        (
            "list the homeland of Pamuk",
            {
                "way": "synonym",
                "word": "homeland",
                "known": json.dumps(["en", "attribute", "author.country", "", "country"]),
            },
            "TR",
        ),
        (
            "list the authors whose country is Anatolia",
            {"way": "value", "word": "Anatolia", "attribute": "author.country", "value": "TR"},
            "Pamuk",
        ),
        (
            "list the bargains",
            {
                "way": "definition",
                "word": "bargain",
                "use": "class",
                "phrase": "books whose price is less than 10",
            },
            "Emma",
        ),
    ],
)
def test_a_word_is_taught_in_one_step(library, linguist, ask, question, lesson, expected):
    assert ask(question) is None
    review.log_refusal(library, "en", question, lesson["word"])
    assert f"“{question}” now means" in linguist.send(page_of(Refused.objects.get()), lesson)
    assert expected in ask(question) and not Refused.objects.exists()


def test_a_proposal_fills_in_the_lesson(library, linguist, ask):
    review.propose(library, AnonymousUser(), "en", "anthologies", "books")
    page = page_of(Refused.objects.get())
    form = linguist.get(page).context["lessons"][0]
    linguist.send(page, form.initial, way=form.way)
    assert "Emma" in ask("list every anthology")


def test_the_log_can_be_turned_off(library, settings):
    library.log_refusals = False
    review.log_refusal(library, "en", "list the tomes", "tomes")
    library.log_refusals, settings.REVIEW_DAYS = True, 0
    review.log_refusal(library, "en", "list the tomes", "tomes")
    assert not Refused.objects.exists()


def test_the_log_expires_and_is_bounded(library, linguist, settings, monkeypatch):
    monkeypatch.setattr(review, "ENTRIES", 3)
    for word in "aabcde":
        review.log_refusal(library, "en", word, word)
    assert sorted(Refused.objects.values_list("word", flat=True)) == ["a", "d", "e"]
    long_ago = timezone.now() - timedelta(days=settings.REVIEW_DAYS + 1)
    Refused.objects.exclude(word="e").update(last_seen=long_ago)
    linguist.get(address("refused_changelist"))
    assert Refused.objects.get().word == "e"


def test_a_nearest_question_that_was_taken_is_a_ready_lesson(library, linguist):
    review.log_taken(library, "en", "list the tomes", [("tomes", "book")])
    form = linguist.get(page_of(Refused.objects.get(word="tomes"))).context["lessons"][0]
    assert (form.initial["word"], json.loads(form.initial["known"])[2]) == ("tome", "book")


def test_taking_one_is_not_logged_where_the_log_is_off(library):
    library.log_refusals = False
    review.log_taken(library, "en", "list the tomes", [("tomes", "book")])
    assert not Refused.objects.exists()


@pytest.mark.parametrize("lessons", ["", "3", "[1]", '[["a"]]', '[["a", 2]]', "{}", "[" * 5000])
def test_a_damaged_link_teaches_nothing(lessons):
    assert not (lessons_in({"instead": "a b", "lessons": lessons}) or ("", []))[1]
