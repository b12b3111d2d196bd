"""The words for entities, attributes and relationships."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace

from nlicore.domain.model import Word
from nlicore.drafting.keys import without_key_word
from nlicore.drafting.links import link_verb, parties
from nlicore.drafting.sketch import DraftColumn, DraftLink, DraftTable
from nlicore.drafting.tables import is_called
from nlicore.drafting.vocabulary import Vocabulary, Words, listed
from nlicore.folding import fold

_HELP_CHARACTERS = 200


class Nouns:
    """Drafts the nouns of each table, and such synonyms as do not clash with other words."""

    def __init__(self, tables: list[DraftTable], vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.own = {use: tuple(word.split()) for use, word in vocabulary.own.items()}
        self._nouns = {vocabulary.term(table.noun) for table in tables}
        self._heads = Counter(
            vocabulary.term(each.noun[-1:])
            for each in tables
            if each.listed and each.kind != "link"
        )
        self._groups = {
            vocabulary.term(column.short) for t in tables for column in t.columns if column.category
        }

    def words(self, table: DraftTable) -> Iterator[Word]:
        comment = "" if table.distinct else table.info.comment
        yield replace(self._entity(table), listed=table.listed, help=_help(comment))
        yield from self._attributes(table)
        pair = self._self_link(table)
        for link in table.links:
            if not (pair and link is pair[0] and self._is_plain_party(*pair)):
                yield from self._roles(link)
        if pair:
            first, second = pair
            is_deed = link_verb(table, self.vocabulary)
            path = f"{first.name}^" if is_deed else f"{first.name}^/{second.name}"
            yield self._word("role", path, table.noun)

    def _word(
        self, kind: str, target: str, words: Words, others: Iterable[Words] = (), shown: bool = True
    ) -> Word:
        vocabulary = self.vocabulary
        text = vocabulary.phrase(words)
        spellings = (vocabulary.phrase(each) for each in others if each)
        synonyms = tuple(dict.fromkeys(each for each in spellings if each != text))
        forms = vocabulary.noun_forms(words)
        return Word(vocabulary.language, text, kind, target, "", synonyms, forms, shown)

    def _alike(self, words: Words) -> Iterator[Words]:
        """Synonyms from the thesaurus, for the whole name and for its last word."""
        for start in dict.fromkeys((0, len(words) - 1)):
            for other in listed(self.vocabulary.entry("thesaurus", words[start:]) or ""):
                yield (*words[:start], *other.split())

    def _self_link(self, table: DraftTable) -> tuple[DraftLink, DraftLink] | None:
        """The two keys of a table that relates things of one kind to each other."""
        if table.kind != "link" or len(table.links) != 2:
            return None
        first, second = parties(table, self.vocabulary)
        return (first, second) if first.target is second.target else None

    def _entity(self, table: DraftTable) -> Word:
        vocabulary, noun = self.vocabulary, table.noun
        if self._self_link(table) and not link_verb(table, vocabulary):
            # The table's noun is needed for the role: `friend` means a person, not a row of
            # `friend`. So the entity gets a longer name.
            return self._word("entity", table.name, (*noun, *self.own["link"]))
        others = [*table.other_nouns, *self._alike(noun)]
        head = noun[-1:]
        is_clear = self._heads[vocabulary.term(head)] == 1 and not vocabulary.is_a("vague", head)
        if is_clear and table.listed and table.kind != "link" and head[0].isalpha():
            others += [head, *self._alike(head)]
        others += self._from_keys(table)
        for link in table.incoming:
            pair = self._self_link(link.source)
            if pair and link is pair[0] and self._is_plain_party(*pair):
                others.append(link.role)
        for link in table.links:  # the model of a car maker is a car model
            modifier = link.target.noun[:-1]
            if len(noun) == 1 and vocabulary.term(modifier) in self._nouns:
                others.append((*modifier, *noun))
        taken = self._nouns, self._groups
        others = [each for each in others if not any(vocabulary.term(each) in t for t in taken)]
        if not table.distinct:
            spellings = (vocabulary.noun(each) for each in self._spellings(table.info.name))
            others += [each for each in spellings if vocabulary.term(each) not in self._nouns]
        # `train_station` links trains with stations, but a train station is a station.
        others += [
            link.source.noun
            for link in table.incoming
            if link.source.kind == "link" and self._is_compound(link)
        ]
        return self._word("entity", table.name, noun, others)

    def _from_keys(self, table: DraftTable) -> Iterator[Words]:
        """What its key calls a thing, and what a link table's name says besides what it links."""
        vocabulary = self.vocabulary
        if (key := table.key_column) and not key.link and table.kind != "link":
            stem = without_key_word(key.words, vocabulary)
            is_named = stem != key.words or key not in table.names
            if stem and is_named and all(map(vocabulary.is_common, stem)):
                yield from () if vocabulary.ends_in("vague", stem) else (vocabulary.noun(stem),)
        linked = {vocabulary.term((word,)) for link in table.links for word in link.target.noun}
        head = vocabulary.head(table.noun)[-1:]
        is_free = vocabulary.term(head) not in linked and not self._heads[vocabulary.term(head)]
        if table.kind == "link" and is_free and not vocabulary.is_a("vague", head):
            yield from () if vocabulary.is_participle(head[0]) else (vocabulary.noun(head),)

    def _is_compound(self, link: DraftLink) -> bool:
        """Whether a link table is named by another thing that it links, and then by this one."""
        term, others = self.vocabulary.term, (e for e in link.source.links if e is not link)
        return any(
            term((*e.target.noun, *link.target.noun)) == term(link.source.noun) for e in others
        )

    def _is_plain_party(self, first: DraftLink, second: DraftLink) -> bool:
        """Whether the first key's name is only a synonym of the entity, and not a role.

        That is so of `student` in `friend (student_id, friend_id)`.
        """
        echoes = second.role[:1] and second.role[0][:4] == second.source.noun[0][:4]
        return bool(echoes) and self.vocabulary.is_a("agent", first.role)

    def _spellings(self, name: str) -> list[Words]:
        """A name as the schema has it, with and without spaces."""
        spelt = self.vocabulary.spelt(name)
        whole = [(name.lower(),)] if name.isidentifier() and name.isascii() else []
        words = self.vocabulary.words(name)
        # Matching ignores accents, so drop spellings that differ in nothing else.
        return [words, *(s for s in (spelt, *whole) if fold(" ".join(s)) != fold(" ".join(words)))]

    def _attributes(self, table: DraftTable) -> Iterator[Word]:
        vocabulary, columns = self.vocabulary, table.visible
        preferred = {column: self._preferred(table, column) for column in columns}
        uses = Counter(map(vocabulary.term, preferred.values()))
        main = {c: c.words if uses[vocabulary.term(w)] > 1 else w for c, w in preferred.items()}
        taken = {vocabulary.term(w) for c in columns for w in (main[c], c.words)}
        taken |= {vocabulary.term(link.role) for link in table.links}
        loose = {c: dict.fromkeys(self._loose_names(table, c, main[c])) for c in columns}
        claims = Counter(t for names in loose.values() for t in set(map(vocabulary.term, names)))
        for column in columns:
            others = [] if column.formula else self._spellings(column.info.name)
            if column.link and column.type == "code":
                # `maker` must mean the maker, and not the number that stands for it.
                others = [each for each in others if self._is_key_name(each, column)]
            for name in loose[column]:
                term = vocabulary.term(name)
                if claims[term] == 1 and term not in taken and term not in self._nouns:
                    others.append(name)
            is_joining = any(column.info.name in link.columns for link in table.links)
            shown = not is_joining or column is table.key_column or bool(column.through)
            word = self._word("attribute", table.id_of(column), main[column], others, shown)
            yield replace(word, help="" if column.formula else _help(column.info.comment))

    def _is_key_name(self, words: Words, column: DraftColumn) -> bool:
        is_raw = len(words) == 1 < len(column.words)
        return is_raw or without_key_word(words, self.vocabulary) != words

    def _preferred(self, table: DraftTable, column: DraftColumn) -> Words:
        vocabulary, words = self.vocabulary, column.short
        if column.link and column is not table.key_column:
            is_bare = column.type == "code" and not self._is_key_name(column.words, column)
            return (*column.words, *self.own["id"]) if is_bare else column.words
        if column in table.names and not column.category and is_called(table, words, vocabulary):
            return self.own["name"]
        if doer := vocabulary.doer(words):
            return doer
        if things := counted(column, vocabulary):
            return vocabulary.count_names(things)[0] if things != words else words
        return flag_words(column, vocabulary) or words

    def _loose_names(self, table: DraftTable, column: DraftColumn, main: Words) -> Iterator[Words]:
        """Candidate synonyms for a column. Each is kept only if nothing else claims it."""
        vocabulary, words, own = self.vocabulary, column.short, self.own
        if column is table.key_column and (column.type == "code" or column not in table.names):
            yield from (own["id"], own["number"], ("id",), (*table.noun, "id"))
        if column.link:
            base = column.link.role or column.link.target.noun
            if column.type == "code":
                yield from ((*base, *own[use]) for use in ("id", "number"))
            elif len(column.words) > 2:
                yield column.words[1:]
            return
        if table.names == [column] and not table.is_name_guessed:
            yield own["name"]
        if vocabulary.doer(words):
            yield words
        if (measured := without_measure(words, vocabulary)) != words and column.type == "number":
            yield from (measured, *self._alike(measured))
        if things := counted(column, vocabulary):
            yield from vocabulary.count_names(things)
            return
        if vocabulary.is_plural(words):
            yield vocabulary.noun(words)
        yield from self._alike(main)
        if words != column.words:
            yield from self._alike(column.words)
        if len(words) > 1 and column.type != "boolean":
            yield from self._parts(words)

    def _parts(self, words: Words) -> Iterator[Words]:
        vocabulary = self.vocabulary
        head = vocabulary.head(words)
        if head != words:
            yield from (head, (*words[len(head) + 1 :], *head))
            return
        if vocabulary.is_a("preposition", words[-1:]):  # created at
            yield words[:-1]
            return
        if any(vocabulary.is_a("preposition", (word,)) for word in words):  # price per unit
            return
        for start in range(1, len(words) if words[-1].isalpha() else 1):
            if not vocabulary.is_a("vague", words[start:]) and not vocabulary.is_participle(
                words[-1]
            ):
                yield words[start:]
        if not vocabulary.is_a("vague", words[:-1]):
            if vocabulary.is_a("light head", words[-1:]) or vocabulary.is_a("year", words[:-1]):
                yield words[:-1]
            if vocabulary.term(words[:-1]) not in self._nouns:
                yield from vocabulary.with_head_first(words)

    def _roles(self, link: DraftLink) -> Iterator[Word]:
        vocabulary, role, target = self.vocabulary, link.role, link.target.noun
        noun = link.source.noun
        if len(noun) > len(target) and noun[: len(target)] == target and link.source.kind != "link":
            rest = noun[len(target) :]  # the lines of an invoice
            if not role and not vocabulary.is_a("vague", rest):
                yield self._word("role", f"{link.name}^", rest, shown=False)
        if not role:
            return
        bare = role[: -len(target)] if role[-len(target) :] == target else role
        if preposition := vocabulary.entry("prepositions", bare):
            yield Word(vocabulary.language, preposition, "preposition", link.name)
        if named := vocabulary.entry("role nouns", bare):
            role = bare = (named,)
        elif vocabulary.is_a("preposition", bare[-1:]) and vocabulary.verb(bare[0]):
            if sum(each.target is link.target for each in link.source.links) == 1:
                return  # its verb says it, and the target's own noun is clear
            role = bare = (*bare, *target)
        elif bare[-1:] and vocabulary.is_participle(bare[-1]):
            role = bare = (*bare, *target)
        others = [bare, *self._alike(bare)]
        if bare == role and role[-1:] != target[-1:]:
            others.append((*role, *target))
        yield self._word("role", link.name, role, others)
        if bare and bare != role and link.source is not link.target and link.source.kind != "link":
            yield self._word("role", f"{link.name}^", (*bare, *noun), shown=False)  # a home game
        if link.source is link.target and (converse := vocabulary.entry("converses", bare)):
            yield self._word("role", f"{link.name}^", (converse,))


def _help(comment: str) -> str:
    """A comment from the schema, as one line that fits beside a word."""
    line = " ".join("".join(c if c.isprintable() else " " for c in comment).split())
    return line if len(line) <= _HELP_CHARACTERS else line[: _HELP_CHARACTERS - 1] + "…"


def without_measure(words: Words, vocabulary: Vocabulary) -> Words:
    """Strip a unit of measure: `weight` from `weight_kg` or `weight in kg`."""
    if len(words) < 2 or not vocabulary.is_a("measure", words[-1:]) or words[-2] in ("of", "per"):
        return words
    return words[:-2] if words[-2] == "in" and len(words) > 2 else words[:-1]


def counted(column: DraftColumn, vocabulary: Vocabulary) -> Words:
    """What a column counts: `rooms` for `num_rooms`, `room_count` or `rooms`."""
    is_whole = column.info.type == "integer"
    return vocabulary.counted(column.short, is_whole) if column.type == "number" else ()


def flag_words(column: DraftColumn, vocabulary: Vocabulary) -> Words:
    """The adjective in a boolean's name: `active` for `is_active`. `has_garden` has none."""
    words = column.short
    if column.type != "boolean" or vocabulary.is_a("possession prefix", words[:1]):
        return ()
    if len(words) > 1 and vocabulary.is_a("flag prefix", words[:1]):
        words = words[1:]
    return words[:-1] if len(words) > 1 and vocabulary.is_a("flag tail", words[-1:]) else words
