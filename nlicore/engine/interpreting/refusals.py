"""Why text was refused, and what could stand in its place."""

import re
from collections.abc import Iterator
from itertools import islice

from nlicore.engine.interpreting.type_faults import TypeFaults
from nlicore.engine.menus.builder import MenuBuilder
from nlicore.engine.parsing.parser import Parser, ParserState
from nlicore.engine.results import Menu, Refusal
from nlicore.folding import fold, key_of, shared_letters
from nlicore.meaning import form
from nlicore.meaning.form import Question

_SUGGESTIONS = 5
_EXAMPLES = 3
_LONGEST_NAME = 8
_ATTRIBUTES_ASKED = 40
_PUNCTUATION = "?.!,;:"
Span = tuple[int, int]


def word_at(text: str, token: Span) -> Span:
    """The span of the whole word around a token, without its trailing punctuation."""
    start = token[0] - len(re.split(r"\s", text[: token[0]])[-1])
    word = text[start:].split(maxsplit=1)[0].rstrip(_PUNCTUATION)
    return start, max(start + len(word), token[1])


class Refusals:
    """Builds refusals: the word at fault, the cause, corrections and what could follow."""

    def __init__(self, parser: Parser, menus: MenuBuilder) -> None:
        self._parser = parser
        self._menus = menus
        self._sublanguage = parser.sublanguage
        self._language = parser.sublanguage.language
        self._type_faults = TypeFaults(parser, menus)

    def _name_starts(self, state: ParserState) -> Iterator[tuple[int, list[str]]]:
        """Each recent offset at which a name could begin, with the attributes it could be of."""
        for each in islice(state.history(), _LONGEST_NAME):
            wanted = each.full.wanted if each.full else {}
            if mask := wanted.get("value", 0) | wanted.get("name", 0):
                yield len(each.text), self._sublanguage.attributes_in(mask)

    def find_new_names(self, text: str, state: ParserState, token: Span) -> bool:
        """Ask the database for a name that it may have gained since it was indexed."""
        ends = [each.end() for each in self._language.token.finditer(text, token[0])][
            :_LONGEST_NAME
        ]
        attributes: dict[str, None] = {}
        texts: dict[str, None] = {}
        for start, names in islice(self._name_starts(state), 3):
            attributes |= dict.fromkeys(names)
            for phrase in (text[start:end].strip() for end in ends):
                texts |= dict.fromkeys(
                    stem.text for stem in self._language.stems(phrase, key_of(phrase))
                )
        asked = list(attributes)[:_ATTRIBUTES_ASKED]
        return bool(asked) and self._parser.index.look_up(asked, list(texts))

    def refuse(self, text: str, state: ParserState, token: Span | None) -> Refusal:
        """Explain why parsing stopped at `token`, or at the end of the text if that is None."""
        message = self._language.message
        if token is None or not text[token[0] :].strip(_PUNCTUATION + " "):
            menu = self._menus.menu(state, size=_EXAMPLES + 1)
            cause = self._type_faults.cause(state, text, len(text)) or message("stops_early")
            whole = f"{cause} {self._can_follow(menu)}"
            return Refusal(None, len(text), whole, expected=_expected(menu), cause=cause)
        start, end = word_at(text, self._blamed(state, token))
        word = text[start:end]
        before = next(each for each in state.history() if len(each.text) <= start)
        menu = self._menus.menu(before, size=_EXAMPLES + 1)
        corrections = self._corrections(text, before, (start, end))
        known = self._is_known(word, before)
        parts = [
            self._type_faults.cause(before, text, start)
            or self._wrong_role(text, before, start)
            or message("misplaced_word" if known else "unknown_word", word=word)
        ]
        if corrections:
            parts.append(message("did_you_mean", suggestion=next(iter(corrections))))
        parts.append(self._can_follow(menu))
        suggested = tuple(corrections), tuple(corrections.values())
        return Refusal(word, start, " ".join(parts), *suggested, _expected(menu), parts[0])

    def _blamed(self, state: ParserState, token: Span) -> Span:
        """The token to report as the fault.

        If the words before the failing token were accepted only as the start of a phrase that menus
        do not list, the first of those words is reported instead.
        """
        while state.previous and not state.full and not self._parser.is_in_listed_phrase(state):
            token, state = (state.start, len(state.text)), state.previous
        return token

    def _is_known(self, word: str, state: ParserState) -> bool:
        edges = self._parser.lattice.edges(word, key_of(word), state.context)
        return (
            any(edge.family != "text" for edge in edges)
            or key_of(word) in self._sublanguage.lexicon.known_words
        )

    def _can_follow(self, menu: Menu) -> str:
        names = self._language.messages["kinds"]
        kinds = [f"{names[kind]} ({', '.join(examples)})" for kind, examples in _expected(menu)]
        if not kinds:
            return self._language.message("nothing_follows")
        said = f" {self._language.message('or')} ".join(
            filter(None, [", ".join(kinds[:-1]), kinds[-1]])
        )
        return self._language.message("can_follow", kinds=said)

    def _corrections(self, text: str, state: ParserState, word: Span) -> dict[str, str]:
        """Spelling corrections that parse, each mapped to the whole corrected text.

        Those with which the whole text parses come first, and then the nearest spellings.
        """
        ranked = []
        # A real word was probably meant: `margin` is no slip for `Martin`, nor `median` for `mean`.
        is_real = self._language.is_word(text[slice(*word)])
        for distance, new, (start, end) in sorted(set(self._neighbours(text, state, word)))[:25]:
            corrected = text[:start] + new + text[end:]
            _, stuck = self._parser.read(corrected, state.earlier)
            is_slip = distance < 2 and key_of(new) in self._sublanguage.lexicon.known_words
            is_slip = is_slip or _is_form(text[start:end], new)
            if is_real and (start, end) == word and (stuck or not is_slip):
                continue
            if stuck is None or stuck[0] >= start + len(new):
                left = len(corrected) - stuck[0] if stuck else 0
                ranked.append((bool(left), distance, left, new, corrected))
        found: dict[str, tuple[str, str]] = {}
        for *_, new, corrected in sorted(ranked):
            found.setdefault(key_of(new), (new, corrected))
        return dict(islice(found.values(), _SUGGESTIONS))

    def _neighbours(
        self, text: str, state: ParserState, word: Span
    ) -> Iterator[tuple[float, str, Span]]:
        from rapidfuzz import process
        from rapidfuzz.distance import OSA

        typed = fold(text[word[0] : word[1]])
        most = 1 if len(typed) < 5 else 2
        menu = self._menus.menu(state, search=typed[:1], size=40)
        listed = {fold(each): each for entry in menu.entries for each in entry.text.split()[:1]}
        for words, extra in ((listed, 0.0), (self._sublanguage.lexicon.known_words, 0.1)):
            near = process.extract(
                typed, list(words), scorer=OSA.distance, score_cutoff=most, limit=12
            )
            yield from (
                (distance + extra, words[key], word)
                for key, distance, _ in near
                if distance and (key[:1] == typed[:1] or (distance == 1 and len(typed) > 3))
            )
        following = [each.end() for each in re.finditer(r"[^\s?!,;]+", text[word[0] :])][:3]
        for begins, attributes in islice(self._name_starts(state), 3):
            start = len(text) - len(text[begins:].lstrip())
            for end in (word[0] + length for length in following):
                for stem in self._language.stems(text[start:end], key_of(text[start:end])):
                    for value in self._parser.index.near(attributes, stem.key, _SUGGESTIONS):
                        distance = OSA.distance(stem.key, key_of(value.text))
                        if distance <= max(most, len(stem.key) // 5):
                            new = self._language.attach(value.text, stem.ending)
                            yield distance - 0.05, new, (start, end)

    def _wrong_role(self, text: str, state: ParserState, at: int) -> str | None:
        """A message such as `INTEL is a manufacturer, not a supplier`, if one applies.

        The name is replaced with a quoted placeholder and the text is parsed again, which shows the
        attribute that the question expects there.
        """
        starts = [
            at,
            *(each.start for each in islice(state.history(), _LONGEST_NAME) if each.previous),
        ]
        ends = [each.end() for each in self._language.token.finditer(text, starts[-1])]
        for start in starts:
            for end in reversed([end for end in ends if end > start][:_LONGEST_NAME]):
                for stem in self._language.stems(text[start:end], key_of(text[start:end])):
                    if stem.key in self._sublanguage.lexicon.core_words:
                        continue
                    actual = list(self._parser.index.find(stem.key))
                    blank = text[:start] + self._language.attach('"…"', stem.ending)
                    wanted = actual and self._placeholder_attribute(
                        blank + text[end:], at + len(blank) - end, state.earlier
                    )
                    if wanted and wanted not in actual:
                        kinds = {"actual": self._kind(actual[0]), "wanted": self._kind(wanted)}
                        return self._language.message("wrong_role", name=stem.text, **kinds)
        return None

    def _placeholder_attribute(
        self, text: str, beyond: int, earlier: Question | None
    ) -> str | None:
        """The attribute that the placeholder is a value of, if parsing gets past `beyond`."""
        state, stuck = self._parser.read(text, earlier)
        if stuck and stuck[0] <= beyond:
            return None
        for tree in self._parser.trees(self._menus.finished(state))[:1]:
            for node in form.walk(tree.meaning):
                if (
                    isinstance(node, form.OneOf)
                    and "…" in node.values
                    and isinstance(node.left, form.Field)
                ):
                    return node.left.attribute
        return None

    def _kind(self, attribute: str) -> str:
        view, lexicon = self._sublanguage.view, self._sublanguage.lexicon
        entity = view.attributes[attribute].entity
        named = view.labels.get(entity) == attribute
        return lexicon.one(
            lexicon.words_for(*(("noun", entity) if named else ("attribute", attribute)))[0]
        )


def _is_form(typed: str, meant: str) -> bool:
    """Whether one word is the other with an ending."""
    one, other = fold(typed), fold(meant)
    return len(one) != len(other) and shared_letters(one, other) >= min(len(one), len(other)) - 1


def _expected(menu: Menu) -> tuple[tuple[str, tuple[str, ...]], ...]:
    kinds: dict[str, list[str]] = {}
    for entry in menu.entries:
        kinds.setdefault(entry.kind, []).append(entry.text)
    return tuple((kind, tuple(texts[:_EXAMPLES])) for kind, texts in kinds.items())
