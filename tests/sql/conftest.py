import pytest

from tests.support.databases import KINDS
from tests.support.needs import SEED
from tests.support.world import random_world


@pytest.fixture(scope="module", params=KINDS)
def world(request):
    with random_world(request.param, SEED) as made:
        yield made
