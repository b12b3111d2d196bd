"""The model-written case files in tests/cases, and the judge of them."""

import sqlite3
import tomllib
from contextlib import closing
from datetime import date, datetime
from decimal import Decimal

import pytest

from nlicore import open_database
from tests.support.databases import KINDS
from tests.support.judging import CASES, connected, gives_rows, outcome_of, outcomes, verdict_on


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("path", sorted(CASES.glob("*.toml")), ids=lambda path: path.stem)
def test_every_case_is_right(path, kind):
    found = outcomes(path, kind)
    assert found
    assert [each for each in found if each.verdict != "right"] == []


FAULTS = tomllib.loads((CASES / "faults" / "faults.toml").read_text("utf-8"))["case"]


@pytest.mark.parametrize("name", dict.fromkeys(case["database"] for case in FAULTS))
def test_inputs_that_are_known_to_mislead(name):
    cases = [case for case in FAULTS if case["database"] == name]
    with (
        connected(CASES / "faults" / name) as url,
        closing(open_database(url, language=cases[0].get("lang", "en"))) as database,
    ):
        found = [outcome_of(case, database) for case in cases]
    assert [each for each in found if each.verdict != "right"] == []


@pytest.mark.parametrize(
    ("rows", "expected", "ordered", "is_right"),
    [
        ([(1, "a", "x"), (2, "b", "y")], [("b", 2), ("a", 1)], False, True),
        ([(1, "a"), (2, "b")], [("b",), ("a",)], True, False),
        ([(1, "a"), (2, "b")], [("a", 2), ("b", 1)], False, False),
        ([("a",), ("a",)], [("a",)], False, False),
        ([(1, "a"), (2, "a")], [("a",)], False, True),
        ([("a",)], [("a",), ("b",)], False, False),
        ([], [("a",)], False, False),
        ([(Decimal("0.30"), "7")], [(0.1 + 0.2, 7.0)], False, True),
        ([(0.3001,)], [(0.3,)], False, False),
        ([("007",)], [(7,)], False, False),
        ([(date(2024, 2, 29),)], [("2024-02-29 00:00:00",)], False, True),
        ([(datetime(2024, 2, 29, 18, 30),)], [("2024-02-29",)], False, False),
    ],
)
def test_how_rows_are_compared(rows, expected, ordered, is_right):
    assert gives_rows(rows, expected, ordered) is is_right


@pytest.mark.parametrize(
    ("question", "case", "verdict"),
    [
        ("how many beds are there", {"sql": "SELECT -1"}, "wrong"),
        ("how many beds are there", {"reject": "*"}, "wrong"),
        ("are there any beds", {"truth": False}, "wrong"),
        ("are there any beds", {"truth": True}, "right"),
        ("how many bedz are there", {"sql": "SELECT 1"}, "refused"),
        ("how many bedz are there", {"reject": "are"}, "refused"),
        ("how many bedz are there", {"reject": "bedz", "suggest": "beds"}, "right"),
    ],
)
def test_verdicts(garden, question, case, verdict):
    assert verdict_on(case, garden.ask(question), sqlite3.connect(":memory:")) == verdict
