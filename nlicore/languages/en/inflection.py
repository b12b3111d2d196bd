"""English word forms. A word's own `forms` override these rules."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

_PREPOSITION = re.compile(r" (?:of|per|in|by|to|for|from) ")
_DOUBLING = re.compile(r"^(?:[^aeiou]|qu)*[aeiou][^aeiouwxy]$|(?:mit|fer|cur|trol|quip|gin)$")


@cache
def irregular() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("irregular.toml").read_text("utf-8"))


@cache
def _singulars() -> dict[str, str]:
    """Singulars by irregular plural. Invariant words win, so `data` does not become `datum`."""
    plurals = irregular()["plurals"].items()
    unchanged = [*irregular()["singulars"], *(one for one, many in plurals if one == many)]
    return {many: one for one, many in plurals} | {word: word for word in unchanged}


@cache
def _verb_bases() -> dict[str, str]:
    return {form: base for base, forms in irregular()["verbs"].items() for form in forms.split()}


def irregular_base(form: str) -> str | None:
    """The verb of an irregular past or participle."""
    return _verb_bases().get(form)


def singular(word: str) -> str:
    if word in _singulars():
        return _singulars()[word]
    if re.search("(ss|us|sis)$", word) or (len(word) <= 3 and word != "ids"):
        return word
    if word.endswith("ies"):
        return word[:-3] + "y"
    return word[:-2] if re.search("(ss|sh|ch|x)es$", word) else word.removesuffix("s")


def with_s(word: str) -> str:
    if re.search(r"[^aeiou]y$", word):
        return word[:-1] + "ies"
    return word + ("es" if re.search(r"(s|x|z|ch|sh)$", word) else "s")


def plural(noun: str) -> str:
    """The plural of a noun phrase. It inflects the head: `rates of pay`, `order lines`."""
    split = _PREPOSITION.search(noun)
    head, tail = (noun[: split.start()], noun[split.start() :]) if split else (noun, "")
    before, space, last = head.rpartition(" ")
    if last in irregular()["plurals"]:
        last = irregular()["plurals"][last]
    elif last.endswith("sis"):
        last = last[:-2] + "es"
    elif last[-1:].isalpha() and not _is_plural_or_participle(last):
        last = with_s(last)
    return before + space + last + tail


def _is_plural_or_participle(word: str) -> bool:
    return word in irregular()["plurals"].values() or bool(re.search(r"[^sua]s$|..[^e]ed$", word))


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
    """A verb's forms by name. Only the first word of a phrasal verb inflects: `checks out`."""
    first, space, rest = verb.partition(" ")
    regular = _suffixed(first, "ed")
    past, _, participle = irregular()["verbs"].get(first, regular).partition(" ")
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
    if adjective in irregular()["adjectives"]:
        comparative, superlative = irregular()["adjectives"][adjective].split()
    elif syllables == 1 or (syllables == 2 and adjective.endswith(("y", "ow"))):
        comparative, superlative = _suffixed(adjective, "er"), _suffixed(adjective, "est")
    else:
        comparative, superlative = f"more {adjective}", f"most {adjective}"
    return {"plain": adjective, "comparative": comparative, "superlative": superlative}
