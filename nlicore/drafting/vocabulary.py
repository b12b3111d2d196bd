"""Reading the names in a schema as words, with what a language's data file knows of them."""

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import yaml

from nlicore.folding import fold

Words = tuple[str, ...]
_SHORTEST_PIECE = 3
_LONGEST_SPLIT = 40
_SHORT_ENDINGS = ("id", "no")


def listed(text: str) -> list[str]:
    return [each.strip() for each in text.split(",") if each.strip()]


@cache
def knowledge(language: str) -> dict[str, Any]:
    text = (Path(__file__).parents[1] / "languages" / language / "drafting.yaml").read_text(
        encoding="utf-8"
    )
    loaded: dict[str, Any] = yaml.load(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    return loaded


@lru_cache(maxsize=1000)
def pieces(name: str) -> Words:
    """`HTTPStatus_code2` gives HTTP, Status, code and 2."""
    found = []
    for run in re.findall(r"[^\W\d_]+|\d+", name.replace("%", " percentage ").replace("#", " no ")):
        shape = "".join("A" if letter.isupper() else "a" for letter in run)
        found += [run[m.start() : m.end()] for m in re.finditer("A?a+|A+(?!a)", shape)]
    return tuple(found)


class Vocabulary:
    """English. `names` are those of the schema, whose words help to split the run-together ones."""

    language = "en"

    def __init__(self, names: Iterable[str]) -> None:
        self.data = knowledge(self.language)
        self.own: dict[str, str] = self.data["own"]
        self._concepts: dict[str, list[str]] = {}
        for language in dict.fromkeys((self.language, "en")):
            for concept, terms in knowledge(language)["concepts"].items():
                self._concepts.setdefault(concept, []).extend(map(fold, listed(terms)))
        self._sets = {concept: set(terms) for concept, terms in self._concepts.items()}
        self._tables = {
            part: {fold(term): v for terms, v in entries.items() for term in listed(terms)}
            for part, entries in self.data.items()
            if isinstance(entries, dict)
        }
        self._singulars = {many: one for one, many in self._tables.get("plurals", {}).items()}
        terms = [*self.data["concepts"].values(), self.data["words"]]
        parts = ("thesaurus", "scales", "abbreviations", "plurals")
        terms += [" ".join(self._tables.get(part, ())) for part in parts]
        terms += self.data["abbreviations"].values()
        self._general = set(re.findall(r"\w+", fold(" ".join(terms))))
        self._known = self._general | {fold(piece) for name in names for piece in pieces(name)}
        self._terms: dict[Words, str] = {}
        self._words: dict[str, Words] = {}

    def spelt(self, name: str) -> Words:
        """A name's words as it has them."""
        return tuple(piece.replace("İ", "i").lower() for piece in pieces(name))

    def words(self, name: str) -> Words:
        """A name's words, split where they are run together and with abbreviations written out."""
        if name not in self._words:
            short = self._tables["abbreviations"]
            parts = [part for word in self.spelt(name) for part in self._split(word)]
            whole = short.get(fold(" ".join(parts)))
            text = whole or " ".join(short.get(fold(part)) or self._tidy(part) for part in parts)
            self._words[name] = tuple(text.split())
        return self._words[name]

    def is_general(self, word: str) -> bool:
        return fold(word) in self._general

    def _tidy(self, word: str) -> str:
        return word

    def _split(self, word: str, depth: int = 2) -> Words:
        if not depth or len(word) > _LONGEST_SPLIT or self._is_word(word, self._general):
            return (word,)
        if re.fullmatch("[a-z]name", word):
            return (word[0], "name")
        for cut in range(len(word) - 2, _SHORTEST_PIECE - 1, -1):
            first, rest = word[:cut], word[cut:]
            if self._is_word(first, self._known):
                if rest in _SHORT_ENDINGS or self._is_word(rest, self._known):
                    return (first, rest)
                if len(others := self._split(rest, depth - 1)) > 1:
                    return (first, *others)
        return (word,)

    def _is_word(self, word: str, among: set[str]) -> bool:
        return len(word) >= _SHORTEST_PIECE and not among.isdisjoint(
            (fold(word), self.term((word,)))
        )

    def singular(self, word: str) -> str:
        if word in self._singulars:
            return self._singulars[word]
        if word in self._sets["same in plural"] or word in self._sets["ends in s"]:
            return word
        if re.search("(ss|us|sis)$", word) or (len(word) <= 3 and word != "ids"):
            return word
        if word.endswith("ies"):
            return word[:-3] + "y"
        return word[:-2] if re.search("(ss|sh|ch|x)es$", word) else word.removesuffix("s")

    def plural(self, words: Words) -> str:
        last = words[-1]
        if last in self._sets["same in plural"] or last in self._tables["plurals"]:
            last = self._tables["plurals"].get(last, last)
        elif re.search("[^aeiou]y$", last):
            last = last[:-1] + "ies"
        else:
            last += "es" if re.search("(s|sh|ch|x|z)$", last) else "s"
        return " ".join((*words[:-1], last))

    def is_plural(self, words: Words) -> bool:
        return bool(words) and self.singular(words[-1]) != words[-1]

    def noun(self, words: Words) -> Words:
        return (*words[:-1], self.singular(words[-1])) if words else ()

    def phrase(self, words: Words) -> str:
        """Words as the lexicon has them."""
        return " ".join(words)

    def example_forms(self, noun: Words) -> dict[str, str]:
        return {"plural": self.plural(noun)}

    def term(self, words: Words) -> str:
        """The spelling under which words are compared and looked up."""
        if words not in self._terms:
            self._terms[words] = fold(" ".join(self._bare(words)))
        return self._terms[words]

    def _bare(self, words: Words) -> Words:
        return self.noun(words)

    def head(self, words: Words) -> Words:
        """The part that ends in the main noun: `date` in `date of birth`."""
        return words[: words.index("of")] if "of" in words[1:] else words

    def _endings(self, words: Words) -> Iterator[str]:
        head = self.head(words)
        yield self.term(words)
        yield from (self.term(head[start:]) for start in range(len(head)))

    def is_a(self, concept: str, words: Words) -> bool:
        terms = self._sets.get(concept, ())
        return self.term(words) in terms or fold(" ".join(words)) in terms

    def ends_in(self, concept: str, words: Words) -> bool:
        return not self._sets[concept].isdisjoint(self._endings(words))

    def mentions(self, concept: str, words: Words) -> bool:
        return any(self.ends_in(concept, words[:end]) for end in range(1, len(words) + 1))

    def rank(self, concept: str, words: Words) -> int:
        return self._concepts[concept].index(self.term(words))

    def entry(self, part: str, words: Words) -> Any:
        """What a part of the data file says of exactly these words."""
        table = self._tables.get(part, {})
        return table.get(fold(" ".join(words))) or table.get(self.term(words))

    def head_entry(self, part: str, words: Words) -> Any:
        table = self._tables.get(part, {})
        return next((table[term] for term in self._endings(words) if term in table), None)

    def verb(self, word: str) -> str | None:
        """The base of a known verb, from any of its forms."""
        stem = re.sub("(ing|ed|es|s)$", "", word)
        bases = (word, word[:-1], stem, stem + "e", stem[:-1], stem[:-1] + "y")
        regular = (base for base in bases if base in self._sets["verb"])
        irregular: str | None = self._tables.get("verb forms", {}).get(word)
        if irregular or stem == word:
            return irregular or (word if word in self._sets["verb"] else None)
        return next(regular, None)
