"""General knowledge of English words, from WordNet.

A word has many senses, and most of them are rare. So whatever is taken as certain rests on a word's
commonest sense. Only `neighbours` looks further, and it serves nearest questions alone.
"""

import re
from collections.abc import Iterable
from functools import lru_cache

from nlicore.folding import shared_letters
from nlicore.languages.en import inflection
from nlicore.languages.en.wordnet import (
    ADJECTIVE,
    NOUN,
    VERB,
    Sense,
    attested,
    is_lemma,
    lemmas,
    senses,
)

# WordNet's numbers for these fields of meaning.
_ACTS, _GROUPS, _PEOPLE = 4, 14, 18
_ACTION = re.compile("(ion|ment|al|ance|ence|ure|age|ing|ery|ity|ness|ship)$")
_DOER = re.compile("(er|or|ant|ent|ist)$")
_SENSES = 3
# How alike related senses are: derived or similar ones, the wider one, and narrower ones.
_RELATIONS = (("+=&", 0.7), ("@", 0.65), ("~", 0.5))
_MOST_RELATED = 40
_remembered = lru_cache(maxsize=20_000)


def _are_akin(one: str, other: str) -> bool:
    """Whether two words begin alike, as `publication` and `publish` do."""
    return shared_letters(one, other) >= min(4, min(len(one), len(other)) - 1)


def _derived(noun: str, part: str) -> list[str]:
    """The shorter words of a part of speech that a noun is formed from."""
    found = (each for sense in senses(noun, NOUN, _SENSES) for each in sense.derived(noun))
    return [w for w, s in found if s.part == part and len(w) < len(noun) and _are_akin(w, noun)]


@_remembered
def inflected_verb(word: str) -> str | None:
    """The verb of a past, a participle or a gerund."""
    is_own_word = attested(word, VERB) or (len(word) < 5 and attested(word, NOUN))  # bed
    if word.endswith("s") or (is_own_word and not word.endswith("ing")):
        return None
    bases = lemmas(word, VERB)
    spelt = (each for each in bases if word in inflection.verb_forms(each).values())
    return next(spelt, None) or next(iter(bases), None)


@_remembered
def root(word: str) -> str:
    """One spelling for a word's forms: `arrive` for `arrivals`, `arriving` and `arrived`.

    Doers keep their own, since an employer is no employee and a director no direction.
    """
    noun = inflection.singular(word)
    if verb := inflected_verb(noun):
        return verb
    formed = _derived(noun, VERB) + _derived(noun, ADJECTIVE) if _ACTION.search(noun) else []
    return formed[0] if formed else noun


@_remembered
def verb_of(word: str) -> str | None:
    """The verb that a word is a form of, or whose doing it names: `pay` for `payments`."""
    base = root(word)
    is_plain = base == inflection.singular(word)
    if not is_lemma(base, VERB):
        return None
    # Nearly any noun can be a verb, as `table` can. It counts if its main sense is that doing.
    own = (w for sense in senses(base, NOUN, 1) for w, s in sense.derived(base) if s.part == VERB)
    is_doing = not is_lemma(base, NOUN) or base in own
    return base if not is_plain or is_doing else None


def as_verb(word: str) -> str | None:
    """The verb that a word can be, where its place shows that it is one: `open` in `open date`."""
    return root(word) if is_verb(root(word)) else verb_of(word)


def is_verb(word: str) -> bool:
    return attested(word, VERB) > 0


def is_word(word: str) -> bool:
    """Whether it is a form of a noun, verb or adjective that is not rare."""
    parts = (NOUN, VERB, ADJECTIVE)
    return any(attested(each, part) for part in parts for each in (word, *lemmas(word, part)))


def _main_sense(noun: str) -> Sense | None:
    """The commonest sense in which a word is a common noun."""
    return next((each for each in senses(noun, NOUN, _SENSES) if noun in each.words), None)


@_remembered
def _kinds(noun: str) -> frozenset[str]:
    """What a noun is a kind of, at any remove, each by its first word."""
    found: set[str] = set()
    level = list(filter(None, [_main_sense(noun)]))
    while level:
        found |= {each.words[0] for each in level}
        level = [above for each in level for above in each.related("@")]
    return frozenset(found)


def is_person(noun: str) -> bool:
    sense = _main_sense(noun)
    return sense is not None and sense.field == _PEOPLE


def is_organization(noun: str) -> bool:
    sense = _main_sense(noun)
    return sense is not None and sense.field == _GROUPS and "organization" in _kinds(noun)


def _names_an_act(noun: str) -> bool:
    return noun.endswith("ion") and any(s.field == _ACTS for s in senses(noun, NOUN))


def is_place(noun: str) -> bool:
    """A noun that names a doing too, as `reservation` does, is taken for that."""
    kinds = ("district", "geographical area", "building", "facility")
    return not _names_an_act(noun) and not _kinds(noun).isdisjoint(kinds)


@_remembered
def doings(noun: str) -> tuple[str, ...]:
    """What those called by a noun do: an `author` writes, since that is a writer."""
    sense = _main_sense(noun)
    if sense is None:  # a doer that the dictionary lacks: `referrer`
        verb = inflected_verb(f"{noun[:-2]}ed") if noun.endswith("er") else None
        return (verb,) if verb else ()
    if not (is_person(noun) or is_organization(noun)):
        return ()
    found = _derived(noun, VERB) if _DOER.search(noun) else []
    derived = (
        each for word in (noun, *sense.words) if _is_doer(word) for each in sense.derived(word)
    )
    found += [word for word, of in derived if of.part == VERB and " " not in word]
    return tuple(sorted(dict.fromkeys(found), key=lambda verb: not is_verb(verb)))


def _is_doer(noun: str) -> bool:
    return bool(_DOER.search(noun)) or is_lemma(noun, VERB)


def defining_verb(noun: str) -> str | None:
    """The verb in the definition of a person: a captain is "licensed to command a ship"."""
    sense = _main_sense(noun) if is_person(noun) else None
    said = re.findall(r"\b(?:who|that|to) (\w+)", sense.gloss.partition(";")[0]) if sense else []
    verbs = (verb for word in said for verb in (*lemmas(word, VERB), word) if is_verb(verb))
    return next((each for each in verbs if each not in ("be", "have", "do")), None)


def names_a_doing(word: str) -> bool:
    """Whether a word, as a name, is more likely an act or a verb than a thing: `visit`, `likes`."""
    noun = inflection.singular(word)
    sense = _main_sense(noun)
    is_mostly_verb = attested(noun, VERB) > attested(noun, NOUN)
    return root(word) != noun or sense is None or sense.field == _ACTS or is_mostly_verb


def doer(verb: str) -> str | None:
    """The noun for whoever does it: `director` for `direct`."""
    derived = (each for sense in senses(verb, VERB, _SENSES) for each in sense.derived(verb))
    people = (word for word, of in derived if of.field == _PEOPLE and word.endswith(("er", "or")))
    return next((word for word in people if _are_akin(word, verb)), None)


@_remembered
def synonyms(noun: str) -> tuple[str, ...]:
    """The nouns whose commonest sense is this one's too."""
    sense = _main_sense(noun)
    others = (word for word in (sense.words if sense else ()) if word != noun and word.islower())
    return tuple(word for word in others if _main_sense(word) == sense and attested(word, NOUN))


@lru_cache(maxsize=2000)
def neighbours(word: str) -> dict[str, float]:
    """Words that may mean much the same, in the singular, each with a likeness up to 1."""
    found: dict[str, float] = {}

    def add(words: Iterable[str], likeness: float) -> None:
        for each in (inflection.singular(each.split()[-1].lower()) for each in words):
            found[each] = max(found.get(each, 0.0), likeness)

    for part in (NOUN, VERB, ADJECTIVE):
        for lemma in (word, *lemmas(word, part)):
            for place, sense in enumerate(senses(lemma, part, _SENSES + 1)):
                weight = 1 - 0.1 * place
                add(sense.words, 0.9 * weight)
                add((each for each, _ in sense.derived(lemma)), 0.9 * weight)
                for symbols, likeness in _RELATIONS:
                    related = sense.related(*symbols)[:_MOST_RELATED]
                    add((each for other in related for each in other.words), likeness * weight)
                add(re.findall("[a-z]{4,}", sense.gloss.partition(";")[0]), 0.4 * weight)
    return found
