"""English verbs, from keys and link tables that are named like one, and from nouns for doers."""

from collections.abc import Iterator
from dataclasses import dataclass

from nlicore.database.drafting.sketch import Link, Table
from nlicore.database.drafting.vocabulary import Vocabulary, listed
from nlicore.domain.model import TEMPORAL, Role, Verb, Word

# Which preposition a verb takes is not known, but the kind of thing after it settles the role.
_ANY_OBJECT = "object, in, at, for, on, to, with"
_FURTHER_ROLES = 2  # each one doubles the verb's share of the grammar


@dataclass(frozen=True)
class DraftedVerb:
    verb: Verb
    roles: tuple[Role, ...]
    word: Word


def verbs_of(table: Table, vocabulary: Vocabulary) -> Iterator[DraftedVerb]:
    if vocabulary.language != "en":
        return
    if table.kind == "link":
        yield from _from_link_table(table, vocabulary)
        return
    for link in table.links:
        if drafted := _from_key(link, vocabulary):
            yield drafted


def link_verb(table: Table, vocabulary: Vocabulary) -> str | None:
    """The verb in a link table's name, apart from the names of what it links."""
    linked = {word for link in table.links for word in link.target.noun}
    words = (word for word in table.noun if vocabulary.singular(word) not in linked)
    return next(filter(None, map(vocabulary.verb, words)), None)


def parties(table: Table, vocabulary: Vocabulary) -> list[Link]:
    """A link table's keys, the doer's first."""
    order = [column.name for column in table.info.columns]
    verb = link_verb(table, vocabulary) or ""
    doer_is_agent = not vocabulary.is_a("verb on people", (verb,))

    def rank(link: Link) -> tuple[bool, bool, bool, int]:
        role = link.role[-1] if link.role else ""
        is_done_to = role.endswith(("ed", "ee")) or link.role == table.noun
        does_it = verb in _doings(link, vocabulary)
        fits = (link.target.kind == "agent") == doer_is_agent
        return is_done_to, not does_it, not fits, order.index(link.columns[0])

    return sorted(table.links, key=rank)


def _doings(link: Link, vocabulary: Vocabulary) -> list[str]:
    return listed(vocabulary.head_entry("doings", link.role or link.target.noun) or "")


def _from_link_table(table: Table, vocabulary: Vocabulary) -> Iterator[DraftedVerb]:
    doer, other, *rest = parties(table, vocabulary)
    named = link_verb(table, vocabulary)
    texts = [named] if named else _doings(doer, vocabulary)
    if not texts:
        return
    last = table.noun[-1]
    marker = "object" if doer.target is other.target else _ANY_OBJECT
    if vocabulary.is_a("preposition", (last,)) and last != "by":  # works_on
        marker = last
    roles = [("subject", doer.name, "subject"), ("object", other.name, marker)]
    for link in rest[:_FURTHER_ROLES]:
        has_own = link.role and vocabulary.is_a("preposition", link.role[:1])
        roles.append((link.name, link.name, link.role[0] if has_own else "with, for, in, at"))
    yield _verb(table.name, table, texts, roles, shown=bool(named))


def _from_key(link: Link, vocabulary: Vocabulary) -> DraftedVerb | None:
    role, table = link.role, link.source
    verb = vocabulary.verb(role[0]) if len(role) > 1 else None
    done_by = [("subject", link.name, "subject"), ("object", "", "object")]
    if verb and vocabulary.is_a("preposition", role[1:2]):
        if role[1] == "by":  # created_by
            return _verb(link.name, table, [verb], done_by)
        is_active = role[0] == verb or role[0].endswith("s")  # reports_to, but lost_in
        own = "subject" if is_active else "object"
        roles = [(own, "", own), (role[1], link.name, role[1])]
        return _verb(link.name, table, [verb], roles)
    if (doings := _doings(link, vocabulary)) and link.columns[0] not in table.key:
        return _verb(link.name, table, doings, done_by, shown=bool(role))
    return None


def _verb(
    name: str,
    table: Table,
    texts: list[str],
    parts: list[tuple[str, str, str]],
    shown: bool = True,
) -> DraftedVerb:
    """`parts` are the roles that things fill: the name, path and markers of each."""
    roles = [Role(name, role, path, en=markers) for role, path, markers in parts]
    own = [column for column in table.visible if not column.through]
    times = [column for column in own if column.type in TEMPORAL]
    # A row's only date is the verb's if the row is the deed or its product, but not if a person.
    if len(times) == 1 and table.kind != "agent":
        roles.append(Role(name, "when", attribute=times[0].name, en="in, on"))
    word = Word("en", texts[0], "verb", name, synonyms=tuple(texts[1:]), listed=shown)
    return DraftedVerb(Verb(name, table.name), tuple(roles), word)
