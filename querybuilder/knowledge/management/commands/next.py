import sys
from typing import Any

from nlicore import Failure, Menu, Refusal
from nlicore.errors import SourceError
from querybuilder.knowledge.management.base import LINES, QuestionCommand, input_lines, readable
from querybuilder.knowledge.management.printing import outcome_lines


class Command(QuestionCommand):
    help = "List the words that can follow the start of a question."

    def handle(self, name: str, text: str, lang: str | None, **options: Any) -> None:
        database = self.database(name, lang)
        after = readable(options["after"] or "") or None

        def menu(prefix: str) -> Menu | Refusal | Failure:
            try:
                return database.menu(prefix, lang, after)
            except SourceError as error:
                return Failure(str(error))

        if text == LINES:
            for line in input_lines():
                self.emit(menu(line).as_json())
            return
        outcome = menu(readable(text))
        if options["json"]:
            self.emit(outcome.as_json())
        else:
            self.stdout.write("\n".join(outcome_lines(outcome, readable(text))))
        if not isinstance(outcome, Menu):
            sys.exit(1)
