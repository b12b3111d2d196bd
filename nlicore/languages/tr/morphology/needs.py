"""What the Turkish question grammar generates. Edited rules must still give these forms."""

_CASES = ("nom", "acc", "dat", "loc", "abl", "gen", "ins")
_ENDINGS = [(case,) for case in _CASES] + [("loc", "ki"), ("cop",), ("loc", "cop")]
_NOUN = [
    (*number, *possessive, *ending)
    for number in ((), ("pl",))
    for possessive in ((), ("p3sg",), ("p3pl",))
    for ending in _ENDINGS
]
_TENSES = [
    (tense, *person)
    for tense in ("prog", "past", "aor", "narr", "fut")
    for person in ((), ("a3pl",))
]
_CLAUSES = [("prespart",), ("prespart", "pl", "acc"), ("pastpart", "p3sg"), ("ip",), ("arak",)]
_VERB = [
    (*voice, *polarity, *ending)
    for voice in ((), ("pass",))
    for polarity in ((), ("neg",))
    for ending in ((), *_TENSES, *_CLAUSES, ("pastpart", "pl", "p3sg", "acc"))
]

NEEDED_FORMS = [
    *((lemma, "noun", tags) for lemma in ("ev", "kapı") for tags in _NOUN),
    *((lemma, "verb", tags) for lemma in ("ver", "oku") for tags in _VERB),
    *((lemma, "name", tags) for lemma in ("Ali", "5", "ABD") for tags in _ENDINGS),
    *(("güzel", "adjective", tags) for tags in _ENDINGS),
]
