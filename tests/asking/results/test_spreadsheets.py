"""An XLSX export keeps all of every text."""

import io
import random
import re

import pytest
from openpyxl import load_workbook
from openpyxl.utils.escape import unescape

from querybuilder.asking.results import spreadsheets
from tests.support.needs import SEED


def exported(texts):
    file = io.BytesIO()
    spreadsheets.write_workbook(["text"], [[each] for each in texts], file)
    return load_workbook(file)


def texts_of(book):
    """Each answer as Excel reads it, followed by the cells that it points to."""
    texts = []
    for sheet in (each for each in book if each.title != "Continued"):
        for (text,) in list(sheet.values)[1:]:
            pieces = [text]
            if pointer := re.fullmatch(r"(.*)… \[→ Continued!(.*)\]", text, re.DOTALL):
                pieces = [pointer[1], *(cell.value for (cell,) in book["Continued"][pointer[2]])]
            assert all(len(each.encode("utf-16-le")) <= 2 * 32_767 for each in (text, *pieces))
            texts.append("".join(map(unescape, pieces)))
    return texts


@pytest.mark.parametrize(
    "text",
    ["_x000D_", "_x005F_x000D_", "_x000D\x01", "a\r\nb", "a\0\x1bb", "\ud800", "x" * 32_767],
    ids=range(7),
)
def test_a_text_that_fits_stays_in_its_cell(text):
    book = exported([text])
    assert (texts_of(book), len(book.worksheets)) == ([text], 1)


@pytest.mark.parametrize("unit", ["x", "😀", "\x01", "=", "_x000D_"])
def test_a_long_text_goes_on_in_a_further_sheet(unit):
    texts = [unit * 32_768, "short", unit * 100_000]
    assert texts_of(exported(texts)) == texts


def test_the_further_sheet_comes_after_all_the_rows(monkeypatch):
    monkeypatch.setattr(spreadsheets, "SHEET_ROWS", 2)
    texts = ["a" * 40_000, "b" * 40_000]
    book = exported(texts)
    assert (texts_of(book), book.sheetnames[2:]) == (texts, ["Continued"])


def test_random_texts_survive(monkeypatch):
    monkeypatch.setattr(spreadsheets, "CELL_CHARACTERS", 100)
    chance = random.Random(SEED)
    parts = ["_", "x000D", "_x005F_", "\r", "\n", "\x02", " ", "ğ", "😀", "<&"]
    texts = ["".join(chance.choices(parts, k=chance.randint(1, 80))) for _ in range(200)]
    assert texts_of(exported(texts)) == texts
