"""The type that a draft gives a column, which must hold for all of its rows."""

import pytest

from nlicore.drafting import confirming
from tests.support.databases import KINDS, native_database
from tests.support.drafts import answer, asking, draft_of, drafted, last_column, numbers

TEXT = ("text", "")


@pytest.mark.parametrize(
    ("column", "values", "expected"),
    [
        ("power TEXT", ["130", "null", "", "9.5", "Unknown"], ("number", "text")),
        ("power INTEGER", [130, ""], ("number", "text")),
        ("power", [130, 9.5], ("number", "")),
        ("postal_code TEXT", ["97201", "46402"], TEXT),
        ("room TEXT", ["012", "120"], TEXT),
        ("tonnage TEXT", ["391", "t"], TEXT),
        ("tonnage TEXT", [*map(str, range(60)), "pending"], ("number", "text")),
        ("batch_id TEXT", [*map(str, range(60)), "spare"], TEXT),
        ("release_year TEXT", ["1992", "2008"], ("year", "text")),
        ("founded INTEGER", [1892, 2008], ("year", "")),
        ("years_worked INTEGER", [3, 12], ("number", "")),
        ("vendor_id INTEGER", [3, 12], ("code", "")),
        ("pupils REAL", ["37,00", 1200, "1.933,5"], ("number", "1.234,5")),
        ("seats TEXT", ["1,200", "950"], ("number", "1,234.5")),
        ("fee TEXT", ["$1,200.50", "$9"], ("number", "$1,234.5")),
        ("fee TEXT", ["$5", "€5"], TEXT),
        ("tags TEXT", ["1,2,3", "4,5"], TEXT),
        ("driver TEXT", ["1.1", "1.10", "1.2"], TEXT),
        ("firmware TEXT", ["1.10", "1.11"], TEXT),
        ("price TEXT", ["1.5", "1.50"], ("number", "text")),
        ("seen TEXT", ["2024-01-31", "2024-02-01"], ("date", "text")),
        ("seen DATE", ["2024-01-31", "0000-00-00"], ("date", "text")),
        ("seen DATE", ["2024-01-31 10:00:00"], ("moment", "")),
        ("seen DATETIME", ["2024-01-31 10:00:00", "2024-01-31T09:00:00"], ("moment", "text")),
        ("seen DATETIME", ["2024-01-31T10:00:00+03:00"], ("moment", "text")),
        ("seen DATE", ["31/01/2024", "01/02/2024"], ("date", "%d/%m/%Y")),
        ("seen TEXT", ["May 26, 1986", "August 1, 1982"], ("date", "%B %d, %Y")),
        ("seen TEXT", ["15-Jan-67", "03-Feb-19"], ("date", "%d-%b-%y")),
        ("seen TEXT", ["1/25/2024 3:05 PM"], ("moment", "%m/%d/%Y %I:%M %p")),
        ("seen TEXT", ["03/04/2024", "01/02/2024"], TEXT),
        ("seen DATETIME", [1709640000, 0], ("moment", "unix")),
        ("created_at INTEGER", [1709640000123], ("moment", "unix ms")),
        ("due_date INTEGER", [45376, 45384], ("date", "excel")),
        ("due_date REAL", [45376.5], ("moment", "excel")),
        ("due_date INTEGER", [20240325], ("date", "%Y%m%d")),
        ("seen DATE", [2460394.5], ("date", "julian")),
        ("population INTEGER", [1409640000], ("number", "")),
        ("lap_time INTEGER", [45376], ("number", "")),
        ("start_time TEXT", ["08:30:00", "14:00:00"], ("time", "text")),
        ("start_time TEXT", ["08:30", "14:00"], ("time", "%H:%M")),
        ("duration TEXT", ["0:30:00", "1:00:00"], ("duration", "text")),
        ("worked TEXT", ["0:30:00", "100:00:00"], ("duration", "text")),
        ("result TEXT", ["2:10", "1:12"], TEXT),
        ("insured TEXT", ["Y", "N"], ("boolean", "Y")),
        ("is_open INTEGER", [0, 1], ("boolean", "")),
        ("is_open INTEGER", [0, -1], ("boolean", "")),
        ("is_open BOOLEAN", [0, 1, ""], ("boolean", "1")),
        ("goals INTEGER", [0, 1], ("number", "")),
        ("sex TEXT", ["F", "F"], TEXT),
        ("city TEXT", ["Bath", "Bath  "], ("text", "padded")),
    ],
)
def test_types(column, values, expected):
    rows = ", ".join(f"({value!r})" for value in values)
    (attribute,) = drafted(f"CREATE TABLE t ({column}); INSERT INTO t VALUES {rows}").attributes
    assert (attribute.type, attribute.stored_as) == expected


def with_odd_rows(column, usual, odd, count):
    """A table of 3,000 rows, with `count` odd ones where no sample looks."""
    value = f"CASE WHEN i > 1400 AND i <= {1400 + count} THEN {odd} ELSE {usual} END"
    return f"""
        CREATE TABLE reading (id INTEGER PRIMARY KEY, {column});
        INSERT INTO reading SELECT i, {value} FROM {numbers(3000)};
    """


def type_of(script, kind, warnings=None):
    with native_database(kind, script) as url:
        attribute = draft_of(url, warnings=warnings).attributes[1]
    return attribute.type, attribute.stored_as


@pytest.mark.parametrize("kind", [*KINDS, "duckdb"])
@pytest.mark.parametrize(
    ("column", "usual", "odd", "count", "expected"),
    [
        ("depth VARCHAR(20)", "'10'", "'XL'", 200, TEXT),
        ("depth VARCHAR(20)", "'10'", "'007'", 200, TEXT),
        ("depth VARCHAR(20)", "'10'", "'lost'", 3, ("number", "text")),
        ("depth VARCHAR(20)", "'10'", "'10,5'", 200, ("number", "1.234,5")),
        ("depth VARCHAR(20)", "NULL", "'10'", 200, ("number", "text")),
        ("seen VARCHAR(20)", "'03/04/2024'", "'25/04/2024'", 1, ("date", "%d/%m/%Y")),
        ("seen VARCHAR(20)", "'2024-04-03'", "'2024-04-03 10:00:00'", 1, ("moment", "text")),
        ("insured VARCHAR(20)", "CASE WHEN i > 9 THEN 'Y' ELSE 'N' END", "'P'", 1, TEXT),
        ("active INTEGER", "1", "2", 1, ("number", "")),
        ("due_date INTEGER", "45376", "7", 900, ("number", "")),
        ("town VARCHAR(20)", "'Bath'", "' Bath'", 1, ("text", "padded")),
    ],
)
def test_rows_outside_the_sample_count(kind, column, usual, odd, count, expected):
    assert type_of(with_odd_rows(column, usual, odd, count), kind) == expected


@pytest.mark.parametrize(
    ("column", "usual", "odd", "expected"),
    [
        ("depth INTEGER", "10", "''", ("number", "text")),
        ("depth REAL", "1.5", "'n/a'", ("number", "text")),
        ("seen DATE", "'2024-04-03'", "''", ("date", "text")),
        ("seen DATE", "'2024-04-03'", "'2024-04-03'", ("date", "")),
        ("seen DATETIME", "'2024-04-03 10:00:00'", "'2024-04-03T09:00:00'", ("moment", "text")),
        ("seen DATETIME", "'2024-04-03 10:00:00'", "'2024-04-03 09:00:00Z'", ("moment", "text")),
        ("kept BOOLEAN", "1", "''", ("boolean", "1")),
        ("label", "'a'", "5", ("text", "other")),
    ],
)
def test_sqlite_holds_anything_in_any_column(column, usual, odd, expected):
    assert type_of(with_odd_rows(column, usual, odd, 1), "sqlite") == expected


def test_a_column_that_cannot_be_read_in_time_is_guarded(monkeypatch):
    monkeypatch.setattr(confirming, "SCAN_SECONDS", 1e-9)
    warnings = []
    assert type_of(with_odd_rows("depth INTEGER", "10", "''", 1), "sqlite", warnings) == (
        "number",
        "text",
    )
    assert "not confirmed" in warnings[0] and "depth" in warnings[0]


@pytest.mark.parametrize("kind", KINDS)
def test_an_answer_says_how_many_words_it_left_out(kind):
    script = with_odd_rows(
        "depth VARCHAR(20)", "CASE WHEN i > 5 THEN '10' ELSE 'n/a' END", "'lost'", 3
    )
    with asking(script, kind) as database:
        assert last_column(database, "total depth of the readings") == [29920]
        (note,) = answer(database, "total depth of the readings").notes
        assert "“lost”" in note and "3 in all" in note
        assert answer(database, "how many readings are there").notes == ()


def test_dates_that_can_be_read_two_ways_are_reported():
    warnings = []
    drafted("CREATE TABLE t (due TEXT); INSERT INTO t VALUES ('03/04/2024')", warnings=warnings)
    assert "t.due is read as text" in warnings[0]
