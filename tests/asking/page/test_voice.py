"""The real page and socket, with a scripted recogniser. No audio is involved."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

ERRORS = {
    "not-allowed": "microphone is blocked",
    "service-not-allowed": "does not allow its speech service",
    "audio-capture": "No microphone",
    "network": "could not reach",
    "language-not-supported": "in this language",
    "aborted": "interrupted",
}


def interim(*alternatives):
    return [alternatives, False, 0]


def final(*alternatives, confidence=0.9):
    return [alternatives, True, confidence]


@pytest.fixture
def speaker(user):
    def listen():
        user.page.keyboard.press("Alt+m")
        user.page.wait_for_selector(
            "#voice-status:has-text('Listening.'), #voice-status:has-text('Dinleniyor.')"
        )

    def say(*results):
        user.page.evaluate("results => speech.results(results)", results)
        user.settle()

    user.page.add_init_script(path=Path(__file__).with_name("speech.js"))
    user.listen, user.say, user.status = listen, say, user.page.locator("#voice-status")
    user.microphone = user.page.locator("#microphone")
    return user


def test_menus_move_while_talking_and_a_revision_rolls_back(speaker):
    speaker.open("parts")
    speaker.listen()
    expect(speaker.status).to_contain_text("may send the audio to its vendor")
    speaker.say(interim("who"))
    expect(speaker.option("supplies")).to_be_visible()
    speaker.say(interim("who"), interim(" owns"))
    speaker.expect_question("who owns")
    speaker.say()
    speaker.expect_question("")
    speaker.say(final("who surprise I see 8086", "who supplies I see 8086"))
    speaker.expect_question("who supplies IC8086")
    expect(speaker.feedback).to_contain_text("Heard “I see 8086”, took “IC8086”")
    expect(speaker.rows.first).to_be_visible()
    speaker.page.go_back()
    speaker.expect_question("")


def test_androids_repeated_finals_count_once(speaker):
    speaker.open("parts")
    speaker.listen()
    growing = [final(text, confidence=0) for text in ("who", "who supplies")]
    whole = final("who supplies IC8086")
    results = [*growing, whole, whole]
    for count in range(1, len(results) + 1):
        speaker.say(*results[:count])
    speaker.expect_question("who supplies IC8086")
    expect(speaker.page.locator(".refusal")).to_have_count(0)


def test_speech_clicks_and_typing_mix(speaker):
    speaker.open("parts")
    speaker.listen()
    speaker.say(interim("which"))
    speaker.pick("parts")
    speaker.say(interim("which does"))
    speaker.enter("UPTRON")
    speaker.say(final("which does supply"))
    speaker.expect_question("which parts does UPTRON supply")


def test_commands_and_a_spoken_follow_up(speaker):
    speaker.open("parts")
    speaker.listen()
    said = []

    def utter(text):
        speaker.say(*said, interim(text))
        said.append(final(text))
        speaker.say(*said)

    utter("which parts have")
    utter("go back")
    utter("go back")
    speaker.expect_question("which")
    utter("start over")
    second = speaker.options.nth(1).get_attribute("data-text")
    utter("option two")
    speaker.expect_question(second)
    utter("start over who supplies IC8086 run")
    expect(speaker.page.locator("#answer.whole")).to_be_visible()
    utter("what about UM368")
    expect(speaker.page.locator("#paraphrase")).to_contain_text("UM368")


def test_the_end_after_silence_restarts_but_not_for_ever(speaker):
    speaker.open("parts")
    speaker.listen()
    speaker.say(final("who"))
    speaker.page.evaluate("speech.end()")
    speaker.say(final("supplies"))
    speaker.expect_question("who supplies")
    for _ in range(4):
        expect(speaker.microphone).to_have_attribute("aria-pressed", "true")
        speaker.page.evaluate("speech.fail('no-speech'); speech.end()")
    expect(speaker.status).to_contain_text("Nothing was heard")
    expect(speaker.microphone).to_have_attribute("aria-pressed", "false")


def test_each_error_has_a_message_and_the_page_still_works(speaker):
    speaker.open("parts")
    for error, message in ERRORS.items():
        speaker.listen()
        speaker.page.evaluate("error => speech.fail(error)", error)
        expect(speaker.status).to_contain_text(message)
        expect(speaker.microphone).to_have_attribute("aria-pressed", "false")
    speaker.pick("who")
    speaker.expect_question("who")


@pytest.mark.parametrize(
    ("script", "message"),
    [
        ("delete window.SpeechRecognition; delete window.webkitSpeechRecognition", "no speech"),
        ("Object.defineProperty(window, 'isSecureContext', {value: false})", "secure page"),
    ],
)
def test_no_support_and_an_insecure_page(user, script, message):
    user.page.add_init_script(script)
    user.open("parts")
    user.page.locator("#microphone").click()
    expect(user.page.locator("#voice-status")).to_contain_text(message)
    user.pick("who")
    user.expect_question("who")


def test_on_device_recognition_is_offered_and_biased(speaker):
    speaker.open("parts")
    speaker.page.evaluate("speech.onDevice = 'downloadable'")
    speaker.listen()
    assert speaker.page.evaluate("speech.current.phrases") is None
    speaker.page.locator("#install").click()
    expect(speaker.status).to_contain_text("From now on")
    speaker.listen()
    expect(speaker.status).to_contain_text("on this device")
    speaker.say(final("who"))
    assert "supplies" in speaker.page.evaluate("speech.current.phrases.map(p => p.phrase)")
    speaker.page.evaluate("speech.fail('phrases-not-supported')")
    again = speaker.page.evaluate("[speech.current.processLocally, speech.current.phrases]")
    assert again == [True, None]


def test_a_socket_dropped_in_mid_sentence(speaker):
    routes = []
    speaker.page.route_web_socket(
        re.compile("/ws/"), lambda r: (routes.append(r), r.connect_to_server())
    )
    speaker.open("parts")
    speaker.listen()
    speaker.say(interim("who supplies"))
    routes[0].close(code=1012)
    speaker.say(final("who supplies IC 8086"))
    speaker.expect_question("who supplies IC8086")
    expect(speaker.rows.first).to_be_visible()


def test_quiet_mode_shows_menus_after_an_error_or_help(speaker):
    menus = speaker.page.locator("#panes")
    speaker.open("parts")
    speaker.page.locator("#quiet").check()
    expect(menus).to_be_hidden()
    speaker.listen()
    said = [final("which parts have a banana"), final("cost"), final("help")]
    speaker.say(*said[:1])
    expect(speaker.feedback).to_contain_text("banana")
    expect(menus).to_be_visible()
    speaker.say(*said[:2])
    expect(menus).to_be_hidden()
    speaker.say(*said)
    expect(menus).to_be_visible()


def test_spoken_feedback_is_not_overheard(speaker):
    speaker.open("shop")
    speaker.page.locator("#aloud").check()
    speaker.listen()
    speaker.say(final("how many products are there run"))
    expect(speaker.page.locator("#answer.whole")).to_be_visible()
    assert speaker.page.evaluate("speech.spoken") == [{"text": "1,200.", "overheard": False}]
    speaker.page.evaluate("speech.finishSpeaking()")
    speaker.say(final("start over list bananas"))
    assert "bananas" in speaker.page.evaluate("speech.spoken.at(-1).text")


def test_feedback_waits_until_the_user_has_finished(speaker):
    speaker.open("university", lang="en")
    speaker.page.locator("#aloud").check()
    speaker.listen()
    speaker.say(interim("show the courses of Mehmet"))
    expect(speaker.page.locator("#reading-2")).to_be_visible()
    assert speaker.page.evaluate("speech.spoken") == []
    speaker.say(final("show the courses of Mehmet"))
    assert "readings" in speaker.page.evaluate("speech.spoken[0].text")


def test_turkish_speech_and_choosing_a_reading(speaker):
    speaker.open("university", lang="tr")
    speaker.listen()
    assert speaker.page.evaluate("speech.current.lang") == "tr-TR"
    said = [final("Mehmet'in derslerini göster"), final("anlam iki")]
    speaker.say(*said[:1])
    expect(speaker.page.locator("#reading-1")).to_have_attribute("aria-current", "true")
    speaker.say(*said)
    expect(speaker.page.locator("#reading-2")).to_have_attribute("aria-current", "true")
