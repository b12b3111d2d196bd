"""A search for a class finds one class."""

import ast
from collections import defaultdict

from tests.support.needs import ROOT

# Django requires these names.
REQUIRED = ("Command", "Migration")


def test_no_name_is_given_to_two_classes():
    """A table is named after the engine's class whose entries it stores, so tables stand apart."""
    places = defaultdict(list)
    for path in (*ROOT.glob("nlicore/**/*.py"), *ROOT.glob("querybuilder/**/*.py")):
        for node in ast.parse(path.read_text("utf-8")).body:
            if isinstance(node, ast.ClassDef) and node.name not in REQUIRED:
                places[node.name, path.parent.name == "models"].append(path.name)
    assert len(places) > 200
    assert {name: files for name, files in places.items() if len(files) > 1} == {}
