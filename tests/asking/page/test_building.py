"""Putting a question together in Chromium."""

import re

from playwright.sync_api import expect

from tests.support.server import PASSWORD
from tests.support.shop import MARKUP


def test_clicks_back_reload_and_the_answer(user):
    user.page.goto(user.url)
    user.page.locator("a[href='/d/parts/']").click()
    user.settle()
    user.pick("who", "owns")
    user.page.locator("#back").click()
    user.expect_question("who")
    user.pick("supplies")
    user.page.reload()
    user.settle()
    expect(user.chips).to_have_text(["who", "supplies"])
    user.input.fill("IC8086")
    user.pick("IC8086")
    user.page.locator("#run").click()
    expect(user.page.locator("#answer.whole #paraphrase")).to_contain_text("IC8086")
    rows = user.page.request.get(f"{user.url}/api/d/parts/ask?q=who+supplies+IC8086").json()
    names = sorted(row[-1] for row in rows["readings"][0]["rows"])
    assert names
    assert sorted(user.page.locator("#answer td:last-child").all_inner_texts()) == names
    user.page.locator("#clear").click()
    expect(user.chips).to_have_count(0)
    expect(user.rows).to_have_count(0)


def test_panes_keep_their_places(user):
    def places():
        return [pane.bounding_box() for pane in user.page.locator(".pane").all()]

    user.open("parts")
    at_first = places()
    expect(user.page.locator(".pane.verb")).to_have_class(re.compile("idle"))
    user.pick("who")
    expect(user.page.locator(".pane.verb")).not_to_have_class(re.compile("idle"))
    assert places() == at_first
    assert len(at_first) == 9


def test_by_keyboard_alone(user):
    user.open("parts")
    keys = user.page.keyboard
    keys.type("who")
    keys.press("Enter")
    keys.type("suppli")
    expect(user.page.locator("[data-best]")).to_have_text("supplies")
    user.settle()
    keys.press("ArrowDown")
    selected = user.page.locator("[aria-selected=true]")
    expect(selected).to_have_text("supplies")
    expect(user.input).to_have_attribute("aria-activedescendant", selected.get_attribute("id"))
    keys.press("Enter")
    user.expect_question("who supplies")
    keys.press("Backspace")
    user.expect_question("who")
    user.options.first.focus()
    keys.press("ArrowDown")
    second = user.options.nth(1).get_attribute("data-text")
    keys.press("Enter")
    user.expect_question(f"who {second}")
    expect(user.input).to_be_focused()


def test_by_plain_links_without_javascript(visitor):
    user = visitor(java_script_enabled=False)
    user.page.goto(f"{user.url}/d/shop/")
    user.option("how many").click()
    user.input.fill("prod")
    user.page.locator("#search").click()
    expect(user.options).to_have_text(["products"])
    user.option("products").click()
    user.input.fill("have a price greater than")
    user.input.press("Enter")
    user.page.locator("#slot-number").fill("1190")
    user.page.locator("#slot-number").press("Enter")
    expect(user.page.locator(".figures dd")).to_have_text("11")
    user.page.locator("#save").click()
    expect(user.page.locator("#saved")).to_contain_text("greater than 1190")


def test_long_panes_are_cut_grouped_and_searched_on_the_server(user):
    user.open("shop", q="list the products whose name is")
    values = user.page.locator("#list-value [role=option]")
    assert 0 < values.count() <= 24
    user.page.locator(".pane.value .more").click()
    expect(user.page.locator(".panes.single")).to_be_visible()
    assert values.count() > 24
    user.input.fill("widget 1199")
    expect(values).to_have_text(["Widget 1199"])
    expect(user.page.locator("#list-value [role=group]")).to_have_attribute("aria-label", "product")
    user.pick("Widget 1199")
    expect(user.rows).to_have_count(1)


def test_counts_ranges_meanings_and_the_finish(user):
    user.open("shop", q="list the products whose category is")
    expect(user.option("toys")).to_have_text("toys 399")
    user.open("shop", q="list the products whose price is greater than")
    expect(user.page.locator(".range")).to_have_text(re.compile(r"-5 – 1,?234.5"))
    user.open("shop", q="list the")
    user.option("products").hover()
    expect(user.page.locator("#meaning")).to_contain_text("Something that the shop sells")
    user.page.locator("#finish").click()
    expect(user.page.locator("#paraphrase")).to_be_visible()


def test_inputs_for_dates_and_text(user):
    user.open("shop", q="list the products whose launch is before")
    user.page.locator("#slot-date").fill("2020-01-04")
    user.page.locator("#slot-date").press("Enter")
    expect(user.rows).to_have_count(2)
    user.open("shop", q="list the products whose name contains")
    user.page.locator("#slot-text").fill("şeker")
    user.page.locator("#slot-text").press("Enter")
    expect(user.column(2)).to_have_text(["Çay Şekeri"])


def test_a_chip_is_replaced_and_the_rest_kept(user):
    user.open("shop", q="list the products whose price is greater than 1198")
    user.chips.filter(has_text="greater than").click()
    user.settle()
    user.options.filter(has_text="less than").first.click()
    user.expect_question("list the products whose price is less than 1198")
    user.chips.filter(has_text="price").click()
    user.pick("category")
    expect(user.feedback).to_contain_text("no longer fitted")
    user.expect_question(re.compile("^list the products whose category"))
    user.open("shop", q="list the toys products")
    user.chips.filter(has_text="toys").click()
    user.page.locator("#remove").click()
    user.expect_question("list the products")


def test_undo_and_the_browsers_history(user):
    user.open("parts")
    user.pick("who", "supplies")
    user.page.locator("#clear").click()
    user.expect_question("")
    user.page.locator("#undo").click()
    user.expect_question("who supplies")
    user.input.press("Control+z")
    user.expect_question("who")
    user.page.go_back()
    user.expect_question("who supplies")
    user.page.go_back()
    user.expect_question("")
    user.page.go_forward()
    user.expect_question("who supplies")
    expect(user.page).to_have_url(re.compile(r"q=who\+supplies$"))


def test_fast_clicks_and_late_replies_keep_their_order(user):
    held = []

    def hold_replies(route):
        route.connect_to_server().on_message(
            lambda frame: held.append((route, frame)) if held else route.send(frame)
        )

    def release():
        frames, held[:] = held[1:], []
        for route, frame in frames:
            route.send(frame)

    user.page.route_web_socket(re.compile("/ws/"), hold_replies)
    user.open("parts")
    held.append("from now")
    for text in ("which", "who", "who"):
        user.option(text).click()
    for word in ("owns", "", "supplies", "IC8086"):
        user.page.keyboard.type(word)
        user.page.keyboard.press("Enter" if word else "Backspace")
    user.expect_question("")
    release()
    user.settle()
    user.expect_question("who supplies IC8086")


def test_a_misspelling_is_mended_and_a_meaning_proposed(user):
    user.open("parts")
    user.enter("who suplies IC8086")
    expect(user.page.locator(".chip.refused")).to_have_text("suplies")
    expect(user.page.locator(".refusal > p").first).to_have_text(re.compile("“suplies”.$"))
    user.page.locator(".proposal summary").click()
    user.page.locator("[name=meaning]").fill("the same as supplies")
    user.page.locator("[name=meaning]").press("Enter")
    expect(user.page.locator("#toast")).to_contain_text("awaits review")
    user.page.locator(".suggestions a", has_text="supplies").click()
    user.expect_question("who supplies IC8086")
    expect(user.rows.first).to_be_visible()


def test_a_lost_socket_reconnects_with_the_question_intact(user):
    routes = []
    user.page.route_web_socket(
        re.compile("/ws/"), lambda r: (routes.append(r), r.connect_to_server())
    )
    user.open("parts", q="who")
    routes[0].close(code=1012)
    user.option("supplies").click()
    user.expect_question("who supplies")
    expect(user.page.locator("#connection")).to_be_empty()
    assert len(routes) == 2


def test_logging_in_returns_to_the_question_and_logging_out_ends_it(user):
    user.page.goto(f"{user.url}/d/vault/?q=which")
    user.page.locator("#id_username").fill("keeper")
    user.page.locator("#id_password").fill(PASSWORD)
    user.page.keyboard.press("Enter")
    user.settle()
    user.expect_question("which")
    other_tab = user.page.context.new_page()
    other_tab.goto(user.url)
    other_tab.get_by_role("button", name="Log out").click()
    expect(user.page.locator("#connection")).to_contain_text("no longer have access")


def test_links_take_over_where_sockets_are_blocked(user):
    user.page.add_init_script("""
        window.WebSocket = class extends WebSocket {
            constructor(url) { super(url.replace("/ws/d/parts/", "/ws/d/vault/")); }
        };""")
    user.page.goto(f"{user.url}/d/parts/")
    user.option("who").click()
    user.expect_question("who")


def test_a_stray_word_does_not_replace_the_question(user):
    user.open("parts", q="who")
    user.enter("parts")
    expect(user.page.locator(".chip.refused")).to_have_text("parts")
    user.enter("which parts are imported")
    user.expect_question("which parts are imported")
    expect(user.feedback).to_contain_text("new question")


def test_a_turkish_number_gets_its_own_endings(user):
    user.open("university", lang="tr", q="kredisi")
    user.page.locator("#slot-number").fill("4")
    user.page.locator("#slot-number").press("Enter")
    user.pick("4'ten")
    user.expect_question("kredisi 4'ten")


def test_a_turkish_question_is_clicked_together(user):
    user.open("university", lang="tr")
    expect(user.page.locator("#run")).to_have_text("Çalıştır")
    user.pick("hangi")
    expect(user.option("öğrenci")).to_have_count(1)
    expect(user.option("öğrenciler")).to_have_count(0)
    user.pick("öğrenci")
    expect(user.page.locator(".endings")).to_contain_text("öğrencilerin")
    user.pick("öğrenciler")
    user.input.fill("CMPE100")
    user.pick("CMPE100")
    expect(user.page.locator(".endings")).to_contain_text("CMPE100'ü")
    user.pick("CMPE100'ü")
    user.options.filter(has_text=re.compile("^al")).first.click()
    user.settle()
    if user.page.locator(".endings").count():
        user.pick("alıyor")
    user.expect_question("hangi öğrenciler CMPE100'ü alıyor")
    expect(user.page.locator("#extent")).to_contain_text("satır")


def test_the_language_switch_keeps_the_meaning(user):
    user.open("university", lang="en", q="which students take CMPE100")
    expect(user.rows.first).to_be_visible()
    students = user.column(1).all_inner_texts()
    user.page.locator("#languages a[lang=tr]").click()
    expect(user.page.locator("html")).to_have_attribute("lang", "tr")
    expect(user.page.locator("#sentence")).to_contain_text("öğrenci")
    expect(user.column(1)).to_have_text(students)
    expect(user.page).to_have_url(re.compile(r"\?lang=tr&q="))


def test_markup_in_values_stays_text(user):
    user.open("shop", q="list the products whose category is")
    user.pick(MARKUP)
    expect(user.chips.last).to_have_text(MARKUP)
    expect(user.page.locator("#paraphrase")).to_contain_text(MARKUP)
    user.enter("list the products whose price is 7")
    expect(user.column(2)).to_have_text(["<b>bold</b>", "Widget 0007"])
    user.enter("show the number of products for each category")
    expect(user.page.locator(".chart text", has_text=MARKUP)).to_have_count(1)
    expect(user.page.locator("main :is(img, b)")).to_have_count(0)
