"""Every word offered leads to a question that runs."""

import random
from itertools import islice

import pytest

from nlicore import Answer, Menu, open_database
from nlicore.chart.masks import bits
from nlicore.grammar.grounded import CONTEXTUAL, WORDS, base_of
from tests.support.databases import scratch_database
from tests.support.needs import SEED
from tests.support.walking import question_for_each_rule, walk

NOUNS = ["crate", "harbour", "order_line", "Vessel", "permit", "group", "TideTable"]
COLUMNS = {
    "name": "VARCHAR(20)",
    "city": "VARCHAR(20)",
    "status": "VARCHAR(20)",
    "weight": "INTEGER",
    "price": "NUMERIC(6,2)",
    "start_date": "DATE",
    "seen_at": "TIMESTAMP",
    "year": "INTEGER",
    "is_open": "BOOLEAN",
}
CELLS = {
    "VARCHAR(20)": ["'and'", "'North Quay'", "'O''Hare'", "'12'", "'a \"b\"'", "''", "'?'"],
    "INTEGER": ["-3", "0", "1999", "2020"],
    "NUMERIC(6,2)": ["0.5", "19.99"],
    "DATE": ["'2024-02-29'", "'1999-12-31'"],
    "TIMESTAMP": ["'2024-02-29 18:30:00'"],
    "BOOLEAN": ["TRUE", "FALSE"],
}


def random_schema(chance):
    """Tables with or without keys, names, rows and links, to themselves too."""
    script, keyed = [], []
    for table in chance.sample(NOUNS, chance.randint(1, 5)):
        columns = {
            name: COLUMNS[name] for name in chance.sample(list(COLUMNS), chance.randint(1, 5))
        }
        has_key = chance.random() < 0.8
        keyed += [table] * has_key
        targets = chance.choices(keyed, k=chance.randint(0, 2)) if keyed else []
        parts = ["id INTEGER PRIMARY KEY"] * has_key + [
            f"{name} {kind}" for name, kind in columns.items()
        ]
        parts += [
            f'{role}_id INTEGER REFERENCES "{to}" (id)'
            for role, to in zip(("owner", "twin"), targets, strict=False)
        ]
        script.append(f'CREATE TABLE "{table}" ({", ".join(parts)});')
        for row in range(1, chance.choice([1, 5, 9])):
            cells = [str(row)] * has_key + [
                chance.choice([*CELLS[kind], "NULL"]) for kind in columns.values()
            ]
            script.append(
                f'INSERT INTO "{table}" VALUES ({", ".join(cells + ["NULL"] * len(targets))});'
            )
    return "\n".join(script)


def assert_listed_grammar_can_finish(database, language=None):
    """Checked on ground symbols, without the chart's own costs or a contextual word."""
    sublanguage = database._interpreter(language).sublanguage
    grammar = sublanguage.grounded.grammar
    ground = [
        (
            (rule.head, rule.head_map.value(row)),
            [(f, m.value(row)) for f, m in zip(rule.body, rule.maps, strict=True)],
        )
        for rule, rows in grammar.listed.rows.items()
        for row in bits(rows)
    ]

    def is_spelled(family, value):
        base = base_of(family)
        if base in WORDS:
            return any(word.listed for word in sublanguage.lexicon.words[base].get(value, ()))
        return family in grammar.terminals and base not in CONTEXTUAL

    finishes = {symbol for _, body in ground for symbol in body if is_spelled(*symbol)}
    while fresh := {
        head for head, body in ground if head not in finishes and finishes.issuperset(body)
    }:
        finishes |= fresh
    assert (grammar.start, 0) in finishes
    needed = {
        symbol for _, body in ground for symbol in body if base_of(symbol[0]) not in CONTEXTUAL
    }
    assert needed - finishes == set()


def assert_runs(database, question, language=None, after=None, where=""):
    reply = database.ask(question, language, after, limit=5)
    assert isinstance(reply, Answer), f"{where}: {question}: {reply.message}"


@pytest.mark.parametrize(
    ("name", "language"),
    [
        ("parts", "en"),
        ("catalog", "en"),
        *((n, code) for n in ("university", "deliveries", "shop-demo") for code in ("en", "tr")),
    ],
)
def test_the_demos_have_no_dead_end(demo, name, language):
    database, chance = demo(name), random.Random(SEED)
    assert_listed_grammar_can_finish(database, language)
    for _ in range(10):
        assert_runs(database, walk(database, chance, language), language)


@pytest.mark.parametrize("number", range(6))
def test_random_schemas_have_no_dead_end(number):
    chance = random.Random(f"{SEED} {number}")
    with scratch_database("sqlite", random_schema(chance)) as url:
        database = open_database(url)
        assert_listed_grammar_can_finish(database)
        rules = database._interpreter("en").sublanguage.schemas.rules
        others = {rule.where for rule in rules if chance.random() < 0.9}
        for where, question in islice(question_for_each_rule(database, known=others), 40):
            assert_runs(database, question, where=where)
        for _ in range(10):
            assert_runs(database, walk(database, chance))


def test_a_question_built_from_every_rule_runs(garden, demo):
    """Each rule as written in the grammar files, on the first domain that can use it."""
    tried = set()
    for database in (garden, demo("deliveries"), demo("university"), demo("parts")):
        for where, question in question_for_each_rule(database, known=tried):
            tried.add(where)
            assert_runs(database, question, where=where)
    written = {rule.where for rule in garden._interpreter("en").sublanguage.schemas.rules}
    assert len(tried) > 0.9 * len(written)


def test_menus_lead_on_after_an_earlier_question(demo):
    parts, chance = demo("parts"), random.Random(SEED)
    for _ in range(15):
        after = parts.understand(walk(parts, chance, most=5))[0].paraphrase
        assert_runs(parts, walk(parts, chance, after=after, most=5), after=after)


@pytest.mark.parametrize(
    "prefix",
    [
        "give me all the components",
        "could you list every supplier",
        "which company is supplying",
        "show parts whose price is greater",
        "show the parts whose name is “IC",
        "which parts were supplied in the",
        "show the suppliers in descending",
    ],
)
def test_menus_lead_on_after_a_variant_or_in_the_middle_of_a_phrase(demo, prefix):
    parts = demo("parts")
    menu = parts.menu(prefix, size=5)
    assert_runs(parts, f"{prefix} {menu.finish}")
    for entry in menu.entries:
        following = parts.menu(f"{prefix} {entry.text}", size=1)
        assert isinstance(following, Menu), entry
        assert_runs(parts, f"{prefix} {entry.text} {following.finish}")


def test_the_finish_is_made_of_listed_entries(demo):
    parts, chance = demo("parts"), random.Random(SEED)
    for _ in range(20):
        words = [chip.text for chip in parts.chips(walk(parts, chance))]
        prefix = " ".join(words[: chance.randrange(len(words))])
        menu = parts.menu(prefix)
        assert menu.complete or any(menu.finish.startswith(entry.text) for entry in menu.entries)


def test_the_names_of_the_nearest_things_lead_the_values(garden):
    values = [each for each in garden.menu("show the gardeners of").entries if each.kind == "value"]
    assert list(dict.fromkeys(each.group for each in values))[:2] == ["gardener", "plant"]


def test_variants_and_synonyms_stay_out_of_the_menus(demo):
    texts = {entry.text for entry in demo("parts").menu("show the parts whose").entries}
    assert "cost" in texts
    assert "price" not in texts
    assert {"show", "list", "give me"} & {e.text for e in demo("parts").menu("").entries} == {
        "show"
    }


def test_a_complete_question_in_an_unlisted_wording_can_still_be_continued(demo):
    offered = {entry.text for entry in demo("shop-demo").menu("revenue by month").entries}
    assert {"in", "sorted by"} <= offered and not {"?", "please"} & offered
