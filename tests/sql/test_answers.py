"""The columns, order and cells of answers, on rows that are written out."""

from datetime import date
from types import SimpleNamespace

import pytest

from nlicore.meaning import form as f
from nlicore.sources.connection import Source
from nlicore.sql import plan
from tests.support.databases import scratch_database
from tests.support.world import TODAY, VIEW

AGE, HIRED, SEEN = (f.Field(f"person.{name}") for name in ("age", "hired", "seen"))
PEOPLE, COUNT = f.Things("person"), f.Figure("count")
TEAM = f.Thing("team", ("person_team",))
STAFF = f.Aggregate(f.Route(("boss^",)), PEOPLE, COUNT)
NAMED = "id:key first:name last:name"


def planned(question, dialect="sqlite", **options):
    """The plan for a database that is not there, and so has no types of its own."""
    source = SimpleNamespace(dialect=dialect, declared=lambda *column: None)
    return plan(question, VIEW, source, TODAY, **options)


def headings(question):
    def name(shown):
        return shown.attribute.split(".")[1] if isinstance(shown, f.Field) else "figure"

    return " ".join(f"{name(c.expression)}:{c.role}" for c in planned(question).columns)


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        (f.Listing(PEOPLE), NAMED),
        (f.Listing(PEOPLE, (f.Field("person.#name"), AGE, AGE)), f"{NAMED} age:value"),
        (f.Listing(PEOPLE, order=(f.Order(TEAM),)), f"{NAMED} id:key name:name"),
        (f.Listing(PEOPLE, (HIRED,)), f"{NAMED} hired:value hired:value"),
        (f.Listing(f.Things("person", (), f.Rank(STAFF, True))), f"{NAMED} figure:figure"),
        (f.Listing(PEOPLE, (AGE,), distinct=True), "age:value"),
        (f.Listing(PEOPLE, each=(AGE,)), f"age:group {NAMED}"),
        (f.Listing(f.Things("page")), "url:name"),
        (f.Listing(f.Things("visit")), "person_id:value url:value seconds:value"),
        (f.Listing(f.Things("desk")), "person_id:key first:name last:name floor:value"),
        (f.Listing(f.Things("person.seen#month")), "seen:group"),
        (f.Summary((f.Totals(PEOPLE, (COUNT,)),), (TEAM,)), "id:key name:name figure:figure"),
    ],
)
def test_columns(question, expected):
    assert headings(question) == expected


def test_sorting_by_a_column_puts_unknowns_last(world):
    for column, descending in [(3, False), (3, True), (4, False), (5, True)]:
        listing = world.plan(f.Listing(PEOPLE, (AGE, HIRED)), sort=(column, descending))
        # A date as stored sorts as the date beside it.
        cells = [row[min(column, 4)] for row in listing.read(world.source.rows, 100).rows]
        known = sorted((cell for cell in cells if cell is not None), reverse=descending)
        assert cells == known + [None] * (len(cells) - len(known))


def test_periods_are_written_alike_everywhere():
    script = (
        "CREATE TABLE person (id, seen); INSERT INTO person VALUES (1, '2023-04-30T23:59:59.5')"
    )
    periods = tuple(f.Field(SEEN.attribute, (), p) for p in ("year", "quarter", "month", "day"))
    summary = planned(f.Summary((f.Totals(PEOPLE, (COUNT,)),), periods))
    with scratch_database("sqlite", script) as url:
        rows = summary.read(Source(url).rows, 10).rows
    assert rows == [(2023, "2023-Q2", "2023-04", date(2023, 4, 30), 1)]


def text_of(question, dialect="sqlite", **options):
    return str(planned(question, dialect, **options).statement)


def test_rows_are_sorted_only_when_that_is_asked():
    assert "ORDER BY" not in text_of(f.Listing(PEOPLE))
    assert "ORDER BY person.id" in text_of(f.Listing(PEOPLE), steady=True)


def test_values_are_bound():
    first = f.Field("person.first")
    where = (f.OneOf(first, ("zz'1",)), f.Matches(first, "ends", "zz2"), f.Compare(AGE, ">", 987))
    for dialect in ("sqlite", "postgresql", "mysql", "duckdb", "mssql"):
        text = text_of(f.Listing(f.Things("person", where)), dialect)
        assert "zz" not in text
        assert "987" not in text


def test_figures_over_the_same_things_share_a_subquery():
    mean = f.Aggregate(STAFF.route, PEOPLE, f.Figure("avg", AGE))
    busy = f.Things("person", (f.Compare(STAFF, ">", 1),))
    assert text_of(f.Listing(busy, (STAFF, mean))).count("GROUP BY") == 1


@pytest.mark.parametrize(
    ("dialect", "form"), [("sqlite", " IN ("), ("mysql", " IN ("), ("postgresql", "NOT (EXISTS")]
)
def test_each_database_gets_the_anti_join_that_it_is_good_at(dialect, form):
    alone = f.Things("person", (f.Not(f.Related(STAFF.route, PEOPLE)),))
    assert form in text_of(f.Listing(alone), dialect)


def test_a_plain_top_n_learns_of_its_tie_in_the_same_query(world):
    statements = []

    def run(statement):
        statements.append(statement)
        return world.source.rows(statement)

    top = f.Listing(f.Things("person", (), f.Rank(STAFF, False, 1)))
    assert world.plan(top).read(run, 100).cut_tie == world.evaluator.cuts_tie(top)
    assert len(statements) == 1
