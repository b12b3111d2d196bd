"""Faults in a lexicon that only its grounded grammar shows."""

from collections import defaultdict
from typing import Any

from nlicore.domain.model import WORD_TARGETS, read_path
from nlicore.engine.sublanguage import Sublanguage
from nlicore.folding import key_of
from nlicore.grammar.grounded import WORDS, base_of


def word_problems(sublanguage: Sublanguage) -> list[str]:
    """Words that no question can use, and spellings that mean two things of one entity."""
    grammar, lexicon = sublanguage.grounded.grammar, sublanguage.lexicon
    usable: dict[str, int] = defaultdict(int)
    for rule, rows in grammar.accepted.rows.items():
        for family, projection in zip(rule.body, rule.maps, strict=True):
            if base_of(family) in WORDS:
                usable[base_of(family)] |= projection.push(rows)
    reached = {
        word
        for base, entries in lexicon.words.items()
        for value, words in entries.items()
        if usable[base] >> value & 1
        for word in words
    }
    problems, senses = [], defaultdict(set)
    for word in sublanguage.view.domain.words:
        if (
            word.language != lexicon.language
            or word.kind == "value"
            or _is_hidden(sublanguage, word.kind, word.target)
        ):
            continue
        if word not in reached:
            problems.append(
                f"“{word.text}” ({word.kind} {word.target}) cannot be used in any question."
            )
        elif word.kind in ("entity", "attribute"):
            owner = word.target.partition(".")[0] if word.kind == "attribute" else ""
            for text in (word.text, *word.synonyms):
                senses[owner, key_of(text), text].add(word.target)
    problems += [
        f"“{text}” is ambiguous: it means {' and '.join(sorted(targets))}."
        for (_, _, text), targets in senses.items()
        if len(targets) > 1
    ]
    return problems


def _is_hidden(sublanguage: Sublanguage, kind: str, target: str) -> bool:
    view = sublanguage.view
    visible: dict[str, Any] = {"entity": view.entities, "attribute": view.attributes}
    wanted = WORD_TARGETS[kind]
    if wanted == "path":
        return not view.knows(read_path(target))
    return wanted in visible and target not in visible[wanted]
