"""English word forms. A word's own `forms` override these rules."""

import re
import tomllib
from functools import cache
from pathlib import Path

_PREPOSITION = re.compile(r" (?:of|per|in|by|to|for|from) ")
_DOUBLING = re.compile(r"^(?:[^aeiou]|qu)*[aeiou][^aeiouwxy]$|(?:mit|fer|cur|trol|quip|gin)$")


@cache
def _irregular() -> dict[str, dict[str, str]]:
    return tomllib.loads(Path(__file__).with_name("irregular.toml").read_text("utf-8"))


def with_s(word: str) -> str:
    if re.search(r"[^aeiou]y$", word):
        return word[:-1] + "ies"
    return word + ("es" if re.search(r"(s|x|z|ch|sh)$", word) else "s")


def plural(noun: str) -> str:
    """The head of `rate of pay` is its first part; otherwise it is the last word."""
    split = _PREPOSITION.search(noun)
    head, tail = (noun[: split.start()], noun[split.start() :]) if split else (noun, "")
    before, space, last = head.rpartition(" ")
    if last in _irregular()["plurals"]:
        last = _irregular()["plurals"][last]
    elif last.endswith("sis"):
        last = last[:-2] + "es"
    elif last[-1:].isalpha() and not re.search(r"[^sua]s$|..[^e]ed$", last):
        last = with_s(last)
    return before + space + last + tail


def indefinite(noun: str) -> str:
    vowel = re.match(r"(?!uni|us[eau]|ut|eu|one\b|url)[aeiou]|hour|hon[eo]|8", noun.lower())
    return f"{'an' if vowel else 'a'} {noun}"


def _suffixed(word: str, suffix: str) -> str:
    if word.endswith("e") and not (suffix == "ing" and word.endswith("ee")):
        return word[:-2] + "ying" if suffix == "ing" and word.endswith("ie") else word[:-1] + suffix
    if suffix != "ing" and re.search(r"[^aeiou]y$", word):
        return word[:-1] + "i" + suffix
    doubles = _DOUBLING.search(word) and not word.endswith("ffer")
    return word + (word[-1] if doubles else "") + suffix


def verb_forms(verb: str) -> dict[str, str]:
    """Only the first word of `check out` inflects."""
    first, space, rest = verb.partition(" ")
    regular = _suffixed(first, "ed")
    past, _, participle = _irregular()["verbs"].get(first, regular).partition(" ")
    forms = {
        "sg": {"have": "has", "go": "goes", "do": "does"}.get(first) or with_s(first),
        "pl": first,
        "past": past,
        "participle": participle or past,
        "gerund": _suffixed(first, "ing"),
    }
    return {name: each + space + rest for name, each in forms.items()}


def degrees(adjective: str) -> dict[str, str]:
    syllables = len(re.findall(r"[aeiouy]+", re.sub("e$", "", adjective)))
    if adjective in _irregular()["adjectives"]:
        comparative, superlative = _irregular()["adjectives"][adjective].split()
    elif syllables == 1 or (syllables == 2 and adjective.endswith(("y", "ow"))):
        comparative, superlative = _suffixed(adjective, "er"), _suffixed(adjective, "est")
    else:
        comparative, superlative = f"more {adjective}", f"most {adjective}"
    return {"plain": adjective, "comparative": comparative, "superlative": superlative}
