import pytest

from nlicore import read_pack
from querybuilder.knowledge import rules
from querybuilder.knowledge.addresses import set_address
from querybuilder.knowledge.models import DataSource
from querybuilder.knowledge.registry import database_for
from querybuilder.knowledge.roles import install_roles
from querybuilder.knowledge.store import save_domain
from tests.support.library import PACK, write_library
from tests.support.staff import Staff


@pytest.fixture
def tables(transactional_db, settings, tmp_path):
    """Real commits, because warnings, announcements and jobs all wait for one."""
    settings.FILES = tmp_path / "files"
    # Serving static files starts with a search for them, for every client.
    settings.MIDDLEWARE = [each for each in settings.MIDDLEWARE if "servestatic" not in each]
    install_roles()
    rules._rules_at.cache_clear()


@pytest.fixture
def file(tmp_path):
    return write_library(tmp_path / "library.sqlite")


@pytest.fixture
def library(tables, file):
    source = DataSource(name="library")
    set_address(source, str(file))
    source.save()
    save_domain(source, read_pack(PACK))
    return source


@pytest.fixture
def ask(tables):
    """The cells of a question's answer, or None if it is refused."""

    def ask(question, name="library"):
        answer = database_for(DataSource.objects.get(name=name)).ask(question).as_json()
        assert answer["status"] != "failed", answer
        if answer["status"] == "answered":
            return {cell for row in answer["readings"][0]["rows"] for cell in row}
        return None

    return ask


@pytest.fixture
def linguist(tables):
    return Staff("linguist", "Linguists")


@pytest.fixture
def dba(tables):
    return Staff("dba", "DBAs")
