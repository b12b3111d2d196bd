from argparse import ArgumentParser
from typing import Any

from nlicore.manifests import manifests
from nlicore.morphology import Morphology, shipped_morphology
from querybuilder.knowledge.management.base import LINES, ProductCommand, input_lines, readable
from querybuilder.knowledge.management.printing import plain
from querybuilder.knowledge.rules import LANGUAGE, edited_rules


class Command(ProductCommand):
    help = "Give every analysis of a word."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("word", help=f"or {LINES} to read lines and write a JSON line for each")
        parser.add_argument(
            "--lang",
            choices=[c for c, each in manifests().items() if "roots" in each.classes],
            default=LANGUAGE,
        )
        parser.add_argument("--json", action="store_true")

    def handle(self, word: str, **options: Any) -> None:
        rules = edited_rules() if options["lang"] == LANGUAGE else None
        morphology = Morphology(rules) if rules else shipped_morphology(options["lang"])
        for each in input_lines() if word == LINES else [readable(word)]:
            analyses = morphology.analyse(each.strip())
            if options["json"] or word == LINES:
                self.emit({"word": each, "analyses": [found.as_json() for found in analyses]})
                continue
            for found in analyses:
                self.stdout.write(f"{'-'.join(found.morphemes)}  {' '.join(found.tags)}")
            if not analyses:
                self.stdout.write(f"“{plain(each)}” has an unknown root, or is not well formed.")
