"""Nearest questions in Chromium: shown in the answer's place, and taken by a click or a number."""

from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.visiting import Client

REFUSED = "which suppliers smuggle IC8086"


def test_a_click_takes_one_and_nothing_runs_before(user):
    user.open("parts")
    user.enter(REFUSED)
    first = user.page.locator("#answer.nearest li").first
    expect(first).to_contain_text("Leaves out “smuggle”.")
    expect(user.rows).to_have_count(0)
    assert not Axe().run(user.page).response["violations"]
    question = first.locator("a").inner_text()
    first.locator("a").click()
    expect(user.page.locator("#answer.whole #paraphrase")).to_have_text(question)
    assert "IC8086" in question


def test_typing_its_number_takes_one(user):
    user.open("parts", q=REFUSED)
    question = user.page.locator("#nearest-2").inner_text()
    user.enter("option 2")
    expect(user.page.locator("#answer.whole #paraphrase")).to_have_text(question)


def test_a_spoken_refusal_gets_them_and_a_spoken_number_takes_one(user):
    user.page.add_init_script(path=Path(__file__).with_name("speech.js"))
    user.open("parts")
    user.page.keyboard.press("Alt+m")
    user.page.wait_for_selector("#voice-status:has-text('Listening.')")
    said = [[[REFUSED], True, 0.9]]
    user.page.evaluate("results => speech.results(results)", said)
    question = user.page.locator("#nearest-1").inner_text()
    for result in ([["option"], False, 0], [["option one"], True, 0.9]):
        user.page.evaluate("results => speech.results(results)", [*said, result])
        user.settle()
    expect(user.page.locator("#answer.whole #paraphrase")).to_have_text(question)


def test_with_nothing_close_the_page_says_what_there_is(user):
    user.open("parts")
    user.enter("will it rain <em>tomorrow</em>")
    expect(user.page.locator("#answer.nearest")).to_contain_text("This database is about")


def test_they_come_without_javascript_and_in_the_json(user):
    client = Client(user.url)
    assert 'id="nearest-1"' in client.get("/d/parts/", q=REFUSED).text
    reply = user.page.request.get(f"{user.url}/api/d/parts/ask", params={"q": REFUSED}).json()
    assert (reply["status"], reply["nearest"][0]["left_out"]) == ("rejected", ["smuggle"])
