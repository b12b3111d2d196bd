"""Headers, totals, footnotes and merged cells: only the data is imported, and all of it."""

import random
from contextlib import suppress
from datetime import date, time, timedelta

import pytest

from nlicore.errors import SourceError
from tests.importing.files import grid, workbook
from tests.support.needs import SEED


@pytest.fixture(params=["csv", "xlsx"])
def laid_out(request, import_file):
    """Imports `a,b|1,2` as each kind of file."""
    if request.param == "csv":
        return lambda text: import_file(text.replace("|", "\n"))
    return lambda text: import_file(workbook(grid(text)))


QUARTERS = "shop,Sales Q1,Sales Q2,Costs Q1,Costs Q2|Leeds,1,2,3,4|York,5,6,7,8"
HEADERS = {
    "groups": ("shop,Sales,,Costs,|,Q1,Q2,Q1,Q2|Leeds,1,2,3,4|York,5,6,7,8", QUARTERS),
    "groups above": (",Sales,,Costs,|shop,Q1,Q2,Q1,Q2|Leeds,1,2,3,4|York,5,6,7,8", QUARTERS),
    "groups under a title": (
        "Report,,,,|shop,Sales,,Costs,|,Q1,Q2,Q1,Q2|Leeds,1,2,3,4|York,5,6,7,8",
        QUARTERS,
    ),
    "a data frame's levels": (
        ",Sales,Sales,Costs,Costs|,Q1,Q2,Q1,Q2|shop,,,,|Leeds,1,2,3,4|York,5,6,7,8",
        QUARTERS,
    ),
    "wide groups": (
        "shop,In,,,,Out,,,|,a,b,c,d,a,b,c,d|Leeds,1,2,3,4,5,6,7,8|York,1,2,3,4,5,6,7,8",
        "shop,In a,In b,In c,In d,Out a,Out b,Out c,Out d"
        "|Leeds,1,2,3,4,5,6,7,8|York,1,2,3,4,5,6,7,8",
    ),
    "years below": (
        "il,Nüfus,|,2022,2023|Van,11,12|Muş,4,5",
        "il,Nüfus 2022,Nüfus 2023|Van,11,12|Muş,4,5",
    ),
    "years above": (
        ",2022,,2023,|il,Erkek,Kadın,Erkek,Kadın|Van,1,2,3,4|Muş,5,6,7,8",
        "il,2022 Erkek,2022 Kadın,2023 Erkek,2023 Kadın|Van,1,2,3,4|Muş,5,6,7,8",
    ),
    "a survey": (
        "id,Smokes?,Fruit?,|,Response,Apple,Pear|1,Yes,Apple,|2,No,Apple,Pear",
        "id,Smokes?,Apple,Pear|1,Yes,Apple,|2,No,Apple,Pear",
    ),
    "a survey of one question": ("id,Why?|,Open-Ended Response|1,So|2,No", "id,Why?|1,So|2,No"),
    "codes, questions and keys": (
        "Start,Q1,Q2|Start date,Your age,Your town|{start},{q1},{q2}|2024-01-02,30,Van",
        "Start,Q1,Q2|2024-01-02,30,Van",
    ),
    "two languages": ("İl,Erkek,Kadın|Province,Male,Female|Van,1,2", "İl,Erkek,Kadın|Van,1,2"),
    "units": ("name,weight,height|,kg,cm|Ann,60,170", "name,weight,height|Ann,60,170"),
    "a rule": ("name,age|----,---|Ann,60", "name,age|Ann,60"),
    "both rows again": (
        "shop,Sales,,Costs,|,Q1,Q2,Q1,Q2|Leeds,1,2,3,4|shop,Sales,,Costs,|,Q1,Q2,Q1,Q2|York,5,6,7,8",
        QUARTERS,
    ),
}


@pytest.mark.parametrize("kind", HEADERS)
def test_headers(laid_out, kind):
    written, meant = HEADERS[kind]
    result = laid_out(written)
    assert result.table == grid(meant) and result.notes


# A row that starts with ~ is to be left out.
TOTALS = {
    "groups": "a,b,n|N,x,10|N,y,20|~N Total,,30|S,x,5|~S Total,,5|~Grand Total,,35",
    "subtotals": "a,b,n|N,x,10|N,y,20|~,Subtotal,30|S,x,5|S,y,6|~,Sub-total:,11|~TOTAL,,41",
    "Turkish": "a,b,n|K,x,10|K,y,20|~Ara Toplam,,30|G,x,5|G,y,7|~G Toplamı,,12|~GENEL TOPLAM,,42",
    "one column of names": "a,n|x,10|y,20|~Total North,30|z,5|~Total South,5|~Total,35",
    "first": "il,n|~Toplam - Total (1),35|Van,10|Muş,25",
    "above each group": "a,n|~Total,41|~North total,30|x,10|y,20|~South total,11|z,5|w,6",
    "nested": "a,b,c,n|N,p,x,1|N,p,y,2|~N,p total,,3|N,q,x,4|N,q,y,5|~N,q total,,9|~N total,,,12",
    "a group without one": "a,b,n|E,x,7|N,x,10|N,y,20|~N total,,30",
    "a category": "year,sex,n|~2020,Total,3|~2021,Total,9|2020,M,1|2021,M,4|2020,F,2|2021,F,5",
    "margins": "a,x,y,All|p,1,2,3|q,4,5,9|~All,5,7,12",
    "beside an average": "a,n,price|x,10,4|y,20,6|~Total,30,5",
    "rounded": "a,n|x,3334|y,3334|z,3333|~Total,10000",
    "under numbers": "id,n|1,10|2,20|~Total,30",
    "under numbers, of more rows than are shown": "id,n|1,10|2,20|~Total,99",
    "under the name of the whole": "il,m,f|~Türkiye,600,750|Van,100,150|Muş,200,250|Kars,300,350",
    "no label": "a,b,n|x,p,10|y,q,20|~,,30",
    "out of date": "a,b,n|x,p,10|y,q,20|~Grand total,,25",
    "and an average": "a,b,n|x,p,10|y,q,20|~Total,,30|~Average,,15",
    "over a company called so": "a,n|Shell,10|Total,7|BP,25|~Total,42",
    "over a film called so": "a,n|Heat,10|Total Recall,7|Up,25|~Total,42",
    "before notes": "a,n|x,10|y,20|~Total,30|~Figures are provisional,",
}
FOOTNOTES = {
    "source": "a,n|x,1|y,2|~Source: a survey,|~Collected in May,",
    "Turkish": "a,n|x,1|y,2|~(1) Geçici veri,|~Kaynak: TÜİK,",
    "signs": "a,b|x,p|y,q|~* Estimated,",
    "two cells": "a,b,n|x,p,1|y,q,2|~Note:,rounded,",
    "after a gap": "a,n|x,1|y,2|~,|~Printed by Ann,",
    "a sentence": "a,n|x,1|y,2|~These figures do not include any returns,",
    "a total in words": "a,n|x,1|y,2|~Total: 3,",
    "a count in words": "a,n|x,1|y,2|~Toplam 2 kayıt,",
    "a count": "a,n|x,1|y,2|~(2 rows),",
    "more notes than rows": "~Table 1|~By place|a,b,n|x,p,1|y,q,2|~Notes:|~* One|~** Two|~† Three",
}


@pytest.mark.parametrize("text", [*TOTALS.values(), *FOOTNOTES.values()], ids=[*TOTALS, *FOOTNOTES])
def test_totals_and_footnotes_are_left_out(laid_out, text):
    result = laid_out(text.replace("~", ""))
    assert result.table == grid("|".join(row for row in text.split("|") if row[0] != "~"))
    assert any("left out" in note for note in result.notes)


@pytest.mark.parametrize(
    "text",
    [
        "company,n|Shell,10|BP,25|Total,7",
        "company,n|Shell,10|Total,10|BP,25",
        "company,country,n|Shell,UK,10|BP,UK,20|Total,FR,31",
        "company,n|Shell,1|BP,2|Total,3|Shell,5|BP,1|Total,20|Shell,2|BP,2|Total,1",
        "film,year,n|Heat,1990,7|Total Recall,1990,9",
        "item,n|Soap,7|Total Care A,1|Total Care B,2|Total Care C,3|Total Care D,9|Wax,4",
        "rating,n|Good,30|Average,20|Poor,10",
        "a,b|x,Total|y,Sum",
        "name,age|Ann,3|Ben,4|Cem,",
        "name,city|Ann,Van|Ben,",
        "name,n|Ann,1|*NSYNC,2",
        "id,name,city|,Ann,Van|2,Ben,Muş|3,Cem,Van",
        "a,b,n|x,p,1|y,q,2|,,4",
    ],
)
def test_data_that_only_looks_like_something_else_stays(laid_out, text):
    assert laid_out(text).table == grid(text)


@pytest.mark.parametrize("first", ["Ann,absent,absent", "Ann,pending,", "Ann,n/a,unknown"])
def test_a_first_row_with_words_for_numbers_is_no_header(laid_out, first):
    table = laid_out(f"name,a,b|{first}|Ben,1,2|Cem,3,4").table
    assert [row[0] for row in table] == ["name", "Ann", "Ben", "Cem"]


def test_a_table_that_starts_further_right(laid_out):
    result = laid_out(",Report,,|,a,b,n|,x,p,10|,y,q,20|,,,30|,Source: us,,")
    assert result.table == grid("a,b,n|x,p,10|y,q,20")


def test_a_common_name_is_no_total_by_chance(import_file):
    chance = random.Random(SEED)
    names = ["Shell", "BP", "Eni", "Total", "Total Gas", "All"]
    rows = [(chance.choice(names), chance.randint(1, 50)) for _ in range(3000)]
    text = "company,n\n" + "".join(f"{name},{n}\n" for name, n in rows)
    assert import_file(text).table[1:] == rows


def test_totals_with_decimal_commas(import_file):
    result = import_file("ad;tutar\nx;1.000,50\ny;2,25\nToplam;1.002,75\n")
    assert result.last_column == [1000.5, 2.25]


@pytest.mark.parametrize(
    ("written", "merged", "meant"),
    [
        ("a,b,n|N,x,1|,y,2|S,x,3|,y,4", "A2:A3 A4:A5", "a,b,n|N,x,1|N,y,2|S,x,3|S,y,4"),
        ("year,n|2023,1|,2|2024,3", "A2:A3", "year,n|2023,1|2023,2|2024,3"),
        ("a,b|x,N|y,", "B2:B3", "a,b|x,N|y,N"),
        ("a,amount|x,5|y,|z,2", "B2:B3", "a,amount|x,5|y,|z,2"),
        ("a,b,n|N,x,1|,y,2|,Total,3|S,x,4|,Total,4", "A2:A4 A5:A6", "a,b,n|N,x,1|N,y,2|S,x,4"),
        ("a,n|x,1|,|y,2|,", "A2:A3 B2:B3 A4:A5 B4:B5", "a,n|x,1|y,2"),
        ("Report,|,|a,n|x,1", "A1:B2", "a,n|x,1"),
        ("a,b,n|North,,|x,p,1|South,,|y,q,2", "A2:C2 A4:C4", "a,b,n|x,p,1|y,q,2"),
        ("a,b,n|x,p,1|y,q,2|Provisional,,", "A4:C4", "a,b,n|x,p,1|y,q,2"),
        (
            "shop,Sales,,Costs,|,Q1,Q2,Q1,Q2|Leeds,1,2,3,4|York,5,6,7,8",
            "A1:A2 B1:C1 D1:E1",
            QUARTERS,
        ),
        (",Sales,|shop,Q1,Q2|Leeds,1,2", "B1:C1", "shop,Sales Q1,Sales Q2|Leeds,1,2"),
        (
            "Person,,Place,|name,job,town,land|Ann,Vet,Van,TR",
            "A1:B1 C1:D1",
            "name,job,town,land|Ann,Vet,Van,TR",
        ),
        (
            "Name,,town|Ann,Ash,Van|Ben,Bay,Muş",
            "A1:B1",
            "Name,column 2,town|Ann,Ash,Van|Ben,Bay,Muş",
        ),
    ],
)
def test_merged_cells(import_file, written, merged, meant):
    assert import_file(workbook(grid(written), merged)).table == grid(meant)


def test_a_formula_marks_a_total_whatever_its_label(import_file):
    rows = [("a", "n"), ("x", 1), ("y", 2), ("North", "=SUBTOTAL(9,B2:B3)"), ("z", 3)]
    result = import_file(workbook([*rows, ("South", "=SUM(B5:B5)"), ("Total", "=B4+B6")]))
    assert result.table == grid("a,n|x,1|y,2|z,3")
    assert result.notes == ["sales.xlsx: left out rows of totals (lines 4, 6, 7)"]


def test_sums_across_rows_and_running_totals_are_data(import_file):
    rows = [("n", "m", "t"), (1, 2, "=SUM(A2:B2)"), (3, 4, "=SUM(A$2:A3)"), (5, 6, "=SUM(C3,A4)")]
    result = import_file(workbook(rows))
    assert [row[0] for row in result.table] == ["n", 1, 3, 5]
    assert "no saved value" in result.notes[0]


def test_random_reports_give_back_their_rows(laid_out):
    chance = random.Random(SEED)
    for _ in range(30):
        label = chance.choice(["{} Total,", "Total {},", ",Subtotal", "{},Toplam", "Ara toplam,"])
        is_above = chance.random() < 0.3
        data, lines = [], []
        for group in chance.sample(["North", "South", "East", "West"], chance.randint(2, 4)):
            amounts = [chance.randint(1, 999) for _ in range(chance.randint(2, 6))]
            rows = [f"{group},item {chr(97 + n)},{each}" for n, each in enumerate(amounts)]
            total = f"{label.format(group)},{sum(amounts)}"
            data += rows
            lines += [total, *rows] if is_above else [*rows, total]
        lines += [f"Total,,{sum(row[2] for row in grid('|'.join(data)))}"] * chance.randint(0, 1)
        lines += ["Source: a survey,,"] * chance.randint(0, 1)
        written = "|".join(["Report,,"] * chance.randint(0, 2) + ["a,b,n", *lines])
        assert laid_out(written).table == grid("|".join(["a,b,n", *data])), written


def test_any_grid_is_read_or_refused(import_file):
    chance = random.Random(SEED)
    cells = [
        None,
        None,
        "a",
        "Total",
        "x total",
        "Source: y",
        "-",
        "1,5",
        "1/2/24",
        1,
        2,
        2024,
        0.5,
    ]
    cells += [True, "=SUM(B1:B2)", "#N/A", date(2024, 1, 2), time(1), timedelta(hours=30)]
    read = 0
    for _ in range(150):
        rows = [chance.choices(cells, k=chance.randint(1, 4)) for _ in range(chance.randint(1, 7))]
        merged = chance.choice(["", "", "A1:A2", "B1:C1", "A2:A5", "A3:D3", "B2:C4", "E1:F9"])
        with suppress(SourceError):
            read += bool(import_file(workbook(rows, merged)).tables)
    assert read > 50
