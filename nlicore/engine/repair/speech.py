"""Decoding a speech transcript: a beam search over its corrections, guided by the parser."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import islice
from typing import NamedTuple
from weakref import WeakKeyDictionary

from nlicore import limits
from nlicore.engine.interpreting.interpreter import Interpreter
from nlicore.engine.menus.chips import chips_of
from nlicore.engine.parsing.parser import ParserState
from nlicore.engine.repair.guesses import NUMBER, Guess, Guesses
from nlicore.engine.results import Hearing, Refusal
from nlicore.folding import key_of
from nlicore.meaning.form import Question

# Costs, on the same scale as those of the corrections in `nlicore.engine.repair.guesses`.
_PAUSE = 0.05
_COMMAND = 0.45
_FILLER = 0.5
_HEDGE = 0.9
_ALTERNATIVE = 0.5
_UNFINISHED = 1.0

_BEAM = 5
_MARGIN = 3.0
# The most words that one change can replace.
_SPAN = 12
_MARKS = ",.?!;:…"
_WORD = re.compile(rf"\S*[^\s{_MARKS}]|\S")
_guesses: WeakKeyDictionary[Interpreter, Guesses] = WeakKeyDictionary()

Change = tuple[str, str]


class _Path(NamedTuple):
    """One way to take the transcript's words before `at`."""

    at: int
    state: ParserState
    cost: float = 0.0
    changes: tuple[Change, ...] = ()
    # The command that was said last, if nothing but fillers came after it.
    command: str = ""


def hear(
    interpreter: Interpreter,
    prefix: str,
    alternatives: Sequence[str],
    earlier: Question | None,
    choices: Sequence[str] = (),
) -> Hearing:
    """Of a recogniser's alternatives, best first, take the one that needs the least change."""
    said = [each.strip() for each in alternatives[: limits.ALTERNATIVES] if each.strip()]
    if not said:
        return Hearing(prefix)
    if refusal := interpreter.beyond_limits(f"{prefix} {said[0]}".strip()):
        return Hearing(prefix, refusal=refusal)
    said = [each for each in said if not interpreter.beyond_limits(f"{prefix} {each}")]
    if interpreter not in _guesses:
        _guesses[interpreter] = Guesses(interpreter.sublanguage, interpreter.parser.index)
    best: tuple[tuple[bool, float], Hearing] | None = None
    for place, transcript in enumerate(said):
        handicap = place and _ALTERNATIVE + 0.05 * place
        if best and best[0] <= (False, handicap):
            break
        search = _Search(interpreter, transcript, () if place else said[1:], choices)
        cost, hearing = search.hear(prefix, earlier)
        # If every alternative is refused, it is the first that is explained.
        rank = (True, place) if hearing.refusal else (False, cost + handicap)
        if best is None or rank < best[0]:
            changes = (*_differences(said[0], transcript), *hearing.changes)
            best = rank, Hearing(hearing.text, changes, hearing.command, hearing.refusal)
    return best[1] if best else Hearing(prefix)


def _aligned(first: str, other: str) -> Iterator[tuple[int, int, list[str]]]:
    """Where two transcripts differ: a stretch of the first's words, and the other's words there."""
    ours, theirs = _WORD.findall(first), _WORD.findall(other)
    matcher = SequenceMatcher(None, [*map(key_of, ours)], [*map(key_of, theirs)], autojunk=False)
    for tag, start, end, other_start, other_end in matcher.get_opcodes():
        if tag != "equal":
            yield start, end, theirs[other_start:other_end]


def _differences(first: str, other: str) -> Iterator[Change]:
    words = _WORD.findall(first)
    for start, end, new in _aligned(first, other):
        yield " ".join(words[start:end]), " ".join(new)


def _is_complete(state: ParserState) -> bool:
    return bool(state.full and state.full.complete)


def _is_loose(state: ParserState) -> bool:
    """Whether an incomplete question has one of its last two words only as free text."""
    columns = (each.full for each in islice(state.history(), 2))
    return not _is_complete(state) and any(
        column and not column.complete and {scan.family for scan in column.scans} == {"text"}
        for column in columns
    )


def _is_firm(state: ParserState) -> bool:
    """Whether the text parses up to here, and not merely as free text or half a phrase."""
    return bool(state.full) and not _is_loose(state)


def _only_completes(path: _Path) -> bool:
    """Whether writing numbers in digits is all that it takes to make a whole question."""
    is_respelled = all(taken for _, taken in path.changes) and not path.command
    return is_respelled and path.cost <= 2 * NUMBER and _is_complete(path.state)


def _without_marks(state: ParserState) -> ParserState:
    return next(
        each for each in state.history() if not each.previous or each.text[-1] not in _MARKS
    )


class _Search:
    def __init__(
        self,
        interpreter: Interpreter,
        transcript: str,
        others: Sequence[str],
        choices: Sequence[str],
    ) -> None:
        self._interpreter = interpreter
        self._guesses = _guesses[interpreter]
        self._speech = self._guesses.speech
        self._version = interpreter.parser.index.version
        self._transcript = transcript
        self._choices = choices
        self._spans = [word.span() for word in _WORD.finditer(transcript)]
        self._end = len(self._spans)
        # Each alternative may be right about a different part, so offer its differing words as
        # local replacements in this transcript.
        self._swaps: dict[tuple[int, int], list[Guess]] = defaultdict(list)
        for place, other in enumerate(others, 1):
            for start, end, new in _aligned(transcript, other):
                cost = _ALTERNATIVE + 0.06 * place
                if new:
                    self._swaps[start, end].append(Guess(cost, " ".join(new)))
                if len(new) > 1 and end - start > 1:
                    self._swaps[start, start + 1].append(Guess(2 * cost, new[0]))
                    self._swaps[end - 1, end].append(Guess(2 * cost, new[-1]))

    def _heard(self, start: int, end: int) -> str:
        return self._transcript[self._spans[start][0] : self._spans[end - 1][1]]

    def _stretches(self, start: int) -> Iterator[tuple[int, str]]:
        for end in range(start + 1, min(start + _SPAN, self._end) + 1):
            yield end, self._heard(start, end)

    def hear(self, prefix: str, earlier: Question | None) -> tuple[float, Hearing]:
        start, stuck = self._interpreter.parser.read(prefix.rstrip(), earlier)
        is_bare_command = not prefix and key_of(self._transcript) in self._speech.commands
        plain = None if stuck or is_bare_command else self._extended(start, self._transcript)
        if plain and _is_complete(plain):
            return 0.0, Hearing(plain.text)
        path = _Path(0, start) if stuck else self._furthest(_Path(0, start), is_bare_command)
        if plain and _is_firm(plain) and not (path.at == self._end and _only_completes(path)):
            return _UNFINISHED, Hearing(plain.text)
        unread = prefix[len(start.text) :].strip()
        while (unread or path.at < self._end) and (resumed := self._taken_back(path, unread)):
            path, unread = self._furthest(resumed), ""
        if path.at == self._end:
            command = path.command if path.command in ("run", "help") else ""
            return self._total(path), Hearing(path.state.text, path.changes, command)
        text = prefix if unread else path.state.text
        whole = self._joined(text, path.at, self._end)
        outcome = self._interpreter.state(whole, earlier)
        if isinstance(outcome, Refusal):
            return path.cost, Hearing(text, path.changes, self._call_for_help(path), outcome)
        # The database has gained a name since its values were indexed.
        return path.cost, Hearing(whole, path.changes)

    def _total(self, path: _Path) -> float:
        if path.command or _is_complete(path.state):
            return path.cost
        return path.cost + (_MARGIN if _is_loose(path.state) else _UNFINISHED)

    def _furthest(self, start: _Path, commands_only: bool = False) -> _Path:
        """The cheapest path to the end or, if there is none, to the last word that can be taken."""
        reached: dict[int, dict[tuple[str, str], _Path]] = {start.at: {("", ""): start}}
        # A recogniser puts a full stop wherever the speaker pauses.
        if (bare := _without_marks(start.state)) is not start.state:
            reached[start.at][bare.text, ""] = start._replace(state=bare, cost=start.cost + _PAUSE)
        furthest = start
        while reached:
            at = min(reached)
            paths = sorted(reached.pop(at).values(), key=lambda path: path.cost)
            if at == self._end:
                ends = [path for path in paths if not (path.changes and _is_loose(path.state))]
                return min(ends, key=self._total, default=furthest)
            furthest = next((path for path in paths if _is_firm(path.state)), furthest)
            for path in paths[:_BEAM]:
                if path.cost > paths[0].cost + _MARGIN:
                    break
                for step in self._commands(path) if commands_only else self._steps(path):
                    rivals = reached.setdefault(step.at, {})
                    key = (step.state.text, step.command)
                    if key not in rivals or step.cost < rivals[key].cost:
                        rivals[key] = step
        return furthest

    def _joined(self, text: str, start: int, end: int) -> str:
        heard = self._heard(start, end)
        return text + heard if heard[0] in _MARKS else f"{text} {heard}".lstrip()

    def _extended(self, state: ParserState, words: str) -> ParserState | None:
        return self._interpreter.parser.after(state, words)

    def _steps(self, path: _Path) -> Iterator[_Path]:
        at, state = path.at, path.state
        is_mark = self._heard(at, at + 1) in _MARKS
        if not (is_mark and path.command):
            plain, stuck = self._interpreter.parser.read(
                self._joined(state.text, at, at + 1), state.earlier
            )
            if not stuck:
                yield _Path(at + 1, plain, path.cost, path.changes)
        if is_mark:
            yield path._replace(at=at + 1, cost=path.cost + _PAUSE)
            return
        yield from self._commands(path)
        wanted = state.full.wanted if state.full else {}
        attributes = wanted.get("value", 0) | wanted.get("name", 0)
        for end, heard in self._stretches(at):
            if heard[-1] in _MARKS:
                continue
            if cost := self._filler_cost(state, key_of(heard)):
                changes = (*path.changes, (heard, ""))
                yield _Path(end, state, path.cost + cost, changes, path.command)
            guesses = [*self._guesses.words(heard), *self._swaps.get((at, end), ())]
            guesses += self._chosen(key_of(heard).split())
            if attributes:
                guesses += self._guesses.values(heard, attributes, self._version)
            for cost, text in guesses:
                if following := self._extended(state, text):
                    yield _Path(end, following, path.cost + cost, (*path.changes, (heard, text)))

    def _filler_cost(self, state: ParserState, key: str) -> float | None:
        if key in self._speech.hedges:
            last = chips_of(self._interpreter.parser, self._interpreter.menus, state)[-1:]
            return None if last and last[0].kind in ("thing", "attribute") else _HEDGE
        return _FILLER if key in self._speech.fillers else None

    def _chosen(self, words: list[str]) -> Iterator[Guess]:
        """The menu entry that the words pick by its number, if they do."""
        if number := self._choices and self._speech.option_number(words):
            yield from (Guess(_COMMAND, each) for each in self._choices[number - 1 : number])

    def _commands_at(self, at: int) -> Iterator[tuple[int, str, str]]:
        for end, heard in self._stretches(at):
            command = self._speech.commands.get(key_of(heard))
            if command in ("back", "clear"):
                yield end, heard, command
            elif command and self._is_last(end):
                yield self._end, heard, command

    def _is_last(self, end: int) -> bool:
        rest = key_of(self._transcript[self._spans[end - 1][1] :])
        rest = " ".join(word for word in rest.split() if word not in _MARKS)
        return not rest or rest in self._speech.fillers

    def _commands(self, path: _Path) -> Iterator[_Path]:
        for end, heard, command in self._commands_at(path.at):
            state, changes = self._obeyed(command, path.state), path.changes
            if command in ("back", "clear"):
                removed = path.state.text[len(state.text) :]
                changes = (*changes, (f"{removed} {heard}".strip(), ""))
            yield _Path(end, state, path.cost + _COMMAND, changes, command)

    def _obeyed(self, command: str, state: ParserState) -> ParserState:
        if command not in ("back", "clear"):
            return state
        state = _without_marks(state)
        chips = (
            chips_of(self._interpreter.parser, self._interpreter.menus, state)
            if command == "back"
            else ()
        )
        kept = chips[-1].start if chips else 0
        return next(each for each in state.history() if len(each.text) <= kept)

    def _taken_back(self, path: _Path, unread: str) -> _Path | None:
        """The path after a `back` or `clear` that follows refused words and removes them."""
        for at in range(path.at, self._end):
            for end, heard, command in reversed(list(self._commands_at(at))):
                # A one-word command in mid-sentence may just be part of the refused text, as in
                # `sent back in May`.
                is_meant = end - at > 1 or self._is_last(end) or (unread and not at)
                if command in ("back", "clear") and is_meant:
                    state = path.state if command == "back" else self._obeyed(command, path.state)
                    removed = f"{unread} {self._heard(path.at, end)}".strip() or heard
                    changes = (*path.changes, (removed, ""))
                    return _Path(end, state, path.cost + _COMMAND, changes, command)
        return None

    def _call_for_help(self, path: _Path) -> str:
        said = (each[2] for at in range(path.at, self._end) for each in self._commands_at(at))
        return "help" if "help" in said else ""
