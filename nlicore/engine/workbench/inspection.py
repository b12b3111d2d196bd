"""What a linguist sees of a sentence and of the lexicon."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any, NamedTuple

from nlicore.chart.forest import Tree
from nlicore.domain.model import WORD_TARGETS, Role, read_path
from nlicore.engine.interpreting.interpreter import Interpreter
from nlicore.engine.parsing.parser import ParserState
from nlicore.engine.results import Reading
from nlicore.engine.sublanguage import Sublanguage
from nlicore.folding import key_of
from nlicore.grammar.grounded import WORDS, base_of, is_ending
from nlicore.languages.verb_uses import VerbUse, VerbUses
from nlicore.meaning import form
from nlicore.meaning.algebra import write_algebra
from nlicore.meaning.dq_writer import selection, write_dq
from nlicore.sources.connection import Source

Structure = dict[str, Any]
_FUNCTIONS = {"subject": "SUBJ", "nom": "SUBJ", "object": "OBJ", "acc": "OBJ"}
_MOODS = {
    form.Truth: "yes/no",
    form.Summary: "figure",
    form.Share: "percentage",
    form.About: "about",
}


class Constituent(NamedTuple):
    label: str
    children: tuple["Constituent", ...] = ()


@dataclass(frozen=True)
class Inspection:
    reading: Reading
    tree: Constituent
    f_structure: Structure
    question_frame: Structure
    algebra: str
    dq: str
    sql: str


def inspect(
    interpreter: Interpreter, source: Source, state: ParserState, parses: list[tuple[Reading, Tree]]
) -> tuple[Inspection, ...]:
    structures = Structures(interpreter.sublanguage)
    return tuple(
        Inspection(
            reading,
            constituents(tree, state),
            structures.functional(reading.form),
            structures.question_frame(reading.form),
            write_algebra(reading.form, interpreter.sublanguage.view),
            write_dq(reading.form),
            ""
            if isinstance(reading.form, form.About)
            else source.text(interpreter.runner.plan(reading.form).statement),
        )
        for reading, tree in parses
    )


def constituents(tree: Tree, state: ParserState) -> Constituent:
    """Chains of single children are drawn as their top and their word."""
    states = list(state.history())[::-1]

    def draw(node: Tree) -> Constituent:
        while len(node.children) == 1 and len(node.children[0].children) == 1:
            node = node._replace(children=node.children[0].children)
        if node.children:
            return Constituent(node.family, tuple(map(draw, node.children)))
        if is_ending(node.family):
            return Constituent(node.family)
        word = Constituent(states[node.end].text[states[node.start + 1].start :])
        return word if node.family.startswith('"') else Constituent(node.family, (word,))

    return draw(tree)


class Structures:
    """A logical form as a functional structure (LFG), and as Kumar's question frame."""

    def __init__(self, sublanguage: Sublanguage) -> None:
        self._sublanguage = sublanguage
        self._verbs = VerbUses(sublanguage.lexicon, lambda role, condition: True)

    def _word(self, base: str, meaning: object) -> str:
        words = self._sublanguage.lexicon.words_for(base, meaning)
        return words[0].text if words else str(meaning)

    def _use(self, condition: form.Condition) -> VerbUse | None:
        found = (
            self._verbs.find(condition.route, condition.things)
            if isinstance(condition, form.Related)
            else []
        )
        return found[0] if found else None

    def functional(self, question: form.Question) -> Structure:
        structure: Structure = {"MOOD": _MOODS.get(type(question), "listing")}
        if things := _topic(question):
            structure["FOCUS"] = self._nominal(things)
        if asked := self._asked(question):
            structure["ASKS"] = ", ".join(asked)
        return structure

    def _nominal(self, things: form.Things) -> Structure:
        structure: Structure = {"PRED": f"‘{self._word('noun', things.entity)}’"}
        for place, condition in enumerate(things.where, 1):
            structure[f"ADJUNCT {place}"] = self._adjunct(condition, things.entity)
        if things.rank:
            degree = "highest" if things.rank.descending else "lowest"
            structure["DEGREE"] = (
                f"{degree} {self._sublanguage.paraphraser.label(things.rank.measure)}"
            )
        return structure

    def _adjunct(self, condition: form.Condition, entity: str) -> Structure:
        if isinstance(condition, form.Not):
            return {"POLARITY": "negative", **self._adjunct(condition.condition, entity)}
        if isinstance(condition, form.And | form.Or):
            parts = {
                str(n): self._adjunct(each, entity)
                for n, each in enumerate(condition.conditions, 1)
            }
            return {"CONJ": type(condition).__name__.lower(), **parts}
        if not isinstance(condition, form.Related):
            return {"PRED": selection(condition, entity)}
        use = self._use(condition)
        if not use:
            return {
                "PRED": "‘have⟨SUBJ, OBJ⟩’",
                "SUBJ": "↑",
                "OBJ": self._nominal(condition.things),
            }
        row = self._sublanguage.view.verbs[use.gap.verb].entity
        roles = [(use.gap, "↑"), *_filled(use, condition.things)]
        arguments: Structure = {}
        for role, filler in roles:
            marker = role.markers(self._sublanguage.language.code)[0]
            said: Any = self._nominal(filler) if isinstance(filler, form.Things) else filler
            function = _FUNCTIONS.get(marker, f"OBL {marker}")
            arguments[function] = selection(said, row) if role.attribute else said
        arguments |= {
            f"ADJUNCT {n}": self._adjunct(c, row) for n, c in enumerate(use.circumstances, 1)
        }
        governed = ", ".join(name for name in arguments if not name.startswith("ADJUNCT"))
        return {"PRED": f"‘{self._word('verb', use.gap.verb)}⟨{governed}⟩’", **arguments}

    def _asked(self, question: form.Question) -> list[str]:
        shown: tuple[Any, ...] = question.columns if isinstance(question, form.Listing) else ()
        if isinstance(question, form.Summary):
            shown = (
                *question.groups,
                *(form.Totals(t.things, (f,)) for t in question.totals for f in t.figures),
            )
        return [self._sublanguage.paraphraser.label(each) for each in shown]

    def question_frame(self, question: form.Question) -> Structure:
        frame: Structure = {"question type": _MOODS.get(type(question), "listing")}
        if things := _topic(question):
            frame |= self._frame(things)
        return frame | {"details required": ", ".join(self._asked(question)) or "name"}

    def _frame(self, things: form.Things) -> Structure:
        frame: Structure = {"primary object of inquiry": self._word("noun", things.entity)}
        for place, condition in enumerate(things.where, 1):
            use = self._use(condition)
            if use and isinstance(condition, form.Related):
                row = self._sublanguage.view.verbs[use.gap.verb].entity
                cases = {use.gap.name: "the object of inquiry"} | {
                    role.name: selection(filler, row) if role.attribute else self._frame(filler)
                    for role, filler in _filled(use, condition.things)
                }
                frame[f"{place}. action"] = {"act": self._word("verb", use.gap.verb), **cases}
            else:
                slot = (
                    "adjectival"
                    if isinstance(condition, form.Defined | form.Flag)
                    else "possession"
                )
                frame[f"{place}. {slot}"] = selection(condition, things.entity)
        if things.rank:
            frame["superlative"] = self._nominal(form.Things(things.entity, rank=things.rank))[
                "DEGREE"
            ]
        return frame


def _filled(use: VerbUse, things: form.Things) -> list[tuple[Role, Any]]:
    return [(use.main, things), *use.others] if use.main else use.others


def _topic(question: form.Question) -> form.Things | None:
    return next((node for node in form.walk(question) if isinstance(node, form.Things)), None)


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
