"""Questions that the grammar reads once a few words are left out, replaced or put in.

They keep whatever the grammar can say, which is much more than parts can.
"""

import heapq
from collections.abc import Iterator
from typing import NamedTuple

from nlicore.chart.forest import Tree
from nlicore.engine.nearest.cues import Features, flags
from nlicore.engine.nearest.mentions import Mention, Text
from nlicore.engine.parsing.parser import Parser
from nlicore.meaning import form

_PARSES = 14
_EDITS = 4
_REPLACEMENTS = 2
_READINGS = 2


class Edit(NamedTuple):
    """The words from `start` to `end` give way to `new`."""

    start: int
    end: int
    new: str
    features: Features


class Mended(NamedTuple):
    tree: Tree
    edits: tuple[Edit, ...]
    features: Features


def mended(text: Text, parser: Parser, earlier: form.Question | None) -> Iterator[Mended]:
    """A best-first search that edits the text where the parser stops."""
    queue: list[tuple[float, tuple[Edit, ...]]] = [(0.0, ())]
    seen: set[str] = set()
    while queue and len(seen) < _PARSES:
        _, edits = heapq.heappop(queue)
        written, places = _edited(text, edits)
        if written in seen or not written:
            continue
        seen.add(written)
        state, stuck = parser.read(written, earlier)
        features = tuple(each for edit in edits for each in edit.features)
        if not stuck and state.full and state.full.complete:
            said = sum(not idle for idle in text.is_idle)
            for place, tree in enumerate(parser.trees(state)[:_READINGS]):
                shape = flags("mended", f"mended by {len(edits)}", f"mended reading {place}")
                yield Mended(
                    tree,
                    edits,
                    (*features, *shape, ("parse cost", tree.cost), ("mended words", said)),
                )
        elif len(edits) < _EDITS:
            # The fault lies where the last whole word or phrase ends, or just before.
            whole = next(each for each in state.history() if each.full)
            reached = sum(offset < len(whole.text) for offset in places)
            done = edits[-1].end if edits else 0
            for edit in _edits_at(text, reached):
                if edit.start >= done and edit not in edits:
                    cost = -text.cues.score((*features, *edit.features))
                    heapq.heappush(queue, (cost - 0.3 * reached, (*edits, edit)))


def _edited(text: Text, edits: tuple[Edit, ...]) -> tuple[str, list[int]]:
    """The text with its edits, and the offset that each of its words then has."""
    written, places, changes = "", [], {each.start: each for each in edits}
    skipped_to = 0
    for place, (start, end) in enumerate(text.spans):
        space = " " * bool(written and (not place or start > text.spans[place - 1][1]))
        if edit := changes.get(place):
            skipped_to = edit.end
            places += [len(written)] * (edit.end - place)
            written += f" {edit.new}" if edit.new else ""
            space = " " * bool(written)
        if place >= skipped_to:
            places.append(len(written + space))
            written += space + text.text[start:end]
    return written.strip(), places


def _edits_at(text: Text, place: int) -> Iterator[Edit]:
    last = len(text.words) - 1
    for each in {min(place, last), place - 1, min(place + 1, last)} - {-1}:
        lost = text.classes[each]
        features = flags(f"left out {lost}", f"drops {lost}", f"drops at {each - place}")
        yield Edit(each, each + 1, "", features)
    if sentence := [n for n in range(len(text.words)) if text.sentence_of(n) and n >= place - 1]:
        kinds = (text.classes[n] for n in sentence if text.classes[n])
        yield Edit(
            sentence[0], last + 1, "", flags("drops a sentence", *(f"left out {k}" for k in kinds))
        )
    near = (
        each
        for each in text.of_kind("noun", "attribute", "value")
        if each.start <= place + 1 <= each.end + 1
    )
    for mention in near:
        yield from _replacements(text, mention)
    for link in text.cues.links if place <= last else ():
        yield Edit(place, place, link, flags("inserts", f"inserts {link}"))


def _replacements(text: Text, mention: Mention) -> Iterator[Edit]:
    for target in sorted(mention.senses, key=mention.senses.__getitem__)[:_REPLACEMENTS]:
        if (doubt := mention.senses[target]) > 0.2:
            new = text.wording(mention, target, inflected=True)
            features = (("doubt", doubt), (f"replaces {mention.kind}", 1.0))
            yield Edit(mention.start, mention.end, new, features)
