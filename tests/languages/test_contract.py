"""What is required of every language."""

import tomllib
from string import Formatter

import pytest

from nlicore.errors import NotationError
from nlicore.languages.wording import FunctionWords
from nlicore.manifests import manifests
from nlicore.meaning.functions import FUNCTIONS
from tests.support.needs import ROOT

FOLDERS = [*(each.folder for each in manifests().values()), ROOT / "tests/languages/plugin/eo"]


def messages(folder):
    return tomllib.loads((folder / "messages.toml").read_text("utf-8"))


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.name)
def test_a_language_has_every_message_with_the_same_blanks(folder):
    def shape(value):
        if isinstance(value, dict):
            return {key: shape(each) for key, each in value.items() if key != "functions"}
        if isinstance(value, list):
            return len(value)
        return {name for _, name, *_ in Formatter().parse(value) if name}

    assert shape(messages(folder)) == shape(messages(manifests()["en"].folder))


def test_a_function_without_a_word_stops_a_language_from_loading():
    words = dict.fromkeys(FUNCTIONS, "word")
    del words["avg"]
    with pytest.raises(NotationError, match=r"xx: \[functions\] has no word for avg$"):
        FunctionWords(words, "xx")


def test_a_word_for_numbers_is_not_taken_for_dates():
    words = dict.fromkeys(FUNCTIONS, "word") | {
        "max": {"number": "top", "year": "last", "duration": "top"}
    }
    with pytest.raises(NotationError, match="no word for max of a date"):
        FunctionWords(words, "xx")
