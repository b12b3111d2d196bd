import pytest

from tests.sql.world import random_world
from tests.support.databases import KINDS
from tests.support.needs import SEED


@pytest.fixture(scope="module", params=KINDS)
def world(request):
    with random_world(request.param, SEED) as made:
        yield made
