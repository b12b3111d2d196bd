"""Formulas, date formats and schemas."""

import random
from contextlib import closing, suppress
from datetime import datetime

import pytest

from nlicore.domain.model import Attribute, Domain, Entity
from nlicore.domain.view import View
from nlicore.errors import NotationError
from nlicore.mapping.formulas import columns_of, read_formula
from nlicore.meaning import form as f
from nlicore.sources.connection import Source
from nlicore.sql import plan
from tests.support.databases import KINDS, execute, scratch_database
from tests.support.needs import SEED
from tests.support.world import TODAY, plain

FORMULAS = {
    "a / b": 3.5,
    "a / (b - 2)": None,
    "a - b - 1": 4,
    "-a + b * 2.5": -2,
    "round(a / 3, 2)": 2.33,
    'abs(b - a) + length("the word")': 9,
    "coalesce(nothing, nullif(a, 7), b)": 2,
    "upper(trim(' x')) || '''%' || a || \"the word\"": "X'%7şişe",
    "if(a > b and not nothing = 1, 'yes', 'no')": "yes",
    "if(a not in (1, 7) OR nothing is not null, 1, 0)": 0,
    "a >= 7": True,
    "(nothing is null) = false": False,
}
MOMENT = datetime(2024, 3, 5, 15, 7)
FORMATS = {
    "%d.%m.%Y %H:%M": "5.3.2024 15:07",
    "%m/%d/%y %I:%M %p": "03/05/24 3:07 PM",
    "%Y%m%d%H%M%S": "20240305150700",
    "%d %b %Y, %H:%M": "05 Mar 2024, 15:07",
    "%B %d, %Y at %H:%M": "March 5, 2024 at 15:07",
}
SCRIPT = f"""
CREATE TABLE figures (a INTEGER, b INTEGER, "nothing" INTEGER, "the word" TEXT);
INSERT INTO figures VALUES (7, 2, NULL, 'şişe');
CREATE TABLE dates ({", ".join(f"d{n} TEXT" for n in range(len(FORMATS)))});
INSERT INTO dates VALUES {tuple(FORMATS.values())}, {("unknown",) * len(FORMATS)};
"""


@pytest.fixture(scope="module", params=[*KINDS, "duckdb"])
def url(request):
    with scratch_database(request.param, SCRIPT) as made:
        yield made


def rows_of(url, entity, attributes):
    view = View(Domain(entities=(entity,), attributes=tuple(attributes)))
    with closing(Source(url)) as source:
        listing = plan(f.Listing(f.Things(entity.name)), view, source, TODAY)
        return [plain(row) for row in listing.read(source.rows, 10).rows]


def test_formulas(url):
    kinds = {str: "text", bool: "boolean"}
    attributes = [
        Attribute("it", f"f{n}", type=kinds.get(type(value), "number"), formula=formula)
        for n, (formula, value) in enumerate(FORMULAS.items())
    ]
    assert rows_of(url, Entity("it", "figures"), attributes) == [tuple(FORMULAS.values())]


def test_dates_held_in_a_format(url):
    attributes = [
        Attribute("it", f"d{n}", f"d{n}", "moment", stored_as=form)
        for n, form in enumerate(FORMATS)
    ]
    assert set(rows_of(url, Entity("it", "dates"), attributes)) == {
        tuple(cell for text in FORMATS.values() for cell in (MOMENT, text)),
        (None, "unknown") * len(FORMATS),
    }


def test_a_table_in_another_schema_with_a_type_of_its_own():
    with scratch_database("postgresql") as url:
        execute(
            url,
            'CREATE SCHEMA "Old Stock"',
            "CREATE TYPE mood AS ENUM ('calm')",
            "CREATE TABLE \"Old Stock\".item AS SELECT CAST('calm' AS mood) AS mood",
        )
        mood = Attribute("it", "mood", "mood", stored_as="other")
        assert rows_of(url, Entity("it", "item", "Old Stock"), [mood]) == [("calm",)]


def test_the_columns_of_a_formula():
    assert columns_of('a + round("b ""c""" / a) || \'d\'') == ["a", 'b "c"']


@pytest.mark.parametrize(
    ("formula", "message"),
    [
        ("", "character 1"),
        ("a +", "character 4"),
        ("a; b", "character 2"),
        ("sleep(1)", "the functions are"),
        ("abs(1, 2)", "number of arguments"),
        ("(" * 100 + "a" + ")" * 100, "nested too deeply"),
        ("a" + " + 1" * 500, "nested too deeply"),
    ],
    ids=lambda text: text[:12],
)
def test_a_bad_formula_is_explained(formula, message):
    with pytest.raises(NotationError, match=message):
        read_formula(formula)


def test_a_damaged_formula_is_read_or_refused():
    rng, read = random.Random(SEED), []
    for _ in range(300):
        text = rng.choice(list(FORMULAS))
        at = rng.randrange(len(text))
        damaged = text[:at] + rng.choice(["", *"()'\",-.1a\0", " not "]) + text[at + 1 :]
        with suppress(NotationError):
            read.append(columns_of(damaged))
    assert 0 < len(read) < 300
