"""Everything that the words of a text may stand for, whatever their order."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from nlicore.chart.masks import bits
from nlicore.domain.model import Path
from nlicore.engine.nearest.cues import Cues
from nlicore.engine.nearest.resemblance import Resemblance
from nlicore.engine.parsing.lattice import Edge
from nlicore.engine.parsing.parser import Parser
from nlicore.folding import fold, key_of
from nlicore.grammar.grounded import base_of
from nlicore.meaning import form

_LONGEST = 14
# How much doubt there is that a word of this kind stands for its attribute or entity.
_INDIRECT = {"unit": 0.3, "unit_verb": 0.4, "first_part": 0.4, "verb": 0.5, "happening": 0.6}
_OF_A_KEY = 0.1
_OF_A_LABEL = 0.4
_ENDS_OF_SENTENCES = (".", "?", ";")
# The kinds of mention, from the one that it is worst to leave out.
_GRAVITY = ("value", "number", "date", "measure", "noun", "attribute", "scale", "flag")


class Target(NamedTuple):
    """Something of an entity's. `via` is the role by which the text names that entity."""

    entity: str
    value: Any
    via: Path = ()


@dataclass(eq=False)
class Mention:
    """Some words, with each thing that they may stand for and how doubtful that is.

    `kind` is one of `_GRAVITY`, or text, or the name of a cue.
    """

    kind: str
    start: int
    end: int
    senses: dict[Target, float] = field(default_factory=dict)
    # A literal; or, for a value and a scale, what it is for each target.
    payload: Any = None
    ending: str = ""

    @property
    def mask(self) -> int:
        return (1 << self.end) - (1 << self.start)

    @property
    def doubt(self) -> float:
        return min(self.senses.values(), default=0.0)


class Text:
    """A text as its words, and the mentions among them."""

    def __init__(self, text: str, parser: Parser, cues: Cues, resemblance: Resemblance) -> None:
        self.text, self.cues = text, cues
        self._parser, self._resemblance = parser, resemblance
        self._sublanguage, self._view = parser.sublanguage, parser.sublanguage.view
        self.spans = [each.span() for each in self._sublanguage.language.token.finditer(text)]
        self.words = [fold(text[start:end]) for start, end in self.spans]
        self.is_idle = [
            cues.is_function_word(w) or not any(map(str.isalnum, w)) for w in self.words
        ]
        self._found: dict[tuple[str, int, int], Mention] = {}
        for name, start, end in cues.find(self.words):
            self._add_cue(name, start, end)
        self._add_from_lattice()
        self._add_resembling()
        self._drop_within_dates()
        self.mentions = sorted(self._found.values(), key=lambda each: (each.start, each.end))
        self._of_kind: dict[str, list[Mention]] = defaultdict(list)
        for mention in self.mentions:
            self._of_kind[mention.kind].append(mention)
        self.classes = [self._class_of(place) for place in range(len(self.words))]

    def of_kind(self, *kinds: str) -> list[Mention]:
        return [each for kind in kinds for each in self._of_kind.get(kind, ())]

    def said(self, start: int, end: int) -> str:
        return self.text[self.spans[start][0] : self.spans[end - 1][1]]

    def wording(self, mention: Mention, target: Target, inflected: bool = False) -> str:
        """What the lexicon or the data call a target, perhaps with the mention's ending."""
        lexicon, ending = self._sublanguage.lexicon, mention.ending if inflected else ""
        value = target.value.of if isinstance(target.value, form.Figure) else target.value
        if mention.kind == "value":
            return self._sublanguage.language.attach(
                f'"{mention.payload[target][0]}"' if inflected else mention.payload[target][0],
                ending or None,
            )
        if isinstance(value, form.Measured):
            return lexicon.words_for("measure", value.name)[0].text
        if isinstance(value, form.Field) and mention.kind != "noun":
            word = lexicon.words_for("attribute", value.attribute)[0]
        else:
            word = lexicon.words_for("noun", target.entity)[0]
        return (
            lexicon.inflected_like(word, self.said(mention.start, mention.end))
            if inflected
            else word.text
        )

    def sentence_of(self, place: int) -> int:
        return sum(word in _ENDS_OF_SENTENCES for word in self.words[:place])

    def _class_of(self, place: int) -> str:
        """What is lost if the word is left out. Nothing is, with a function word."""
        over = [each for each in self.mentions if each.start <= place < each.end]
        sure = {each.kind for each in over if each.doubt < 0.7}
        if self.is_idle[place]:
            return ""
        cues = sorted(sure.difference(_GRAVITY, ("text",)))
        grave = [kind for kind in _GRAVITY if kind in sure]
        return next(iter([*cues, *grave, *sure]), "doubtful" if over else "unknown")

    def _drop_within_dates(self) -> None:
        """In `last year`, `last` is no superlative and `year` no attribute."""
        dates = [each.mask for each in self._found.values() if each.kind == "date"]
        for key, each in list(self._found.items()):
            is_within = any(each.mask & date == each.mask != date for date in dates)
            if is_within and each.kind not in ("number", "date", "value"):
                del self._found[key]

    def _mention(self, kind: str, start: int, end: int) -> Mention:
        return self._found.setdefault((kind, start, end), Mention(kind, start, end))

    def _add(self, kind: str, span: tuple[int, int], target: Target, doubt: float) -> Mention:
        mention = self._mention(kind, *span)
        mention.senses[target] = min(doubt, mention.senses.get(target, doubt))
        return mention

    def _field(self, attribute: str, period: str = "") -> Target:
        return Target(self._view.attributes[attribute].entity, form.Field(attribute, (), period))

    def _add_cue(self, name: str, start: int, end: int) -> None:
        self._mention(name, start, end)
        for label in self._view.labels.values() if name == "name" else ():
            self._add("attribute", (start, end), self._field(label), _OF_A_LABEL)

    def _add_from_lattice(self) -> None:
        lattice = self._parser.lattice
        for start in range(len(self.words)):
            for end in range(start + 1, min(start + _LONGEST, len(self.words)) + 1):
                said = self.said(start, end)
                key = key_of(said)
                for edge in lattice.edges(said, key, {}):
                    self._add_edge(edge, (start, end))
                if not lattice.may_continue(key):
                    break

    def _add_edge(self, edge: Edge, span: tuple[int, int]) -> None:
        base, is_idle = base_of(edge.family), all(self.is_idle[slice(*span)])
        if base in ("amount", "date") or (base == "text" and edge.exact):
            mention = self._mention("number" if base == "amount" else base, *span)
            # A year is read both as a period and as a number. The number serves for both.
            mention.payload = edge.payload if mention.payload is None else mention.payload
            mention.ending = edge.ending or ""
        elif base == "name" and edge.cost < 2 and not is_idle:
            for attribute in self._sublanguage.attributes_in(edge.values):
                self._add_value(span, attribute, edge.payload, edge.cost - 0.3).ending = (
                    edge.ending or ""
                )
        elif base in self._sublanguage.lexicon.words and not is_idle:
            doubt = _INDIRECT.get(base, 0.0) + edge.cost / 2
            for value in bits(edge.values):
                meaning = self._sublanguage.grounded.value_of(edge.family, value)
                for kind, target, more in self._targets(base, meaning):
                    mention = self._add(kind, span, target, doubt + more)
                    mention.ending = mention.ending or edge.ending or ""
                    if base == "scale":
                        mention.payload = (mention.payload or {}) | {target: meaning[1]}

    def _add_value(
        self, span: tuple[int, int], attribute: str, stored: Any, doubt: float
    ) -> Mention:
        target = self._field(attribute)
        mention = self._add("value", span, target, doubt)
        mention.payload = {target: stored} | (mention.payload or {})
        return mention

    def _targets(self, base: str, meaning: Any) -> Iterator[tuple[str, Target, float]]:
        """What a word of the lexicon stands for: a kind of mention, a target and further doubt."""
        view = self._view
        if base == "verb":
            base, meaning = "noun", view.verbs[meaning].entity
        if base in ("noun", "happening") and meaning in view.values_of:
            attribute, period = view.values_of[meaning]
            yield "attribute", self._field(attribute.id, period), 0.2
        elif base in ("noun", "happening"):
            yield "noun", Target(meaning, form.Thing(meaning)), 0.0
        elif base == "role":
            entity = view.reach("", meaning)
            yield "noun", Target(entity, form.Thing(entity), meaning), 0.0
        elif base in ("attribute", "unit", "unit_verb", "first_part"):
            yield "attribute", self._field(meaning), 0.0
            yield from (
                ("attribute", self._field(key), _OF_A_KEY) for key in self._keys_of(meaning)
            )
        elif base == "measure":
            yield base, Target(view.measures[meaning].entity, form.Measured(meaning)), 0.0
        elif base in ("scale", "flag"):
            yield base, self._field(meaning[0] if base == "scale" else meaning), 0.0
        elif base in ("adjective", "class"):
            entity = next(each.entity for each in view.domain.definitions if each.name == meaning)
            yield "flag", Target(entity, form.Defined(meaning)), 0.0

    def _keys_of(self, attribute: str) -> Iterator[str]:
        """The keys that an attribute refers to."""
        view = self._view
        for name, link in view.relationships.items():
            if link.source == view.attributes[attribute].entity and link.columns:
                keys = view.keys_of(link.target)
                yield from (key.id for key in keys if view.foreign_key(name, key.id) == attribute)

    def _add_resembling(self) -> None:
        known = 0
        for mention in self._found.values():
            known |= mention.mask * (mention.doubt < 0.3 and mention.kind != "text")
        is_new = [not (known >> n & 1 or idle) for n, idle in enumerate(self.is_idle)]
        nouns = {
            (e.start, e.end) for e in self._found.values() if e.kind == "noun" and e.doubt < 0.2
        }
        for base, span, meaning, doubt in self._resemblance.names(self.words, self.is_idle, is_new):
            if base == "attribute" and span in nouns:
                continue  # `product` is the thing, and no part of `product line`
            for kind, target, more in self._targets(base, meaning):
                self._add(kind, span, target, doubt + more)
        quoted = [each for each in self._found.values() if each.kind == "text"]
        stretches = {
            (each.start, each.end): each.payload
            for each in quoted
            if any(is_new[each.start : each.end])
        }
        for start in (n for n, new in enumerate(is_new) if new):
            for end in range(start + 1, min(start + 3, len(is_new)) + 1):
                if not self.is_idle[end - 1]:
                    stretches[start, end] = self.said(start, end)
        for span, attribute, stored, doubt in self._resemblance.values(stretches):
            self._add_value(span, attribute, stored, doubt)
