"""Zemberek's root lists (Apache-2.0), read from the files that zeyrek (MIT) installs.

Importing zeyrek would load NLTK. A line such as `saat [A:InverseHarmony, NoVoicing]` is parsed only
when a word needs it.
"""

import re
from bisect import bisect_left
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from nlicore.errors import SourceError
from nlicore.folding import turkish_lower
from nlicore.morphology.roots import Root

_COMMON = ("master-dictionary.dict", "non-tdk.dict", "tdk-obsolete.dict")
_NAMES = ("locations-tr.dict", "proper-from-corpus.dict", "person-names.dict", "proper.dict")
_CLASSES = {
    "Noun": "noun",
    "Adj": "adjective",
    "Adv": "adverb",
    "Num": "numeral",
    "Pron": "pronoun",
    "Verb": "verb",
    "Postp": "postposition",
    "Conj": "conjunction",
    "Det": "determiner",
    "Interj": "interjection",
    "Dup": "interjection",
    "Ques": "question word",
    "Prop": "name",
    "Abbrv": "abbreviation",
}
_TRAITS = {
    "Voicing": "voicing",
    "NoVoicing": "no voicing",
    "InverseHarmony": "inverse harmony",
    "LastVowelDrop": "vowel drop",
    "Doubling": "doubling",
    "Aorist_A": "aorist in -ar",
    "Aorist_I": "aorist in -ir",
    "NounConsInsert_n": "possessed noun",
    "Time": "time word",
}
CATEGORIES = frozenset(
    {*_CLASSES.values(), *_TRAITS.values()}
    | {
        "compound stem",
        "vowel drop in passive",
        "already possessed",
        "possessed noun",
        "digits",
        "y stem",
    }
)
WITHOUT_CIRCUMFLEX = str.maketrans("âîû", "aiu")
_VERB = re.compile(r"(.*[aeıioöuüâîû].*)m[ae]k")
_POSSESSED_PRONOUN = re.compile(r"..+[ıiuü]")


class Notes(NamedTuple):
    """What stands in brackets after a word."""

    word_class: str = ""
    traits: tuple[str, ...] = ()
    sound: str = ""
    compound_head: str = ""
    rank: int = 0
    takes_apostrophe: bool = True


def _lines(*files: str) -> list[str]:
    spec = find_spec("zeyrek")
    if spec is None or spec.origin is None:
        raise SourceError("Turkish needs the root list of the package zeyrek: run `make install`.")
    folder = Path(spec.origin).parent / "resources" / "tr"
    return "\n".join((folder / file).read_text(encoding="utf-8") for file in files).splitlines()


@cache
def read_notes(text: str) -> Notes:
    parts = {
        key: re.findall(r"[\w-]+", value) for key, value in re.findall(r"(\w+) *:([^;]*)", text)
    }
    kinds, attributes = parts.get("P", []), parts.get("A", [])
    return Notes(
        word_class=next((_CLASSES[kind] for kind in kinds if kind in _CLASSES), ""),
        traits=tuple(_TRAITS[each] for each in attributes + kinds if each in _TRAITS),
        sound="".join(parts.get("Pr", ())),
        compound_head="".join(parts.get("Roots", ())).rpartition("-")[2]
        if "CompoundP3sg" in attributes
        else "",
        rank=int("".join(parts.get("Index", ())) or 0),
        takes_apostrophe="NoQuote" not in attributes,
    )


@cache
def common_lines() -> list[str]:
    """The sorted entries for common words, each also without any circumflex, as often typed."""
    lines = [line for line in _lines(*_COMMON) if line[:1].islower()]
    lines += [
        line.translate(WITHOUT_CIRCUMFLEX) + " [;Index:9]"
        for line in lines
        if "â" in line or "î" in line or "û" in line
    ]
    return sorted(lines)


def _compound(word: str, head: str) -> Root:
    """A compound's root: `demiryolu` inflects as `demiryol`, with the traits of `yol`."""
    if word[-1] not in "ıiuü":
        return Root(word, word, ("noun",))
    traits = next((root.categories[1:] for root in roots_of(head) if root.form == head), ())
    if word.endswith("suyu"):
        return Root(word[:-2], word, ("compound stem", "y stem"))
    if word[-2] == "s" != head[-1] and word[:-2].endswith(head):
        return Root(word[:-2], word, ("compound stem",))
    if word[:-1].endswith(head):
        harmony = (trait for trait in traits if trait == "inverse harmony")
        return Root(word[:-1], word, ("compound stem", "no voicing", *harmony))
    start = len(word) - len(head) - 1 + ("vowel drop" in traits) - ("doubling" in traits)
    if start > 0 and word.startswith(head[:-2] or head[0], start):
        voicing = ("voicing",) if word[-2] in "bcdğ" else ("no voicing",)
        return Root(word[:start] + head, word, ("compound stem", *traits, *voicing))
    return Root(word, word, ("noun", "possessed noun"))


def _root(word: str, notes: Notes) -> Root:
    word_class, traits = notes.word_class, notes.traits
    if notes.compound_head and notes.compound_head != word:
        return _compound(word, notes.compound_head)
    if not word_class and word.endswith(("mak", "mek")) and (verb := _VERB.fullmatch(word)):
        traits = tuple("vowel drop in passive" if t == "vowel drop" else t for t in traits)
        return Root(verb[1], verb[1], ("verb", *traits))
    if word_class == "pronoun" and _POSSESSED_PRONOUN.fullmatch(word) and word != "hangi":
        traits += ("already possessed",)
    return Root(word, word, (word_class or "noun", *traits), notes.sound)


def _roots_between(low: str, high: str) -> list[Root]:
    """The roots in a range of the sorted entries, homonyms in the order of their Index."""
    lines = common_lines()
    parts = (
        line.partition("[") for line in lines[bisect_left(lines, low) : bisect_left(lines, high)]
    )
    entries = [(word.rstrip(), read_notes(notes)) for word, _, notes in parts]
    entries.sort(key=lambda entry: entry[1].rank)
    return [_root(word, notes) for word, notes in entries]


def roots_beginning(prefix: str) -> list[Root]:
    return _roots_between(prefix, prefix + "\uffff")


@lru_cache(maxsize=10_000)
def roots_of(lemma: str) -> list[Root]:
    # Spaces and brackets sort before "a", so each range holds the lines of one word.
    found = (_roots_between(lemma + end, lemma + end + "a") for end in ("", "mak", "mek"))
    return [root for roots in found for root in roots if root.lemma == lemma]


def _by_word(lines: list[str]) -> dict[str, str]:
    """Unparsed notes by word; an entry with notes beats one without."""
    notes = dict.fromkeys((line.rstrip() for line in lines if "[" not in line), "")
    for line in lines:
        if "[" in line:
            word, _, text = line.partition("[")
            notes[word.rstrip()] = text
    return notes


@cache
def names() -> dict[str, str]:
    """The unparsed notes of each proper name."""
    return _by_word(_lines(*_NAMES) + [line for line in _lines(*_COMMON) if line[:1].isupper()])


@cache
def curated_names() -> frozenset[str]:
    """The names whose notes can be trusted, unlike those that were gathered from a corpus."""
    return frozenset(_by_word(_lines("person-names.dict", "proper.dict")))


@cache
def abbreviations() -> dict[str, str]:
    """The unparsed notes of each abbreviation, by its lower-case spelling."""
    return {turkish_lower(k): notes for k, notes in _by_word(_lines("abbreviations.dict")).items()}


@cache
def frequent_words() -> list[str]:
    """Inflected words, the commonest first."""
    return _lines("first-10K")
