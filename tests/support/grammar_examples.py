"""The examples that stand in grammar files, and whether each parses by its rule.

docs/grammar.md gives the notation.
"""

import re
from typing import NamedTuple

from nlicore import Refusal
from nlicore.chart.forest import Forest
from nlicore.grammar.grounded import is_ending
from nlicore.grammar.notation import read_statements
from tests.support.needs import ROOT

MARK = "# e.g. "
FOLLOW_UP = " / "
# How many derivations are searched for one that uses the rule.
_DERIVATIONS = 60


class RuleExample(NamedTuple):
    where: str
    head: str
    # The rule is one symbol that it passes on, or is made of fixed words: its own example.
    is_plain: bool
    text: str


def rules_with_examples(language):
    """Each rule of a language's grammar, with the example on the line above it, if there is one."""
    files = sorted((ROOT / "nlicore" / "languages" / language / "grammar").glob("*.grammar"))
    texts = {file.name: file.read_text("utf-8") for file in files}
    statements = [each for name, text in texts.items() for each in read_statements(text, name)]
    fixed = {each["words"][0][0] for each in statements if "words" in each}
    found = []
    for each in statements:
        if "head" in each:
            head = each["head"][0][0]
        elif "rule" in each:
            name, number = each["where"].split(", line ")
            above = texts[name].splitlines()[int(number) - 2].strip()
            text = above.removeprefix(MARK) if above.startswith(MARK) else ""
            found.append(RuleExample(each["where"], head, _is_plain(each["rule"], fixed), text))
    assert sum(bool(each.text) for each in found) == sum(t.count(MARK) for t in texts.values())
    return found


def _is_plain(rule, fixed):
    _, elements, guards, meaning, _ = rule
    names = [symbol[0] for symbol, _ in elements]
    free = [name for name in names if not (name[0] == '"' or name in fixed or is_ending(name))]
    passes_on = len(names) == 1 and names[0][0].isupper() and not meaning
    return not guards and (passes_on or not free)


class _Tracing:
    """A grammar's meanings, each paired with the spans over which one rule was used for it."""

    def __init__(self, grounded, where):
        self._grounded, self._where, self.cost = grounded, where, grounded.cost

    def of_terminal(self, scan, value):
        return self._grounded.of_terminal(scan, value), frozenset()

    def of_rule(self, rule, row, children):
        spans = frozenset().union(*(child.meaning[1] for child in children))
        if rule.source.schema.where == self._where:
            spans |= {(children[0].start, children[-1].end)}
        plain = tuple(child._replace(meaning=child.meaning[0]) for child in children)
        return self._grounded.of_rule(rule, row, plain), spans


def fault_of(example, database, language):
    """What is wrong with an example: None if the rule derives its phrase in an offered reading."""
    earlier, _, marked = example.text.rpartition(FOLLOW_UP)
    before, phrase, rest = re.fullmatch(r"(?:(.*)\[(?=.*\]))?([^][]*)(?:\](.*))?", marked).groups(
        ""
    )
    question = before + phrase + rest
    readings = database.understand(question, language, earlier or None)
    if isinstance(readings, Refusal):
        return f"it is refused: {readings.message}"
    interpreter = database._interpreter(language)
    parser, grounded = interpreter.parser, interpreter.sublanguage.grounded
    state, _ = parser.read(question, interpreter.earlier(earlier))
    tokens = interpreter.sublanguage.language.token
    span = tuple(len(tokens.findall(text)) for text in (before, before + phrase))
    offered = {reading.form for reading in readings}
    for tree in Forest(_Tracing(grounded, example.where), _DERIVATIONS).best(state.full):
        meaning, spans = tree.meaning
        if span in spans and parser.normal_form(meaning) in offered:
            return None
    said = " | ".join(reading.paraphrase for reading in readings)
    return f"the rule does not derive “{phrase}” in any of its readings: {said}"
