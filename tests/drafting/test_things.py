"""What a draft takes for things, and what it calls them."""

import pytest

from nlicore.drafting.vocabulary import vocabulary_for
from tests.support.databases import native_database
from tests.support.drafts import answer, asking, draft_of, drafted, last_column, names, spellings


@pytest.mark.parametrize(
    ("language", "name", "words"),
    [
        *(("en", word, word) for word in ("coverage", "ownership", "newspaper", "clerkship")),
        *(("en", word, word) for word in ("candidate", "together", "warehouse", "username")),
        ("en", "purchaseorderheader", "purchase order header"),
        ("en", "VACATIONHOURS", "vacation hours"),
        ("en", "creditcardid", "credit card id"),
        ("en", "nationalidnumber", "national id number"),
        ("en", "daystomanufacture", "days to manufacture"),
        ("en", "orderqty", "order quantity"),
        ("en", "postalcode", "postal code"),
        ("en", "xqzvbnmk", "xqzvbnmk"),
        ("en", "विद्यालय_नाम", "विद्यालय नाम"),
        ("tr", "siparistarihi", "sipariş tarihi"),
        ("tr", "musteriadi", "müşteri adı"),
        ("tr", "kitapliklar", "kitaplıklar"),
    ],
)
def test_names_are_split_into_words(language, name, words):
    assert " ".join(vocabulary_for(language).words(name)) == words


def first_words(domain, kind):
    return [word.text for word in domain.words if word.kind == kind]


def test_prefixes_that_every_name_has_are_dropped():
    domain = drafted("""
        CREATE TABLE zqMember (zqMemberId INT PRIMARY KEY, zqMemberName TEXT, zqMemberCity TEXT);
        CREATE TABLE zqLoan (zqLnId INT PRIMARY KEY, zqLnMemberId INT, zqLnAmount REAL);
    """)
    assert first_words(domain, "entity") == ["loan", "member"]
    assert first_words(domain, "attribute") == ["id", "member id", "amount", "id", "name", "city"]
    assert [(each.source, each.target) for each in domain.relationships] == [
        ("zq_loan", "zq_member")
    ]


def test_a_shared_first_word_that_is_a_thing_stays():
    tables = ["trip", "trip_leg", "trip_fare", "trip_stop", "trip_note", "trip_crew"]
    domain = drafted("".join(f"CREATE TABLE {each} (id INT);" for each in tables))
    assert "trip leg" in first_words(domain, "entity")


@pytest.mark.parametrize(
    ("kind", "script"),
    [
        ("sqlite", "CREATE TABLE hive ( -- Where bees live\n  mass REAL -- Net, in kg\n);"),
        ("mysql", "CREATE TABLE hive (mass REAL COMMENT 'Net, in kg') COMMENT 'Where bees live'"),
        *(
            (
                kind,
                """CREATE TABLE hive (mass REAL);
                COMMENT ON TABLE hive IS 'Where bees live';
                COMMENT ON COLUMN hive.mass IS 'Net,\n  in kg'""",
            )
            for kind in ("postgresql", "duckdb")
        ),
    ],
)
def test_comments_become_help(kind, script):
    with native_database(kind, script) as url:
        assert [w.help for w in draft_of(url).words if w.help] == ["Where bees live", "Net, in kg"]


@pytest.mark.parametrize(
    ("columns", "row", "expected"),
    [
        ("id TEXT PRIMARY KEY, FIRST TEXT, LAST TEXT", "'{n}', 'A{n}', 'B{n}'", ("first", "last")),
        ("id TEXT PRIMARY KEY, age INT", "'0b6e3c1a-0000-4000-8000-00000000000{n}', 1", ()),
        ("id INT PRIMARY KEY, rowguid TEXT", "{n}, 'x{n}'", ()),
        ("id INT PRIMARY KEY, line TEXT", "{n}, '{n} High Street'", ()),
        ("id INT PRIMARY KEY, first_name TEXT", "{n}, 'A{n}'", ()),
        (
            "id INT, kin_first_name TEXT, kin_last_name TEXT",
            "{n}, 'A{n}', 'B{n}'",
            ("kin_first_name", "kin_last_name"),
        ),
        ("id INT PRIMARY KEY, handle TEXT", "{n}, 'ann{n}'", ("handle",)),
    ],
)
def test_what_names_a_thing(columns, row, expected):
    rows = ", ".join(f"({row.format(n=n)})" for n in range(1, 7))
    (entity,) = drafted(f"CREATE TABLE guest ({columns}); INSERT INTO guest VALUES {rows}").entities
    assert entity.names == expected


def test_a_header_is_the_thing_itself():
    domain = drafted("""
        CREATE TABLE loanheader (loanid INT PRIMARY KEY);
        CREATE TABLE loandetail (loanid INT REFERENCES loanheader, amount REAL);
    """)
    assert spellings(domain, "entity", "loanheader")[0] == "loan"
    assert spellings(domain, "entity", "loandetail")[0] == "loan detail"


def test_partitions_and_inherited_children_are_their_parent():
    script = """
        CREATE TABLE hive (id INT PRIMARY KEY);
        CREATE TABLE crop (hive_ref INT, year INT) PARTITION BY LIST (year);
        CREATE TABLE crop_2024 PARTITION OF crop FOR VALUES IN (2024);
        CREATE TABLE visit (keeper INT);
        CREATE TABLE visit_old (FOREIGN KEY (keeper) REFERENCES hive) INHERITS (visit);
    """
    with native_database("postgresql", script) as url:
        domain = draft_of(url)
        assert [each.table for each in domain.entities] == ["crop", "hive", "visit"]
        assert ("visit", "hive") in [
            (r.source, r.target) for r in domain.relationships if not r.guessed
        ]
        assert [each.table for each in draft_of(url, tables=["visit_old"]).entities] == [
            "visit_old"
        ]


APIARY = """
CREATE TABLE keeper (id INTEGER PRIMARY KEY, name TEXT, hire_date DATE, birth_date DATE,
    passport_no TEXT, licence_number TEXT, NationalIDNumber TEXT);
CREATE TABLE site (id INTEGER PRIMARY KEY, name TEXT, keeper_id INTEGER REFERENCES keeper);
CREATE TABLE hive (id INTEGER PRIMARY KEY, name TEXT, site_id INTEGER REFERENCES site,
    standard_cost REAL, buy_price REAL, list_price REAL, loan_duration INT, length INT);
CREATE TABLE plan (keeper_id INTEGER REFERENCES keeper, hive_id INTEGER REFERENCES hive);
CREATE VIEW busy_hives AS SELECT id AS hive_id, 1 AS keeper_id, name, 7 AS buzz FROM hive;
INSERT INTO keeper VALUES (1, 'Ann', '2023-01-01', '1950-01-01', 'a', 'b', 'c'),
    (2, 'Ben', '2001-01-01', '1980-01-01', 'd', 'e', 'f');
INSERT INTO site VALUES (1, 'Hill', 1), (2, 'Dale', 2);
INSERT INTO hive VALUES (1, 'Alpha', 1, 9, 1, 2, 9, 1), (2, 'Beta', 2, 1, 2, 9, 1, 9),
    (3, 'Gamma', 2, 1, 9, 1, 1, 1);
"""


@pytest.fixture(scope="module")
def apiary():
    with asking(APIARY) as database:
        yield database


def test_views_and_empty_tables_win_no_route(apiary):
    assert names(apiary, "the hives of Ben sorted by name") == "Beta Gamma"


def test_a_view_can_be_asked_about_but_is_not_listed(apiary):
    assert last_column(apiary, "the total buzz of the busy hives") == [21]
    for prefix in ("show the", "how many", "which", "what is the total"):
        assert not [
            e.text for e in apiary.menu(prefix).entries if "bu" in e.text and "buy" not in e.text
        ]


def test_a_database_of_views_lists_them():
    domain = drafted("CREATE VIEW totals AS SELECT 1 AS amount")
    assert [(w.text, w.listed) for w in domain.words if w.kind == "entity"] == [("total", True)]


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("the longest hive", ["Beta", "Alpha"]),
        ("the most expensive hive", ["Beta", "Gamma", "Alpha"]),
        ("the newest keeper", ["Ann"]),
        ("the oldest keeper", ["Ann", "Ben"]),
    ],
)
def test_an_adjective_takes_the_fitting_attribute_and_offers_the_others(apiary, question, expected):
    found = [result.rows[0][1] for result in apiary.ask(question).results]
    assert found[: len(expected)] == expected


def test_identity_numbers_are_hidden(apiary):
    hidden = [each.name for each in apiary.domain.attributes if each.hidden]
    assert hidden == ["passport_no", "licence_number", "national_id_number"]


def flat_table(name):
    """Twelve orders of two lines each, by three customers of whom two share a name."""
    rows = (
        f"({n + 1}, 'O-{n // 2}', '2024-0{n // 2 % 2 + 1}-05', {n // 2 % 3}, "
        f"'{('Ann', 'Ann', 'Ben')[n // 2 % 3]}', '{('North', 'South')[n < 4]}', "
        f"'P{n % 2}', {n % 2 + 1})"
        for n in range(24)
    )
    return f"""
        CREATE TABLE {name} ("Row ID" INT, "Order ID" TEXT, "Order Date" DATE, "Customer ID" INT,
            "Customer Name" TEXT, "Region" TEXT, "Product Name" TEXT, "Units Sold" INT);
        INSERT INTO {name} VALUES {", ".join(rows)};
    """


@pytest.fixture(scope="module", params=["orders", "export"])
def flat(request):
    with asking(flat_table(request.param)) as database:
        yield database


@pytest.mark.parametrize(
    ("question", "expected"),
    [
        ("how many orders are there", [12]),
        ("how many customers are there", [3]),
        ("how many products are there", [2]),
        ("how many orders are there in February 2024", [6]),
        ("how many orders are there in South", [2]),
        ("number of orders per month", [6, 6]),
        ("how many orders does Ben have", [4]),
        ("how many units sold in South", [6]),
        ("how many units sold are there", [36]),
        ("how many different units sold are there", [2]),
        ("top 1 regions by units sold", [30]),
        ("which product has the highest units sold", [24]),
    ],
)
def test_a_flat_table(flat, question, expected):
    assert last_column(flat, question) == expected


def test_counting_the_values_of_a_text_says_so(flat):
    assert "different regions" in answer(flat, "how many regions are there").reading.paraphrase
