import sys
from argparse import ArgumentParser
from functools import partial
from typing import Any

from django.core.management.base import CommandError

from nlicore import Answer, limits
from querybuilder.knowledge.management.base import LINES, QuestionCommand, input_lines, readable
from querybuilder.knowledge.management.printing import outcome_lines

# A LIMIT that every database accepts.
MOST_ROWS = 10**9


class Command(QuestionCommand):
    help = "Answer a question. Lines are one conversation, and an empty line starts another."

    def add_arguments(self, parser: ArgumentParser) -> None:
        super().add_arguments(parser)
        parser.add_argument("--limit", type=int, default=limits.ROWS, metavar="ROWS")
        parser.add_argument(
            "--spoken", action="store_true", help="a transcript; ' | ' separates its alternatives"
        )

    def handle(self, name: str, text: str, lang: str | None, **options: Any) -> None:
        if not 0 < options["limit"] <= MOST_ROWS:
            raise CommandError(f"--limit must be from 1 to {MOST_ROWS:,}")
        database = self.database(name, lang)
        ask = partial(database.ask, language=lang, limit=options["limit"], spoken=options["spoken"])
        after = readable(options["after"] or "") or None
        if text == LINES:
            for line in input_lines():
                if not line.strip():
                    after = None
                    continue
                outcome = ask(line, after=after)
                if isinstance(outcome, Answer):
                    after = outcome.results[0].reading.paraphrase
                self.emit(outcome.as_json())
            return
        outcome = ask(readable(text), after=after)
        if options["json"]:
            self.emit(outcome.as_json())
        else:
            self.stdout.write("\n".join(outcome_lines(outcome, readable(text))))
        if not isinstance(outcome, Answer):
            sys.exit(1)
