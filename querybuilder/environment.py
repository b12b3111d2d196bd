"""Reading the settings that come from the environment, with errors that name the variable."""

import os
import secrets
import tempfile
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from django.core.exceptions import ImproperlyConfigured


def text(name: str) -> str:
    return os.environ.get(name, "").strip()


def number(name: str, default: int, least: int = 0) -> int:
    given = text(name) or str(default)
    if not given.isdecimal() or int(given) < least:
        raise ImproperlyConfigured(f"{name} must be a whole number, {least} or more: {given!r}")
    return int(given)


def origin(name: str) -> str:
    given = text(name).rstrip("/").lower()
    parts = urlsplit(given)
    if given and (parts.scheme not in ("http", "https") or not parts.hostname or parts.path):
        raise ImproperlyConfigured(f"{name} must look like https://ask.example.org, with no path")
    return given


def home(name: str) -> Path:
    if given := text(name):
        folder = Path(given).expanduser().resolve()
    else:
        from platformdirs import user_data_path

        folder = user_data_path("querybuilder", appauthor=False).resolve()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    except OSError as error:
        raise ImproperlyConfigured(f"{name}: cannot create {folder}: {error.strerror}") from None
    return folder


def stored_secret(path: Path) -> str:
    """The key in `path`, made on first use. Processes that start together get the same one."""
    try:
        if not path.exists():
            with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
                draft.write(secrets.token_urlsafe(50))
                draft.flush()
                with suppress(FileExistsError):
                    os.link(draft.name, path)
        return path.read_text().strip()
    except OSError as error:
        raise ImproperlyConfigured(f"Cannot keep a key in {path}: {error.strerror}") from None


def require(module: str, extra: str, variable: str) -> None:
    if not find_spec(module):
        raise ImproperlyConfigured(
            f"{variable} needs {module}. In Querybuilder's folder, run: pip install '.[{extra}]'"
        )


def postgresql(name: str) -> dict[str, Any]:
    import dj_database_url

    if not text(name).startswith(("postgres://", "postgresql://")):
        raise ImproperlyConfigured(f"{name} must start with postgresql://")
    require("psycopg", "postgresql", name)
    try:
        database = dict(dj_database_url.parse(text(name)))
    except ValueError:
        raise ImproperlyConfigured(f"{name} is not a URL; percent-encode its password") from None
    options: Any = database.get("OPTIONS", {})
    return database | {"OPTIONS": {"connect_timeout": 5, **options}}
