"""Files as people save them give the same tables as clean ones."""

import random
from contextlib import suppress
from datetime import date, datetime

import openpyxl
import pytest

from nlicore import limits
from nlicore.errors import SourceError
from tests.importing.files import tables_of
from tests.support.needs import SEED

CLEAN = (
    "name,zip,amount,day\n"
    "Zoë Müller,02108,1234.5,2024-03-25\n"
    '"Stone, Ada",97201,-19.99,2024-01-02\n'
    "Dee,01310,,2023-12-31\n"
)
TABLE = [
    ("name", "zip", "amount", "day"),
    ("Zoë Müller", "02108", 1234.5, "2024-03-25"),
    ("Stone, Ada", "97201", -19.99, "2024-01-02"),
    ("Dee", "01310", None, "2023-12-31"),
]
SEMICOLONS = CLEAN.replace(",", ";").replace('"Stone; Ada"', "Stone, Ada")


def with_dates(*spellings):
    text = CLEAN
    for row, spelling in zip(TABLE[1:], spellings, strict=True):
        text = text.replace(row[3], spelling)
    return text


FORMS = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "Windows-1252": CLEAN.encode("windows-1252"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "tabs": SEMICOLONS.replace(";", "\t"),
    "decimal commas": SEMICOLONS.replace(".", ","),
    "points for thousands": SEMICOLONS.replace(".", ",").replace("1234", "1.234"),
    "commas for thousands": CLEAN.replace("1234.5", '"1,234.50"'),
    "spaces for thousands": CLEAN.replace("1234", "1\u202f234"),
    "accounting": CLEAN.replace("1234.5", "$1234.5").replace("-19.99", "($19.99)"),
    "Excel's hint": "sep=;\n" + SEMICOLONS,
    "title": "Sales, by person\n\n" + CLEAN,
    "padded title": "Sales,,,\n,,,\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n,,,\n"),
    "empty last column": CLEAN.replace("\n", ",\n"),
    "row of units": CLEAN.replace("day\n", "day\n,,(EUR),-\n"),
    "total row": CLEAN + "Total,,1214.51,\n",
    "repeated header": CLEAN.replace("Dee", "name,zip,amount,day\nDee"),
    "fillers": CLEAN.replace(",,", ",n/a,"),
    "day first": with_dates("25/03/2024", "02/01/2024", "31/12/2023"),
    "month first": with_dates("3/25/24", "1/2/24", "12/31/23"),
    "dotted dates": with_dates("25.03.2024", "02.01.2024", "31.12.2023"),
    "month names": with_dates("25-Mar-2024", '"January 2nd, 2024"', "31 Aralık 2023"),
}


@pytest.fixture
def imported(import_file):
    return lambda *file, **options: import_file(*file, **options).tables


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_clean_table(imported, form):
    assert imported(FORMS[form]) == {"sales": TABLE}


def test_turkish_and_icelandic_code_pages_are_told_apart(imported):
    assert imported("ad\nIşıl Çağ\n".encode("windows-1254"))["sales"][1] == ("Işıl Çağ",)
    assert imported("nafn\nÞórður\n".encode("windows-1252"))["sales"][1] == ("Þórður",)


def test_repeated_and_empty_headers_get_names(imported):
    assert imported("a,A,,b\n1,2,3,4\n")["sales"] == [("a", "A 2", "column 3", "b"), (1, 2, 3, 4)]


@pytest.mark.parametrize(
    ("content", "message", "options", "value"),
    [
        (
            "id,due\n1,03/04/2024\n",
            "“due”.*line 2.*date order",
            {"date_order": "dmy"},
            "2024-04-03",
        ),
        ("id;cost\n1;1.234\n", "“cost”.*line 2.*decimal option", {"decimal": ","}, 1234),
        (
            "id,to\n1,Москва\n".encode("cp1251"),
            "line 2.*encoding",
            {"encoding": "cp1251"},
            "Москва",
        ),
    ],
)
def test_what_is_ambiguous_is_settled_by_an_option(imported, content, message, options, value):
    with pytest.raises(SourceError, match=message):
        imported(content)
    assert imported(content, **options)["sales"][1] == (1, value)


def test_a_clear_column_settles_its_neighbour(imported):
    rows = imported("a;b;c;d\n1,5;1.234;25/03/2024;03/04/2024\n")["sales"]
    assert rows[1] == (1.5, 1234, "2024-03-25", "2024-04-03")


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1,5", "2,25"], [1.5, 2.25]),
        (["12345678901234567890", "1"], ["12345678901234567890", "1"]),
        (["+905551234567"], ["+905551234567"]),
        (["$5", "€5"], ["$5", "€5"]),
        (["%15", "%7,5", "-%2"], [15, 7.5, -2]),
        (["NA", "DE"], ["NA", "DE"]),
        (["TRUE", "false"], [1, 0]),
        (["1.2.10", "1.3.11"], ["1.2.10", "1.3.11"]),
        (["2024-03-25T10:00:00+03:00"], ["2024-03-25 10:00:00"]),
        (["3/25/2024 1:05 PM", "3/26/2024"], ["2024-03-25 13:05:00", "2024-03-26 00:00:00"]),
    ],
)
def test_one_column(imported, cells, values):
    assert [value for (value,) in imported("\n".join(["x", *cells]))["sales"][1:]] == values


def test_each_visible_sheet_is_a_table(imported):
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.title = "Spring"
    for row in (
        ["Sales in spring"],
        [],
        TABLE[0],
        ["Zoë Müller", 2108, 1234.5, date(2024, 3, 25)],
        ["Stone, Ada", 97201, "-19.99", datetime(2024, 1, 2)],
        ["Dee", "01310", "#DIV/0!", "2023-12-31"],
    ):
        sheet.append(row)
    sheet["B4"].number_format = "00000"
    book.create_sheet("Empty")
    book.create_sheet("Regions").append(["region"])
    book.create_sheet("Private").append(["note"])
    book["Private"].sheet_state = "hidden"
    assert imported(book, "book.xlsx") == {"Spring": TABLE, "Regions": [("region",)]}


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        ("", "bad.csv", "bad.csv: it is empty"),
        ("a,b\n1,2\n3,4,5\n6,7\n", "bad.csv", "line 3 has 3 cells"),
        ('a,b\n1,"2\n3,4\n', "bad.csv", "opens on line 2 is never closed"),
        ("1,2\n3,4\n", "bad.csv", "line 1 holds values"),
        ("1,Ann,2024-03-25\n2,Ben,2024-03-26\n", "bad.csv", "line 1 holds values"),
        ("Ann\t\\N\nBen\tVan\n", "bad.tsv", "line 1 holds values"),
        ("a,b\n1,25/03/2024\n2,03/25/2024\n", "bad.csv", "“b”.*line 3 is not written like"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), "bad.csv", "not a text file"),
        ("a,b\n", "bad.xlsx", "not an XLSX workbook"),
    ],
)
def test_a_failed_import_says_why_and_changes_nothing(imported, tmp_path, content, name, message):
    before = imported(CLEAN)
    with pytest.raises(SourceError, match=message):
        imported(content, name)
    (kept,) = (tmp_path / "out").iterdir()
    assert tables_of(kept) == before


@pytest.mark.parametrize(
    ("limit", "message"),
    [
        ("FILE_BYTES", "larger than"),
        ("UNPACKED_WORKBOOK_BYTES", "unpacks to"),
        ("SHEET_CELLS", "cells"),
        ("FILE_COLUMNS", "columns"),
    ],
)
def test_limits(imported, monkeypatch, limit, message):
    book = openpyxl.Workbook()
    book.active.append(["a", "b", "c"])
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(SourceError, match=message):
        imported(book, "book.xlsx")


def test_damaged_files_are_read_or_refused(imported):
    chance = random.Random(SEED)
    samples = [each.encode() if isinstance(each, str) else each for each in FORMS.values()]
    read = 0
    for _ in range(150):
        content = bytearray(chance.choice(samples))
        for _ in range(chance.randint(1, 4)):
            content[chance.randrange(len(content))] = chance.choice(b'",;.\n\r\0-:/9e\xfd\xc3 ')
        with suppress(SourceError):
            read += bool(imported(bytes(content)))
    assert read > 30
