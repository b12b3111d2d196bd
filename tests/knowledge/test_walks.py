"""Each role in Chromium, from login to a changed answer."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from tests.support.browser import chromium
from tests.support.databases import execute, scratch_database
from tests.support.library import SCRIPT
from tests.support.server import NEVER_POLLING, fresh_home, running_server
from tests.support.staff import add_member, log_in


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with running_server(
        fresh_home(tmp_path_factory.mktemp("walks")), command=NEVER_POLLING
    ) as server:
        yield server
        assert "Traceback" not in server.log.read_text()


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


def staff_page(browser, server, name, group):
    add_member(server.home, name, group)
    page = browser.new_context().new_page()
    log_in(page, server, name)
    return page


def asked(page, server, name, question):
    """Another tab, which stays open while the edits are made."""
    tab = page.context.new_page()
    tab.goto(f"{server.url}/d/{name}/?{urlencode({'q': question})}")
    return tab


def follow(page, database, link):
    page.get_by_role("navigation", name=database).get_by_role("link", name=link).click()


def decide(page, field, **option):
    """Pick an option on which other fields depend, and wait for their new choices."""
    with page.expect_response(lambda response: response.request.method == "POST"):
        page.get_by_label(field).select_option(**option)
    expect(page.locator(".htmx-request, .htmx-added, .htmx-settling")).to_have_count(0)


def save(page):
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.locator(".messagelist .success")).to_be_visible()


def test_a_linguist_adds_a_synonym_and_a_definition_and_uses_them(browser, server):
    page = staff_page(browser, server, "linguist", "Linguists")
    expect(page.get_by_role("link", name="Connect a database")).to_have_count(0)
    before = asked(page, server, "university", "list the seminars")
    expect(before.locator(".chip.refused")).to_have_text("seminars")

    follow(page, "university", "Words")
    page.locator("#searchbar").fill("course")
    page.keyboard.press("Enter")
    page.get_by_role("link", name="course", exact=True).first.click()
    expect(page.locator("#preview")).to_contain_text("courses")
    page.locator("#synonyms-group input[type=text]:visible").last.fill("seminar")
    save(page)
    expect(before.locator("#answer")).to_contain_text("CMPE100")

    follow(page, "university", "Definitions")
    page.get_by_role("link", name="Add definition").click()
    page.get_by_label("Word:").fill("weighty course")
    page.get_by_label("Means").fill("seminars whose credit is at least 4")
    expect(page.locator("#preview table")).to_be_visible()
    count = page.locator("#preview strong").inner_text().split()[0]
    save(page)
    answer = asked(page, server, "university", "how many weighty courses are there")
    expect(answer.locator("#answer")).to_contain_text(count)

    page.locator("#result_list").get_by_role("link", name="weighty_course").click()
    page.get_by_label("Means").fill("courses whose credit is at least 400")
    save(page)
    expect(answer.locator("#answer")).not_to_contain_text(count)

    follow(page, "university", "Workbench")
    page.get_by_label("Sentence").fill("list the weighty courses")
    page.get_by_role("button", name="Parse").click()
    expect(page.locator(".tree .leaf", has_text="weighty").first).to_be_visible()


def test_a_dba_connects_postgresql_and_changes_the_mapping(browser, server):
    page = staff_page(browser, server, "dba", "DBAs")
    with scratch_database("postgresql", SCRIPT) as url:
        execute(url, "CREATE SCHEMA archive", "CREATE VIEW archive.classic AS SELECT * FROM book")
        page.get_by_role("link", name="Connect a database").click()
        page.get_by_label("Address").fill(url)
        page.get_by_role("button", name="Test the connection").click()
        page.get_by_label("Name:").fill("library")
        page.get_by_label("strongroom").uncheck()
        page.get_by_label("Schema archive").uncheck()
        page.get_by_role("button", name="Draft").click()
        expect(page.locator(".diagram .entity .name")).to_have_text(["author", "book"])
        expect(page.locator(".diagram .guessed")).to_have_count(1)
        page.get_by_role("button", name="Confirm").click()
        expect(page.locator(".diagram .guessed")).to_have_count(0)

        answer = asked(page, server, "library", "list the books").locator("#answer")
        expect(answer).to_contain_text("Emma")
        page.locator(".diagram .entity", has_text="price").click()
        page.get_by_label("Filter:").fill("price > 10")
        save(page)
        expect(answer).not_to_contain_text("Emma")
        expect(answer).to_contain_text("Snow")

        follow(page, "library", "Attributes")
        page.get_by_role("link", name="Add attribute").click()
        decide(page, "Entity", label="book")
        page.get_by_label("Name:").fill("origin")
        decide(page, "Through", index=1)
        page.get_by_label("Column").select_option("country")
        expect(page.get_by_label("Column")).to_contain_text("UK, TR")
        save(page)
        expect(
            asked(page, server, "library", "list the origin of Snow").locator("#answer")
        ).to_contain_text("TR")
