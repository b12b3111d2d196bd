"""Every route of the admin site, for every kind of visitor."""

import re
from dataclasses import replace

import pytest
from django.apps import apps
from django.contrib import admin
from django.contrib.auth.models import AnonymousUser, Group
from django.test import Client
from django.urls import URLResolver

from nlicore.domain.model import Word
from querybuilder.knowledge import models, review, rules
from querybuilder.knowledge.access import editable_sources, source_for, visible_sources
from querybuilder.knowledge.edits import editing
from querybuilder.knowledge.registry import database_for, warnings_for
from querybuilder.knowledge.store import load_domain
from querybuilder.knowledge.teaching import teach_definition
from tests.support.library import HIDDEN_NAMES, HIDDEN_VALUES
from tests.support.staff import Staff, address, page_of, text_of

MAPPING = re.compile(
    r"/admin/knowledge/(datasource(?!/workbench)|entity|attribute|relationship|measure)/"
)
SHARED = re.compile(r"/admin/(knowledge/|jsi18n/|password_change/.*)?$")
ACCOUNTS = re.compile(r"/admin/(auth|axes)/")
RULES = [table for table, _ in rules.PARTS.values()]
TABLES = {model._meta.model_name: model for model in apps.get_models()}


@pytest.fixture
def filled(library):
    """The library with a row in every table that has a page."""
    for table in RULES:
        table.objects.create(name="any")
    review.log_refusal(library, "en", "list the tomes", "tomes")
    meaning, _ = database_for(library).define("authors whose country is UK")
    on_hidden = replace(meaning, meaning=meaning.meaning.replace("country", "doorcode"))
    with editing(library):
        for text, each in (("British", meaning), ("front door owner", on_hidden)):
            teach_definition(library, Word("en", text, "class", ""), each, load_domain(library))
    return library


def patterns(entries, prefix="/admin/"):
    for each in entries:
        if isinstance(each, URLResolver):
            yield from patterns(each.url_patterns, prefix + str(each.pattern))
        elif each.name not in (None, "login", "logout", "app_list", "view_on_site"):
            yield prefix + str(each.pattern)


def routes(rows=1):
    """An address for each route of the site, so that a new one is tested without being listed."""
    yield "/admin/knowledge/?"
    for pattern in patterns(admin.site.get_urls()):
        table = TABLES.get(f"{pattern}/".split("/")[3])
        is_entry = table and "id>" in pattern
        many = rows if pattern.endswith("/change/") else 1
        for pk in table.objects.values_list("pk", flat=True)[:many] if is_entry else [1]:
            url = re.sub("<.*?>", str(pk), pattern.replace("<slug:name>", "library"))
            yield (
                f"{url}?database=library"
                if "/knowledge/" in url and table not in RULES
                else f"{url}?"
            )


def test_visitors_and_ordinary_users_are_sent_to_log_in(filled):
    for client in (Client(), Staff("reader", "Readers")):
        for url in routes():
            for response in (client.get(url), client.post(url)):
                assert response.status_code == 302 and "/admin/login/" in response.url, url


@pytest.mark.parametrize("role", ["Linguists", "DBAs"])
def test_a_role_opens_its_own_pages_and_no_others(filled, role):
    client, before = Staff("member", role), load_domain(filled)
    opened = 0
    for url in routes():
        path = url.partition("?")[0]
        is_own = bool(MAPPING.match(path)) == (role == "DBAs") and not ACCOUNTS.match(path)
        if SHARED.match(path) or (is_own and path != "/admin/autocomplete/"):
            expected = 404 if "/job/" in path else 403 if "/refused/add/" in path else 200
            assert client.get(url, follow=True).status_code == expected, url
            opened += 1
        else:
            for response in (client.get(url), client.post(url, {"post": "yes"})):
                assert response.status_code in (403, 404, 405), url
    assert opened > 25 and load_domain(filled) == before


def test_a_database_of_another_group_is_absent_from_every_page(filled):
    filled.public = True
    filled.save()
    filled.groups.add(Group.objects.create(name="Finance"))
    client, before = Staff("outsider", "Linguists", "DBAs"), load_domain(filled)
    for url in routes():
        for response in (
            client.get(url, follow=True),
            client.post(url, {"post": "yes"} if "database=" in url else {}, follow=True),
        ):
            assert not re.search(
                r"Library|library\.sqlite|Emma|tomes|author_id|volume", text_of(response)
            ), url
    assert load_domain(filled) == before
    assert "volume" in text_of(
        Staff("insider", "Linguists", "Finance").get(address("word_changelist"))
    )


def test_hidden_things_reach_no_page_of_a_linguist(filled, linguist):
    pages = [linguist.get(url, follow=True) for url in routes(rows=20)]
    for kind in ("entity", "attribute", "value", "role"):
        form = {"database": "library", "language": "en", "text": "x", "kind": kind}
        form["target"] = "author.doorcode"
        pages += [linguist.post(address(f"word_{view}"), form) for view in ("choices", "preview")]
    for sentence in ("list the authors", "list the doorcod", "list the strongrom"):
        query = {"database": "library", "language": "en", "sentence": sentence}
        pages.append(linguist.get(address("workbench"), query))
    for page in pages:
        leaked = [each for each in (*HIDDEN_NAMES, HIDDEN_VALUES) if each in text_of(page)]
        assert not leaked, page.request["PATH_INFO"]
    assert not warnings_for(filled)
    hidden = models.Word.objects.get(text="doorcode")
    assert linguist.post(page_of(hidden), {"text": "x"}).status_code == 404


def test_hidden_values_are_not_sampled_even_for_a_dba(filled, dba):
    for url in routes(rows=20):
        if "/export/" not in url:  # a pack has the linguists' names for values
            assert HIDDEN_VALUES not in text_of(dba.get(url, follow=True)), url
    assert "Austen, Pamuk" in text_of(dba.get(page_of(filled.entity_set.get(name="author"))))


def test_who_may_ask(library):
    visitor, user, member = AnonymousUser(), Staff("user").user, Staff("member", "Finance").user

    def askers():
        found = [each for each in (visitor, user, member) if source_for(each, "library")]
        assert found == [each for each in (visitor, user, member) if visible_sources(each)]
        return found

    assert askers() == [user, member]
    library.groups.add(Group.objects.get(name="Finance"))
    assert askers() == [member]
    type(member).objects.filter(pk=member.pk).update(is_active=False)
    assert askers() == []
    Group.objects.filter(name="Finance").delete()
    assert askers() == []
    models.DataSource.objects.update(public=True)
    assert askers() == [visitor, user, member]
    assert not editable_sources(user)


def test_repeated_failed_logins_lock_that_account_at_that_address(
    tables, settings, django_user_model
):
    django_user_model.objects.create_user("someone", password="right")

    def attempt(password, url="/login/", **origin):
        return Client(**origin).post(url, {"username": "someone", "password": password})

    for _ in range(settings.AXES_FAILURE_LIMIT):
        attempt("wrong")
    for url in ("/login/", "/admin/login/"):
        locked = attempt("right", url)
        assert (locked.status_code, "Too many failed logins" in text_of(locked)) == (429, True)
    assert attempt("right", REMOTE_ADDR="127.0.0.2").status_code == 302
