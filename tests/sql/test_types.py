"""Each database's own types order, add, compare and show as their user expects."""

from dataclasses import replace
from datetime import date

import pytest

from nlicore import Refusal
from tests.support.databases import KINDS
from tests.support.drafts import answer, asking, last_column, names, numbers

EVERY_KIND = [*KINDS, "duckdb"]
TICKETS = {
    "postgresql": """
        CREATE TYPE level AS ENUM ('low', 'medium', 'high');
        CREATE DOMAIN positive AS REAL CHECK (VALUE > 0);
        CREATE DOMAIN mass AS positive;
        CREATE DOMAIN urgency AS level;
        CREATE TABLE tickets (id INT PRIMARY KEY, name CHAR(9), fee MONEY, priority urgency,
            duration INTERVAL, start_time TIME, weight mass, is_open BIT(1), team TEXT);
    """,
    "mysql": """
        CREATE TABLE tickets (id INT PRIMARY KEY, name CHAR(9) CHARACTER SET latin1,
            fee DECIMAL(8, 2), priority ENUM('low', 'medium', 'high'), duration TIME,
            start_time TIME, weight FLOAT, is_open BIT(1), team TEXT);
    """,
    "duckdb": """
        CREATE TABLE tickets (id INT PRIMARY KEY, name TEXT, fee DECIMAL(8, 2),
            priority ENUM('low', 'medium', 'high'), duration INTERVAL, start_time TIME,
            weight FLOAT, is_open BOOLEAN, team TEXT);
    """,
}
ROWS = """
    INSERT INTO tickets VALUES
        (1, 'Alpha', 1200.5, 'low', '48:00:00', '09:30:00', 1.1, {yes}, 'red'),
        (2, 'Beta', 99, 'high', '00:30:00', '14:00:00', 2.2, {no}, 'red'),
        (3, 'Gamma', 300, 'medium', '241:00:00', '23:00:00', 123456.7, NULL, 'blue');
"""


@pytest.fixture(scope="module", params=TICKETS)
def tickets(request):
    flags = {"yes": "B'1'", "no": "B'0'"} if request.param != "duckdb" else {"yes": 1, "no": 0}
    with asking(TICKETS[request.param] + ROWS.format(**flags), request.param) as database:
        yield database


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("show the tickets sorted by fee", "Beta Gamma Alpha"),
        ("tickets with a fee over 299.5", "Alpha Gamma"),
        ("show the tickets sorted by priority descending", "Beta Gamma Alpha"),
        ("which ticket has the highest priority", "Beta"),
        ("tickets with a priority of at most medium", "Alpha Gamma"),
        ("tickets whose priority is higher than high", ""),
        ("show the tickets sorted by duration", "Beta Alpha Gamma"),
        ("the longest ticket", "Gamma"),
        ("tickets with a duration of more than 2 days", "Gamma"),
        ("tickets with a duration of at most half", None),
        ("tickets whose duration is between 0:30 and 48 hours", "Alpha Beta"),
        ("tickets whose start time is after 2 pm", "Gamma"),
        ("tickets whose start time is 9:30", "Alpha"),
        ("the ticket with the earliest start time", "Alpha"),
        ("tickets with a weight of 1.1", "Alpha"),
        ("tickets with a weight of at most 2.2", "Alpha Beta"),
        ("tickets with a weight of 123456.7", "Gamma"),
        ("which tickets are open", "Alpha"),
        ("tickets whose open is false", "Beta"),
        ('tickets whose name ends with "TA"', "Beta"),
        ('tickets whose name contains "ı"', ""),
    ],
)
def test_the_things_that_a_question_picks(tickets, question, expected):
    if expected is None:
        assert isinstance(tickets.ask(question), Refusal)
    else:
        assert names(tickets, question) == expected


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("total fee of the tickets", [1599.5]),
        ("total weight of the red tickets", [3.3]),
        ("total duration of the tickets", ["289:30:00"]),
        ("average duration of the tickets per team", ["241:00:00", "24:15:00"]),
        ("teams with a total duration of more than 3 days", ["blue"]),
        ("the latest start time", ["23:00:00"]),
        ("the maximum priority of the tickets", ["high"]),
        (
            "show the different priorities of the tickets sorted by priority",
            ["low", "medium", "high"],
        ),
        ("show the different teams of the tickets sorted by open", ["red", "blue"]),
        ("show the open of the tickets sorted by id", [True, False, None]),
    ],
)
def test_figures_and_cells(tickets, question, expected):
    assert last_column(tickets, question) == expected


def test_groups_come_in_the_order_of_their_enum_and_can_be_opened(tickets):
    result = answer(tickets, "number of tickets per priority")
    assert result.rows == [("low", 1), ("medium", 1), ("high", 1)]
    assert names(tickets, tickets.drill(result.reading, result.rows[2])) == "Beta"


@pytest.mark.parametrize(
    ("question", "cause"),
    [
        ("tickets with a duration of more than 5", "write it like “30 minutes”"),
        ("teams with a total fee of more than 2 hours", "A duration or a time is compared"),
        ("the total team of the tickets", "“team” holds text"),
    ],
)
def test_a_refusal_names_the_type_that_causes_it(tickets, question, cause):
    assert cause in tickets.ask(question).message


def test_turkish_durations_times_and_orders():
    script = """
        CREATE TYPE duzey AS ENUM ('düşük', 'orta', 'acil');
        CREATE TABLE gorev (id INT PRIMARY KEY, ad TEXT, sure INTERVAL, saat TIME, oncelik duzey);
        INSERT INTO gorev VALUES (1, 'Boya', '2 days', '09:30', 'acil'),
            (2, 'Çit', '30 min', '14:00', 'orta');
    """
    with asking(script, "postgresql", "tr") as database:
        assert names(database, "süresi 1 gün 2 saatten fazla olan görevler") == "Boya"
        assert names(database, "saati 10:00'dan sonra olan görevler") == "Çit"
        assert names(database, "önceliği ortadan yüksek olan görevler") == "Boya"
        assert last_column(database, "görevlerin toplam süresi") == ["48:30:00"]
        assert "metin içeriyor" in database.ask("görevlerin adlarının toplamı").message


def test_text_that_looks_like_numbers_is_not_sorted_silently():
    script = "CREATE TABLE hats (size TEXT); INSERT INTO hats VALUES ('9'), ('10'), ('XL')"
    with asking(script) as database:
        assert "letter by letter" in answer(database, "hats sorted by size").notes[0]
        assert "such as “XL”" in database.ask("hats with a size over 9").message


@pytest.mark.parametrize("kind", ["postgresql", "duckdb"])
def test_nan_is_missing_and_infinity_is_a_date(kind):
    script = """
        CREATE TABLE deals (id INT PRIMARY KEY, name TEXT, amount DOUBLE PRECISION, end_date DATE);
        INSERT INTO deals VALUES (1, 'A', 10, '2024-05-01'), (2, 'B', 'NaN', 'infinity'),
            (3, 'C', 30, NULL);
    """
    with asking(script, kind) as database:
        assert names(database, "the deal with the highest amount") == "C"
        assert names(database, "deals with a missing amount") == "B"
        assert last_column(database, "average amount") == [20]
        assert names(database, "deals whose end date is after 2030") == "B"
        assert answer(database, "number of deals per year").rows == [(2024, 1), (None, 2)]


@pytest.mark.parametrize("kind", EVERY_KIND)
@pytest.mark.parametrize(
    ("tied", "other"),
    [
        (("10000000.1", "20000000.2", "30000000.3"), "30000000.29"),
        (("1e-12", "2e-12", "3e-12"), "2.9e-12"),
        (("1000000.1", "-1000000", "0.1"), "0.09"),
    ],
)
def test_ties_are_judged_by_significant_digits(kind, tied, other):
    script = f"""
        CREATE TABLE people (id INTEGER PRIMARY KEY, name VARCHAR(9));
        CREATE TABLE payments (id INTEGER PRIMARY KEY, person_id INTEGER, amount DOUBLE PRECISION);
        INSERT INTO people VALUES (1, 'Ann'), (2, 'Ben'), (3, 'Cem');
        INSERT INTO payments VALUES (1, 1, {tied[0]}), (2, 1, {tied[1]}),
            (3, 2, {tied[2]}), (4, 3, {other});
    """
    with asking(script, kind) as database:
        assert (
            names(database, "the people with the highest total amount sorted by name") == "Ann Ben"
        )
        assert (
            names(database, "people whose total amount is less than the total amount of Ben")
            == "Cem"
        )


def test_large_whole_numbers_are_added_exactly():
    script = """
        CREATE TABLE files (id INTEGER PRIMARY KEY, kind TEXT, size INTEGER);
        INSERT INTO files VALUES (1, 'a', 9007199254740992), (2, 'b', 9007199254740993);
    """
    with asking(script) as database:
        assert answer(database, "the kind with the highest total size").rows == [("b", 2**53 + 1)]
        assert last_column(database, f"kinds with a total size of more than {2**53}") == ["b"]


@pytest.mark.parametrize(
    ("kind", "declared"), [("postgresql", "REAL"), ("mysql", "FLOAT"), ("duckdb", "FLOAT")]
)
def test_four_byte_floats_do_not_drift(kind, declared):
    script = f"""
        CREATE TABLE sales (amount {declared});
        INSERT INTO sales SELECT 1234.56 FROM {numbers(10000)};
    """
    with asking(script, kind) as database:
        assert float(answer(database, "total amount").rows[0][0]) == pytest.approx(
            12345600, abs=1e-4
        )


@pytest.mark.parametrize(
    ("kind", "text"),
    [
        ("sqlite", "TEXT COLLATE NOCASE"),
        ("mysql", "VARCHAR(20) COLLATE utf8mb4_general_ci"),
        ("mysql", "VARCHAR(20) CHARACTER SET latin1"),
        ("postgresql", "TEXT COLLATE blind"),
        ("postgresql", "CITEXT"),
    ],
)
def test_a_column_that_ignores_case_does_so_in_answers(kind, text):
    setup = """
        CREATE EXTENSION citext;
        CREATE COLLATION blind (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
    """
    script = f"""{setup * (kind == "postgresql")}
        CREATE TABLE trees (id INTEGER PRIMARY KEY, name {text}, town {text});
        INSERT INTO trees VALUES (1, 'Birch', 'Lund'), (2, 'ash', 'LUND'), (3, 'Cedar', 'Lünd');
    """
    with asking(script, kind) as database:
        assert names(database, "trees sorted by name") == "ash Birch Cedar"
        assert sorted(last_column(database, "number of trees per town")) == [1, 2]
        assert names(database, "trees in Lund sorted by id") == "Birch ash"
        assert names(database, 'trees whose name contains "IR"') == "Birch"


def test_keys_join_across_collations():
    script = """
        CREATE TABLE ports (code VARCHAR(3) COLLATE utf8mb4_unicode_ci PRIMARY KEY, name TEXT);
        CREATE TABLE ships (id INT PRIMARY KEY, port_code VARCHAR(3) COLLATE utf8mb4_general_ci);
        INSERT INTO ports VALUES ('AAA', 'North'), ('BBB', 'South');
        INSERT INTO ships VALUES (1, 'AAA'), (2, 'AAA'), (3, 'BBB');
    """
    with asking(script, "mysql") as database:
        assert last_column(database, "how many ships does North have") == [2]


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_moments_in_text_and_numbers_fall_on_the_days_of_the_time_zone(kind):
    script = """
        CREATE TABLE calls (id INTEGER PRIMARY KEY, name VARCHAR(9), start_time VARCHAR(30),
            logged_at BIGINT, due_date INTEGER, birth_date VARCHAR(9));
        INSERT INTO calls VALUES
            (1, 'A', '2024-04-01T01:00:00+03:00', 1711922400, 45382, '15-Jan-67'),
            (2, 'B', '2024-03-31T20:00:00Z', 1711915200, 45383, '29-Feb-00'),
            (3, 'C', '2024-03-31 23:30:00', 0, 45384, '03-Feb-19');
    """
    in_istanbul = lambda domain: replace(domain, time_zone="Europe/Istanbul")  # noqa: E731
    with asking(script, kind, change=in_istanbul) as database:
        assert names(database, "calls sorted by start time") == "B C A"
        assert names(database, "calls whose start time is in April 2024") == "A"
        assert last_column(database, "logged at of the calls sorted by id") == [
            *("2024-04-01 01:00:00", "2024-03-31 23:00:00", None)
        ]
        assert names(database, "calls whose due date is in March 2024") == "A"
        assert names(database, "calls sorted by birth date") == "A B C"
        today = date.today()
        age = today.year - 1967 - (today < date(today.year, 1, 15))
        assert last_column(database, "how old is A")[0] in (age, age + 1)[: 1 + (today.day == 14)]


@pytest.mark.parametrize("kind", EVERY_KIND)
def test_a_date_that_does_not_exist_is_missing(kind):
    def as_dates(domain):
        ways = {"iso": "text", "local": "%d/%m/%Y"}
        typed = (replace(a, type="date", stored_as=ways[a.name]) for a in domain.attributes)
        return replace(domain, attributes=tuple(typed))

    script = """
        CREATE TABLE days (iso VARCHAR(20), local VARCHAR(20));
        INSERT INTO days VALUES ('2023-02-29', '29/02/2023'), ('2024-02-29', '29/02/2024'),
            ('2024-04-31', '31/04/2024'), ('2024-01-05 or so', 'soon');
    """
    with asking(script, kind, change=as_dates) as database:
        assert last_column(database, "how many days have a missing iso") == [3]
        assert last_column(database, "how many days have a missing local") == [3]


@pytest.mark.parametrize("depth", range(5))
@pytest.mark.parametrize(
    "test",
    [
        "whose birth date is after that of the oldest trip",
        "whose end time is after that of the oldest trip",
        "whose price is greater than the average price of the trips with the highest price",
        "with the latest birth date",
        "whose age is not greater than the average age of the trips with the highest age",
        "with the highest average age of trips",
    ],
)
def test_converted_values_do_not_overflow_sqlites_parser(depth, test):
    script = """
        CREATE TABLE trip (id INTEGER PRIMARY KEY, name TEXT, birth_date TEXT, end_time TEXT,
            price TEXT, leader_id INTEGER REFERENCES trip);
        INSERT INTO trip VALUES (1, 'A', '25-Jan-67 1:05:09 PM', '2024-01-01T10:00+03', '$2.5', 1),
            (2, 'B', '26-Jan-20 11:05:09 AM', '2024-01-02T10:00Z', '$1,200.5', 1);
    """
    with asking(script) as database:
        nested = "whose leader is not among the trips " * depth
        assert last_column(database, f"is there a trip {nested}{test}")[0] in (True, False)
