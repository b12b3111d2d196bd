"""English."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from nlicore.domain.routes import Routes
from nlicore.domain.view import View
from nlicore.folding import TOKEN, key_of
from nlicore.grammar.grounding import Sort
from nlicore.languages.base import Language, Paraphraser, Stem
from nlicore.languages.en import dictionary, inflection, literals
from nlicore.languages.en.lexicon import EnglishLexicon
from nlicore.languages.en.paraphrase.questions import EnglishParaphraser
from nlicore.meaning.form import Recent, Span
from nlicore.tokens.dates import read_date


class English(Language):
    # An address such as mail@example.org is one word.
    token = re.compile(rf"[\w.+-]*@\w[\w.-]*\w|[a-z]{{2,}}(?:\.[a-z]{{2,}})+\b|{TOKEN.pattern}")
    numbers = literals.NUMBERS
    clock = literals.CLOCK
    date_words = literals.DATE_WORDS
    literal_ends = (
        *(
            "2024",
            "January 2024",
            "1",
            "01/2024",
            "/01/2024",
            "/2024",
            "of January 2024",
            "one",
            "hundred",
        ),
        *("days", "ago", "month", "30 days", "past 30 days", "the past 30 days"),
        *("to date", "- to - date", "date", "- date", "this year", "far this year", "far"),
        *(":00", "00", "hour", "minutes", "seconds", "30 minutes", "clock"),
    )
    begins_with_question_word = True
    first_phrases = ("show the", "what is the")
    recent_periods = (
        *("today", "yesterday", "this week", "last week", "this month", "last month"),
        *("this year", "last year", "year to date", "in the past 7 days", "in the past 30 days"),
    )

    def lexicon(
        self, view: View, sorts: Mapping[str, Sort], phrases: Mapping[str, list[str]]
    ) -> EnglishLexicon:
        return EnglishLexicon(view, self.code, sorts, phrases)

    def paraphraser(self, lexicon: Any, routes: Routes) -> Paraphraser:
        return EnglishParaphraser(lexicon, routes, self.function_words, self.cycles)

    def stems(self, text: str, key: str) -> Iterator[Stem]:
        """The text itself and, if it looks plural, its singulars: `laptops` may mean `Laptop`."""
        yield Stem(text, key)
        if re.search(r"[a-z]{3}s$", text):
            for singular in {text[:-1], re.sub("ies$", "y", text), re.sub("es$", "", text)}:
                if singular != text and inflection.with_s(singular) == text:
                    yield Stem(singular, key_of(singular), cost=0.5, names_only=True)

    def is_word(self, text: str) -> bool:
        return text.islower() and dictionary.is_word(text)

    def read_period(self, key: str, locale: str) -> Span | Recent | None:
        plain = re.sub(r"^the (?=\d)|(?<=\d)(st|nd|rd|th)\b| of(?= )", "", key)
        named = literals.read_relative(key) or literals.read_decade(key)
        return named or read_date(plain, literals.MONTHS, locale)

    def read_recent(self, key: str) -> Recent | None:
        return literals.read_relative(re.sub("^(in|within|during|over) ", "", key))

    def write_period(self, period: Span | Recent) -> str:
        return literals.write_period(period)

    def read_ordinal(self, key: str) -> int | None:
        return literals.read_ordinal(key)

    def write_ordinal(self, number: int) -> str:
        return literals.write_ordinal(number)
