"""Ways to use the question page: in a browser, over plain HTTP, and over its socket."""

import json
import re
import time
import urllib.request
from html import unescape
from http.cookiejar import CookieJar
from urllib.error import HTTPError
from urllib.parse import urlencode

from playwright.sync_api import expect
from websockets.sync.client import connect

from tests.support.server import PASSWORD

# Shorter than the time-out of a query, so that it cannot pass for a cancellation.
PATIENCE_SECONDS = 25
REPLY = "<!--reply-->"


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.02)


class Visitor:
    """A person at a Playwright page. `faults` collects script errors and policy violations."""

    def __init__(self, page, url):
        self.page, self.url, self.faults = page, url, []
        self.input = page.locator("#typed")
        self.chips = page.locator("#sentence .chip")
        self.options = page.locator("#panes [role=option]")
        self.answer = page.locator("#answer")
        self.rows = page.locator("#answer tbody tr")
        self.feedback = page.locator("#feedback")
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("dialog", lambda dialog: (self.faults.append(dialog.message), dialog.dismiss()))
        page.on("console", self._note_violation)

    def _note_violation(self, message):
        if "Content Security Policy" in message.text:
            self.faults.append(message.text)

    def open(self, name, **parameters):
        self.page.goto(f"{self.url}/d/{name}/?{urlencode(parameters)}")
        self.settle()

    def settle(self):
        """Waits until every request has had its reply."""
        self.page.wait_for_selector("#page[data-connected]:not([data-busy])")

    def option(self, text):
        return self.page.locator(f"#panes [data-text={json.dumps(text, ensure_ascii=False)}]")

    def pick(self, *texts):
        for text in texts:
            self.settle()
            self.option(text).click()
        self.settle()

    def enter(self, text):
        self.input.fill(text)
        self.input.press("Enter")
        self.settle()

    def expect_question(self, text):
        expect(self.page.locator("#state")).to_have_attribute("data-text", text)

    def column(self, number):
        return self.page.locator(f"#answer tbody td:nth-child({number})")


class _KeepRedirects(urllib.request.HTTPRedirectHandler):
    def redirect_request(self, *_):
        return None


class Client:
    """Plain HTTP with cookies, and sockets that carry the same cookies."""

    def __init__(self, url, username=None):
        self.url, self._jar = url, CookieJar()
        cookies = urllib.request.HTTPCookieProcessor(self._jar)
        self._opener = urllib.request.build_opener(cookies, _KeepRedirects)
        self.get("/login/")
        if username:
            assert self.post("/login/", username=username, password=PASSWORD).status == 302

    def open(self, path, data=None, **parameters):
        try:
            address = f"{self.url}{path}?{urlencode(parameters)}"
            return self._opener.open(address, data, PATIENCE_SECONDS)
        except HTTPError as response:
            return response

    def get(self, path, data=None, **parameters):
        with self.open(path, data, **parameters) as response:
            response.body = response.read()
        response.text = response.body.decode(errors="replace")
        return response

    def post(self, path, **fields):
        token = next(cookie.value for cookie in self._jar if cookie.name == "csrftoken")
        return self.get(path, urlencode({"csrfmiddlewaretoken": token, **fields}).encode())

    def socket(self, name):
        cookies = "; ".join(f"{cookie.name}={cookie.value}" for cookie in self._jar)
        headers = {"Origin": self.url, "Cookie": cookies}
        address = f"{self.url.replace('http', 'ws', 1)}/ws/d/{name}/"
        return connect(address, additional_headers=headers, proxy=None, max_queue=None)


def frame_with(socket, text):
    while text not in (frame := socket.recv(PATIENCE_SECONDS)):
        pass
    return frame


def go(socket, **parameters):
    socket.send(json.dumps({"do": "go", "query": urlencode(parameters)}))
    return frame_with(socket, REPLY)


def offered(html):
    return [unescape(text) for text in re.findall(r'role="option"[^>]* data-text="([^"]*)"', html)]
