"""Each rule of the Turkish grammar has an example, which parses by that rule."""

from pathlib import Path

import pytest

from nlicore import open_database
from tests.support.databases import scratch_database
from tests.support.grammar_examples import fault_of, rules_with_examples

HERE = Path(__file__).parent
RULES = rules_with_examples("tr")


@pytest.fixture(scope="module")
def database():
    with scratch_database("sqlite", HERE / "examples.sql") as url:
        yield open_database(url, HERE / "examples.yaml")


def test_every_rule_has_an_example_or_is_its_own():
    assert [rule.where for rule in RULES if not rule.text and not rule.is_plain] == []


@pytest.mark.parametrize("rule", [each for each in RULES if each.text], ids=lambda rule: rule.where)
def test_an_example_parses_by_its_rule(database, rule):
    assert fault_of(rule, database, "tr") is None, rule.text
