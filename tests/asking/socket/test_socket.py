"""The socket's access checks, pushes and limits."""

import json
import random
import sqlite3
from contextlib import closing, suppress
from urllib.parse import urlencode

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

from querybuilder.asking import limits
from querybuilder.asking.state import PageState
from tests.support.needs import SEED
from tests.support.server import run_python
from tests.support.shop import SECRET, is_being_read
from tests.support.visiting import REPLY, Client, frame_with, go, offered, wait_until


def close_code(socket):
    with pytest.raises(ConnectionClosed) as closed:
        frame_with(socket, "a text that never comes")
    return closed.value.rcvd.code


@pytest.mark.parametrize("who", [None, "outsider"])
def test_a_socket_needs_access(server, who):
    with pytest.raises(InvalidStatus, match="403"), Client(server.url, who).socket("vault"):
        pass


def test_logging_out_closes_the_socket(server):
    keeper = Client(server.url, "keeper")
    with keeper.socket("vault") as socket:
        assert "products" in offered(go(socket, q="list the"))
        keeper.post("/logout/")
        assert close_code(socket) == 4403


def test_an_edit_from_another_process_is_pushed(server):
    with Client(server.url, "keeper").socket("vault") as socket:
        assert "remark" in offered(go(socket, q="list the products whose"))
        run_python(
            server.home,
            """
from dataclasses import replace
from querybuilder.knowledge import models, store
source = models.DataSource.objects.get(name="vault")
domain = store.load_domain(source)
attributes = tuple(replace(a, hidden=a.hidden or a.name == "remark") for a in domain.attributes)
store.save_domain(source, replace(domain, attributes=attributes))
""",
        )
        words = offered(frame_with(socket, 'id="panes"'))
    assert "price" in words
    assert "remark" not in words


def test_a_hidden_column_is_not_offered_or_heard(server):
    with Client(server.url).socket("shop") as socket:
        replies = [
            go(socket, q="list the products whose", find="hid"),
            go(socket, q="list", find="zan"),
        ]
        for said in ("list the products whose hide out", "list zanzi bar products"):
            socket.send(json.dumps({"do": "hear", "alternatives": [said], "final": True}))
            replies.append(frame_with(socket, REPLY))
    assert not [reply for reply in replies if "hideout" in reply or SECRET in reply]


def test_refusals_and_proposals_reach_the_review_queue(server):
    client = Client(server.url)
    with client.socket("shop") as socket:
        go(socket, q="list the", find="gadgets")
        go(socket, q="list the", add="gizmos")
        go(socket, q="")
    client.post("/d/shop/propose", unknown="gizmos", meaning="products")
    with closing(sqlite3.connect(server.home / "querybuilder.sqlite")) as tables:
        counts = dict(tables.execute("SELECT word, count FROM knowledge_refused"))
        meanings = tables.execute("SELECT meaning FROM knowledge_proposal").fetchall()
    assert (counts.get("gizmos"), counts.get("gadgets")) == (1, None)
    assert ("products",) in meanings


def test_a_slow_query_stalls_nobody_and_ends_with_its_socket(server):
    file = server.home / "shop.sqlite"
    with Client(server.url).socket("shop") as slow, Client(server.url).socket("shop") as other:
        go(slow, q="list the ticks", run=1)
        wait_until(lambda: is_being_read(file))
        go(other, q="how many products are there", run=1)
        assert "1,200" in frame_with(other, 'id="paraphrase"')
        assert is_being_read(file)
    wait_until(lambda: not is_being_read(file))


def test_a_message_that_is_too_large_is_refused_in_words(server):
    with Client(server.url).socket("shop") as socket:
        assert "32 KiB" in go(socket, q="x" * limits.MESSAGE_BYTES)
        assert "products" in offered(go(socket, q="list the"))


def test_a_flood_closes_the_socket(server):
    with Client(server.url).socket("shop") as socket:
        with suppress(ConnectionClosed):
            for _ in range(10 * limits.MESSAGE_BURST):
                socket.send('{"do": "cancel"}')
        assert close_code(socket) == 4429


TEXTS = [
    "",
    " ",
    "list",
    "list the products",
    "list the products whose price is",
    "products",
    "1",
    "-1",
]
TEXTS += ["0-4", "5-13", "9" * 30, '"', "'", "<pick>", "\0", "İ\u0301", "%", "?", "tr", "value"]
TEXTS += ["text", "number", "a " * 300, "go back", "option 99", "reading 5", "²", "\u202e"]
PARAMETERS = [*PageState._fields, "add", "put", "remove", "slot", "value", "settled", "to"]
ODDITIES = [None, 1e999, [], {}, [[]], [None], True, "\ud800", ["\ud800"], "q=%ff&" * 40]


def odd_message(chance):
    names = chance.sample(PARAMETERS, chance.randrange(5))
    query = {"q": chance.choice(TEXTS[:5])} | {name: chance.choice(TEXTS) for name in names}
    message = {
        "do": chance.choice(["go", "go", "hear", "resume"]),
        "query": urlencode(query),
        "alternatives": chance.sample(TEXTS, 2),
        "choices": chance.sample(TEXTS, 2),
        "final": chance.random() < 0.5,
    }
    if chance.random() < 0.2:
        message[chance.choice(list(message))] = chance.choice(ODDITIES)
    text = json.dumps(message)
    return chance.choice(
        [text] * 12 + [text[: chance.randrange(len(text))], text.encode(), "[" * 5000]
    )


def test_fuzzed_messages_each_get_one_sane_reply(server):
    chance, client = random.Random(SEED), Client(server.url)
    for _ in range(4):
        with client.socket("shop") as socket:
            for _ in range(limits.MESSAGE_BURST - 1):
                message = odd_message(chance)
                socket.send(message)
                reply = frame_with(socket, REPLY)
                assert "went wrong" not in reply, message
                assert "<pick>" not in reply, message
            assert "products" in offered(go(socket, q="list the"))
