"""Esperanto, as far as its five grammar rules go."""

from dataclasses import replace

from nlicore.languages.base import Language
from nlicore.languages.verb_uses import VerbUses
from nlicore.meaning import form
from nlicore.tokens.lexicon import Lexicon, Match
from nlicore.tokens.numbers import NumberStyle

SUFFIXES = {"noun.pl": "j", "attribute.sg": "", "verb": "as"}


class EsperantoLexicon(Lexicon):
    full_name = ("plena nomo",)

    def __init__(self, *arguments):
        super().__init__(*arguments)
        for family in SUFFIXES:
            for value, words in self.words[family.partition(".")[0]].items():
                self.index(self.spell(family, words[0]), Match(family, 1 << value))

    def spell(self, family, word, ending=None):
        return word.text + SUFFIXES[family]

    def forms(self, word):
        return [("plain", word.text)]

    def compound(self, modifier, head):
        return replace(head, text=f"{modifier.text}-{head.text}")

    def period_of(self, word, period):
        return replace(word, text=f"{word.text}-{period}")


class EsperantoParaphraser:
    def __init__(self, lexicon):
        self.say = lexicon.say
        self.verbs = VerbUses(lexicon, lambda role, condition: False)

    def question(self, question):
        if isinstance(question, form.Summary):
            return f"Kiom da {self.nominal(question.totals[0].things)} estas"
        return f"Montru la {self.nominal(question.things)}"

    def nominal(self, things):
        return " ".join([self.say("noun.pl", things.entity), *map(self.clause, things.where)])

    def clause(self, condition):
        if isinstance(condition, form.OneOf):
            return f"kies {self.label(condition.left)} estas “{condition.values[0]}”"
        verb = self.verbs.find(condition.route, condition.things)[0].gap.verb
        return f"kiuj {self.say('verb', verb)} {self.nominal(condition.things)}"

    def absence(self, things):
        return f"Ne estas {self.nominal(things)}."

    def figures(self, totals):
        return f"la nombro de {self.nominal(totals.things)}"

    def label(self, shown):
        is_field = isinstance(shown, form.Field)
        return self.say("attribute.sg", shown.attribute) if is_field else "nombro"


class Esperanto(Language):
    numbers = NumberStyle(",", ".", {"unu": 1, "du": 2, "dek": 10}, {"cent": 100}, ("-",))

    def lexicon(self, view, sorts, phrases):
        return EsperantoLexicon(view, self.code, sorts, phrases)

    def paraphraser(self, lexicon, routes):
        return EsperantoParaphraser(lexicon)

    def read_period(self, key, locale):
        return None

    def read_recent(self, key):
        return None

    def write_period(self, period):
        return str(period.start)
