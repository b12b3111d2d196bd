"""Permissions, hidden columns, the API and exports, over plain HTTP."""

import csv
import io
import json
import socket
from contextlib import ExitStack
from urllib.parse import urlencode, urlsplit

import pytest
from openpyxl import load_workbook

from querybuilder.asking import limits
from tests.support.shop import PRODUCTS, SECRET, is_being_read
from tests.support.visiting import Client, wait_until

PAGES = ["/d/{}/", "/d/{}/export.csv", "/d/{}/export.xlsx"]
API = ["/api/d/{}/ask", "/api/d/{}/next"]
POSTS = ["/d/{}/save", "/d/{}/forget", "/d/{}/propose"]
PRICES = "show the price of products"


@pytest.fixture(scope="module")
def clients(server):
    return {name: Client(server.url, name) for name in (None, "outsider", "keeper")}


@pytest.fixture
def client(server):
    return Client(server.url)


@pytest.mark.parametrize("route", PAGES + API + POSTS)
def test_every_route_checks_access(clients, route):
    def outcome(who, name):
        send = clients[who].post if route in POSTS else clients[who].get
        response = send(route.format(name), q="list the products")
        return response.status, response.headers.get("Location", "").partition("?")[0]

    anonymous = (403, "") if route in API else (302, "/login/")
    assert outcome(None, "vault") == outcome(None, "no-such-database") == anonymous
    assert outcome("outsider", "vault") == outcome("outsider", "no-such-database") == (404, "")
    assert outcome("keeper", "vault") == ((302, "/d/vault/") if route in POSTS else (200, ""))


def test_the_home_page_lists_only_what_may_be_asked(clients):
    listed = {who: "/d/vault/" in client.get("/").text for who, client in clients.items()}
    assert listed == {None: False, "outsider": False, "keeper": True}


@pytest.mark.parametrize("route", POSTS)
def test_posts_need_a_csrf_token(client, route):
    assert client.get(route.format("shop"), b"q=list+products").status == 403


@pytest.mark.parametrize("route", ["/d/{}/", "/d/{}/export.csv", *API])
def test_a_hidden_column_shows_nowhere(client, route):
    questions = [
        "list the products",
        "list the products whose",
        "list the products whose hideou",
        "list Zanzibr",
    ]
    for question in questions:
        for find in ("", "hid", "zanz"):
            text = client.get(route.format("shop"), q=question, find=find).text
            assert "hideout" not in text
            assert SECRET not in text
    asked = client.get("/api/d/shop/ask", q="show the hideout of products")
    assert json.loads(asked.text)["status"] == "rejected"


def test_the_api(client):
    def document(route, **parameters):
        return json.loads(client.get(f"/api/d/shop/{route}", **parameters).text)

    (reading,) = document("ask", q="list the products", limit=2)["readings"]
    assert (len(reading["rows"]), reading["truncated"]) == (2, True)
    followed = document(
        "ask", q="how many of them have a price less than 12", after="list the toys products"
    )
    assert followed["readings"][0]["rows"] == [[3]]
    refused = document("ask", q="list prodcts")
    assert (refused["word"], refused["at"], refused["suggestions"][0]) == ("prodcts", 5, "products")
    assert "products" in [entry["text"] for entry in document("next", q="list the")["menu"]]
    assert "lang must be" in document("next", lang="tr")["message"]
    assert "limit must be" in document("ask", q="list the products", limit="0")["message"]


@pytest.mark.parametrize(
    "damage",
    [{"sort": "99"}, {"page": "9999999"}, {"reading": "7"}, {"edit": "3-900"}, {"lang": "xx"}],
)
def test_a_damaged_link_still_shows_its_answer(client, damage):
    assert 'id="paraphrase"' in client.get("/d/shop/", q="list the products", **damage).text


def test_csv_is_whole_and_safe_in_excel(client):
    body = client.get("/d/shop/export.csv", q=PRICES).body
    assert body.startswith(b"\xef\xbb\xbf")
    rows = list(csv.reader(io.StringIO(body.decode("utf-8-sig"))))
    assert len(rows) == PRODUCTS + 1
    by_key = {row[0]: (row[1], float(row[2])) for row in rows[1:]}
    assert (by_key["1"], by_key["2"]) == (("'=1+1", -5), ("Çay Şekeri", 1234.5))
    turkish = client.get("/d/shop/export.csv", q=PRICES, separator="semicolon").text
    assert "2;Çay Şekeri;1234,5\r\n" in turkish


def test_xlsx_keeps_text_as_text(client):
    sheet = load_workbook(io.BytesIO(client.get("/d/shop/export.xlsx", q=PRICES).body)).active
    assert sheet.max_row == PRODUCTS + 1
    first = next(row for row in sheet.iter_rows() if row[0].value == 1)
    assert [(cell.value, cell.data_type) for cell in first[1:]] == [("=1+1", "s"), (-5, "n")]


def test_a_refused_export_says_why(client):
    response = client.get("/d/shop/export.csv", q="list bananas")
    assert (response.status, "bananas" in response.text) == (400, True)


def begin_request(server, route, question):
    address = urlsplit(server.url)
    connection = socket.create_connection((address.hostname, address.port))
    target = f"{route.format('shop')}?{urlencode({'q': question})}"
    connection.sendall(f"GET {target} HTTP/1.1\r\nHost: {address.netloc}\r\n\r\n".encode())
    return connection


@pytest.mark.parametrize("route", [*PAGES, API[0]])
def test_a_client_that_vanishes_stops_its_query(server, route):
    file = server.home / "shop.sqlite"
    with begin_request(
        server, route, "list the drips" if "export" in route else "list the ticks"
    ) as sent:
        wait_until(lambda: is_being_read(file))
        if route.endswith("csv"):
            assert sent.recv(12) == b"HTTP/1.1 200"  # Rows flow before the query ends.
    wait_until(lambda: not is_being_read(file))


def test_a_user_has_only_so_many_queries_running(server, clients):
    def status(who):
        return clients[who].get("/api/d/shop/ask", q="how many products are there").status

    with ExitStack() as downloads:
        for _ in range(limits.QUERIES_PER_USER):
            downloads.enter_context(
                clients["keeper"].open("/d/shop/export.csv", q="list the drips")
            )
        assert (status("keeper"), status("outsider")) == (429, 200)
    wait_until(lambda: status("keeper") == 200)
    wait_until(lambda: not is_being_read(server.home / "shop.sqlite"))


def test_a_link_that_carries_a_paraphrase_offers_no_other_reading(server):
    client = Client(server.url)
    paraphrase = "Show the courses that require courses whose credit hours is 3 and "
    paraphrase += "that require the course “AI”"
    assert "can be read in" in client.get("/d/catalog/", q=paraphrase, run=1).text
    assert "can be read in" not in client.get("/d/catalog/", q=paraphrase, run=1, exact=1).text
    # Text that is no paraphrase keeps its readings, whatever the link says.
    assert "can be read in" in client.get("/d/catalog/", q=paraphrase.lower(), run=1, exact=1).text
    assert (
        "exact=1" in client.get("/d/catalog/", q="number of courses per credit hours", run=1).text
    )
