import pytest

from tests.support.databases import KINDS
from tests.support.judging import verdicts

FILES = (
    *("parts", "catalog", "university-en", "deliveries-en", "chinook-first", "chinook", "traps"),
    *("dialogue", "speech", "university-tr", "deliveries-tr"),
)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("name", FILES)
def test_every_case_is_right(name, kind):
    found = verdicts(name, kind)
    assert found.pop("right")
    assert not found
