import json
import os
import time

import pytest
from django.contrib.auth.models import Group
from django.contrib.sessions.models import Session
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.utils import timezone

from nlicore import read_pack
from nlicore.domain.model import Domain, Entity, Relationship
from querybuilder.knowledge import addresses, registry
from querybuilder.knowledge.admin import diagram
from querybuilder.knowledge.models import Attribute, DataSource, Job, Word
from querybuilder.knowledge.store import load_domain
from tests.support.databases import execute, scratch_database
from tests.support.library import PACK, SCRIPT
from tests.support.staff import Staff, address, page_of, text_of

SAVED = "successfully"


def finished(client):
    """The page that the latest job ends on."""
    while not (job := Job.objects.latest("pk")).database and not job.failure:
        time.sleep(0.02)
    return text_of(client.get(address("job", job.pk), follow=True))


def connect(client, url, **choices):
    assert "works" in client.fill(address("datasource_add"), address=url)
    client.fill(address("datasource_tables"), name="library", **choices)
    return finished(client)


def upload(client, url, text, **options):
    client.fill(url, uploads=[SimpleUploadedFile("city.csv", text.encode())], **options)
    return finished(client)


def test_chosen_tables_are_drafted_and_a_guess_can_be_rejected(dba, file, ask):
    page = connect(dba, file, tables=["author", "book"])
    assert "Guessed relationships" in page and "strongroom" not in page
    question = "list the books of Pamuk"
    assert "Snow" in ask(question)
    guess = DataSource.objects.get().relationship_set.get(guessed=True)
    assert "Guessed" not in dba.send(
        address("datasource_overview", "library"), {"reject": guess.pk}
    )
    assert ask(question) is None


def test_drafting_again_adds_what_is_new_and_keeps_every_edit(dba, file, ask):
    connect(dba, file)
    source = DataSource.objects.get()
    source.word_set.get(kind="entity", target="book").synonyms.create(text="tome")
    dba.fill(page_of(Attribute.objects.get(column="doorcode")), hidden="on")
    dba.send(page_of(source.entity_set.get(table="strongroom"), "delete"), {"post": "yes"})
    execute(
        str(file),
        "ALTER TABLE book ADD pages INTEGER DEFAULT 300",
        "ALTER TABLE book DROP price",
        "CREATE TABLE shelf (id INTEGER PRIMARY KEY, name TEXT)",
    )
    dba.fill(address("datasource_redraft", "library"))
    finished(dba)
    assert sorted(source.entity_set.values_list("table", flat=True)) == ["author", "book", "shelf"]
    assert 300 in ask("list the pages of the tomes")
    assert ask("list the doorcodes of the authors") is None
    assert not Attribute.objects.filter(column="price")


def test_edits_survive_renaming_in_whichever_order_it_is_mended(dba, file, ask):
    connect(dba, file)
    source = DataSource.objects.get()
    source.word_set.get(kind="attribute", target="book.price").synonyms.create(text="levy")
    execute(
        str(file),
        "ALTER TABLE author RENAME doorcode TO pin",
        "ALTER TABLE strongroom RENAME TO vault",
        "ALTER TABLE book RENAME price TO net",
    )
    dba.fill(page_of(Attribute.objects.get(name="doorcode")), column="pin", hidden="on")
    dba.fill(page_of(source.entity_set.get(name="strongroom")), place=json.dumps(["", "vault"]))
    dba.fill(address("datasource_redraft", "library"))
    assert "no longer has the attribute book.price" in finished(dba)
    assert Attribute.objects.get(column="pin").hidden
    assert source.entity_set.get(table="vault") and "qq-bullion" in ask(
        "list the labels of the strongrooms"
    )
    dba.fill(page_of(Attribute.objects.get(name="price")), column="net")
    assert 20 in ask("list the levy of Snow")


def test_a_broken_mapping_leaves_the_menus_until_it_is_mended(library, dba, file, ask, monkeypatch):
    monkeypatch.setattr(registry, "FILE_SECONDS", 0)
    monkeypatch.setattr(registry, "CHECKING_SHARE", 0)
    question = "list the books whose price is 20"
    assert "Snow" in ask(question)
    execute(str(file), "ALTER TABLE book RENAME price TO net_price")
    assert ask(question) is None and "Emma" in ask("list the books")
    assert "price" in registry.warnings_for(library)[0]
    assert "renamed to net_price" in dba.send(address("datasource_check", "library"), {})

    dba.fill(page_of(Attribute.objects.get(name="price")), column="net_price")
    library.refresh_from_db()
    assert "Snow" in ask(question) and not registry.warnings_for(library)


def test_rows_that_no_form_would_save_do_not_take_questions_down(library, ask):
    library.word_set.create(language="en", text="ghost", kind="entity", target="nothing")
    library.definition_set.create(name="odd", entity=library.entity_set.first(), meaning="((")
    library.role_set.update(path="nowhere")
    DataSource.objects.update(time_zone="Mars/Olympus", revision=99)
    assert "Emma" in ask("list the books")


def test_every_mapping_feature_is_editable(library, dba, ask):
    book = library.entity_set.get(name="book")
    add = address("attribute_add", database="library")
    dba.fill(add, entity=book.pk, name="tax", type="number", formula="price / 4")
    dba.fill(add, entity=book.pk, name="origin", through="writer", column="country")
    assert {5, "TR"} <= ask("list the tax and origin of Snow")
    dba.fill(page_of(book), filter="price > 10")
    assert "Emma" not in ask("list the books")

    dba.fill(
        address("entity_add", database="library"), name="nation", place=json.dumps(["", "author"])
    )
    nation = page_of(library.entity_set.get(name="nation"))
    code = {
        "attributes-0-name": "code",
        "attributes-0-column": "country",
        "attributes-0-type": "text",
    }
    dba.fill(nation, key_0="country", distinct="on", **code, **{"attributes-TOTAL_FORMS": 1})
    dba.fill(nation, names_0="code")
    assert ask("list the nations") == {"UK", "TR"}
    ends = dict(library.entity_set.values_list("name", "pk"))
    link = {
        "source": ends["author"],
        "target": ends["nation"],
        "columns_0": "country",
        "target_columns_0": "country",
    }
    assert SAVED in dba.fill(address("relationship_add", database="library"), name="home", **link)
    assert "taken" in dba.fill(address("relationship_add", database="library"), name="home", **link)


def test_faulty_mappings_are_refused(library, dba):
    before, price = load_domain(library), page_of(Attribute.objects.get(name="price"))
    assert SAVED not in dba.fill(price, column="", formula="price; DROP TABLE book")
    assert "needs a column" in dba.fill(price, column="")
    assert "not a zone" in dba.fill(page_of(library), time_zone="Mars/Olympus")
    assert "role write.writer" in dba.send(
        page_of(library.relationship_set.get(), "delete"), {"post": "yes"}
    )
    assert load_domain(library) == before


def test_columns_follow_the_chosen_entity(library, dba):
    book = library.entity_set.get(name="book").pk
    form = {"database": "library", "entity": book}
    assert "price (real): 8.0, 12.0" in dba.send(address("attribute_choices"), form)
    assert "Austen" in dba.send(address("attribute_choices"), form, through="writer")


def test_files_are_uploaded_and_replaced_and_a_failure_changes_nothing(dba, ask, settings):
    page = upload(
        dba, address("datasource_upload"), "name;founded\nRiga;03/04/2020\n", name="towns"
    )
    assert "founded" in page and "order" in page and not DataSource.objects.exists()
    upload(
        dba,
        address("datasource_upload"),
        "name;founded\nRiga;03/04/2020\n",
        name="towns",
        date_order="dmy",
    )
    assert "2020-04-03" in ask("list the founded of Riga", "towns")

    again = address("datasource_files", "towns")
    assert "empty" in upload(dba, again, "\n\n")
    assert "Riga" in ask("list the cities", "towns")
    upload(dba, again, "name,founded\nOslo,2021-01-30\n")
    assert "Oslo" in ask("list the cities", "towns")
    assert len(list(settings.FILES.iterdir())) == 1
    dba.send(page_of(DataSource.objects.get(), "delete"), {"post": "yes"})
    assert not list(settings.FILES.iterdir())


def test_a_job_whose_worker_died_says_so_to_its_owner_only(dba):
    job = Job.objects.create(
        user=dba.user, title="Importing", heartbeat=timezone.now() - 2 * Job.SILENCE
    )
    assert "The server stopped" in finished(dba)
    assert Staff("other", "DBAs").get(address("job", job.pk)).status_code == 404


def test_a_pack_is_imported_whole_or_not_at_all(library, dba):
    def send(text):
        return dba.fill(
            address("datasource_import", "library"),
            pack=SimpleUploadedFile("p.yaml", text.encode()),
        )

    exported = dba.get(address("datasource_export", "library")).text
    assert "word “price” in en" in send(
        PACK.replace("book.price", "book.cost").replace("volume", "tome")
    )
    assert "format 1" in send(PACK.replace("format: 1", "format: 9"))
    assert "does not fit" in send(PACK.replace("table: ", "table: other_"))
    assert load_domain(library) == read_pack(exported) == read_pack(PACK)
    assert "was imported" in send(PACK.replace("volume", "tome"))
    assert Word.objects.filter(synonyms__text="tome")


def test_a_password_is_never_shown_stored_in_clear_logged_or_exported(dba, ask, caplog, settings):
    with scratch_database("postgresql", SCRIPT) as plain:
        url = addresses.masked(plain).replace(":***@", "@").replace("@", ":hunter-two@")
        pages = [
            dba.fill(address("datasource_add"), address=bad)
            for bad in (url + "_x", url.replace("://", ":/"))
        ]
        pages.append(dba.fill(address("datasource_add"), address=url))
        pages.append(repr([each.get_decoded() for each in Session.objects.all()]))
        pages.append(connect(dba, url))
        source = DataSource.objects.get()
        assert addresses.address_of(source) == url and "Emma" in ask("list the books")
        pages.append(dba.fill(page_of(source), address=url, time_zone="Mars"))
        for page in (
            page_of(source),
            address("datasource_changelist"),
            address("datasource_export", "library"),
        ):
            pages.append(dba.get(page).text)
        pages += [caplog.text, *connection.connection.iterdump()]
        assert not [page for page in pages if "hunter-two" in page]

        settings.SECRET_KEY = "another key"
        with pytest.raises(Exception, match="secret key has changed"):
            addresses.address_of(source)


@pytest.mark.parametrize(
    "url, shown",
    [
        ("mysql://u:p@ss:w/rd@host/db", "mysql://u:***@host/db"),
        ("postgresql://host:5432/db?password=p&a=b", "postgresql://host:5432/db?password=***&a=b"),
        ("postgresql://u:${PASSWORD}@host/db", "postgresql://u:${PASSWORD}@host/db"),
        ("postgresql://u:a${REST}@host/db", "postgresql://u:***@host/db"),
    ],
)
def test_masking(url, shown):
    assert addresses.masked(url) == shown


def test_the_products_own_data_cannot_be_connected(dba, file, settings, tmp_path):
    own = connection.settings_dict["NAME"]
    os.symlink(own, tmp_path / "alias.sqlite")
    settings.FILES.mkdir()
    uploaded = file.rename(settings.FILES / "upload.sqlite")
    for url in (own, f"sqlite:///{own}", tmp_path / "alias.sqlite", uploaded):
        assert "cannot be connected" in dba.fill(address("datasource_add"), address=url)
    assert "only for the password" in dba.fill(
        address("datasource_add"), address="${HOME}/x.sqlite"
    )


def test_a_dba_cannot_lock_themselves_out(library, dba):
    finance, own = Group.objects.create(name="Finance"), Group.objects.get(name="DBAs")
    assert "lock yourself out" in dba.fill(page_of(library), groups=[finance.pk])
    assert "open to its groups" in dba.fill(page_of(library), groups=[finance.pk, own.pk])


def test_a_diagram_of_a_large_cyclic_view_keeps_its_focus_and_its_boxes_apart():
    names = [f"e{number}" for number in range(100)]
    ends = [
        *zip(names, names[1:] + names[:1], strict=True),
        *((name, "e50") for name in names[40:60]),
    ]
    links = tuple(Relationship(a + b, a, b, ("x",), ("x",)) for a, b in ends)
    drawn = diagram.draw(
        Domain(entities=tuple(Entity(n, n) for n in names), relationships=links), "e45"
    )
    assert "e45" in [box.name for box in drawn.boxes]
    assert len({(box.x, box.y) for box in drawn.boxes}) == diagram.BOXES
