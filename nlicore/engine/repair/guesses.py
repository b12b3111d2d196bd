"""Candidate corrections for a few transcribed words: other words, a number or a stored value."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple

from nlicore.engine.sublanguage import Sublanguage
from nlicore.folding import key_of
from nlicore.languages.base import Stem
from nlicore.tokens.sounds import Sound, SoundBook
from nlicore.tokens.speech import Speech, is_run_of_words, pieces
from nlicore.tokens.spoken_numbers import Words
from nlicore.values.index import ValueIndex

# The cost of each kind of correction. A sound-alike costs `LIKE_SOUND`, plus up to `_UNLIKENESS` as
# its similarity falls.
RESPACED = 0.2
NUMBER = 0.3
SPELLED = 0.4
HOMOPHONE = 0.7
LIKE_SOUND = 1.0
_UNLIKENESS = 3.0

# Columns are indexed phonetically, smallest first, up to this many values in all. Larger columns
# are searched by spelling only.
_VALUES_BY_SOUND = 20_000
_LONGEST_VALUE = 80
_MENDED_LENGTHS = range(5, 30)
_WORDS_JOINED = 3
_GUESSES = 4
# If the two best sound-alike values are closer than this in similarity, neither is guessed.
_TOO_CLOSE = 0.04


class Guess(NamedTuple):
    cost: float
    text: str


class _Name(NamedTuple):
    text: str
    # The attributes that hold it, as bits.
    attributes: int


class _Names:
    """The stored values, by their letters and by their sound."""

    def __init__(self, sublanguage: Sublanguage, index: ValueIndex, speech: Speech) -> None:
        lexicon = sublanguage.lexicon
        held: dict[str, int] = defaultdict(int)
        self.unread = count = 0
        for attribute in sorted(
            sublanguage.attributes_in(sublanguage.grounded.applies["value"]), key=index.size
        ):
            bit = lexicon.bit("attribute", attribute)
            count += index.size(attribute)
            if count > _VALUES_BY_SOUND:
                self.unread |= bit
                continue
            for value in index.common(attribute, _VALUES_BY_SOUND):
                held[" ".join(value.text.split())] |= bit
        for key, senses in lexicon.value_names.items():
            for attribute, stored in senses:
                listed = lexicon.name_of_value(attribute, stored) or key
                held[listed if key_of(listed) == key else key] |= lexicon.bit(
                    "attribute", attribute
                )
        said = [
            (words, _Name(text, attributes))
            for text, attributes in held.items()
            if len(text) <= _LONGEST_VALUE
            for words in speech.sayings(key_of(text))
        ]
        self.by_letters: dict[str, list[_Name]] = defaultdict(list)
        for words, name in said:
            self.by_letters["".join(words)].append(name)
        self.by_sound = SoundBook((speech.accent.sound(words), name) for words, name in said)


class Guesses:
    """Proposes corrections without regard to context, so they can be cached.

    The speech search keeps those that the parser accepts.
    """

    def __init__(self, sublanguage: Sublanguage, index: ValueIndex) -> None:
        self._sublanguage = sublanguage
        self._language = sublanguage.language
        self._lexicon = sublanguage.lexicon
        self._index = index
        self.speech = sublanguage.language.speech
        self.words = lru_cache(maxsize=4000)(self._words)
        self._names = lru_cache(maxsize=1)(lambda _version: _Names(sublanguage, index, self.speech))
        self._candidates = lru_cache(maxsize=4000)(self._find_candidates)

    @cached_property
    def _vocabulary(self) -> SoundBook[str]:
        speech = self.speech
        words = {*self._lexicon.known_words.values(), *self._language.date_words}
        return SoundBook(
            (speech.accent.sound([key_of(word)]), word)
            for word in sorted(words)
            if word.isalpha() and not speech.numbers.is_number(key_of(word))
        )

    def _is_word(self, key: str) -> bool:
        known = key in self._lexicon.known_words or key in self._language.literal_words
        return known or bool(self._lexicon.match(key))

    def _words(self, text: str) -> list[Guess]:
        """Guesses that the text is grammar words, domain words or a number."""
        key = key_of(text)
        found = list(self._numbers(text))
        for stem in self._stems_apart(text):
            if self._index.find(stem.key) or stem.key[-1:].isdigit():
                found.append(Guess(stem.cost, self._language.attach(stem.text, stem.ending)))
        words = pieces(key)
        alike = self.speech.homophones.get(key, ())
        found += [Guess(HOMOPHONE, each) for each in alike if self._is_word(key_of(each))]
        if len(words) <= _WORDS_JOINED and is_run_of_words(key):
            letters = self._language.lower("".join(filter(str.isalpha, text)))
            found += self._respaced(key, words, letters)
            if not self._index.find(key) and not all(map(self.speech.numbers.is_number, words)):
                found += sorted(self._like_words(key, words, letters))[:_GUESSES]
        return found

    def _stems(self, text: str) -> Iterator[Stem]:
        yield from self._language.stems(text, key_of(text))
        yield from self._stems_apart(text)

    def _stems_apart(self, text: str) -> Iterator[Stem]:
        """Recognisers often write the ending of a name or a number as a word of its own."""
        head, _, last = text.rpartition(" ")
        joined = f"{head}'{last}"
        for stem in self._language.stems(joined, key_of(joined)) if head else ():
            if stem.text == head:
                yield stem._replace(cost=stem.cost + RESPACED)

    def _numbers(self, text: str) -> Iterator[Guess]:
        numbers = self.speech.numbers
        for stem in self._stems(text):
            # A hyphen between words is spelling; before digits it may be a sign or a range.
            words = stem.key.split()
            if not any(word[0].isdigit() for word in words[1:]):
                words = words[:1] + [word for word in words[1:] if word != "-"]
            if (written := numbers.written(words)) and written != stem.text:
                is_plain = numbers.as_meant(tuple(words)) == tuple(words)
                cost = (NUMBER if is_plain else HOMOPHONE - 0.05) + stem.cost
                yield Guess(cost, self._language.attach(written, stem.ending))

    def _respaced(self, key: str, words: Words, letters: str) -> Iterator[Guess]:
        whole = "".join(words)
        if any(map(str.isdigit, words)):
            if key == whole and len(words) == 2 and self._is_word(max(words)):
                yield Guess(HOMOPHONE, " ".join(words))
            return
        if whole != key and self._is_word(whole):
            yield Guess(RESPACED, letters)
        if len(words) > 1 and " ".join(words) != key and all(map(self._is_word, words)):
            yield Guess(RESPACED, " ".join(words))
        if len(words) == 1 and not self._index.find(key):
            for at in range(2, len(letters) - 1):
                keys = key_of(letters[:at]), key_of(letters[at:])
                if all(map(self._is_word, keys)) and keys[0] not in self.speech.prefixes:
                    yield Guess(HOMOPHONE, f"{letters[:at]} {letters[at:]}")

    def _like_words(self, key: str, words: Words, letters: str) -> Iterator[Guess]:
        accent = self.speech.accent
        heard = accent.sound(words)
        is_word = all(map(self._is_word, words))
        alike = list(self._vocabulary.like(heard))
        if not is_word and len(words) <= 2 and len(letters) in _MENDED_LENGTHS:
            for form in accent.slips(letters):
                if self._lexicon.match(key_of(form)):
                    sound = accent.sound([key_of(form)])
                    alike.append((heard.similarity(sound), sound, form))
        for likeness, sound, word in alike:
            if key_of(word) == key or self._leaves_out(words, heard, sound):
                continue
            # Replace a known word only with one that sounds the same or differs just in its last
            # few letters. An unknown word may be replaced with any sound-alike.
            beginning = heard.respelled[: max(5, len(heard.respelled) - 3)]
            is_variant = len(words) == 1 and sound.respelled.startswith(beginning)
            if not is_word or likeness == 1 or (is_variant and len(beginning) >= 5):
                yield Guess(_cost(likeness), word)

    def _leaves_out(self, words: Words, heard: Sound, meant: Sound) -> bool:
        """Whether the match is as good without one of the words, which it would silently drop."""
        fewer = (words[:n] + words[n + 1 :] for n in range(len(words)) if len(words) > 1)
        whole = heard.similarity(meant)
        return whole < 1 and any(
            self.speech.accent.sound(each).similarity(meant) >= whole for each in fewer
        )

    def values(self, text: str, attributes: int, version: int) -> Iterator[Guess]:
        """The values of these attributes that the text spells or, failing that, sounds like."""
        for stem in self._stems(text):
            unread = attributes & self._names(version).unread
            found = sorted(
                (cost, name.text)
                for cost, name in self._candidates(stem.key, unread, version)
                if name.attributes & attributes
            )
            if not found:
                continue
            cost, best = found[0]
            rivals = (
                other
                for other_cost, other in found
                if other_cost - cost < _TOO_CLOSE * _UNLIKENESS
                and pieces(key_of(other)) != pieces(key_of(best))
            )
            if cost < LIKE_SOUND or not any(rivals):
                yield Guess(cost + stem.cost, self._language.attach(best, stem.ending))

    def _find_candidates(self, key: str, unread: int, version: int) -> list[tuple[float, _Name]]:
        words, speech, names = pieces(key), self.speech, self._names(version)
        if not is_run_of_words(key) or self._index.find(key):
            return []
        spellings = {"".join(said): RESPACED for said in (words, speech.with_signs_said(key))}
        for spelling in speech.spellings(words):
            spellings.setdefault(spelling, SPELLED if len(words) > 1 else HOMOPHONE)
        far = list(self._from_large_columns(words, list(spellings), unread)) if unread else []
        found = [
            (cost, name)
            for spelling, cost in spellings.items()
            for name in names.by_letters.get(spelling, ())
        ]
        found += [(spellings[s], name) for said, name in far if (s := "".join(said)) in spellings]
        if all(map(str.isdigit, words)):
            # `1.5` is not `15`.
            found = [each for each in found if len(words) == 1 or key == " ".join(words)]
        if found or all(map(speech.numbers.is_number, words)):
            return found
        is_common = all(word in self._lexicon.core_words for word in words)
        far_sounds = SoundBook((speech.accent.sound(said), name) for said, name in far)
        for said in {words, speech.in_digits(words)}:
            heard = speech.accent.sound(said)
            for likeness, sound, name in (*names.by_sound.like(heard), *far_sounds.like(heard)):
                if (likeness == 1 or not is_common) and not self._leaves_out(said, heard, sound):
                    found.append((_cost(likeness), name))
        return found

    def _from_large_columns(
        self, words: Words, spellings: list[str], unread: int
    ) -> Iterator[tuple[Words, _Name]]:
        """Values of columns too large for the phonetic index, found by similar spelling."""
        attributes = self._sublanguage.attributes_in(unread)
        texts = [
            (attribute, stored[0])
            for spelling in spellings[: 4 * _GUESSES]
            for attribute, stored in self._index.find(spelling).items()
        ]
        if len(words) <= _WORDS_JOINED:
            near = self._index.near(attributes, " ".join(words), 2 * _GUESSES)
            texts += [(value.attribute, value.text) for value in near]
        for attribute, text in texts:
            name = _Name(" ".join(text.split()), self._lexicon.bit("attribute", attribute))
            yield from ((said, name) for said in self.speech.sayings(key_of(text)))


def _cost(likeness: float) -> float:
    return LIKE_SOUND + _UNLIKENESS * (1 - likeness)
