"""Scratch databases of each kind, on real servers.

QUERYBUILDER_TEST_POSTGRESQL and QUERYBUILDER_TEST_MYSQL give the URLs of servers on which the tests
may create and drop databases.
"""

import os
import re
import sqlite3
import tempfile
import uuid
from contextlib import closing, contextmanager
from datetime import date, datetime
from functools import cache
from importlib.util import find_spec
from pathlib import Path

import sqlalchemy as sa
from sqlalchemy.dialects import mysql

from nlicore.sources.addresses import read_address
from tests.support.needs import need

KINDS = ("sqlite", "postgresql", "mysql")
SERVERS = {
    "postgresql": "postgresql://postgres@127.0.0.1:5432/postgres",
    "mysql": "mysql://root@127.0.0.1:3306/",
}
# MySQL's own default, which is stricter about grouping than MariaDB's.
SQL_MODE = "ONLY_FULL_GROUP_BY,STRICT_TRANS_TABLES,NO_ZERO_IN_DATE,NO_ZERO_DATE"


def server_url(kind):
    return read_address(os.environ.get(f"QUERYBUILDER_TEST_{kind.upper()}", SERVERS[kind])).url


@contextmanager
def writer(url):
    """A connection that may write, and commits each statement."""
    url = read_address(url).url if isinstance(url, str) else url
    duck = url.drivername == "duckdb"
    options = {} if duck else {"isolation_level": "AUTOCOMMIT"}
    with sa.create_engine(url, poolclass=sa.NullPool, **options).connect() as connection:
        yield connection
        connection.commit()


def execute(url, *statements):
    """Change a scratch database, as its owner would. Gives the last statement's rows."""
    with writer(url) as connection:
        for statement in statements:
            result = connection.execution_options(no_parameters=True).exec_driver_sql(statement)
        return [tuple(row) for row in result] if result.returns_rows else []


@cache
def _is_running(kind):
    try:
        with writer(server_url(kind)):
            return True
    except (ImportError, sa.exc.OperationalError):
        return False


@contextmanager
def scratch_database(kind, script="", *, copy_of=None):
    """The URL of a new database of a kind in KINDS, or "duckdb". It is dropped afterwards.

    It holds what `script` makes (SQL as SQLite reads it, or the path of such a file), or what the
    SQLite file `copy_of` holds, with the same types, keys and views.
    """
    if isinstance(script, Path):
        script = script.read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        original = Path(folder) / "scratch.sqlite"
        original.write_bytes(Path(copy_of).read_bytes() if copy_of else b"")
        with closing(sqlite3.connect(original)) as connection:
            connection.executescript(f"PRAGMA synchronous = OFF; {script}")
        if kind == "sqlite":
            yield f"sqlite:///{original}"
            return
        with _empty_database(kind, folder) as url:
            _copy(original, url, kind)
            yield url


@contextmanager
def native_database(kind, script):
    """As `scratch_database`, for a script in the database's own SQL, with its own types."""
    if kind == "sqlite":
        with scratch_database(kind, script) as url:
            yield url
        return
    with tempfile.TemporaryDirectory() as folder, _empty_database(kind, folder) as url:
        execute(url, *filter(str.strip, re.split(r";\s*$", script, flags=re.MULTILINE)))
        yield url


@contextmanager
def _empty_database(kind, folder):
    if kind == "duckdb":
        need(find_spec("duckdb_engine"), "install the duckdb extra")
        yield f"duckdb:///{folder}/scratch.duckdb"
        return
    need(_is_running(kind), f"start a {kind} server, or set QUERYBUILDER_TEST_{kind.upper()}")
    server, name = server_url(kind), f"querybuilder_test_{uuid.uuid4().hex[:12]}"
    postgres = kind == "postgresql"
    options = "ENCODING 'UTF8' TEMPLATE template0" if postgres else "CHARACTER SET utf8mb4"
    execute(server, f"CREATE DATABASE {name} {options}")
    try:
        url = server.set(database=name)
        url = url if postgres else url.update_query_dict({"sql_mode": SQL_MODE})
        yield url.render_as_string(hide_password=False)
    finally:
        execute(server, f"DROP DATABASE {name}" + (" WITH (FORCE)" if postgres else ""))


def _copy(original, url, kind):
    with closing(sqlite3.connect(original)) as source, writer(url) as target:
        objects = source.execute(
            "SELECT type, name, sql FROM sqlite_master WHERE name NOT LIKE 'sqlite%'"
        ).fetchall()
        metadata = sa.MetaData()
        tables = {
            name.lower(): _table(source, name, metadata, kind)
            for what, name, _ in objects
            if what == "table"
        }
        for table in tables.values():
            target.execute(sa.schema.CreateTable(table))
            rows = source.execute(f'SELECT * FROM "{table.name}"').fetchall()
            values = [
                {c.name: _value(c.type, v) for c, v in zip(table.c, row, strict=True)}
                for row in rows
            ]
            if values:
                target.execute(table.insert(), values)
        # Keys come after the rows, which may be in any order. DuckDB cannot add them to a table.
        for table in tables.values() if kind != "duckdb" else ():
            for key in _foreign_keys(source, table, tables):
                table.append_constraint(key)
                target.execute(sa.schema.AddConstraint(key))
        for what, _, definition in objects:
            if what == "view":
                sql = definition.replace('"', "`") if kind == "mysql" else definition
                target.execution_options(no_parameters=True).exec_driver_sql(sql)


def _table(source, name, metadata, kind):
    described = source.execute("SELECT name, type, pk FROM pragma_table_info(?)", [name]).fetchall()
    key = [column for column, _, place in sorted(described, key=lambda c: c[2]) if place]
    columns = (
        sa.Column(column, _type(declared.upper(), kind), autoincrement=False)
        for column, declared, _ in described
    )
    return sa.Table(name, metadata, *columns, sa.PrimaryKeyConstraint(*key))


def _type(declared, kind):
    name, _, size = declared.rstrip(")").partition("(")
    sizes = [int(each) for each in size.split(",") if each]
    if "INT" in name:
        return sa.BigInteger() if "BIG" in name else sa.Integer()
    if name.startswith(("NUMERIC", "DECIMAL")) and sizes:
        return sa.Numeric(*sizes)
    if name.startswith(("NUMERIC", "DECIMAL", "REAL", "FLOAT", "DOUBLE")):
        return sa.Double()
    if name.startswith("BOOL"):
        return sa.Boolean()
    if name in ("DATETIME", "TIMESTAMP"):
        return mysql.DATETIME(fsp=6) if kind == "mysql" else sa.DateTime()
    return sa.Date() if name == "DATE" else sa.String(sizes[0] if sizes else 255)


def _value(column_type, stored):
    if stored is None:
        return None
    if isinstance(column_type, sa.DateTime):
        return datetime.fromisoformat(stored)
    if isinstance(column_type, sa.Date):
        return date.fromisoformat(stored[:10])
    return bool(stored) if isinstance(column_type, sa.Boolean) else stored


def _foreign_keys(source, table, tables):
    def column(of, name):
        return next(each for each in of.c if each.name.lower() == name.lower())

    keys = {}
    listing = 'SELECT id, "table", "from", "to" FROM pragma_foreign_key_list(?) ORDER BY id, seq'
    for number, parent, own, other in source.execute(listing, [table.name]):
        keys.setdefault((number, parent.lower()), []).append((own, other))
    for (_, name), pairs in keys.items():
        parent = tables[name]
        targets = [column(parent, other) for _, other in pairs if other] or parent.primary_key
        yield sa.ForeignKeyConstraint([column(table, own).name for own, _ in pairs], list(targets))
