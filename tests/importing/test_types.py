"""What each column is declared as, and what is stored in it."""

import io
import zipfile
from datetime import date, datetime, time, timedelta

import pytest

from tests.importing.files import workbook

YEAR = date.today().year


@pytest.fixture
def column(import_file):
    def import_column(cells, name="x"):
        result = import_file(f"id\t{name}\n" + "".join(f"1\t{each}\n" for each in cells))
        return result.types[-1], result.last_column

    return import_column


@pytest.mark.parametrize(
    "marker",
    ["n/a", "N.A.", "Unknown", "NaN", "NaT", "<NA>", "inf", "\\N", "--", "..", ":", "…", "(blank)",
     "0000-00-00", "0000-00-00 00:00:00", "bilinmiyor", "BİLİNMİYOR", "Yok", "#N/A"],
)  # fmt: skip
def test_markers_are_missing_among_numbers_and_dates(column, marker):
    assert column(["5", marker]) == ("INTEGER", [5, None])
    assert column(["2024-03-25", marker]) == ("DATE", ["2024-03-25", None])


@pytest.mark.parametrize(
    ("usual", "odd", "declared", "stored"),
    [
        ("5", "XL", "INTEGER", [5, "XL"]),
        ("5.5", "<0.1", "NUMERIC", [5.5, "<0.1"]),
        ("25.03.2024", "soon", "DATE", ["2024-03-25", "soon"]),
        ("25.03.2024", "31.02.2024", "DATE", ["2024-03-25", "31.02.2024"]),
        ("25.03.2024", "2024", "DATE", ["2024-03-25", None]),
        ("2024-03-25T10:00", "soon", "DATETIME", ["2024-03-25 10:00:00", "soon"]),
        ("97201", "02108", "TEXT", ["97201", "02108"]),
    ],
)
def test_rare_words_leave_a_column_its_type(column, usual, odd, declared, stored):
    assert column([usual] * 49 + [odd]) == (declared, [stored[0]] * 49 + [stored[1]])
    assert column([usual] * 48 + [odd]) == ("TEXT", [usual] * 48 + [odd])


def test_words_are_counted_over_the_whole_of_a_large_file(column):
    assert column(["XL"] * 600 + list(range(30_000)))[0] == "INTEGER"
    assert column(list(range(30_000)) + ["XL"] * 700)[0] == "TEXT"


@pytest.mark.parametrize(
    ("cells", "declared", "stored"),
    [
        (["var", "yok"], "TEXT", None),
        (["Unknown", "none"], "TEXT", None),
        (["8:30", "25:00:10"], "TEXT", None),
        (["true", "n/a", "YANLIŞ"], "BOOLEAN", [1, None, 0]),
        (["20240325", "45376", "1711360800"], "INTEGER", [20240325, 45376, 1711360800]),
        (["2024-04-01T01:00:00+03:00", "2024-04-02 02:00:00+03"], "DATETIME",
         ["2024-04-01 01:00:00", "2024-04-02 02:00:00"]),
        (["2024-04-01T01:00:00+03:00", "2024-04-01T01:00:00-0530"], "DATETIME",
         ["2024-03-31 22:00:00Z", "2024-04-01 06:30:00Z"]),
        (["2024-04-01T00:00:00Z", "2024-04-02 00:00:00+00"], "DATETIME",
         ["2024-04-01 00:00:00Z", "2024-04-02 00:00:00Z"]),
        (["Mon, 01 Apr 2024 10:00:00 GMT", "2024-04-01 10:00:00.25 UTC"], "DATETIME",
         ["2024-04-01 10:00:00Z", "2024-04-01 10:00:00.250000Z"]),
        (["2024-04-01 09:00-17:00"], "TEXT", None),
    ],
)  # fmt: skip
def test_columns_of_text_files(column, cells, declared, stored):
    assert column(cells) == (declared, stored or cells)


@pytest.mark.parametrize(
    ("name", "years"),
    [
        ("due", [YEAR - 20, YEAR + 9]),
        ("due", [YEAR - 89, YEAR - 1]),
        ("founded", [YEAR - 95, YEAR - 60, YEAR - 1]),
        ("DateOfBirth", [YEAR - 95, YEAR - 5]),
        ("Doğum Tarihi", [YEAR - 99]),
    ],
)
def test_two_digit_years(column, name, years):
    cells = [f"15-Jan-{year % 100:02}" for year in years]
    assert column(cells, name) == ("DATE", [f"{year}-01-15" for year in years])


@pytest.mark.parametrize(
    ("name", "cells", "stored"),
    [
        ("version", ["1.10", "1.2"], None),
        ("FirmwareVer", ["2.0", "3"], None),
        ("Uygulama Sürümü", ["1.10"], None),
        ("release", ["10.11.12", "11.10.20"], None),
        ("section", ["1.1", "1.2", "1.10"], None),
        ("release", ["25.03.2024"], ["2024-03-25"]),
        ("release year", ["1999"], [1999]),
        ("release price", ["1.10"], [1.1]),
        ("price", ["1.1", "1.10"], [1.1, 1.1]),
        ("x", ["1.5", "1.50"], [1.5, 1.5]),
        ("x", ["1.1", "1.10", "-2.05"], [1.1, 1.1, -2.05]),
        ("x", ["1.10", "1.25"], [1.1, 1.25]),
    ],
)
def test_versions_are_not_numbers(column, name, cells, stored):
    assert column(cells, name)[1] == (stored or cells)


@pytest.mark.parametrize(
    ("value", "number_format", "declared", "stored"),
    [
        (0.07, "0%", "INTEGER", 7),
        (-0.12345, "0.0%;[Red]-0.0%", "NUMERIC", -12.345),
        (1, "%0", "INTEGER", 100),
        (15, '0"%"', "INTEGER", 15),
        (15, "0\\%", "INTEGER", 15),
        (timedelta(hours=25), "[h]:mm", "DURATION TEXT", "25:00:00"),
        (timedelta(hours=-1.5), "[h]:mm:ss", "DURATION TEXT", "-01:30:00"),
        (timedelta(seconds=83.5), "mm:ss.0", "DURATION TEXT", "00:01:23.5"),
        (timedelta(minutes=90), "[mm]:ss", "DURATION TEXT", "01:30:00"),
        (timedelta(hours=25), "h:mm", "DURATION TEXT", "25:00:00"),
        (time(8, 30), "h:mm AM/PM", "TIME TEXT", "08:30:00"),
        (time(0, 0), "[$-F400]h:mm:ss", "TIME TEXT", "00:00:00"),
        (datetime(2024, 3, 25, 8, 30), "h:mm", "DATETIME", "2024-03-25 08:30:00"),
        ("one_x000D_\ntwo_x000D_", "General", "TEXT", "one\ntwo"),
        ("_x005F_x000D_ _xD83D__xDE00_ _xD83D_", "General", "TEXT", "_x000D_ 😀 \ufffd"),
    ],
)
def test_cells_of_workbooks(import_file, value, number_format, declared, stored):
    result = import_file(workbook([("id", "x"), (1, value)], formats={"B2": number_format}))
    assert (result.types[-1], result.last_column) == (declared, [stored])


def test_typed_times_and_markers_among_durations(import_file):
    result = import_file(workbook([("id", "x"), (1, timedelta(hours=2)), (2, "8:30"), (3, "-")]))
    assert result.last_column == ["02:00:00", "08:30:00", None]


def test_shared_text_and_saved_formulas_as_excel_writes_them(import_file):
    plain, excel = io.BytesIO(), io.BytesIO()
    workbook([("a", "n"), ("?", 1), ("y", "=B2+1"), ("North", "=SUM(B2:B3)")]).save(plain)
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"
    changes = {
        't="inlineStr"><is><t>?</t></is>': 't="s"><v>0</v>',
        "</f><v />": "</f><v>2</v>",
        "</f><v></v>": "</f><v>2</v>",
        "</Types>": f'<Override PartName="/xl/texts.xml" ContentType="{kind}"/></Types>',
    }
    with zipfile.ZipFile(plain) as source, zipfile.ZipFile(excel, "w") as target:
        for name in source.namelist():
            xml = source.read(name).decode()
            for old, new in changes.items():
                xml = xml.replace(old, new)
            target.writestr(name, xml)
        target.writestr(
            "xl/texts.xml",
            '<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
            "<si><t>_x005F_x000D_ a_x000D_\nb</t></si></sst>",
        )
    result = import_file(excel.getvalue(), "sales.xlsx")
    assert result.table[1:] == [("_x000D_ a\nb", 1), ("y", 2)]
    assert result.notes == ["sales.xlsx: left out rows of totals (line 4)"]
