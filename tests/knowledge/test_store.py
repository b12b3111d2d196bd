from dataclasses import fields, replace

import pytest
from django.core.management import call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from nlicore import read_pack, write_pack
from nlicore.domain.model import Attribute, Domain, Entity, Word
from nlicore.morphology import Category, shipped_rules
from querybuilder.knowledge import models, rules, store
from querybuilder.knowledge.models import DataSource, Shipment
from querybuilder.knowledge.shipped import find_source
from querybuilder.knowledge.store import load_domain, save_domain
from tests.support.library import PACK
from tests.support.needs import ROOT


@pytest.mark.parametrize("pack", sorted(ROOT.glob("fixtures/packs/*.yaml")), ids=lambda p: p.stem)
def test_a_pack_comes_back_unchanged_whatever_was_there(library, pack):
    domain = read_pack(pack.read_bytes())
    save_domain(library, domain)
    assert load_domain(library) == domain
    assert read_pack(write_pack(load_domain(library))) == domain


def test_the_tables_have_every_field_of_the_engine():
    for table, cls in (*store.PARTS.values(), *rules.PARTS.values()):
        assert {each.name for each in fields(cls)} <= {f.name for f in table._meta.get_fields()}


def test_the_migration_matches_the_models(tables):
    call_command("makemigrations", check=True, dry_run=True, verbosity=0)


def test_entries_that_stay_keep_their_rows_and_take_their_new_order(library):
    keys = set(models.Word.objects.values_list("pk", "text"))
    domain = read_pack(PACK)
    words = tuple(replace(word, synonyms=("b", "a")) for word in reversed(domain.words))
    save_domain(library, replace(domain, words=words))
    assert load_domain(library).words == words
    assert set(models.Word.objects.values_list("pk", "text")) == keys


def test_a_failed_save_changes_nothing(library):
    domain, revision = read_pack(PACK), library.revision
    with pytest.raises(KeyError):
        save_domain(library, replace(domain, title="New", entities=domain.entities[1:]))
    library.refresh_from_db()
    assert (load_domain(library), library.revision) == (domain, revision)


def test_a_large_domain_is_saved_and_loaded_in_bulk(library):
    entities = tuple(Entity(f"t{number}", f"t{number}") for number in range(200))
    attributes = tuple(Attribute(e.name, f"c{n}", f"c{n}") for e in entities for n in range(10))
    words = tuple(
        Word("en", each.name, "attribute", each.id, synonyms=("x",)) for each in attributes
    )
    domain = Domain(entities=entities, attributes=attributes, words=words)
    with CaptureQueriesContext(connection) as queries:
        save_domain(library, domain)
        assert load_domain(library) == domain
    assert len(queries) < len(entities)


def test_an_upgrade_refreshes_a_demo_and_keeps_local_edits(tables, settings, tmp_path, ask):
    source = find_source("parts")
    shipped = load_domain(source)
    source.word_set.create(language="en", text="gadget", kind="entity", target="part")
    source.example_set.all().delete()
    newer = replace(
        shipped, title="Newer", words=(*shipped.words, Word("en", "gizmo", "entity", "part"))
    )
    settings.PACKS = tmp_path
    (tmp_path / "parts.yaml").write_text(write_pack(newer), encoding="utf-8")

    source = find_source("parts")
    assert (source.title, source.example_set.count()) == ("Newer", 0)
    assert ask("list the gadgets", "parts") == ask("list the gizmos", "parts") is not None


def test_a_deleted_demo_stays_deleted_and_a_taken_name_is_left_alone(library):
    find_source("parts").delete()
    assert find_source("parts") is None
    DataSource.objects.update(name="catalog")
    assert find_source("catalog").title == "Library"


def test_an_upgrade_refreshes_rules_and_keeps_local_edits(tables):
    shipped = shipped_rules()
    rules.install_rules()
    assert set(rules.load_rules().morphemes) == set(shipped.morphemes)
    edited, upgraded, *rest = shipped.categories
    models.Category.objects.filter(name=edited.name).update(description="ours")
    newer = [replace(each, description="theirs") for each in (edited, upgraded)]

    rules.install_rules(replace(shipped, categories=(*newer, *rest, Category("fresh"))))
    found = dict(models.Category.objects.values_list("name", "description"))
    assert (found[edited.name], found[upgraded.name], found["fresh"]) == ("ours", "theirs", "")
    assert Shipment.objects.filter(name=rules.SHIPMENT).count() == 1
