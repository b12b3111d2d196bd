from argparse import ArgumentParser
from typing import Any

from querybuilder.knowledge.connecting import ConnectionPlan, redraft
from querybuilder.knowledge.management.base import ProductCommand, ProgressPrinter
from querybuilder.knowledge.management.commands.connect import add_draft_arguments, summary


class Command(ProductCommand):
    help = "Draft a database again from its schema, keeping every edit."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")
        add_draft_arguments(parser)

    def handle(self, name: str, **options: Any) -> None:
        plan = ConnectionPlan(
            name, language=options["lang"], schemas=options["schema"], tables=options["table"]
        )
        source, notes = redraft(self.source(name), plan, ProgressPrinter())
        self.warn(notes)
        self.stdout.write(f"Drafted {name} again: {summary(source)}.")
