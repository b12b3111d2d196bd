"""Small grammars in the project's notation, and a naive account of what they generate.

A word is a pair, such as ("a", 0) or ("noun", 1). Any symbol without rules is a terminal.
"""

from itertools import product

from nlicore.chart.column import Column, Scan, advance
from nlicore.chart.rules import Grammar
from nlicore.grammar.grounding import Grounder, Sort
from nlicore.grammar.notation import read_statements
from nlicore.grammar.schemas import START, build_schemas


def schemas_of(text):
    return build_schemas(read_statements(text, "toy.grammar"))


def grammar_of(text, size=2, facts=None, contextual=()):
    """Every sort has the values 0 to `size` - 1. `facts` gives each fact's rows."""
    schemas = schemas_of(text)
    sorts = {sort: Sort(range(size)) for sort in schemas.sorts.values()}
    tables = {name: dict.fromkeys(rows, 0.0) for name, rows in (facts or {}).items()}
    grounder = Grounder(schemas, sorts, tables.get)
    rules = [rule for schema in schemas.rules for rule in grounder.ground(schema)]
    terminals = {
        symbol.family: {1: (1 << size) - 1 if symbol.variable else 1}
        for schema in schemas.rules
        for symbol in schema.body
        if not symbol.family[0].isupper() and symbol.family not in contextual
    }
    return Grammar(rules, terminals, START, contextual)


def words_of(text):
    """`a noun1` is [("a", 0), ("noun", 1)]."""
    stems = ((word, word.rstrip("0123456789")) for word in text.split())
    return [(stem, int(word[len(stem) :] or 0)) for word, stem in stems]


def step(column, word):
    return advance([Scan(column, word[0], 1 << word[1])], column.position + 1)


def parse(grammar, text, selection=None):
    column = Column(grammar, selection or grammar.accepted)
    for word in words_of(text):
        column = column and step(column, word)
    return column


def next_words(column):
    return {
        (family, value)
        for family, mask in column.expected().items()
        for value in range(mask.bit_length())
        if mask >> value & 1
    }


def naive_rules(text, size, facts):
    """(head, body, schema) for every binding of every rule's variables that its guards allow."""
    schemas = schemas_of(text)
    for schema in schemas.rules:
        symbols = (schema.head, *schema.body)
        named = [each.variable for each in symbols] + [n for _, ns in schema.guards for n in ns]
        names = sorted(set(filter(None, named)))
        for values in product(range(size), repeat=len(names)):
            bound = dict(zip(names, values, strict=True))
            if all(tuple(map(bound.get, ns)) in facts[fact] for fact, ns in schema.guards):
                head, *body = ((each.family, bound.get(each.variable, 0)) for each in symbols)
                yield head, tuple(body), schema


def naive_language(rules, longest):
    """The sentences, and the beginnings of sentences of any length, up to `longest` words."""
    words = {each for _, body, _ in rules for each in body if not each[0][0].isupper()}
    whole = {word: {(word,)} for word in words}
    begun = {word: {(word,)} for word in words}

    def joined(heads, tails):
        fitting = [[b for b in tails if len(b) <= longest - n] for n in range(longest + 1)]
        return {a + b for a in heads for b in fitting[len(a)]}

    while True:
        known = sum(map(len, [*whole.values(), *begun.values()]))
        for head, body, _ in rules:
            if all(each in begun for each in body):
                done = {()}
                for symbol in body:
                    begun[head] = begun.get(head, set()) | joined(done, begun[symbol])
                    done = joined(done, whole.get(symbol, ()))
                whole[head] = whole.get(head, set()) | done
        if known == sum(map(len, [*whole.values(), *begun.values()])):
            return whole.get((START, 0), set()), begun.get((START, 0), set())
