import sys
from argparse import ArgumentParser
from typing import Any

from nlicore.facade.sources import check_schema, poor_matches, without_broken
from querybuilder.knowledge.management.base import ProductCommand
from querybuilder.knowledge.registry import connection_to
from querybuilder.knowledge.store import load_domain


class Command(ProductCommand):
    help = "Report what was dropped, renamed or retyped, and the words affected. Exits 1 if any."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")

    def handle(self, name: str, **options: Any) -> None:
        source = self.source(name)
        with connection_to(source) as connection:
            domain = load_domain(source)
            problems = check_schema(domain, connection)
            self.warn(
                each.message for each in poor_matches(without_broken(domain, problems), connection)
            )
        for problem in problems:
            self.stdout.write(problem.message)
            if problem.words:
                self.stdout.write(f"  words affected: {', '.join(problem.words)}")
        if problems:
            sys.exit(1)
        self.stdout.write("The mapping fits the database.")
