"""The product's connection, against real servers."""

import socket
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
import sqlalchemy as sa

from nlicore.errors import QueryCancelledError, QueryError, SourceError
from nlicore.replacing import replacing
from nlicore.sources.addresses import read_address
from nlicore.sources.connection import Cancellation, Source
from tests.support.databases import KINDS, execute, scratch_database

SCRIPT = """
CREATE TABLE digit (n INTEGER PRIMARY KEY, word VARCHAR(20));
INSERT INTO digit VALUES (0, '100% o''k \\'), (1, 'b'), (2, 'c'), (3, 'd'), (4, 'e'), (5, 'f'),
    (6, 'g'), (7, 'h'), (8, 'i'), (9, 'j');
"""
COUNT = sa.text("SELECT count(*) FROM digit")
COPIES = ", ".join(f"digit d{n}" for n in range(12))
ENDLESS = sa.text(f"SELECT sum({' + '.join(f'd{n}.n' for n in range(12))}) FROM {COPIES}")
SERVERS = ("postgresql", "mysql")
SESSIONS = {
    "postgresql": "SELECT pid, CASE state WHEN 'active' THEN query END FROM pg_stat_activity "
    "WHERE datname = current_database() AND pid <> pg_backend_pid()",
    "mysql": "SELECT id, info FROM information_schema.processlist "
    "WHERE db = database() AND id <> connection_id()",
}
END_SESSION = {"postgresql": "SELECT pg_terminate_backend({}, 5000)", "mysql": "KILL {}"}


@pytest.fixture(scope="module", params=[*KINDS, "duckdb"])
def url(request):
    with scratch_database(request.param, SCRIPT) as url:
        yield url


@pytest.fixture
def source(url):
    with closing(Source(url)) as source:
        yield source


def busy_sessions(url, kind):
    return [number for number, sql in execute(url, SESSIONS[kind]) if "d11" in (sql or "")]


def eventually(condition):
    for _ in range(500):
        if found := condition():
            return found
        time.sleep(0.02)
    raise AssertionError("it never happened")


@pytest.mark.parametrize(
    "write", ["DELETE FROM digit", "DROP TABLE digit", "CREATE TABLE other (n INTEGER)"]
)
def test_a_write_fails(source, write):
    with pytest.raises(QueryError, match=r"(?i)read.?only"), source.connect() as connection:
        connection.exec_driver_sql(write)
    assert list(source.rows(COUNT)) == [(10,)]


def test_sqlite_creates_no_files(opened, tmp_path):
    _, source = opened(SCRIPT)
    with pytest.raises(QueryError):
        list(source.rows(sa.text(f"ATTACH '{tmp_path}/new.db' AS other")))
    with pytest.raises(SourceError, match="no database file"):
        Source(str(tmp_path / "absent.db")).check()
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("stream", [False, True])
def test_a_time_out_stops_the_query(url, source, stream):
    with pytest.raises(QueryError, match=r"stopped after 0\.2 seconds"):
        list(source.rows(ENDLESS, seconds=0.2, stream=stream))
    if source.dialect in SERVERS:
        eventually(lambda: not busy_sessions(url, source.dialect))
    assert list(source.rows(COUNT)) == [(10,)]


def test_cancelling_stops_the_query(url, source):
    cancel = Cancellation()
    with ThreadPoolExecutor() as pool:
        running = pool.submit(lambda: list(source.rows(ENDLESS, cancel=cancel)))
        if source.dialect in SERVERS:
            eventually(lambda: busy_sessions(url, source.dialect))
        assert list(source.rows(COUNT)) == [(10,)]
        threading.Timer(0.1, cancel.cancel).start()
        with pytest.raises(QueryCancelledError):
            running.result()
    if source.dialect in SERVERS:
        eventually(lambda: not busy_sessions(url, source.dialect))


def test_a_stream_can_be_left_early(source):
    endless = "range(1000000000000)" if source.dialect == "duckdb" else COPIES
    with closing(source.rows(sa.text(f"SELECT 7 FROM {endless}"), stream=True)) as rows:
        assert next(rows) == (7,)
    assert list(source.rows(COUNT)) == [(10,)]


def test_the_printed_sql_runs_as_it_is(url, source):
    digit = sa.table("digit", sa.column("n"), sa.column("word"))
    query = sa.select(digit.c.n).where(digit.c.word == "100% o'k \\")
    assert list(source.rows(query)) == execute(url, source.text(query)) == [(0,)]


@pytest.mark.parametrize("kind", SERVERS)
def test_a_lost_connection_is_reported_and_a_stale_one_replaced(opened, kind):
    url, source = opened(SCRIPT, kind)
    with ThreadPoolExecutor() as pool:
        running = pool.submit(lambda: list(source.rows(ENDLESS)))
        (busy,) = eventually(lambda: busy_sessions(url, kind))
        execute(url, END_SESSION[kind].format(busy))
        with pytest.raises(QueryError, match=r"lost|killed"):
            running.result()
    source.check()
    eventually(lambda: not busy_sessions(url, kind))
    idle = execute(url, SESSIONS[kind])
    assert idle
    execute(url, END_SESSION[kind].format(max(idle)[0]))
    assert list(source.rows(COUNT)) == [(10,)]


@pytest.mark.parametrize(
    ("kind", "epoch"),
    [
        ("postgresql", "CAST(to_timestamp(1700000000) AS TEXT)"),
        ("duckdb", "CAST(to_timestamp(1700000000) AS TEXT)"),
        ("mysql", "CAST(from_unixtime(1700000000) AS CHAR)"),
    ],
)
def test_the_session_is_in_the_time_zone(opened, kind, epoch):
    _, source = opened(SCRIPT, kind, time_zone="Europe/Istanbul")
    ((moment,),) = source.rows(sa.text(f"SELECT {epoch}"))
    assert moment.startswith("2023-11-15 01:13:20")


def test_a_replaced_file_is_read_afresh(opened):
    _, source = opened(SCRIPT)
    stamp = source.stamp()
    assert list(source.rows(COUNT)) == [(10,)]
    assert source.stamp() == stamp
    with replacing(source.address.file) as new:
        execute(str(new), "CREATE TABLE digit (n)")
    assert list(source.rows(COUNT)) == [(0,)]
    assert source.stamp() != stamp


def test_a_file_that_is_no_database_is_named_as_such(tmp_path):
    path = tmp_path / "what? #1.db"
    path.write_text("just some words, and enough of them to fill a header " * 5)
    with pytest.raises(SourceError, match="not a database"):
        Source(str(path)).check()


@pytest.mark.parametrize("scheme", ["postgresql", "mysql", "mariadb"])
@pytest.mark.parametrize("password", ["hunter2", "${TEST_PASSWORD}", "a@hunter2"])
def test_no_message_holds_the_password(monkeypatch, scheme, password):
    monkeypatch.setenv("TEST_PASSWORD", "hunter2")
    with socket.socket() as deaf:  # bound by this test and not listening, so it refuses
        deaf.bind(("127.0.0.1", 0))
        source = Source(f"{scheme}://me:{password}@127.0.0.1:{deaf.getsockname()[1]}/shop")
        with pytest.raises(SourceError, match=r"cannot connect|%40") as raised:
            source.check()
    assert "hunter2" not in str(raised.value)


def test_variables_come_from_the_environment(monkeypatch):
    monkeypatch.setenv("TEST_PASSWORD", "p@ss/w:rd%")
    monkeypatch.delenv("TEST_UNSET", raising=False)
    address = read_address("mariadb://me:${TEST_PASSWORD}@localhost/shop")
    assert (address.dialect, address.url.password) == ("mysql", "p@ss/w:rd%")
    assert address.masked("wrong: p@ss/w:rd%") == "wrong: ***"
    with pytest.raises(SourceError, match="TEST_UNSET is not set"):
        read_address("${TEST_UNSET}")


def test_a_missing_driver_is_named_with_its_install_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "pymysql", None)
    with pytest.raises(SourceError, match=r'pymysql is not installed.*pip install "\.\[mysql\]"'):
        _ = Source("mysql://localhost/shop").engine
    with pytest.raises(SourceError, match="driver nosuchdb is not installed"):
        _ = Source("nosuchdb://localhost/shop").engine
