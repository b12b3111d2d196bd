"""Databases that are shared with others, or that the account may read only in part."""

import os
import shutil
import socket
import sqlite3
import subprocess
import tempfile
import time
import uuid
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path

import pytest
import sqlalchemy as sa

from nlicore import Database
from nlicore.errors import QueryError, SourceError
from nlicore.mapping.checking import check_schema
from nlicore.sources.connection import Source
from tests.support.databases import execute, native_database
from tests.support.drafts import draft_of, last_column
from tests.support.needs import need

SCRIPT = """
CREATE TABLE staff (id INT PRIMARY KEY, name VARCHAR(20), salary INT);
CREATE TABLE vault (id INT PRIMARY KEY, owner_id INT, FOREIGN KEY (owner_id) REFERENCES staff (id));
INSERT INTO staff VALUES (1, 'Ann', 10), (2, 'Ben', 20);
"""
NOBODY = 65534


@contextmanager
def behind_pgbouncer(url):
    """The database's address through a pool of one connection, shared by transaction."""
    program = shutil.which("pgbouncer", path=f"{os.environ['PATH']}:/usr/sbin")
    need(program, "install pgbouncer")
    url = sa.make_url(url)
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    password = f"password={url.password}" if url.password else ""
    with tempfile.NamedTemporaryFile("w", suffix=".ini") as settings:
        settings.write(f"""[databases]
{url.database} = host={url.host} port={url.port} user={url.username} {password}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 1
""")
        settings.flush()
        os.chmod(settings.name, 0o644)
        user = NOBODY if os.geteuid() == 0 else None  # it refuses to run as root
        with subprocess.Popen([program, "-q", settings.name], user=user) as pooler:
            try:
                _wait_for(port)
                yield url.set(host="127.0.0.1", port=port).render_as_string(hide_password=False)
            finally:
                pooler.terminate()


def _wait_for(port):
    for _ in range(200):
        with socket.socket() as client:
            if client.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.05)
    raise AssertionError("pgbouncer did not start")


def test_behind_pgbouncer_nothing_reaches_other_clients_and_the_guard_holds():
    state = """
        SELECT (SELECT array_agg(name || setting ORDER BY name) FROM pg_settings),
            (SELECT count(*) FROM pg_prepared_statements), (SELECT count(*) FROM pg_cursors)
    """
    with native_database("postgresql", SCRIPT) as direct, behind_pgbouncer(direct) as url:
        before = execute(url, state)
        domain = replace(draft_of(url), time_zone="Asia/Tokyo")
        with closing(Database(url, domain)) as database:
            for _ in range(8):  # often enough for a driver to prepare the statement
                assert last_column(database, "total salary") == [30]
            assert execute(url, state) == before
            execute(url, "INSERT INTO staff VALUES (3, 'Cem', 5)", "RESET ALL")
            assert list(database.source.rows(sa.text("SHOW TimeZone"))) == [("Asia/Tokyo",)]
            with pytest.raises(QueryError, match="read-only"):
                list(database.source.rows(sa.text("DELETE FROM staff RETURNING id")))
            assert last_column(database, "total salary") == [35]


@pytest.mark.parametrize("kind", ["postgresql", "mysql"])
def test_an_account_with_a_grant_on_some_columns(kind):
    user = f"reader_{uuid.uuid4().hex[:8]}"
    is_postgres = kind == "postgresql"
    account = user if is_postgres else f"{user}@localhost, {user}@'%'"
    with native_database(kind, SCRIPT) as url:
        password = "PASSWORD 'x'" if is_postgres else ""
        execute(
            url,
            f"CREATE USER {account} {password}",
            f"GRANT SELECT (id, name) ON staff TO {account}",
        )
        try:
            own = sa.make_url(url).set(username=user, password="x" * is_postgres)
            address, warnings = own.render_as_string(hide_password=False), []
            domain = draft_of(address, warnings=warnings)
            with closing(Database(address, domain)) as database:
                assert last_column(database, "show the staff sorted by name") == ["Ann", "Ben"]
                assert check_schema(domain, database.source) == []
        finally:
            execute(url, *[f"DROP OWNED BY {user}"] * is_postgres, f"DROP USER {account}")
    assert [each.id for each in domain.attributes if each.entity == "staff"] == [
        "staff.id",
        "staff.name",
    ]
    if is_postgres:  # MySQL does not even show what is not granted
        assert "staff.salary is left out" in warnings[0] and "vault is left out" in warnings[1]


def test_a_column_that_fails_is_left_out_alone():
    script = f"""{SCRIPT}
        CREATE VIEW ratios AS SELECT name, 1 / (id - 1) AS ratio FROM staff;
    """
    with native_database("postgresql", script) as url:
        warnings = []
        domain = draft_of(url, warnings=warnings, tables=["ratios"])
    assert [each.name for each in domain.attributes] == ["name"]
    assert "ratios.ratio is left out" in warnings[0] and "division by zero" in warnings[0]


def test_a_schema_is_drafted_without_the_rest_of_the_search_path():
    with native_database("postgresql", f"{SCRIPT} CREATE SCHEMA attic;") as url:
        name = sa.make_url(url).database
        execute(
            url,
            "CREATE TABLE attic.box (id INT)",
            f"ALTER DATABASE {name} SET search_path = public, attic",
        )
        assert [each.table for each in draft_of(url, schemas=["public"]).entities] == [
            "staff",
            "vault",
        ]
        domain = draft_of(url)
        assert [(each.schema, each.table) for each in domain.entities][2:] == [("attic", "box")]
        # A pack may still leave the schema to the search path.
        unqualified = tuple(replace(each, schema="") for each in domain.entities)
        with closing(Source(url)) as source:
            assert check_schema(replace(domain, entities=unqualified), source) == []


@contextmanager
def read_only(folder):
    """Root may write anywhere, so it acts as another user meanwhile."""
    was = os.geteuid()
    folder.chmod(0o555)
    os.seteuid(was or NOBODY)
    try:
        yield
    finally:
        os.seteuid(was)
        folder.chmod(0o755)


def test_a_file_in_wal_mode_in_a_read_only_folder():
    count = sa.text("SELECT count(*) FROM staff")
    with tempfile.TemporaryDirectory() as name:
        folder, file = Path(name), Path(name, "staff.sqlite")
        with closing(sqlite3.connect(file)) as owner:
            owner.executescript(f"PRAGMA journal_mode = WAL; {SCRIPT}")
        with closing(Source(str(file))) as source:
            assert source.engine  # its modules are imported while they can be read
            with read_only(folder):
                assert list(source.rows(count)) == [(2,)]
            execute(str(file), "INSERT INTO staff VALUES (3, 'Cem', 5)")
            with read_only(folder):
                assert list(source.rows(count)) == [(3,)]
            Path(f"{file}-wal").write_bytes(b"changes that are not in the file yet")
            with read_only(folder), pytest.raises(SourceError, match="log beside staff"):
                source.check()
