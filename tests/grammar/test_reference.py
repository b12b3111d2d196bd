"""docs/facts-and-builders.md lists exactly what a rule may use."""

import inspect
import re

from nlicore.grammar.facts import TYPE_FACTS, Facts
from nlicore.grammar.figure_facts import FigureFacts
from nlicore.grammar.linking_facts import LinkingFacts
from nlicore.languages.tr.frames import CaseFacts
from nlicore.meaning.builders import BUILDERS
from tests.support.needs import ROOT

PAGE = (ROOT / "docs" / "facts-and-builders.md").read_text("utf-8")


def documented(section):
    """The calls in the first column of a section's tables, each with its parameters."""
    text = PAGE.split(f"\n## {section}\n")[1].split("\n## ")[0]
    first_cells = " ".join(re.findall(r"^\| (`.*?) \|", text, re.MULTILINE))
    return dict(re.findall(r"`(\w+)\((.*?)\)`", first_cells))


def test_every_builder_is_documented_with_its_parameters():
    def written(function):
        return ", ".join(
            "*" * (each.kind is each.VAR_POSITIONAL) + name + "?" * (each.default is not each.empty)
            for name, each in inspect.signature(function).parameters.items()
            if name not in ("view", "routes")
        )

    assert documented("Builders") == {name: written(each) for name, (each, _) in BUILDERS.items()}


def test_every_fact_is_documented_with_its_arguments(demo):
    methods = (*dir(Facts), *dir(FigureFacts), *dir(LinkingFacts), *dir(CaseFacts))
    names = {name.removeprefix("fact_") for name in methods if name.startswith("fact_")}
    listed = documented("Facts")
    assert listed.keys() == names | TYPE_FACTS.keys()
    facts = demo("deliveries")._interpreter("tr").sublanguage._facts
    sizes = {name: len(next(iter(rows))) for name in listed if (rows := facts.get(name))}
    assert len(sizes) > 40
    assert sizes == {name: listed[name].count(",") + 1 for name in sizes}
