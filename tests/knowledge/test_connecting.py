"""What connecting tells the DBA, and that it changes nothing if it fails."""

import pytest

from nlicore import Database
from nlicore.errors import SourceError
from querybuilder.knowledge.connecting import ConnectionPlan, connect
from querybuilder.knowledge.models import DataSource
from tests.support.databases import execute
from tests.support.staff import address, text_of


def connected(name, **plan):
    return connect(ConnectionPlan(name, **plan), lambda *step: None)


@pytest.mark.parametrize("failing", ["prepare", "menu"])
@pytest.mark.parametrize("error", [SourceError("gone"), IndexError()])
def test_a_failed_connect_changes_nothing(ask, settings, tmp_path, monkeypatch, failing, error):
    def fail(*arguments):
        raise error

    file = tmp_path / "hives.csv"
    file.write_text("name,frames\nAlpha,10\n")
    connected("kept", files=[file])
    before = set(settings.FILES.iterdir())
    file.write_text("name,frames\nAlpha,10\nBeta,12\n")
    with monkeypatch.context() as patch:
        patch.setattr(Database, failing, fail)
        for name in ("new", "kept"):
            with pytest.raises(type(error)):
                connected(name, files=[file], replace=True)
    assert [each.name for each in DataSource.objects.all()] == ["kept"]
    assert set(settings.FILES.iterdir()) == before
    assert ask("how many hives are there", "kept") == {1}


def test_what_an_import_left_out_is_reported(tables, tmp_path):
    file = tmp_path / "hives.csv"
    file.write_text("name,frames\nAlpha,10\nBeta,12\nTotal,22\n")
    (note,) = connected("hives", files=[file])[1]
    assert "hives.csv" in note and "total" in note.lower()


@pytest.mark.parametrize(
    ("sites", "found"),
    [("1, 8, 9", "only 1 of the 3"), ("7, 8, 9", "none of the 3"), ("1, 1, 9", None)],
)
def test_a_relationship_that_matches_few_rows_is_flagged(dba, tmp_path, sites, found):
    file = str(tmp_path / "apiary.sqlite")
    execute(
        file,
        "CREATE TABLE site (id INTEGER PRIMARY KEY, name TEXT)",
        "CREATE TABLE hive (site_id INTEGER REFERENCES site)",
        "INSERT INTO site VALUES (1, 'Hill')",
        f"INSERT INTO hive SELECT value FROM json_each('[{sites}, null]')",
    )
    notes = connected("apiary", url=file)[1]
    page = text_of(dba.get(address("datasource_check", "apiary")))
    if found:
        assert found in notes[0] and found in page
    else:
        assert not notes and "The mapping fits" in page and "few rows" not in page
