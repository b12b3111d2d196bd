"""The forms of Turkish words, by the terminals that they spell."""

from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from nlicore.folding import fold, key_of
from nlicore.grammar.grounded import DATA, LITERALS
from nlicore.languages.tr.endings import TAGS, VARIANTS
from nlicore.languages.tr.morphology.words import possessed_stem
from nlicore.morphology import InflectionError, Morphology

Tags = tuple[str, ...]
_TENSES = (
    *(("prog",), ("past",), ("aor",), ("narr",), ("fut",), ("cont",)),
    *(("prog", "past"), ("narr", "past"), ("narr", "cop"), ("cont", "cop")),
)
_INFLECTING = {"bare", "own", "part", "doer", "undergoer", "done"}
_SUPPLIED = {*DATA, *LITERALS}
_DEGREES = {"plain": ("",), "comparative": ("daha ", ""), "superlative": ("en ",)}
# The stems that these pronouns have before an ending, and the forms that are not regular even so.
_PRONOUNS = {"o": "on", "bu": "bun"}
_IRREGULAR: dict[Tags, str] = {
    ("o", "ins"): "onunla",
    ("bu", "ins"): "bununla",
    ("kim", "ins"): "kiminle",
    ("ne", "gen"): "neyin",
    ("kendi", "p3sg"): "kendisi",
}


class Lemma(NamedTuple):
    """A word to inflect. `plural` overrides the regular one; an event verb is listed as past."""

    text: str
    plural: str = ""
    is_event: bool = False


class Form(NamedTuple):
    ending: str | None
    # Whether menus would spell it so.
    exact: bool


@cache
def features_of(family: str) -> frozenset[str]:
    return frozenset(() if family.startswith('"') else family.split(".")[1:])


@cache
def inflects(family: str) -> bool:
    """Whether a terminal is always followed by an ending terminal, such as +nom or +acc."""
    return family in _SUPPLIED or not _INFLECTING.isdisjoint(features_of(family))


def beginning_of(text: str) -> str:
    """The folded letters that every form of a word begins with."""
    key = key_of(text)
    changes = 4 if key[-1] in "iu" else 2
    return key[: max(key.rfind(" ") + 2, len(key) - changes)]


class Inflection:
    """Spells a lemma as a terminal, and recognises its forms by generating them."""

    def __init__(self, morphology: Morphology) -> None:
        self._morphology = morphology
        self._stem = lru_cache(maxsize=None)(self._find_stem)
        self._forms = lru_cache(maxsize=20_000)(self._list_forms)

    def _find_stem(self, text: str) -> str | None:
        """The stem of a compound that ends in a possessive (`doğum yılı`), otherwise None."""
        if text.endswith(" ayı"):  # a month, though ayı is a noun too
            return text[:-1]
        return possessed_stem(text, self._morphology) if fold(text[-1]) in "iu" else None

    def _generate(self, text: str, category: str, tags: Tags) -> str | None:
        if irregular := _IRREGULAR.get((text, *tags)):
            return irregular
        try:
            return self._morphology.generate(
                _PRONOUNS.get(text, text) if tags else text, category, tags
            )
        except InflectionError:
            # Some roots, such as kendi, hold a possessive already.
            return self._generate(text, category, tags[1:]) if tags[:1] == ("p3sg",) else None

    def spell(self, family: str, lemma: Lemma, ending: str | None = None) -> str:
        features = features_of(family)
        if family.startswith("scale"):
            return next(text for text, form, _ in self.degrees(lemma.text) if form in features)
        more = TAGS[ending or "+nom"]
        for text, category, tags in self._stems(family, lemma):
            if not ending or _takes(features, "pl" in tags, ending, more):
                tags = _with_ending(tags, more, "own" in features)
                return self._generate(text, category, tags) or lemma.text
        return self.spell(family, lemma)

    def read(self, family: str, lemma: Lemma, key: str) -> Iterator[Form]:
        """Each ending with which the folded text `key` spells this lemma as this terminal."""
        for place, stem in enumerate(self._stems(family, lemma)):
            plain = self._generate(*stem)
            if plain and key.startswith(key_of(plain)[:-4]):
                for ending, exact in self._forms(family, *stem).get(key, ()):
                    yield Form(ending, exact and not place)

    def _stems(self, family: str, lemma: Lemma) -> Iterator[tuple[str, str, Tags]]:
        """The lemma, category and tags before any ending. Menus list the first."""
        base, features = family.partition(".")[0], features_of(family)
        if base in ("verb", "unit_verb"):
            yield from ((lemma.text, "verb", tags) for tags in _verb_tags(features, lemma.is_event))
        elif not inflects(family):
            yield lemma.text, "adjective", ()
        else:
            stem = None if "part" in features else self._stem(lemma.text)
            owned: Tags = ("p3sg",) if stem or "own" in features else ()
            if "pl" not in features:
                yield stem or lemma.text, "noun", owned
            if "sg" not in features and lemma.text not in _PRONOUNS:
                if lemma.plural:
                    plural = self._stem(lemma.plural)
                    yield plural or lemma.plural, "noun", owned
                yield stem or lemma.text, "noun", ("pl", *owned)
            if base in ("noun", "class") and "bare" in features:
                # `kaç müşterimiz var`: whatever the database holds is ours.
                yield stem or lemma.text, "noun", ("pl",) * ("pl" in features) + ("p1pl",)

    def _list_forms(
        self, family: str, text: str, category: str, tags: Tags
    ) -> dict[str, list[Form]]:
        features = features_of(family)
        endings: list[tuple[str | None, Tags, bool]] = [(None, (), True)]
        if inflects(family):
            endings = [
                (ending, more, more == TAGS[ending])
                for ending, more in (*TAGS.items(), *VARIANTS)
                if _takes(features, "pl" in tags, ending, more)
            ]
        elif category == "adjective":
            endings.append((None, ("cop",), False))
        found: dict[str, list[Form]] = {}
        for ending, more, exact in endings:
            if form := self._generate(text, category, _with_ending(tags, more, "own" in features)):
                found.setdefault(key_of(form), []).append(Form(ending, exact))
        return found

    def degrees(self, text: str) -> Iterator[tuple[str, str, bool]]:
        """Each spelling of an adjective that compares, its form, and whether it is listed."""
        for form, words in _DEGREES.items():
            for place, word in enumerate(words):
                yield word + text, form, not place
                if copula := self._generate(text, "adjective", ("cop",)):
                    yield word + copula, form, False
        for form, case in (("start", "abl"), ("goal", "dat")):
            if spelled := self._generate(text, "noun", (case,)):
                yield spelled, form, True


def _takes(features: frozenset[str], is_plural: bool, ending: str, tags: Tags) -> bool:
    """Whether a word with these features can take this ending.

    An unsuffixed singular participle takes +adj and not +nom. Otherwise `ders alan` (who takes a
    course) would be a complete question before its noun.
    """
    is_participle = not features & {"bare", "own"}
    if ending == "+adj":
        return is_participle and (not is_plural or "done" in features)
    if ending in ("+with", "+without"):
        return "bare" in features and not is_plural
    return bool(tags) or is_plural or not is_participle


def _with_ending(tags: Tags, ending: Tags, is_owned: bool) -> Tags:
    """A stem's tags plus an ending's. A compound drops its possessive in `doğum yıllı`."""
    # The derivational suffixes -li, -siz and -lik attach to the bare stem.
    derives = ending[:1] in (("with",), ("without",), ("ness",)) and not is_owned
    return ending if derives else tags + ending


def _verb_tags(features: frozenset[str], is_event: bool) -> Iterator[Tags]:
    voice = ("pass",) * bool(features & {"passive", "undergoer"})
    stem = voice + ("neg",) * ("no" in features)
    if "done" in features:
        yield from ((*stem, "pastpart", *number, "p3sg") for number in ((), ("pl",)))
    elif features & {"doer", "undergoer"}:
        yield from ((*stem, "prespart", *number) for number in ((), ("pl",)))
        yield (*stem, "narrpart")
    elif "converb" in features:
        yield (*stem, "ip")
    else:
        person = ("a3pl",) * ("plural" in features)
        for tense in (("past",), *_TENSES) if is_event else _TENSES:
            yield (*stem, tense[0], *person, *tense[1:])
