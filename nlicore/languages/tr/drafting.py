"""Turkish names: accents restored, and compounds with their possessive ending."""

from nlicore.drafting.vocabulary import Vocabulary, Words, pieces
from nlicore.folding import turkish_lower
from nlicore.languages.tr.morphology.words import possessed_stem, restore_accents, singular
from nlicore.morphology import shipped_morphology


class TurkishVocabulary(Vocabulary):
    def spelt(self, name: str) -> Words:
        # In an ASCII name, I is as likely to be the capital of i as of ı, so use the English casing
        # rule.
        name = name.replace("i\u0307", "i")  # what a careless program makes of İ in lower case
        lower = str.lower if name.isascii() else turkish_lower
        return tuple("id" if piece.upper() == "ID" else lower(piece) for piece in pieces(name))

    def _tidy(self, word: str) -> str:
        return restore_accents(word)

    def _split(self, word: str) -> Words:
        # Most inflected words are too rare for any list of frequencies.
        parts = super()._split(word)
        is_word = len(parts) > 1 and shipped_morphology().analyse(restore_accents(word))
        return (word,) if is_word else parts

    def singular(self, word: str) -> str:
        return singular(word)

    def _bare(self, words: Words) -> Words:
        if not words:
            return ()
        last = words[-1]
        stem = (possessed_stem(f"ad {last}") or f"ad {last}").removeprefix("ad ")
        # Alone, a word is taken for a possessed form only when its stem is a familiar one.
        is_possessed = self.is_general(stem) or (len(words) > 1 and not self.is_general(last))
        return (*words[:-1], self.singular(stem if is_possessed else last))

    def noun(self, words: Words) -> Words:
        return self._bare(words)

    def without_possessor(self, words: Words) -> Words:
        return self._bare(("ad", *words))[1:]

    def is_plural(self, words: Words) -> bool:
        return False

    def phrase(self, words: Words) -> str:
        *first, last = self._bare(words)
        is_compound = first and not self.is_a("modifier", (first[-1],))
        is_noun = (
            last.isalpha() and last not in ("id", "no") and not self.is_a("flag tail", (last,))
        )
        if is_compound and is_noun:
            last = shipped_morphology().generate(last, "noun", ("p3sg",))
        return " ".join((*first, last))

    def example_forms(self, noun: Words) -> dict[str, str]:
        text = self.phrase(noun)
        stem = possessed_stem(text)
        tags = ("pl", "p3sg", "acc") if stem else ("pl", "acc")
        return {"noun": text, "objects": shipped_morphology().generate(stem or text, "noun", tags)}
