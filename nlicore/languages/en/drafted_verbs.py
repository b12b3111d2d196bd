"""Drafting English verbs from the names of keys and link tables, and from agent nouns."""

from collections.abc import Iterator

from nlicore.domain.model import TEMPORAL, Role, Verb, Word
from nlicore.drafting.links import doings, link_verb, parties
from nlicore.drafting.sketch import DraftColumn, DraftLink, DraftTable
from nlicore.drafting.verbs import DraftedVerb, VerbDrafter
from nlicore.drafting.vocabulary import Vocabulary, listed
from nlicore.languages.en import dictionary

# The schema does not say which preposition a verb takes, so accept any common one. The entity of
# the noun after it identifies the role.
_ANY_OBJECT = "object, in, at, for, on, to, with"
_FURTHER_ROLES = 2  # each one doubles the verb's share of the grammar


class EnglishVerbDrafter(VerbDrafter):
    def verbs_of(self, table: DraftTable) -> Iterator[DraftedVerb]:
        if table.kind == "link":
            yield from _from_link_table(table, self.vocabulary)
        else:
            for link in table.links:
                yield from _from_key(link, self.vocabulary)
        yield from _from_columns(table, self.vocabulary)

    def attribute_verbs(self, table: DraftTable, column: DraftColumn) -> list[str]:
        vocabulary, words = self.vocabulary, column.short
        if column.type in TEMPORAL:
            return _time_verbs(table, column, vocabulary)
        if column.type == "text" and not column.link:  # published by, located in
            own = dictionary.verb_of(words[0]) if len(words) == 1 else None
            return [*vocabulary.doings(words)[:1]] or [*filter(None, [own])]
        if column.type != "number":
            return []
        done = (dictionary.inflected_verb(each) for each in words if vocabulary.is_participle(each))
        return [*listed(vocabulary.head_entry("unit verbs", words) or ""), *filter(None, done)]


def _has_doer(doer: DraftLink, other: DraftLink) -> bool:
    """Whether it is plain who does it. Medicines and enzymes interact, but neither is the doer."""
    return doer.target is other.target or doer.target.kind in ("agent", "place")


def _from_link_table(table: DraftTable, vocabulary: Vocabulary) -> Iterator[DraftedVerb]:
    doer, other, *rest = parties(table, vocabulary)
    named = link_verb(table, vocabulary)
    last = table.noun[-1]
    marker = "object" if doer.target is other.target else _ANY_OBJECT
    if vocabulary.is_a("preposition", (last,)) and last != "by":  # works_on
        marker = last
    # A subject that is an organization or a place can also be said as the location:
    # `hired in the shop` for `hired by the shop`.
    is_site = doer.target is not other.target and any(
        vocabulary.ends_in(concept, doer.target.noun) for concept in ("organization", "place")
    )
    roles = [
        ("subject", doer.name, "subject, in, at" if is_site else "subject"),
        ("object", other.name, marker),
    ]
    for link in rest[:_FURTHER_ROLES]:
        has_own = link.role and vocabulary.is_a("preposition", link.role[:1])
        roles.append((link.name, link.name, link.role[0] if has_own else "with, for, in, at"))
    if named:
        yield _verb(table.name, table, [named], roles, vocabulary, shown=_has_doer(doer, other))
    elif doer.target.kind == "agent" and (texts := doings(doer, vocabulary)):
        yield _verb(table.name, table, texts, roles, vocabulary, shown=False)


def _from_key(link: DraftLink, vocabulary: Vocabulary) -> Iterator[DraftedVerb]:
    role, table = link.role, link.source
    verb = vocabulary.verb(role[0]) if len(role) > 1 else None
    if role and vocabulary.is_a("superior", role):
        roles = [("subject", "", "subject"), ("to", link.name, "to")]
        yield _verb(f"{link.name}_report", table, ["report"], roles, vocabulary, shown=False)
    done_by = [("subject", link.name, "subject"), ("object", "", "object")]
    if verb and role[1] == "by":  # created_by
        yield _verb(link.name, table, [verb], done_by, vocabulary)
    elif verb and vocabulary.is_a("preposition", role[1:2]):
        is_active = role[0] == verb or role[0].endswith("s")  # reports_to, but lost_in
        own = "subject" if is_active else "object"
        markers = role[1] if is_active or link.target.kind else f"{role[1]}, subject"
        yield _verb(
            link.name, table, [verb], [(own, "", own), (role[1], link.name, markers)], vocabulary
        )
    elif (texts := doings(link, vocabulary)) and link.columns[0] not in table.key:
        yield _verb(link.name, table, texts, done_by, vocabulary, shown=bool(role))


def _from_columns(table: DraftTable, vocabulary: Vocabulary) -> Iterator[DraftedVerb]:
    """Verbs from text columns that name an agent: `directed_by` gives `directed by X`."""
    for column in table.visible:
        is_doer = column.type == "text" and not column.link and column.short[1:] == ("by",)
        if is_doer and (verb := vocabulary.verb(column.short[0])):
            name = f"{table.name}_{column.name}_{verb}"
            roles = (
                Role(name, "object", markers=(("en", "object"),)),
                Role(name, "detail", attribute=column.name, markers=(("en", "by"),)),
            )
            yield DraftedVerb(Verb(name, table.name), roles, _word(name, [verb], shown=False))


def _time_verbs(table: DraftTable, column: DraftColumn, vocabulary: Vocabulary) -> list[str]:
    said = tuple(word for word in column.short if not vocabulary.is_a("date word", (word,)))
    verbs = listed(vocabulary.entry("time verbs", said) or "") if said else []
    own = [word for word in said if word not in table.noun]
    verbs += filter(None, map(dictionary.as_verb, own if len(own) == 1 else ()))
    is_its_date = len(column.words) == 2 and column.words[0] == table.noun[-1] and not said
    if column is _own_time(table, vocabulary) or is_its_date:
        verbs += filter(None, [dictionary.verb_of(table.noun[-1])])
        verbs += listed(vocabulary.data["beginnings"]) if table.kind != "link" else []
    return list(dict.fromkeys(verbs))


def _own_time(table: DraftTable, vocabulary: Vocabulary) -> DraftColumn | None:
    """The column that dates the event or product in a row, if any. Agents have none."""
    times = [each for each in table.visible if each.type in TEMPORAL and not each.through]
    if len(times) != 1 or table.kind == "agent":
        return None
    is_plain = all(vocabulary.is_a("date word", (word,)) for word in times[0].short)
    return times[0] if is_plain or table.kind == "link" else None


def _word(verb: str, texts: list[str], shown: bool) -> Word:
    return Word("en", texts[0], "verb", verb, synonyms=tuple(texts[1:]), listed=shown)


def _verb(
    name: str,
    table: DraftTable,
    texts: list[str],
    parts: list[tuple[str, str, str]],
    vocabulary: Vocabulary,
    shown: bool = True,
) -> DraftedVerb:
    """Build a verb. `parts` gives the name, path and markers of each role that things fill."""
    roles = [Role(name, role, path, markers=(("en", markers),)) for role, path, markers in parts]
    if time := _own_time(table, vocabulary):
        roles.append(Role(name, "when", attribute=time.name, markers=(("en", "in, on"),)))
    return DraftedVerb(Verb(name, table.name), tuple(roles), _word(name, texts, shown))
