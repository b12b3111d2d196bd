"""An import says what it left out or changed."""

from dataclasses import replace
from datetime import date

import pytest

from nlicore.importing import words
from nlicore.manifests import manifests
from tests.importing.files import grid, workbook

TODAY = date.today()


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("Report\na,n\nx,1\n", "left out what is above the header (line 1)"),
        ("a,n\n,(kg)\nx,1\n", "left out a row of units (line 2)"),
        ("a,n\n,kg\nx,1\n", "read several rows as one header (lines 1, 2)"),
        ("a,n\nx,1\na,n\ny,2\n", "left out a repeated header (line 3)"),
        ("a,n\nx,1\ny,2\nTotal,3\n", "left out rows of totals (line 4)"),
        (
            "a,n\nx,1\ny,2\nTotal,9\n",
            "kept a row called a total that is not a sum of others (line 4)",
        ),
        (
            "a,n\nWorld,600\nx,100\ny,200\nz,300\n",
            "kept a row that is the sum of all others; delete it if it is a total (line 2)",
        ),
        ("Ann,30\nBen,41\n", "took a row for the header though it looks like data (line 1)"),
        ("a,n\nx,1\nSource: us\n", "left out notes under the table (line 3)"),
        ('a\tn\n"x\t1\n', "kept stray quotes as part of the text (line 2)"),
        ('a,n\n"x\\"y",1\n', "read backslashes as escapes (line 2)"),
        ("a,n\nx,1\ny,?\nz,n/a\n", "column “n”: read 2 cells (“?”, “n/a”, from line 3) as missing"),
        ("a,n\nx,$1\ny,€2\n", "column “n”: kept as text, since its numbers have different units"),
        ("n\n1.1\n1.10\n", "column “n”: kept as text, since “1.1”, “1.10” would be one number"),
        ("n\n1\n2\n3\n4\nXL\n", "column “n”: kept as text because of 1 cell (“XL”, on line 6)"),
        (
            "n\n" + "1\n" * 49 + "XL\n",
            "column “n”: could not read 1 cell (“XL”, on line 51) like the rest; "
            "answers leave them out",
        ),
        (
            "at\n2024-04-01T01:00-05:30\n",
            "column “at”: kept the times as written, and dropped their offset of -05:30",
        ),
        (
            "at\n2024-04-01T01:00Z\n2024-04-01T01:00+01:00\n",
            "column “at”: converted moments with 2 different offsets to UTC",
        ),
        (
            "born\n15-Jan-67\n",
            f"column “born”: read two-digit years as {TODAY.year - 100} to {TODAY.year}, "
            f"up to {TODAY}",
        ),
    ],
)
def test_each_change_is_noted(import_file, text, note):
    assert import_file(text).notes == [f"sales.csv: {note}"]


def test_a_workbooks_notes_name_the_sheet(import_file):
    book = workbook([("a", "n"), ("x", 0.5), (None, 0.25)], "A2:A3", {"B2": "0%", "B3": "0%"})
    book.create_sheet("Other").append(["b"])
    book.create_sheet("Private").sheet_state = "hidden"
    assert import_file(book).notes == [
        "sales.xlsx: left out 1 hidden sheet (“Private”)",
        "sales.xlsx, sheet Sheet: column “a”: filled in merged cells from above (line 3)",
        "sales.xlsx, sheet Sheet: column “n”: read 2 cells (“50%”, “25%”, from line 2) as shown, "
        "so that 15% is 15",
    ]


def test_a_clean_file_has_none(import_file):
    text = "name,day,n|Ann,2024-03-25,1|Total Recall,2024-03-26,"
    assert import_file(text.replace("|", "\n")).notes == []
    assert import_file(workbook(grid(text))).notes == []


def test_notes_do_not_grow_with_the_file(import_file):
    header = ",".join(f"c{n}" for n in range(100))
    block = "\n".join([header, ",".join(["1"] * 100), ",".join(["?"] * 100), ""])
    notes = import_file(block * 200).notes
    assert notes[0].endswith("(lines 4, 7, 10, 13, 16 and 194 more)")
    assert (len(notes), notes[-1]) == (31, "sales.csv: and 71 more notes")


def test_a_language_needs_no_words_of_its_own(monkeypatch, tmp_path):
    wordless = replace(manifests()["en"], folder=tmp_path)
    monkeypatch.setattr(words, "manifests", lambda: {"xx": wordless, "tr": manifests()["tr"]})
    assert words.words.__wrapped__("true") == {"dogru"}
