"""One server and one browser for all the tests of this folder."""

import pytest

from tests.support.browser import PATIENCE_MILLISECONDS, chromium
from tests.support.server import fresh_home, run_python, running_server
from tests.support.shop import connect_shop
from tests.support.visiting import Visitor


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """Serves the demos, the public `shop`, and `vault`: a copy for the group `keepers` only."""
    home = fresh_home(tmp_path_factory.mktemp("asking"))
    connect_shop(home, "shop", "--public")
    connect_shop(home, "vault")
    run_python(
        home,
        """
from django.contrib.auth.models import Group, User
from querybuilder.knowledge.models import DataSource
password = User.objects.get(username="admin").password
keepers = Group.objects.create(name="keepers")
keepers.user_set.add(User.objects.create(username="keeper", password=password))
User.objects.create(username="outsider", password=password)
DataSource.objects.get(name="vault").groups.add(keepers)
""",
    )
    with running_server(home) as running:
        yield running
        assert "Traceback" not in running.log.read_text()


# A module's, because Playwright allows one driver in a process and other folders need theirs.
@pytest.fixture(scope="module")
def browser():
    with chromium() as launched:
        yield launched


@pytest.fixture
def visitor(server, browser):
    """Makes visitors, each in a browser profile of their own. None may meet a script error."""
    made = []

    def make(**options):
        context = browser.new_context(**{"viewport": {"width": 1280, "height": 800}, **options})
        context.set_default_timeout(PATIENCE_MILLISECONDS)
        made.append(Visitor(context.new_page(), server.url))
        return made[-1]

    yield make
    for each in made:
        each.page.context.close()
    assert [fault for each in made for fault in each.faults] == []


@pytest.fixture
def user(visitor):
    return visitor()
