"""Reading the names in a schema as words, with what a language's data file knows of them."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby
from typing import Any
from unicodedata import category, normalize

import yaml

from nlicore.drafting.splitting import COMMON, Splitter, zipf
from nlicore.errors import SourceError
from nlicore.folding import fold
from nlicore.manifests import manifests

Words = tuple[str, ...]
Forms = tuple[tuple[str, str], ...]


def listed(text: str) -> list[str]:
    return [each.strip() for each in text.split(",") if each.strip()]


@cache
def knowledge(language: str) -> dict[str, Any]:
    """The contents of a language's drafting.yaml."""
    text = (manifests()[language].folder / "drafting.yaml").read_text(encoding="utf-8")
    loaded: dict[str, Any] = yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    return loaded


@cache
def secret_parts() -> list[str]:
    """Name fragments that mark a secret column, from all languages whatever the draft's is."""
    return [each for code in manifests() for each in listed(knowledge(code).get("secrets", ""))]


@lru_cache(maxsize=1000)
def pieces(name: str) -> Words:
    """Split an identifier: `HTTPStatus_code2` gives HTTP, Status, code and 2."""
    found = []
    spaced = normalize("NFC", name).replace("%", " percentage ").replace("#", " no ")
    # Many scripts write vowels as marks, which belong to the word though they are no letters.
    kinds = groupby(spaced, lambda c: "digit" if c.isdecimal() else category(c)[0] in "LM")
    for run in ("".join(letters) for kind, letters in kinds if kind):
        shape = "".join("A" if letter.isupper() else "a" for letter in run)
        found += [run[m.start() : m.end()] for m in re.finditer("A?a+|A+(?!a)", shape)]
    return tuple(found)


class Vocabulary:
    """Reads names by a language's drafting.yaml. A language's subclass adds how words inflect."""

    # Whether a date in figures, such as 03/25/2024, may begin with its month.
    month_may_come_first = False
    # Whether 1,234 is a thousand and more, and not a little over one.
    has_decimal_point = False

    def __init__(self, language: str) -> None:
        self.language = language
        self.manifest = manifests()[language]
        self.data = knowledge(language)
        self.own: dict[str, str] = self.data["own"]
        self._concepts: dict[str, list[str]] = defaultdict(list)
        for code in (language, *listed(self.data.get("borrows from", ""))):
            for concept, terms in knowledge(code).get("concepts", {}).items():
                self._concepts[concept] += map(fold, listed(terms))
        self._sets = defaultdict(set, {name: set(terms) for name, terms in self._concepts.items()})
        self._tables = {
            part: {fold(term): v for terms, v in entries.items() for term in listed(terms)}
            for part, entries in self.data.items()
            if isinstance(entries, dict)
        }
        self._general = set(re.findall(r"\w+", fold(" ".join(self._general_words()))))
        self._splitter = Splitter(language, self._is_listed, lambda kind, w: self.is_a(kind, (w,)))
        self._terms: dict[Words, str] = {}
        self._words: dict[str, Words] = {}

    def _general_words(self) -> Iterator[str]:
        """The words of the drafting lists, which stay whole when names are split."""
        yield self.data.get("words", "")
        for part in ("concepts", "abbreviations"):
            yield from self.data.get(part, {}).values()
        for part in ("thesaurus", "scales", "abbreviations"):
            yield from self._tables.get(part, ())

    def spelt(self, name: str) -> Words:
        """A name's words in lower case, without further splitting or expanding abbreviations."""
        return tuple(piece.replace("İ", "i").lower() for piece in pieces(name))

    def words(self, name: str) -> Words:
        """A name's words, split where they are run together and with abbreviations written out."""
        if name not in self._words:
            short = self._tables.get("abbreviations", {})
            parts = [part for word in self.spelt(name) for part in self._split(word)]
            whole = short.get(fold(" ".join(parts)))
            text = whole or " ".join(short.get(fold(part)) or self._tidy(part) for part in parts)
            self._words[name] = tuple(text.split())
        return self._words[name]

    def is_general(self, word: str) -> bool:
        return fold(word) in self._general

    def is_common(self, word: str) -> bool:
        """Whether it is a word of the language, and no abbreviation or prefix."""
        return len(word) > 2 and (self.is_general(word) or zipf(word, self.language) >= COMMON)

    def _tidy(self, word: str) -> str:
        return word

    def _split(self, word: str) -> Words:
        if re.fullmatch("[a-z]name", word) and not self._is_listed(word):
            return (word[0], "name")
        return self._splitter.split(word)

    def _is_listed(self, word: str) -> bool:
        return not self._general.isdisjoint((fold(word), self.term((word,))))

    def singular(self, word: str) -> str:
        return word

    def is_plural(self, words: Words) -> bool:
        return bool(words) and self.singular(words[-1]) != words[-1]

    def noun(self, words: Words) -> Words:
        return (*words[:-1], self.singular(words[-1])) if words else ()

    def without_possessor(self, words: Words) -> Words:
        """The end of a compound as it is said alone: Turkish `tema` for that of `parti teması`."""
        return words

    def phrase(self, words: Words) -> str:
        """Join words into the text of a lexicon entry."""
        return " ".join(words)

    def example_forms(self, noun: Words) -> dict[str, str]:
        """The forms of a noun that fill the placeholders in the example question patterns."""
        return {"noun": self.phrase(noun)}

    def noun_forms(self, words: Words) -> Forms:
        """The forms of a noun that the language's inflection would get wrong."""
        return ()

    def unit_forms(self, words: Words) -> Forms:
        return self.noun_forms(words)

    def counted(self, words: Words, is_whole: bool) -> Words:
        """What a number of this name counts, if anything: `rooms` for `room count`."""
        return ()

    def count_names(self, things: Words) -> list[Words]:
        """The names for a count of what `counted` gave, the usual one first."""
        return [things]

    def with_head_first(self, words: Words) -> Iterator[Words]:
        """Other orders of a compound: `year of release` for `release year`."""
        yield from ()

    def is_participle(self, word: str) -> bool:
        return False

    def is_undergoer(self, word: str) -> bool:
        """Whether a word names someone to whom a thing is done: `liked`, `employee`."""
        return False

    def term(self, words: Words) -> str:
        """The spelling under which words are compared and looked up."""
        if words not in self._terms:
            self._terms[words] = fold(" ".join(self._bare(words)))
        return self._terms[words]

    def _bare(self, words: Words) -> Words:
        return self.noun(words)

    def head(self, words: Words) -> Words:
        """The part that ends in the main noun: `date` in `date of birth`."""
        return words

    def _endings(self, words: Words) -> Iterator[str]:
        head = self.head(words)
        yield self.term(words)
        yield from (self.term(head[start:]) for start in range(len(head)))

    def is_a(self, concept: str, words: Words) -> bool:
        """Whether the words, as a whole, are one of a concept's terms."""
        terms = self._sets.get(concept, ())
        return self.term(words) in terms or fold(" ".join(words)) in terms

    def ends_in(self, concept: str, words: Words) -> bool:
        """Whether the words, or their head, end in one of a concept's terms."""
        return not self._sets[concept].isdisjoint(self._endings(words))

    def mentions(self, concept: str, words: Words) -> bool:
        """Whether one of a concept's terms occurs anywhere in the words."""
        return any(self.ends_in(concept, words[:end]) for end in range(1, len(words) + 1))

    def names_a_date(self, words: Words) -> bool:
        """Whether a name says that it is a date: `order date`, `date of birth`, `shipped on`."""
        is_when = len(words) > 1 and self.is_a("when", words[-1:]) and self.is_participle(words[-2])
        return is_when or self.ends_in("date", words) or self.is_a("date", words[:1])

    def rank(self, concept: str, words: Words) -> int:
        return self._concepts[concept].index(self.term(words))

    def entry(self, part: str, words: Words) -> Any:
        """What a part of the data file says of exactly these words."""
        table = self._tables.get(part, {})
        return table.get(fold(" ".join(words))) or table.get(self.term(words))

    def head_term(self, part: str, words: Words) -> Words:
        """The longest ending of the words, or of their head, that a part of the file lists."""
        table = self._tables.get(part, {})
        return next((tuple(term.split()) for term in self._endings(words) if term in table), ())

    def head_entry(self, part: str, words: Words) -> Any:
        """Like `entry`, but falls back to ever shorter endings of the words' head."""
        return self.entry(part, self.head_term(part, words))

    def place_in(self, part: str, words: Words) -> int:
        """How early a part of the file lists these words, which it must."""
        terms = list(self._tables[part])
        spelt = fold(" ".join(words))
        return terms.index(spelt if spelt in terms else self.term(words))

    def verb(self, word: str) -> str | None:
        """The verb that a word is a form of, or whose doing it names: `pay` for `payment`."""
        return None

    def doings(self, noun: Words) -> list[str]:
        """The verbs for what those called by a noun do: an `author` writes."""
        return []

    def doer(self, words: Words) -> Words:
        """The noun for a name that says by whom: `director` for `directed by`."""
        return ()


def vocabulary_for(language: str) -> Vocabulary:
    if language not in manifests():
        raise SourceError(f"a draft is in {' or '.join(manifests())}, not in “{language}”")
    vocabulary: Vocabulary = manifests()[language].load("vocabulary", Vocabulary)(language)
    return vocabulary
