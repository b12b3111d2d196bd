"""A schema that changes under its mapping."""

import pytest

from nlicore.domain.view import View
from nlicore.drafting import draft
from nlicore.mapping.checking import check_schema, without_broken
from tests.support.databases import KINDS, execute

SCRIPT = """
CREATE TABLE shop (id INTEGER PRIMARY KEY, name TEXT);
CREATE TABLE toy (id INTEGER PRIMARY KEY, name TEXT, price INTEGER, weight INTEGER, color TEXT,
    seller_shop_id INTEGER);
INSERT INTO toy VALUES (1, 'kite', 5, 2, 'red', NULL), (2, 'drum', 9, 4, 'red', NULL);
"""


@pytest.mark.parametrize("kind", KINDS)
def test_what_was_dropped_renamed_or_retyped_is_reported_and_hidden(opened, kind):
    url, source = opened(SCRIPT, kind)
    domain = draft(source)
    assert check_schema(domain, source) == []
    execute(
        url,
        "ALTER TABLE shop RENAME TO outlet",
        "ALTER TABLE toy RENAME COLUMN color TO colour",
        "ALTER TABLE toy DROP COLUMN price",
        "ALTER TABLE toy DROP COLUMN weight",
        "ALTER TABLE toy ADD COLUMN weight TEXT",
    )
    problems = check_schema(domain, source)
    found = {".".join(each.identity): each for each in problems}
    assert list(found) == ["shop", "toy.price", "toy.weight", "toy.color"]
    assert found["shop"].message.endswith("renamed to outlet")
    assert found["toy.color"].message.endswith("renamed to colour")
    assert found["toy.price"].message.endswith("toy.price is gone")
    assert "is now TEXT" in found["toy.weight"].message
    assert found["toy.price"].words == ("price", "expensive", "cheap", "cost")
    assert {"shop", "seller shop"} <= set(found["shop"].words)

    rest = without_broken(domain, problems)
    assert list(View(rest).attributes) == ["toy.id", "toy.name", "toy.seller_shop_id"]
    assert check_schema(rest, source) == []
