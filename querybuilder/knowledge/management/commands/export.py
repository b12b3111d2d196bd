from argparse import ArgumentParser
from typing import Any

from nlicore import write_pack
from querybuilder.knowledge.management.base import ProductCommand
from querybuilder.knowledge.store import load_domain


class Command(ProductCommand):
    help = "Write a database's pack to standard output. It holds no address or password."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")

    def handle(self, name: str, **options: Any) -> None:
        self.stdout.write(write_pack(load_domain(self.source(name))), ending="")
