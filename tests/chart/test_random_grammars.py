"""The chart against a naive recogniser, on every prefix of seeded random grammars."""

import random
from collections import defaultdict
from functools import cache
from itertools import product

import pytest

from nlicore.chart import masks
from nlicore.chart.column import Column
from nlicore.chart.finish import shortest_finish
from nlicore.chart.forest import Forest
from tests.support.needs import SEED
from tests.support.toy_grammars import grammar_of, naive_language, naive_rules, next_words, step

LONGEST, SIZE, WIDTH = 4, 3, 3
SEEDS = range(SEED * 1000, SEED * 1000 + 40)


def random_text(chance):
    """Most have an open feature. A rule of one symbol never leads back up."""
    has_feature = chance.random() < 0.6
    heads = ["Sentence", "A", "B[]", "C[]"] if has_feature else ["Sentence", "A", "B", "C"]
    words = ["a", "b", "n[]" if has_feature else "c"]
    lines = ["variable e, f = entity"]
    for place, head in enumerate(heads):
        lines.append(head.replace("[]", "[e]"))
        for number in range(chance.randint(2, 4)):
            length = chance.randint(1, 3)
            others = heads[place + 1 :] if length == 1 else heads[1:]
            body = chance.choices(words + others * (2 if number or not place else 0), k=length)
            parts = [each.replace("[]", f"[{chance.choice('eef')}]") for each in body]
            guard = chance.choice(["", " if link(e, f)", " if good(f)"]) if has_feature else ""
            arrow = "~>" if chance.random() < 0.2 else "->"
            lines.append(f"  {arrow} {' '.join(parts)}{guard} => $1 @{chance.random():.3f}")
    return "\n".join(lines)


def random_grammar(seed):
    """The grammar, and its ground rules as worked out naively."""
    chance = random.Random(seed)
    facts = {
        "link": chance.sample(list(product(range(SIZE), repeat=2)), 4),
        "good": chance.sample([(n,) for n in range(SIZE)], 2),
    }
    while True:
        text = random_text(chance)
        rules = list(naive_rules(text, SIZE, facts))
        if naive_language(rules, 3)[0]:
            return grammar_of(text, SIZE, facts), rules


def prefixes(column, said=()):
    yield said, column
    if len(said) < LONGEST - 1:
        for word in sorted(next_words(column)):
            yield from prefixes(step(column, word), (*said, word))


def following(beginnings):
    words = defaultdict(set)
    for each in beginnings:
        words[each[:-1]].add(each[-1])
    return words


@pytest.mark.parametrize("seed", SEEDS)
def test_sentences_next_words_and_the_shortest_finish(seed):
    grammar, rules = random_grammar(seed)
    listed = [rule for rule in rules if rule[2].listed]
    for selection, own_rules in ((grammar.accepted, rules), (grammar.listed, listed)):
        sentences, beginnings = naive_language(own_rules, LONGEST)
        words = following(beginnings)
        for said, column in prefixes(Column(grammar, selection)):
            assert column.complete == (said in sentences)
            assert next_words(column) == words[said]
            if beginnings:
                finish, end = shortest_finish(column), column
                for word in finish:
                    end = step(end, word)
                assert end.complete
                if selection is grammar.listed:
                    lengths = [len(each) for each in sentences if each[: len(said)] == said]
                    length = len(said) + len(finish)
                    assert length == min(lengths) if lengths else length > LONGEST


@pytest.mark.parametrize("seed", SEEDS)
def test_what_is_offered_after_variants_is_accepted_and_can_finish(seed):
    grammar, _ = random_grammar(seed)
    for said, column in prefixes(Column(grammar, grammar.accepted)):
        parts = [column.listed_part(), column.lenient_part()]
        assert all(next_words(part) <= next_words(column) for part in parts)
        if not column.complete:
            assert next_words(parts[1])
            for word in shortest_finish(parts[1]):
                column = step(column, word)
            assert column.complete, said


class Derivations:
    """A meaning that tells every derivation apart, but for the rows of unused variables."""

    def of_terminal(self, scan, value):
        return scan.family, value

    def of_rule(self, rule, row, children):
        return rule.source.schema.where, rule.head_map.value(row), *(c.meaning for c in children)

    def cost(self, rule, row):
        return rule.source.schema.cost


def naive_costs(rules, said):
    """The cost of every derivation, as the forest defines it."""
    distinct = {(head, body, schema.where): schema.cost for head, body, schema in rules}

    @cache
    def of_symbol(symbol, start, end):
        if not symbol[0][0].isupper():
            return [0.0] if said[start:end] == (symbol,) else []
        return [
            own + before + last + 0.01 * (split - start)
            for (head, body, _), own in distinct.items()
            if head == symbol
            for split in range(start, end)
            for before in of_sequence(body[:-1], start, split)
            for last in of_symbol(body[-1], split, end)
        ]

    @cache
    def of_sequence(body, start, end):
        if not body:
            return [0.0] if start == end else []
        return [
            before + last
            for split in range(start, end)
            for before in of_sequence(body[:-1], start, split)
            for last in of_symbol(body[-1], split, end)
        ]

    return sorted(of_symbol(("Sentence", 0), 0, len(said)))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_best_readings_are_the_cheapest_derivations(seed):
    grammar, rules = random_grammar(seed)
    complete = [each for each in prefixes(Column(grammar, grammar.accepted)) if each[1].complete]
    assert complete
    for said, column in complete[-12:]:
        costs = [tree.cost for tree in Forest(Derivations(), WIDTH).best(column)]
        assert costs == pytest.approx(naive_costs(rules, said)[:WIDTH])


@pytest.mark.parametrize("rows", [5, 700, 30_000])
@pytest.mark.parametrize("share", [0.001, 0.05, 0.9])
def test_maps_between_rows_and_values_at_any_size(rows, share):
    chance = random.Random(SEED)
    values = [chance.randrange(rows // 3 + 1) for _ in range(rows)]
    lookup = masks.TableProjection(values)
    some = {n for n in range(rows) if chance.random() < share}
    assert list(masks.bits(masks.mask_of(some))) == sorted(some)
    assert set(masks.bits(lookup.push(masks.mask_of(some)))) == {values[n] for n in some}
    having = {row for row, value in enumerate(values) if value in some}
    assert set(masks.bits(lookup.pull(masks.mask_of(some)))) == having
