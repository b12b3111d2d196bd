"""The Turkish `RootList`: roots, names and numerals for the morphology engine."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Protocol

from nlicore.folding import turkish_lower
from nlicore.languages.tr.morphology import rootlist
from nlicore.languages.tr.morphology.needs import NEEDED_FORMS
from nlicore.languages.tr.morphology.pronunciation import VOWEL, pronounce
from nlicore.morphology.roots import Root, RootList

_NUMBER = re.compile(r"[-+%]?[0-9]+(?:[.,:/][0-9]+)*%?")
_PLAIN_WORD = re.compile(rf"(?=.*{VOWEL})[a-zçğıöşüâîû-]*[a-zçğıöşüâîû]")
# Unknown words are mostly loans, whose final consonant does not voice before a vowel if it is t, or
# is p or k after a consonant other than n.
_KEEPS_CONSONANT = re.compile(r"(t|[^aeıioöuün][pk])\Z")
_MAY_BE_POSSESSED = re.compile(r"[ıiuü]\Z")
_PLAINLY_POSSESSED = re.compile(r"...(ğ|[aeıioöuü]s|l[ae]r)[ıiuü]\Z")
_NOMINAL = ("noun", "adjective", "numeral", "pronoun", "compound stem")


class _Analysis(Protocol):
    @property
    def stems(self) -> tuple[str, ...]: ...
    @property
    def tags(self) -> tuple[str, ...]: ...


def _is_capitalised(word: str) -> bool:
    return word[:1].isupper() and word[1:].islower()


def _is_numeral_or_code(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text) or (text.isupper() and text[-1].isdigit()))


def _is_listed(abbreviation: str) -> bool:
    return turkish_lower(abbreviation) in rootlist.abbreviations()


def _name(text: str, *traits: str) -> Root:
    sound = pronounce(text)
    # A name inherits inverse harmony from the common word that it comes from: Kemal'e, not Kemal'a.
    common = next(iter(rootlist.roots_of(sound)), None)
    if common and "inverse harmony" in common.categories:
        traits += ("inverse harmony",)
    if _NUMBER.fullmatch(text):
        return Root(text, text, ("digits",), sound)
    if not (_is_capitalised(text) and text.isalpha()):
        return Root(text, text, ("abbreviation", *traits), sound)
    if text.endswith("oğlu"):
        traits += ("possessed noun",)
    notes = rootlist.read_notes(rootlist.names().get(text, ""))
    return Root(text, text, ("name", *notes.traits, *traits), sound)


class TurkishRoots(RootList):
    categories = rootlist.CATEGORIES
    needed_forms = NEEDED_FORMS
    needed_clitics = (("ev", "noun", "question particle"),)

    def __init__(self, analyse: Callable[[str], Sequence[_Analysis]]) -> None:
        self._analyse = analyse

    def spellings(self, word: str) -> Iterable[str]:
        """The spellings to look up. Capitals may be lowered, but are never added for a name."""
        if word.islower():
            return (word,)
        lower = turkish_lower(word)
        if word.isupper():
            head, apostrophe, ending = word.partition("'")
            as_abbreviation = head + apostrophe + turkish_lower(ending)
            return dict.fromkeys((lower, word[0] + lower[1:], as_abbreviation))
        return (lower, word) if _is_capitalised(word) else (word,)

    def roots_under(self, initial: str) -> Iterable[Root]:
        return rootlist.roots_beginning(initial)

    def roots_of(self, lemma: str) -> Iterable[Root]:
        return rootlist.roots_of(lemma)

    def names(self, word: str) -> Iterator[Root]:
        if word.isalpha() and word.islower():
            return
        head, apostrophe, _ = word.rpartition("'") if "'" in word else (word, "", "")
        if _is_capitalised(head) and head.isalpha():
            yield from self._listed_names(word)
            if apostrophe:
                yield from self._common_words_as_names(head)
        elif _is_numeral_or_code(head) or (head.isupper() and (apostrophe or _is_listed(head))):
            yield _name(head)

    def _listed_names(self, word: str) -> Iterator[Root]:
        names = rootlist.names()
        for name in (word[:end] for end in range(len(word), 1, -1) if word[:end] in names):
            root = self.root_for(name, "name", "")
            yield root
            if not rootlist.read_notes(names[name]).takes_apostrophe:
                yield root._replace(categories=("noun", *root.categories[1:]))

    def _common_words_as_names(self, head: str) -> Iterator[Root]:
        """Roots for a capitalised common noun that ends a proper name: Üniversitesi'nde."""
        for analysis in self._analyse(turkish_lower(head)):
            if analysis.tags[-1:] == ("nom",):
                traits = ("possessed noun",) if _is_possessed(analysis) else ()
                yield _name(head, *traits)._replace(lemma=analysis.stems[-1])

    def root_for(self, lemma: str, category: str, before: str) -> Root:
        if category != "name" and _PLAIN_WORD.fullmatch(lemma):
            return _common_word(lemma, category)
        lower = turkish_lower(lemma)
        if category != "name" and _is_capitalised(lemma) and _PLAIN_WORD.fullmatch(lower):
            root = next((r for r in rootlist.roots_of(lower) if category in r.categories), None)
            traits = (root or _common_word(lower, category)).categories
            return Root(lemma, lemma, traits, lower if len(re.findall(VOWEL, lemma)) < 2 else "")
        if category == "verb":
            return Root(lemma, lemma, (category,), pronounce(lemma))
        if not any(map(str.isalnum, lemma)):
            return Root(lemma, lemma, ("abbreviation",), pronounce(f"{before} {lemma}"))
        if self._ends_a_compound(lemma, before):
            return _name(lemma, "possessed noun")
        return _name(lemma)

    def _ends_a_compound(self, word: str, before: str) -> bool:
        """Whether a name's last word has the possessive of a compound, and so takes a buffer n.

        It has in Van Gölü'nde and Mühendisliği'nde, but not in Ali Sarı'da or Kayseri'de (which is
        not kayser-i).
        """
        if not (_MAY_BE_POSSESSED if before else _PLAINLY_POSSESSED).search(turkish_lower(word)):
            return False
        if word in rootlist.curated_names():
            return False
        nouns = [a for a in self._analyse(turkish_lower(word)) if a.tags[-1:] == ("nom",)]
        is_plain = any(a.tags[-2:] == ("sg", "nom") for a in nouns)
        return not is_plain and any(map(_is_possessed, nouns))


def _is_possessed(analysis: _Analysis) -> bool:
    return analysis.tags[-2:] in (("p3sg", "nom"), ("p3pl", "nom"))


def _common_word(lemma: str, category: str) -> Root:
    if category == "verb":
        return Root(lemma, lemma, (category,))
    for root in rootlist.roots_of(lemma):
        if root.form == lemma and root.categories[0] in _NOMINAL:
            return Root(lemma, lemma, (category, *root.categories[1:]))
    return Root(
        lemma, lemma, (category, "no voicing") if _KEEPS_CONSONANT.search(lemma) else (category,)
    )
