"""Each rule of each grammar has an example, which parses by that rule."""

from contextlib import ExitStack
from pathlib import Path

import pytest

from nlicore import open_database
from nlicore.manifests import manifests
from tests.support.databases import scratch_database
from tests.support.grammar_examples import fault_of, rules_with_examples

RULES = {code: rules_with_examples(code) for code in manifests()}
EXAMPLES = [
    pytest.param(code, rule, id=f"{code}/{rule.where}")
    for code, rules in RULES.items()
    for rule in rules
    if rule.text
]


@pytest.fixture(scope="module")
def databases():
    opened = {}
    with ExitStack() as stack:
        for code in RULES:
            folder = Path(__file__).with_name(code)
            url = stack.enter_context(scratch_database("sqlite", folder / "examples.sql"))
            opened[code] = open_database(url, folder / "examples.yaml")
        yield opened


@pytest.mark.parametrize("code", RULES)
def test_every_rule_has_an_example_or_is_its_own(code):
    assert [rule.where for rule in RULES[code] if not rule.text and not rule.is_plain] == []


@pytest.mark.parametrize(("code", "rule"), EXAMPLES)
def test_an_example_parses_by_its_rule(databases, code, rule):
    assert fault_of(rule, databases[code], code) is None, rule.text


def test_an_example_of_another_rule_or_phrase_is_a_fault(databases):
    first, second = [each for each in RULES["en"] if each.head == "Restriction" and each.text][:2]
    wider = first._replace(text="[" + first.text.replace("[", ""))
    for example in (wider, second._replace(text=first.text)):
        assert "does not derive" in fault_of(example, databases["en"], "en")
