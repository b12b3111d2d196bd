"""What the commands share: errors, progress, and answering a line at a time."""

import json
import sys
import time
from argparse import ArgumentParser
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from django.core.management.base import BaseCommand, CommandError
from django.utils.text import capfirst

from nlicore import QuerybuilderError, limits
from nlicore.facade.domains import Domain
from nlicore.manifests import manifests
from querybuilder.knowledge.models import DataSource
from querybuilder.knowledge.shipped import find_source

if TYPE_CHECKING:
    from nlicore import Database

LINES = "-"


class ProductCommand(BaseCommand):
    # Checks load every URL and admin page, which would double the time to start.
    requires_system_checks = []
    suppressed_base_arguments = {
        *("--version", "--verbosity", "--settings", "--pythonpath"),
        *("--traceback", "--no-color", "--force-color"),
    }

    def execute(self, *args: Any, **options: Any) -> Any:
        for stream in (sys.stdin, sys.stdout):
            if reconfigure := getattr(stream, "reconfigure", None):
                reconfigure(encoding="utf-8", errors="replace")
        try:
            return super().execute(*args, **options)
        except QuerybuilderError as error:
            raise CommandError(error) from error

    def source(self, name: str) -> DataSource:
        source = find_source(readable(name))
        if source is None:
            known = ", ".join(DataSource.objects.values_list("name", flat=True)) or "none"
            raise CommandError(f"there is no database “{readable(name)}”; connected: {known}")
        return source

    def warn(self, messages: Iterable[str]) -> None:
        for message in messages:
            print(message, file=sys.stderr)

    def emit(self, document: dict[str, Any]) -> None:
        # U+0085, U+2028 and U+2029 are escaped, because some readers take them for line ends.
        line = json.dumps(document, ensure_ascii=False, default=str)
        self.stdout.write(line.translate({c: f"\\u{c:04x}" for c in (0x85, 0x2028, 0x2029)}))
        self.stdout.flush()


class QuestionCommand(ProductCommand):
    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name", help="a connected database or a demo")
        parser.add_argument("text", help=f"or {LINES} to read lines and write a JSON line for each")
        parser.add_argument(
            "--lang", choices=list(manifests()), help="default: the database's first"
        )
        parser.add_argument("--after", metavar="QUESTION", help="the question that this follows")
        parser.add_argument("--json", action="store_true")

    def database(self, name: str, language: str | None) -> "Database":
        from querybuilder.knowledge import registry

        source = self.source(name)
        if language and language not in source.languages:
            raise CommandError(f"{name} speaks {', '.join(source.languages)}, not {language}")
        self.warn(registry.warnings_for(source))
        return registry.database_for(source)


def readable(argument: str) -> str:
    """Bytes that are not UTF-8 reach Python as surrogates, which nothing can print or store."""
    return argument.encode(errors="surrogateescape").decode(errors="replace")


def input_lines() -> Iterator[str]:
    for line in sys.stdin:
        yield line.removeprefix("\ufeff").rstrip("\r\n")


def read_pack_file(path: Path) -> Domain:
    from nlicore import read_pack

    try:
        with path.open("rb") as file:
            return read_pack(file.read(limits.PACK_BYTES + 1))
    except OSError as error:
        raise CommandError(f"cannot read {path}: {error.strerror}") from None


class ProgressPrinter:
    """Writes each step to standard error, and how far a long one has got."""

    SECONDS = 2

    def __init__(self) -> None:
        self._step, self._printed = "", 0.0

    def __call__(self, step: str, done: int, total: int) -> None:
        if step != self._step or time.monotonic() > self._printed + self.SECONDS:
            self._step, self._printed = step, time.monotonic()
            count = f": {done:,} of {total:,}" if total > 1 else ""
            print(f"{capfirst(step)}{count}", file=sys.stderr, flush=True)
