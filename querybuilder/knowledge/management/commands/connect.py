from argparse import ArgumentParser
from dataclasses import fields
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError

from nlicore.facade.drafts import ImportOptions
from nlicore.manifests import manifests
from querybuilder.knowledge.connecting import ConnectionPlan, connect, is_table_file
from querybuilder.knowledge.management.base import ProductCommand, ProgressPrinter, read_pack_file
from querybuilder.knowledge.models import DataSource


def add_draft_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--lang", choices=list(manifests()), help="the language of the drafted words"
    )
    parser.add_argument("--schema", action="append", help="draft only this schema; repeatable")
    parser.add_argument("--table", action="append", help="draft only this table; repeatable")


def summary(source: DataSource) -> str:
    links = source.relationship_set
    return (
        f"entities {source.entity_set.count()}, relationships {links.count()} "
        f"({links.filter(guessed=True).count()} guessed), words {source.word_set.count()}"
    )


class Command(ProductCommand):
    help = "Connect a database, or import files as one, and draft its user view and lexicon."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "sources",
            nargs="+",
            metavar="SOURCE",
            help="a SQLAlchemy URL, a SQLite file, or CSV, TSV and XLSX files",
        )
        parser.add_argument("--name", required=True)
        parser.add_argument("--pack", type=Path, metavar="FILE", help="use it in place of a draft")
        parser.add_argument("--public", action="store_true", help="open it without a login")
        parser.add_argument(
            "--replace", action="store_true", help="give an existing name new data, keeping edits"
        )
        add_draft_arguments(parser)
        files = parser.add_argument_group("files, where their contents leave a doubt")
        files.add_argument("--encoding", help="such as utf-8, windows-1252 or windows-1254")
        files.add_argument("--delimiter", help="such as ; or tab")
        files.add_argument("--decimal", help="the decimal mark: . or ,")
        files.add_argument("--date-order", help="dmy, mdy or ymd")

    def handle(self, sources: list[str], name: str, **options: Any) -> None:
        are_files = all(map(is_table_file, sources))
        if len(sources) > 1 and not are_files:
            raise CommandError("give one database, or any number of CSV, TSV and XLSX files")
        stated = {each.name: options.get(each.name) for each in fields(ImportOptions)}
        plan = ConnectionPlan(
            name,
            url="" if are_files else sources[0],
            files=[Path(each) for each in sources] if are_files else (),
            options=ImportOptions(**{key: value for key, value in stated.items() if value}),
            pack=read_pack_file(options["pack"]) if options["pack"] else None,
            language=options["lang"],
            schemas=options["schema"],
            tables=options["table"],
            public=options["public"],
            replace=options["replace"],
        )
        source, notes = connect(plan, ProgressPrinter())
        self.warn(notes)
        self.stdout.write(f"Connected {name}: {summary(source)}.")
        self.stdout.write(f"Its page is {source.page} once `serve` is running.")
