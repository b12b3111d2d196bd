"""The chart on the shapes of grammar that are hard for one parser or another."""

from math import comb

import pytest

from nlicore.chart.column import Scan, advance
from nlicore.chart.finish import shortest_finish
from nlicore.chart.forest import Forest
from tests.support.toy_grammars import grammar_of, next_words, parse, step, words_of

HEAD_FINAL = """
variable e, f = entity
Sentence
  -> Things[e] show => $1
Things[e]
  -> noun[e]
  -> Things[f] of Things[e] if link(f, e) => $3
"""
CHAIN = {"link": [(n, n + 1) for n in range(4999)]}
AMBIGUOUS = "Sentence\n -> Pair\nPair\n -> Pair Pair => $1\n -> a"
VARIANTS = """
Sentence
  -> show Thing => $2
  ~> give Thing please => $2
  ~> odd Slang => $2
Thing
  -> part
  ~> item
Slang
  ~> stuff Thing => $2
"""


class Brackets:
    def of_terminal(self, scan, value):
        return scan.family

    def of_rule(self, rule, row, children):
        meanings = [child.meaning for child in children]
        return meanings[0] if len(meanings) == 1 else f"({' '.join(meanings)})"

    def cost(self, rule, row):
        return rule.source.schema.cost


def readings(column, width=1000, margin=float("inf")):
    return [tree.meaning for tree in Forest(Brackets(), width, margin).best(column)]


def test_a_head_that_comes_last_is_narrowed_by_what_came_before():
    grammar = grammar_of(HEAD_FINAL, 5000, CHAIN)
    assert len(next_words(parse(grammar, ""))) == 5000
    assert next_words(parse(grammar, "noun4999")) == {("show", 0)}
    after = next_words(parse(grammar, "noun7 of"))
    assert after == {("noun", n) for n in range(9)}
    assert shortest_finish(parse(grammar, "noun7 of noun7")) == words_of("of noun8 show")


def test_a_columns_size_does_not_follow_the_number_of_entities():
    grammar = grammar_of(HEAD_FINAL, 5000, CHAIN)
    start = parse(grammar, "")
    any_noun = advance([Scan(start, "noun", (1 << 5000) - 1)], 1)
    assert len(any_noun.items) == 2
    assert len(next_words(step(any_noun, ("of", 0)))) == 5000


@pytest.mark.parametrize("rule", ["List and a", "a and List"])
def test_recursion_on_either_side(rule):
    grammar = grammar_of(f"Sentence\n -> List\nList\n -> a\n -> {rule} => $1")
    column = parse(grammar, "a" + " and a" * 80)
    assert column.complete
    assert next_words(column) == {("and", 0)}
    assert len(readings(column)) == 1
    assert shortest_finish(step(column, ("and", 0))) == [("a", 0)]


def test_left_recursion_through_other_symbols():
    grammar = grammar_of("Sentence\n -> A\nA\n -> B x => $1\n -> a\nB\n -> A y => $1")
    assert parse(grammar, "a y x y x").complete
    assert next_words(parse(grammar, "a y x y")) == {("x", 0)}
    assert parse(grammar, "a x") is None


@pytest.mark.parametrize("count", range(1, 8))
def test_every_bracketing_is_in_the_forest(count):
    catalan = comb(2 * count - 2, count - 1) // count
    assert len(set(readings(parse(grammar_of(AMBIGUOUS), "a " * count)))) == catalan


def test_the_best_of_very_many_readings_attaches_nearest():
    best = readings(parse(grammar_of(AMBIGUOUS), "a " * 40), width=3)
    assert len(set(best)) == 3
    assert best[0] == "(a " * 39 + "a" + ")" * 39


def test_a_reading_far_behind_the_best_is_dropped():
    text = "Sentence\n -> a B => $2\n -> A c => $1 @3\nA\n -> a b => $1\nB\n -> b c => $1"
    column = parse(grammar_of(text), "a b c")
    assert readings(column) == ["(a (b c))", "((a b) c)"]
    assert readings(column, margin=2) == ["(a (b c))"]


def test_input_is_a_lattice():
    grammar = grammar_of("Sentence\n -> name\n -> name and name => $1")
    start = parse(grammar, "")
    before_last = step(step(start, ("name", 0)), ("and", 0))
    end = advance([Scan(before_last, "name"), Scan(start, "name", cost=0.5)], 3)
    assert readings(end) == ["(name and name)", "name"]


def test_going_back_is_keeping_a_column():
    grammar = grammar_of(HEAD_FINAL, 5000, CHAIN)
    kept = parse(grammar, "noun1")
    before = dict(kept.items), next_words(kept)
    assert step(step(step(kept, ("of", 0)), ("noun", 2)), ("show", 0)).complete
    assert (kept.items, next_words(kept)) == before
    assert readings(step(kept, ("show", 0))) == ["(noun show)"]


def test_dead_ends_are_not_offered():
    text = """variable e = entity
Sentence
  -> noun[e] Detail[e] => $2
  -> loop Endless => $2
Detail[e]
  -> word if described(e)
Endless
  -> more Endless => $2
"""
    grammar = grammar_of(text, 3, {"described": [(1,)]})
    assert next_words(parse(grammar, "")) == {("noun", 1)}
    assert parse(grammar, "loop") is None


def test_a_terminal_that_may_be_missing_is_never_the_only_way_on():
    text = (
        "Sentence\n -> show Thing => $2\n -> drop Old => $2\nThing\n -> part\n -> it\nOld\n -> it"
    )
    grammar = grammar_of(text, contextual=["it"])
    assert next_words(parse(grammar, "")) == {("show", 0)}
    assert parse(grammar, "show it").complete
    assert shortest_finish(parse(grammar, "show")) == [("part", 0)]


def test_variants_are_accepted_but_not_listed():
    grammar = grammar_of(VARIANTS)
    assert parse(grammar, "give item please").complete
    assert parse(grammar, "give", grammar.listed) is None
    assert next_words(parse(grammar, "", grammar.listed)) == {("show", 0)}
    assert next_words(parse(grammar, "show").listed_part()) == {("part", 0)}


def test_after_a_variant_the_way_on_is_listed_where_it_can_be():
    grammar = grammar_of(VARIANTS)
    assert not parse(grammar, "give").listed_part().items
    assert next_words(parse(grammar, "give").lenient_part()) == {("part", 0)}
    assert shortest_finish(parse(grammar, "odd").lenient_part()) == words_of("stuff part")
