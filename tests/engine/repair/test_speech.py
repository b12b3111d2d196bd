import random
import tomllib
from pathlib import Path

import pytest

from nlicore import Answer, limits, open_database
from nlicore.engine.repair import guesses
from tests.support.needs import SEED

TRANSCRIPTS = [
    (name, language, heard, meant)
    for name, languages in tomllib.loads(
        Path(__file__).with_name("transcripts.toml").read_text("utf-8")
    ).items()
    for language, cases in languages.items()
    for heard, meant in cases.items()
]


@pytest.mark.parametrize(("name", "language", "heard", "meant"), TRANSCRIPTS)
def test_transcript(database, name, language, heard, meant):
    asked = database(name)
    hearing = asked.hear("", heard.split(" | "), language)
    if isinstance(asked.understand(heard, language), tuple):
        assert (hearing.text, hearing.changes, hearing.refusal) == (heard, (), None)
    elif meant.startswith("!"):
        assert not isinstance(hearing.refusal or asked.understand(hearing.text, language), tuple)
        assert not hearing.refusal or hearing.refusal.word == meant[1:]
    else:
        assert hearing.changes and not hearing.refusal, hearing
        assert asked.understand(hearing.text, language)[0] == asked.understand(meant, language)[0]


def test_every_change_is_reported(database):
    hearing = database("parts").hear("", ["um witch parts does up tron own go back supply"])
    assert hearing.text == "which parts does UPTRON supply"
    assert hearing.changes == (
        ("um", ""),
        ("witch", "which"),
        ("up tron", "UPTRON"),
        ("own go back", ""),
    )
    answer = database("parts").ask("who surprise IC8086 | who supplies IC8086", spoken=True)
    assert isinstance(answer, Answer)
    assert "Heard “surprise” as “supplies”." in answer.results[0].notes


@pytest.mark.parametrize(
    ("prefix", "said", "text", "command"),
    [
        ("who supplies UM328", "go back", "who supplies", ""),
        ("who supplies UM328?", "Undo. Undo.", "who", ""),
        ("which parts have a cost greater than", "back", "which parts have a cost", ""),
        ("who supplies banana", "back", "who supplies", ""),
        ("", "go back", "", ""),
        ("who supplies UM328", "start over", "", ""),
        ("who supplies UM328", "run it please", "who supplies UM328", "run"),
        ("who", "supplies UM328. Run.", "who supplies UM328.", "run"),
        ("who supplies", "what can I say", "who supplies", "help"),
        ("", "help", "", "help"),
        ("which parts.", "Are imported", "which parts Are imported", ""),
        ("who supplies", "option to", "who supplies UM368", ""),
        ("who supplies", "the third one", "who supplies IC8086", ""),
        ("who supplies", "pick number 1 run", "who supplies UM328", "run"),
    ],
)
def test_commands(database, prefix, said, text, command):
    hearing = database("parts").hear(prefix, [said], choices=["UM328", "UM368", "IC8086"])
    assert (hearing.text, hearing.command, hearing.refusal) == (text, command, None)


@pytest.mark.parametrize("said", ["option 4", "option 0"])
def test_a_choice_that_is_not_in_the_menu_is_refused(database, said):
    assert database("parts").hear("who supplies", [said], choices=["UM328", "UM368"]).refusal


def test_an_unfinished_transcript_gives_the_prefix_so_far(database):
    heard = ["witch", "parts", "have", "a", "cost", "of", "more", "then", "5"]
    meant = ["which", "parts", "have", "a", "cost", "of", "more", "than", "5"]
    for count in range(1, len(heard) + 1):
        hearing = database("parts").hear("", [" ".join(heard[:count])])
        assert (hearing.text, hearing.refusal) == (" ".join(meant[:count]), None)
    assert database("parts").hear("", ["who supplies I see"]).text == "who supplies"


def test_what_the_menus_say_is_never_changed(database):
    chance, parts = random.Random(SEED), database("parts")
    for _ in range(15):
        text = ""
        for _ in range(6):
            if entries := parts.menu(text).entries:
                text = f"{text} {chance.choice(entries).text}".strip()
        text = f"{text} {parts.menu(text).finish}".strip()
        hearing = parts.hear("", [text])
        assert (hearing.text, hearing.changes, hearing.refusal) == (text, (), None)


ODD_WORDS = """which who parts supplies have a cost of more then to point oh double and half minus
first twenty hundred 7 1.5 ٣ ² um I see ' " - . , & $ é \u0301 😀 option percent"""


def test_any_transcript_gives_accepted_text_and_keeps_its_digits(database):
    chance, parts = random.Random(SEED), database("parts")
    for _ in range(120):
        prefix = chance.choice(["", "who supplies", "which parts have a cost of"])
        said = " ".join(chance.choices(ODD_WORDS.split(), k=chance.randint(1, 5)))
        hearing = parts.hear(prefix, [said])
        assert parts.menu(hearing.text).as_json()["status"] == "open", said
        assert hearing.refusal or "7" not in said or "7" in hearing.text, said


def test_a_transcript_past_the_limit_is_refused(database):
    hearing = database("parts").hear("who", ["um " * limits.QUESTION_TOKENS])
    assert (hearing.text, str(limits.QUESTION_TOKENS) in hearing.refusal.message) == ("who", True)


def test_a_column_too_large_to_know_by_sound_goes_by_spelling(database, monkeypatch):
    monkeypatch.setattr(guesses, "_VALUES_BY_SOUND", 0)
    records = open_database(str(database("records").source.address.file))
    assert records.hear("", ["tracks of you two"]).text == "tracks of U2"
    assert records.hear("", ["tracks of led zepplin"]).text == "tracks of Led Zeppelin"
