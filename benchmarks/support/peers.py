"""Other parsers, each driven a word at a time.

`begin` starts a sentence. `step` takes a word and gives the next words in the parser's own form,
and is all that is timed. `numbers` turns that form into word numbers.
"""

from collections.abc import Iterable
from types import SimpleNamespace

from lark import grammar as lark_grammar
from lark.parsers.earley import Parser
from lark.parsers.earley_common import Item
from lark.parsers.earley_forest import SymbolNode
from llguidance import LLMatcher, LLParserLimits, LLTokenizer, TokenizerWrapper
from nltk.grammar import CFG, Nonterminal, Production
from nltk.parse.chart import LeafEdge, TopDownInitRule, TopDownPredictRule
from nltk.parse.earleychart import CompleteFundamentalRule, IncrementalChart

from benchmarks.support.ground import Ground
from nlicore.chart.masks import bits

_LLGUIDANCE_LIMITS = (
    *("max_items_in_row", "initial_lexer_fuel", "step_lexer_fuel", "step_max_items"),
    *("max_lexer_states", "max_grammar_size"),
)


class Nltk:
    """NLTK's predictor and completer. Each symbol is predicted once in a column."""

    def __init__(self, ground: Ground) -> None:
        def symbol(number: int) -> object:
            return Nonterminal(number) if number < 0 else number

        productions = [
            Production(symbol(head), [symbol(each) for each in body])
            for head, bodies in ground.rules.items()
            for body in bodies
        ]
        self._grammar = CFG(Nonterminal(-1), productions, calculate_leftcorners=False)

    def begin(self, sentence: list[int]) -> None:
        self._chart, self._end = IncrementalChart(sentence), 0
        self._close(list(TopDownInitRule().apply(self._chart, self._grammar)))

    def step(self, word: int) -> set[int]:
        leaf = LeafEdge(word, self._end)
        self._chart.insert(leaf, ())
        self._end += 1
        return self._close([leaf])

    def _close(self, agenda: list) -> set[int]:
        following, predicted = set(), set()
        while agenda:
            edge = agenda.pop()
            wanted = edge.nextsym()
            if wanted is None:
                agenda += CompleteFundamentalRule().apply(self._chart, self._grammar, edge)
            elif isinstance(wanted, int):
                following.add(wanted)
            elif wanted not in predicted:
                predicted.add(wanted)
                agenda += TopDownPredictRule().apply(self._chart, self._grammar, edge)
        return following

    def numbers(self, following: set[int]) -> Iterable[int]:
        return following


class Lark:
    """Lark's Earley predictor and completer.

    Its constructor works out FIRST sets and the closure of every symbol's predictions, which
    grows with the square of the grammar. Neither is needed here, so it is spared both.
    """

    def __init__(self, ground: Ground) -> None:
        symbols = {number: lark_grammar.NonTerminal(str(number)) for number in ground.rules}
        self._words = [lark_grammar.Terminal(str(number)) for number in range(len(ground.words))]
        self._start = symbols[-1]
        self._parser = parser = Parser.__new__(Parser)
        parser.TERMINALS, parser.NON_TERMINALS = set(self._words), set(symbols.values())
        parser.SymbolNode = SymbolNode
        symbols |= dict(enumerate(self._words))
        # A symbol's own rules are enough: the predictor goes on to those of their first symbols.
        parser.predictions = {
            symbols[head]: [
                lark_grammar.Rule(symbols[head], [symbols[n] for n in body]) for body in bodies
            ]
            for head, bodies in ground.rules.items()
        }

    def begin(self, sentence: list[int]) -> None:
        self._columns = []
        self._close([Item(rule, 0, 0) for rule in self._parser.predictions[self._start]])

    def step(self, word: int) -> set:
        terminal = self._words[word]
        return self._close([item.advance() for item in self._to_scan if item.expect == terminal])

    def _close(self, items: list) -> set:
        self._to_scan = {item for item in items if item.expect in self._parser.TERMINALS}
        self._columns.append(set(items) - self._to_scan)
        count = len(self._columns)
        self._parser.predict_and_complete(count - 1, self._to_scan, self._columns, [{}] * count, {})
        return {item.expect for item in self._to_scan}

    def numbers(self, following: set) -> Iterable[int]:
        return (int(terminal.name) for terminal in following)


class Llguidance:
    """Each word is one token."""

    def __init__(self, ground: Ground) -> None:
        class Words(SimpleNamespace):
            def __call__(self, text: bytes) -> list[int]:
                return []

        def name(number: int) -> str:
            return f"w{number}" if number >= 0 else f"n{-number}"

        self._end = len(ground.words)
        tokens = [b"\xff<w%d>" % number for number in range(self._end + 1)]
        words = Words(tokens=tokens, eos_token_id=self._end, bos_token_id=None)
        lines = ['%llguidance {"no_forcing": true}', "start: n1"] + [
            f"{name(head)}: " + " | ".join(" ".join(map(name, body)) for body in bodies)
            for head, bodies in ground.rules.items()
        ]
        # Each mention of a token would otherwise be a symbol, and there can be only 65,525.
        lines += [f"{name(number)}: <[{number}]>" for number in range(self._end)]
        self._matcher = LLMatcher(
            LLTokenizer(TokenizerWrapper(words), slices=[]),
            LLMatcher.grammar_from_lark("\n".join(lines)),
            log_level=0,
            limits=LLParserLimits(**dict.fromkeys(_LLGUIDANCE_LIMITS, 10**9)),
        )
        self._check()

    def _check(self) -> None:
        if self._matcher.is_error():
            raise RuntimeError(self._matcher.get_error().splitlines()[0][:100])

    def begin(self, sentence: list[int]) -> None:
        self._matcher.reset()
        self._matcher.compute_bitmask()

    def step(self, word: int) -> bytes:
        self._matcher.consume_token(word)
        return self._matcher.compute_bitmask()

    def numbers(self, following: bytes) -> Iterable[int]:
        self._check()
        return (n for n in bits(int.from_bytes(following, "little")) if n != self._end)


PEERS = {"NLTK": Nltk, "Lark": Lark, "llguidance": Llguidance}
