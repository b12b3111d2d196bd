"""What the name of a link table says of the things that it links."""

from nlicore.drafting.sketch import DraftLink, DraftTable
from nlicore.drafting.vocabulary import Vocabulary


def link_verb(table: DraftTable, vocabulary: Vocabulary) -> str | None:
    """The verb in a link table's name, apart from the names of what it links."""
    linked = {word for link in table.links for word in (*link.target.noun, *link.role)}
    words = (word for word in table.noun if vocabulary.singular(word) not in linked)
    return next(filter(None, map(vocabulary.verb, words)), None)


def parties(table: DraftTable, vocabulary: Vocabulary) -> list[DraftLink]:
    """A link table's foreign keys, with the likeliest subject of its verb first."""
    order = [column.name for column in table.info.columns]
    verb = link_verb(table, vocabulary) or ""
    doer_is_agent = not vocabulary.is_a("verb on people", (verb,))

    def rank(link: DraftLink) -> tuple[bool, bool, bool, int]:
        role = link.role[-1] if link.role else ""
        is_done_to = vocabulary.is_undergoer(role) or link.role == table.noun
        does_it = verb in doings(link, vocabulary)
        fits = (link.target.kind == "agent") == doer_is_agent
        return is_done_to, not does_it, not fits, order.index(link.columns[0])

    return sorted(table.links, key=rank)


def doings(link: DraftLink, vocabulary: Vocabulary) -> list[str]:
    """The verbs for what the target of a key does: an `author` writes."""
    return vocabulary.doings(link.role or link.target.noun)
