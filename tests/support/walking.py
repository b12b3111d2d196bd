"""Questions that are made by clicking through menus, or from one grammar rule."""

import random

from nlicore import Menu, Refusal
from nlicore.chart.finish import derive_rest
from nlicore.chart.masks import bits
from tests.support.needs import SEED

MISMATCHES = ("no_count", "strained", "no_shared_group", "undated", "same_date")


def walk(database, chance, language=None, after=None, most=14):
    """A complete question: random clicks, then the finish."""
    prefix, menu = "", database.menu("", language, after)
    for _ in range(chance.randint(1, most)):
        if not menu.entries:
            break
        kind = chance.choice(sorted({entry.kind for entry in menu.entries}))
        entry = chance.choice([entry for entry in menu.entries if entry.kind == kind])
        prefix = f"{prefix} {entry.text}".strip()
        menu = database.menu(prefix, language, after, size=30)
        assert isinstance(menu, Menu), f"offered, then refused: {prefix}"
    return f"{prefix} {menu.finish}".strip()


def question_for_each_rule(database, language=None, known=()):
    """For each usable rule that is not `known`, where it stands and a short question with it.

    Each rule has its own random numbers, so that a new rule leaves the others' questions alone.
    """
    interpreter = database._interpreter(language)
    grammar = interpreter.sublanguage.grounded.grammar
    # Rules outside the menus can join parts that do not fit, which is rightly refused.
    mismatches = list(map(interpreter.sublanguage.language.message, MISMATCHES))
    contexts = {(grammar.start, 0): ([], [])}
    queue = [(grammar.start, 0)]
    uses = {}
    for family, value in queue:
        before, after = contexts[family, value]
        for rule in grammar.rules_of[family]:
            rows = list(bits(grammar.accepted.rows[rule] & rule.head_map.pull(1 << value)))
            if not rows or rule.body[0] in grammar.contextual:
                continue
            for row in _chance(rule, value).sample(rows, min(len(rows), 4)):
                uses.setdefault(rule, []).append((before, row, after))
                # `… and the number` fits few listings, so it is no setting for other rules.
                is_setting = rule.source.schema.meaning[:2] != ("call", "with_count")
                for place, child in enumerate(rule.body if is_setting else ()):
                    symbol = (child, rule.maps[place].value(row))
                    if child not in grammar.terminals and symbol not in contexts:
                        whole = list(derive_rest(grammar, rule, row, 0))
                        rest = list(derive_rest(grammar, rule, row, place + 1))
                        own = list(derive_rest(grammar, rule, row, place))
                        contexts[symbol] = (before + whole[: -len(own)], rest + after)
                        queue.append(symbol)
    # One of the expansions of each rule as it is written, in random order.
    shuffled = sorted(uses, key=lambda rule: _chance(rule).random())
    for where, rule in {rule.source.schema.where: rule for rule in shuffled}.items():
        before, row, after = _chance(rule).choice(uses[rule])
        entries = interpreter.menus.spell([*before, *derive_rest(grammar, rule, row, 0), *after])
        question = " ".join(entry.text for entry in entries)
        reply = None if where in known else database.understand(question, language)
        if reply and not (isinstance(reply, Refusal) and reply.message in mismatches):
            yield where, question


def _chance(rule, value=0):
    return random.Random(f"{SEED} {rule.head} {rule.body} {value}")
