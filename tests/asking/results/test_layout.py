"""Cells, charts and spreadsheets, at their awkward edges."""

import io
from dataclasses import replace
from datetime import UTC, date, datetime
from decimal import Decimal

import pytest
from openpyxl import load_workbook

from nlicore.engine.results import Heading
from querybuilder.asking.results import spreadsheets
from querybuilder.asking.results.cells import column_format, locale_for
from querybuilder.asking.results.charts import chart_of
from querybuilder.asking.results.tables import ResultRow, ResultTable

ENGLISH = locale_for("en", "en_US")
FIGURE = Heading("total", "number", "figure")


@pytest.mark.parametrize(
    ("heading", "cells", "texts"),
    [
        (FIGURE, [1234.567, 2], ["1,234.57", "2.00"]),
        (FIGURE, [0.000123, float("inf")], ["0.000123", "inf"]),
        (Heading("", "number", "value"), [Decimal("0.125"), "n/a"], ["0.125", "n/a"]),
        (Heading("", "number", "key"), [12345], ["12345"]),
        (Heading("", "year", "value"), [1988], ["1988"]),
        (Heading("", "month", "group"), ["2023-01", "0000-01"], ["Jan 2023", "0000-01"]),
        (Heading("", "moment", "value"), [datetime(2024, 2, 29)], ["Feb 29, 2024"]),
        (Heading("", "boolean", "value"), [True], ["Yes"]),
        (replace(FIGURE, format="money", unit="EUR"), [-1234.5, 0.004], ["-€1,234.50", "€0.00"]),
        (replace(FIGURE, format="percent"), [12.34, 100], ["12.3%", "100.0%"]),
        (replace(FIGURE, format="whole", unit="kg"), [1234.6], ["1,235\N{NO-BREAK SPACE}kg"]),
    ],
)
def test_cells(heading, cells, texts):
    assert list(map(column_format(heading, cells, ENGLISH), cells)) == texts


def test_a_domains_locale_holds_only_in_its_own_language():
    locales = [locale_for("en", "en_GB"), locale_for("tr", "en_GB"), locale_for("en", "??")]
    assert list(map(str, locales)) == ["en_GB", "tr", "en"]


def chart(group_type, rows):
    headings = (Heading("group", group_type, "group"), FIGURE)
    table = ResultTable(headings, [ResultRow(row, tuple(map(str, row)), "") for row in rows])
    return chart_of(table, ENGLISH, truncated=False)


def test_negative_bars_end_where_positive_ones_begin():
    marks = chart("text", [("a", -10), ("b", 30), ("c", None)]).marks
    assert [(mark.x, mark.size) for mark in marks] == [(0, 25), (25, 75)]


def test_a_line_is_in_time_order_and_leaves_gaps():
    line = chart("month", [("2023-05", 0), ("2023-01", 0), (None, 0), ("2023-02", 0)])
    assert (line.shape, line.partial) == ("line", True)
    assert [mark.x for mark in line.marks] == [0, 25, 100]
    assert (line.strokes, line.gaps) == ((tuple(line.marks[:2]),), ((37.5, 50),))


def test_weeks_that_follow_one_another_leave_no_gap_at_the_turn_of_a_year():
    line = chart("week", [(date(2024, 12, 23), 1), (date(2024, 12, 30), 2), (date(2025, 1, 6), 3)])
    assert (len(line.strokes), line.gaps) == (2, ())


def test_the_percent_sign_stands_where_the_language_puts_it():
    percent = replace(FIGURE, format="percent")
    assert column_format(percent, [12.5], locale_for("tr", ""))(12.5) == "%12,5"


def test_one_group_gets_no_chart():
    assert chart("year", [(2023, 5)]) is None


def test_csv_guards_formulas_but_not_numbers():
    row = ["=1", "+1", "-1", "@a", "\t=1", " =1", -1, Decimal("-1E+2"), None, "a-b"]
    line = "'=1,'+1,'-1,'@a,'\t=1,' =1,-1,-100,,a-b\r\n"
    assert spreadsheets.csv_lines([row], semicolons=False) == line


def test_a_workbook_takes_what_excel_cannot_hold(monkeypatch):
    monkeypatch.setattr(spreadsheets, "SHEET_ROWS", 4)
    cells = ["a\x01b", 10**17 + 1, date(1850, 1, 2), datetime(2024, 1, 2, 3, tzinfo=UTC), "#N/A"]
    file = io.BytesIO()
    spreadsheets.write_workbook(["=label"], [[cell] for cell in cells], file)
    assert [[row[0] for row in sheet.values] for sheet in load_workbook(file)] == [
        ["=label", "a_x0001_b", "100000000000000001", "1850-01-02"],
        ["=label", datetime(2024, 1, 2, 3), "#N/A"],
    ]
