from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from querybuilder.knowledge.connecting import import_pack
from querybuilder.knowledge.management.base import ProductCommand, read_pack_file


class Command(ProductCommand):
    help = "Replace a database's user view and lexicon with a pack, whole or not at all."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("name")
        parser.add_argument("pack", type=Path)

    def handle(self, name: str, pack: Path, **options: Any) -> None:
        self.warn(import_pack(self.source(name), read_pack_file(pack)))
        self.stdout.write(f"Loaded {pack} into {name}.")
