"""Reading an answer in Chromium, and taking it away."""

import re
import sqlite3
from contextlib import closing

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.support.shop import is_being_read
from tests.support.visiting import wait_until

BY_CATEGORY = "show the number of products for each category"


def test_a_preview_then_pages_and_sorting(user):
    extent = user.page.locator("#extent")
    user.open("shop")
    user.enter("list the")
    user.pick("products")
    expect(extent).to_have_text("Rows 1–8 of 1,200")
    expect(user.page.locator("#announcer")).to_contain_text("rows")
    user.page.locator("#show-all").click()
    expect(user.rows).to_have_count(50)
    user.page.locator("#next").click()
    expect(extent).to_have_text("Rows 51–100 of 1,200")
    expect(user.column(1).first).to_have_text("51")
    user.page.locator("#sort-1").click()
    expect(user.page.locator("th[aria-sort=ascending]")).to_have_count(1)
    expect(user.page.locator("#sort-1")).to_be_focused()
    user.page.locator("#sort-1").click()
    expect(user.column(1).first).to_have_text("1200")


def test_a_figure_and_a_yes_are_shown_as_such(user):
    user.open("shop", q="how many products are there")
    expect(user.page.locator(".figures dd")).to_have_text("1,200")
    user.enter("are there products whose price is 7")
    expect(user.page.locator(".verdict")).to_have_text("Yes")
    expect(user.page.locator("table")).to_have_count(0)


def test_locale_formats_null_and_empty_text(user):
    question = "show the price and remark and launch of products whose launch is before 2020-01-04"
    user.open("shop", q=question)
    expect(user.column(3)).to_have_text(["-5.0", "1,234.5"])
    expect(user.column(4).nth(0).locator(".null")).to_be_visible()
    expect(user.column(4).nth(1).locator(".empty")).to_be_visible()
    expect(user.column(5).first).to_have_text("Jan 2, 2020")
    user.page.locator("#languages a[lang=tr]").click()
    expect(user.column(3)).to_have_text(["-5,0", "1.234,5"])
    expect(user.column(5).first).to_have_text("2 Oca 2020")


def test_bars_for_categories_a_line_for_periods_and_their_rows(user):
    user.open("shop", q=BY_CATEGORY)
    expect(user.page.locator("[data-shape=bars] .mark")).to_have_count(4)
    user.page.locator(".mark", has_text="toys").click()
    expect(user.page.locator("#sentence")).to_contain_text("toys")
    expect(user.page.locator("#extent")).to_have_text("Rows 1–50 of 399")
    user.open("shop", q="show the number of products for each year")
    expect(user.page.locator("[data-shape=line] .mark")).to_have_count(4)
    user.page.locator(".mark", has_text="2021").click()
    expect(user.page.locator("#extent")).to_have_text("Rows 1–50 of 365")


def test_a_newcomers_first_click_is_revenue_by_month(server, user):
    user.page.goto(server.url)
    user.page.get_by_role("link", name="revenue by month").click()
    expect(user.page.locator("[data-shape=line] .mark")).to_have_count(36)
    expect(user.page.get_by_role("cell", name="€17,454.35")).to_be_visible()


def test_weekdays_keep_their_order_and_lead_to_their_rows(user):
    user.open("shop-demo", q="show the number of orders per weekday")
    bars = user.page.locator("[data-shape=bars] .mark")
    expect(bars).to_contain_text(["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"])
    bars.first.click()
    expect(user.page.locator("#extent")).to_have_text("Rows 1–50 of 188")


def test_cancel_and_the_next_word_stop_a_slow_query(server, user):
    file = server.home / "shop.sqlite"
    user.open("shop", q="list the ticks")
    expect(user.answer.locator("progress")).to_be_visible()
    wait_until(lambda: is_being_read(file))
    user.page.locator("#cancel").click()
    expect(user.answer).to_contain_text("cancelled")
    wait_until(lambda: not is_being_read(file))
    user.page.locator("#retry").click()
    wait_until(lambda: is_being_read(file))
    user.pick("whose")
    wait_until(lambda: not is_being_read(file))


def test_readings_are_one_click_apart(user):
    user.open("university", lang="en", q="show the courses of Mehmet")
    first = user.page.locator("#paraphrase").inner_text()
    expect(user.page.locator("#reading-2 mark").first).to_be_visible()
    second = user.page.locator("#reading-2").inner_text().strip()
    user.page.locator("#reading-2").click()
    expect(user.page.locator("#paraphrase")).to_have_text(second)
    user.page.reload()
    expect(user.page.locator("#paraphrase")).to_have_text(second)
    assert first != second


def test_a_follow_up_has_a_link_that_stands_alone(visitor):
    user = visitor(permissions=["clipboard-read", "clipboard-write"])
    user.open("shop", q="list the toys products")
    user.page.locator("#follow-up").click()
    expect(user.page.locator(".after")).to_contain_text("toys")
    user.enter("which of them have a price less than 12")
    expect(user.column(1)).to_have_text(["4", "7", "10"])
    user.page.locator("#share").click()
    expect(user.page.locator("#toast")).to_have_text("Copied.")
    link = user.page.evaluate("navigator.clipboard.readText()")
    assert "after=" not in link
    user.page.goto(link)
    expect(user.column(1)).to_have_text(["4", "7", "10"])


def test_the_sql_can_be_copied_and_run_and_the_rows_downloaded(server, visitor):
    user = visitor(permissions=["clipboard-read", "clipboard-write"])
    user.open("shop", q="list the products whose price is less than 5")
    user.page.locator("#sql summary").click()
    user.page.locator("#copy-sql").click()
    expect(user.page.locator("#toast")).to_have_text("Copied.")
    with closing(sqlite3.connect(server.home / "shop.sqlite")) as database:
        rows = database.execute(user.page.evaluate("navigator.clipboard.readText()")).fetchall()
    assert [row[0] for row in rows] == [1, 4]
    for extension in ("csv", "xlsx"):
        with user.page.expect_download() as download:
            user.page.locator(f"#{extension}").click()
        assert re.fullmatch(rf".*products.*\.{extension}", download.value.suggested_filename)
        assert download.value.failure() is None


def test_recent_and_saved_questions_are_private(visitor):
    user, other = visitor(), visitor()
    user.open("shop")
    user.page.locator("#examples a").click()
    expect(user.page.locator("#recent a")).to_have_text(["how many products are there"])
    user.page.locator("#save").click()
    expect(user.page.locator("#saved a")).to_have_text(["how many products are there"])
    other.open("shop")
    expect(other.page.locator("#saved, #recent")).to_have_count(0)
    user.open("shop")
    user.page.locator("#saved button").click()
    expect(user.page.locator("#saved")).to_have_count(0)


def test_a_strict_policy_and_no_other_host(user):
    requested = []
    user.page.on("request", lambda request: requested.append(request.url))
    policy = user.page.goto(f"{user.url}/d/shop/").headers["content-security-policy"]
    user.settle()
    user.enter(BY_CATEGORY)
    expect(user.page.locator(".chart")).to_be_visible()
    assert "default-src 'none'" in policy
    assert "unsafe" not in policy
    assert all(url.startswith(f"{user.url}/") for url in requested)


def test_a_phone_has_touch_targets_and_no_sideways_scroll(visitor):
    user = visitor(viewport={"width": 360, "height": 740}, has_touch=True, is_mobile=True)
    user.open("shop", q=BY_CATEGORY)
    assert user.page.evaluate("document.documentElement.scrollWidth") == 360
    targets = user.page.locator(":is([role=option], .button, .tool):visible")
    sizes = targets.evaluate_all("all => all.map(e => Math.min(e.offsetWidth, e.offsetHeight))")
    assert min(sizes) >= 44
    user.page.locator("#clear").tap()
    user.option("which").tap()
    user.expect_question("which")
    expect(user.input).not_to_be_focused()


def test_the_theme_is_remembered_and_focus_is_visible(visitor):
    user = visitor(color_scheme="light")
    user.open("shop")
    user.page.locator("#theme").click()
    user.open("shop")
    expect(user.page.locator("html")).to_have_css("color-scheme", "dark")
    user.page.keyboard.press("Tab")
    expect(user.page.locator(":focus")).to_have_css("outline-style", "solid")


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("language", ["en", "tr"])
def test_axe_finds_nothing_serious(visitor, theme, language):
    # The policy would block axe itself.
    user = visitor(color_scheme=theme, bypass_csp=True)

    def check():
        violations = Axe().run(user.page).response["violations"]
        grave = [v for v in violations if v["impact"] in ("serious", "critical")]
        assert [(v["id"], [node["html"] for node in v["nodes"]]) for v in grave] == []

    user.page.goto(f"{user.url}/?lang={language}")
    check()
    user.open("shop", lang=language, q="list the products whose price is greater than banana")
    check()
    user.open("shop", lang=language, q=BY_CATEGORY)
    check()
    result = {"en": "show the courses of Mehmet", "tr": "Mehmetin derslerini göster"}
    user.open("university", lang=language, q=result[language])
    expect(user.rows.first).to_be_visible()
    check()
