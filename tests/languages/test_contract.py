"""What is required of every language."""

import tomllib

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
def test_a_language_has_every_message(folder):
    def names(stated):
        return {
            name: set(each) if isinstance(each, dict) else None for name, each in stated.items()
        }

    assert names(messages(folder)) == names(messages(manifests()["en"].folder))


def test_a_function_without_a_word_stops_a_language_from_loading():
    words = dict.fromkeys(FUNCTIONS, "word")
    del words["avg"]
    with pytest.raises(NotationError, match=r"xx: \[functions\] has no word for avg$"):
        FunctionWords(words, "xx")


def test_a_word_for_numbers_is_not_taken_for_dates():
    words = dict.fromkeys(FUNCTIONS, "word") | {"max": {"number": "top", "year": "last"}}
    with pytest.raises(NotationError, match="no word for max of a date"):
        FunctionWords(words, "xx")
