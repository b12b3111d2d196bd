"""What a draft makes of names, declared types and values."""

import pytest

from nlicore.domain.packs import parse_pack, write_pack
from nlicore.domain.validation import problems
from nlicore.drafting import draft
from nlicore.errors import SourceError
from querybuilder.demos import DEMOS, build_demo
from tests.support.databases import KINDS, execute
from tests.support.drafts import drafted, spellings
from tests.support.judging import CASES

LIBRARY = """
CREATE TABLE tblBranches (BranchID INTEGER PRIMARY KEY, BranchName TEXT, City TEXT, NumRooms INT);
CREATE TABLE people (
    id INTEGER PRIMARY KEY, fname TEXT, lname TEXT, sex TEXT, is_active BOOLEAN, pwd_hash TEXT,
    reports_to INTEGER REFERENCES people (id), home_branch_id INTEGER
);
CREATE TABLE book_details (
    book_no INTEGER PRIMARY KEY, title TEXT, price TEXT, pages INTEGER, shelfnumber TEXT,
    written_by INTEGER REFERENCES people (id)
);
CREATE TABLE borrows (
    book_no INTEGER REFERENCES book_details (book_no), person_id INTEGER REFERENCES people (id),
    day DATE, PRIMARY KEY (book_no, person_id)
);
CREATE TABLE neighbor (
    person_id INTEGER REFERENCES people (id), neighbor_id INTEGER REFERENCES people (id)
);
CREATE VIEW cheap_books AS SELECT book_no, title FROM book_details;
INSERT INTO tblBranches VALUES (1, 'Old Town', 'Bath', 3), (2, 'Harbour', 'Bath', 5);
INSERT INTO people VALUES
    (1, 'Ann', 'Lee', 'F', TRUE, 'x', NULL, 2), (2, 'Bo', 'Ng', 'M', FALSE, 'y', 1, 1);
INSERT INTO book_details VALUES
    (7, 'Emma', '9.5', 400, '01', 1), (8, 'Ulysses', 'null', 700, '02', 2);
INSERT INTO borrows VALUES (7, 2, '2024-01-05');
INSERT INTO neighbor VALUES (1, 2);
"""


@pytest.fixture(scope="module")
def library():
    return drafted(LIBRARY)


def guesses(domain):
    return {(r.source, *r.columns, r.target) for r in domain.relationships if r.guessed}


@pytest.mark.parametrize(
    ("kind", "target", "first", "others"),
    [
        ("entity", "tbl_branches", "branch", []),
        ("entity", "people", "person", []),
        ("entity", "book_details", "book", ["book detail"]),
        ("entity", "neighbor", "neighbor link", []),
        ("attribute", "tbl_branches.branch_name", "name", ["branch name", "branchname"]),
        ("attribute", "tbl_branches.num_rooms", "number of rooms", ["room count"]),
        ("attribute", "people.fname", "first name", ["fname"]),
        ("attribute", "people.sex", "sex", ["gender"]),
        ("attribute", "book_details.book_no", "number", ["book number", "id"]),
        ("attribute", "book_details.shelfnumber", "shelf number", ["shelf"]),
        ("unit", "book_details.pages", "page", []),
        ("flag", "people.is_active", "active", []),
        ("low", "book_details.price", "cheap", []),
        ("value", "people.sex", "female", ["male"]),
        ("role", "people_home_branch_id", "home branch", ["home"]),
        ("role", "neighbor_person_id^/neighbor_neighbor_id", "neighbor", []),
        ("verb", "people_reports_to", "report", []),
        ("verb", "book_details_written_by", "write", []),
        ("verb", "borrows", "borrow", []),
    ],
)
def test_words(library, kind, target, first, others):
    found = spellings(library, kind, target)
    assert found[0] == first
    assert set(others) <= set(found)


def test_entities(library):
    assert {each.name: (each.kind, each.names, each.key) for each in library.entities} == {
        "book_details": ("", ("title",), ("book_no",)),
        "borrows": ("link", (), ("book_no", "person_id")),
        "cheap_books": ("", ("title",), ("book_no",)),
        "neighbor": ("link", (), ()),
        "people": ("agent", ("fname", "lname"), ("id",)),
        "tbl_branches": ("", ("branch_name",), ("BranchID",)),
    }


def test_the_doer_is_the_subject(library):
    subjects = {
        role.verb: role.path for role in library.roles if role.markers_in("en") == ["subject"]
    }
    assert subjects == {
        "borrows": "borrows_person_id",
        "book_details_written_by": "book_details_written_by",
        "people_reports_to": "",
    }


def test_secrets_are_hidden_and_wordless(library):
    assert [each.id for each in library.attributes if each.hidden] == ["people.pwd_hash"]
    assert not spellings(library, "attribute", "people.pwd_hash")


@pytest.mark.parametrize("kind", KINDS[1:])
def test_every_server_gives_the_same_draft(library, kind):
    assert set(drafted(LIBRARY, kind).words) == set(library.words)


def test_undeclared_keys_need_the_values_to_agree():
    domain = drafted("""
        CREATE TABLE airport (code TEXT, name TEXT);
        CREATE TABLE gate (id INTEGER, name TEXT);
        CREATE TABLE crew (id INTEGER, name TEXT);
        CREATE TABLE flight (id INTEGER, origin TEXT, gate_id INTEGER, crew_id INTEGER, gates INT);
        INSERT INTO airport VALUES ('IST', 'a'), ('LHR', 'b'), ('JFK', 'c');
        INSERT INTO gate VALUES (1, 'd'), (2, 'e'), (3, 'f');
        INSERT INTO crew VALUES (1, 'g');
        INSERT INTO flight VALUES (1, 'IST', 1, 50, 1), (2, 'LHR', 2, 51, 2), (3, 'JFK', 2, 52, 3);
    """)
    assert guesses(domain) == {("flight", "origin", "airport"), ("flight", "gate_id", "gate")}


def test_large_tables_are_judged_by_more_than_their_first_rows():
    domain = drafted("""
        CREATE TABLE shop (id INTEGER PRIMARY KEY, size TEXT);
        CREATE TABLE sale (sale_id INTEGER, shop_id INTEGER);
        WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 3000)
        INSERT INTO shop SELECT n, iif(n BETWEEN 1400 AND 1600, 'huge', n) FROM up;
        INSERT INTO sale SELECT id % 2000, 1000 + id % 700 FROM shop;
    """)
    assert guesses(domain) == {("sale", "shop_id", "shop")}
    assert {each.name: each.key for each in domain.entities}["sale"] == ()
    assert {each.id: each.type for each in domain.attributes}["shop.size"] == "text"


def test_odd_names_and_broken_references_still_draft():
    domain = drafted("""
        CREATE TABLE "a.b" ("#" INT PRIMARY KEY, "%" REAL, "x/y" TEXT, "x y" TEXT, "?", b BLOB);
        CREATE TABLE "2024" ("a""b" INT REFERENCES "A.B", "名前" TEXT, c INT REFERENCES gone (id));
        CREATE TABLE "_" (s, ":id" INT, "of" TEXT, "id_id" INT, number_of INT, "is" BOOLEAN);
        CREATE TABLE gone (id); CREATE VIEW stale AS SELECT id FROM gone; DROP TABLE gone;
    """)
    assert [each.table for each in domain.entities] == ["2024", "_", "a.b"]
    assert [each.target_columns for each in domain.relationships] == [("#",)]


@pytest.mark.parametrize("kind", ["postgresql", "duckdb"])
def test_several_schemas_and_a_server_s_own_types(opened, kind):
    url, source = opened("CREATE TABLE item (id INTEGER PRIMARY KEY)", kind)
    execute(
        url,
        "CREATE SCHEMA archive",
        "CREATE TYPE mood AS ENUM ('good', 'bad')",
        "CREATE TABLE archive.item (id UUID PRIMARY KEY, mood mood, sizes INTEGER[])",
        "CREATE TABLE archive.tag (item_id UUID REFERENCES archive.item (id))",
    )
    domain = draft(source)
    assert spellings(domain, "entity", "archive_item")[0] == "archive item"
    assert {a.stored_as for a in domain.attributes if a.entity == "archive_item"} == {"other"}
    assert [(r.target, r.guessed) for r in domain.relationships] == [("archive_item", False)]
    assert [each.name for each in draft(source, tables=["archive.tag"]).entities] == ["archive_tag"]
    with pytest.raises(SourceError, match="no schema “attic”"):
        draft(source, schemas=["attic"])


@pytest.mark.parametrize(
    "names",
    [
        "ogrenciler ogrenci_no ogrenci_adi dogum_tarihi bolum_id bolumler sifre",
        "ÖĞRENCİLER ÖğrenciNo ÖğrenciAdı DoğumTarihi BölümID Bölümler Şifre",
    ],
)
def test_turkish_with_or_without_accents(names):
    table, key, name, birth, link, parent, secret = names.split()
    domain = drafted(
        f"CREATE TABLE {parent} (id INTEGER PRIMARY KEY, adi TEXT);"
        f"CREATE TABLE {table} ({key} INT, {name} TEXT, {birth} DATE, {link} INT, {secret} TEXT)",
        language="tr",
    )
    assert domain.locale == "tr_TR"
    assert {word.text for word in domain.words if word.listed} == {
        *("bölüm", "öğrenci", "numara", "ad", "doğum tarihi", "yaş", "genç", "yaşlı")
    }
    assert all(each.names for each in domain.entities)
    assert len(domain.relationships) == sum(each.hidden for each in domain.attributes) == 1
    assert "öğrencileri göster" in [each.question for each in domain.examples]


def test_a_new_table_renames_nothing(library):
    grown = drafted(LIBRARY + "CREATE TABLE book (id INT, shelf TEXT, branch_id INT);")
    assert set(library.attributes) <= set(grown.attributes)
    assert {r.name for r in library.relationships} <= {r.name for r in grown.relationships}


@pytest.mark.parametrize("name", DEMOS)
def test_a_demo_is_sound_and_always_the_same(tmp_path, name):
    paths = [tmp_path / "first.sqlite", tmp_path / "second.sqlite"]
    for path in paths:
        build_demo(name, path)
    assert paths[0].read_bytes() == paths[1].read_bytes()
    assert execute(str(paths[0]), "PRAGMA foreign_key_check") == []


@pytest.mark.parametrize("path", sorted(CASES.glob("db/*.sql")), ids=lambda path: path.stem)
def test_a_draft_is_a_pack_that_reads_back(path):
    domain = drafted(path.read_text(encoding="utf-8"))
    assert problems(domain) == []
    assert parse_pack(write_pack(domain)) == domain


def test_names_that_say_more_than_a_noun():
    domain = drafted("""
        CREATE TABLE film (film_id INT, fname TEXT, release_year INT, directed_by TEXT);
        CREATE TABLE actor (actor_id INT, stage_name TEXT, height_in_cm INT, agent_age INT);
        CREATE TABLE film_actor (actor_id INT, film_id INT);
    """)
    assert guesses(domain) == {("film_actor", f"{name}_id", name) for name in ("film", "actor")}
    assert domain.entities[0].names == ("stage_name",)
    assert "height" in spellings(domain, "attribute", "actor.height_in_cm")
    assert [w.text for w in domain.words if w.kind == "high"] == ["tall", "new"]
    assert {("verb", "direct"), ("unit_verb", "release")} <= {
        (w.kind, w.text) for w in domain.words
    }


def test_things_that_a_table_only_names_become_an_entity():
    domain = drafted("""
        CREATE TABLE post (id INTEGER PRIMARY KEY, title TEXT);
        CREATE TABLE post_tags (post_id INT REFERENCES post, tag TEXT, PRIMARY KEY (post_id, tag));
    """)
    _, link, tags = domain.entities
    assert (link.kind, tags.table, tags.key, tags.distinct) == ("link", "post_tags", ("tag",), True)
    assert spellings(domain, "entity", tags.name) == ["tag", "post tag"]
