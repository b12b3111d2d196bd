"""The dialects that have a module of their own. Any other gets the portable base classes."""

from nlicore.dialects.dialect import Dialect
from nlicore.dialects.driver import Driver
from nlicore.dialects.duckdb import DuckDBDialect, DuckDBDriver
from nlicore.dialects.mysql import MySQLDialect, MySQLDriver
from nlicore.dialects.postgresql import PostgreSQLDialect, PostgreSQLDriver
from nlicore.dialects.sqlite import SQLiteDialect, SQLiteDriver

# By SQLAlchemy's name for the backend.
_DIALECTS: dict[str, tuple[type[Driver], type[Dialect]]] = {
    "sqlite": (SQLiteDriver, SQLiteDialect),
    "postgresql": (PostgreSQLDriver, PostgreSQLDialect),
    "duckdb": (DuckDBDriver, DuckDBDialect),
    "mysql": (MySQLDriver, MySQLDialect),
}
ALIASES = {"postgres": "postgresql", "mariadb": "mysql"}


def driver_named(name: str) -> type[Driver]:
    return _DIALECTS.get(name, (Driver, Dialect))[0]


def dialect_named(name: str) -> Dialect:
    return _DIALECTS.get(name, (Driver, Dialect))[1]()
