"""What tables and columns are for: naming things, grouping them, or linking other tables."""

import re
from dataclasses import replace

from nlicore.domain.model import DATED
from nlicore.drafting.sketch import DraftColumn, DraftLink, DraftTable, Warn
from nlicore.drafting.tables import is_called
from nlicore.drafting.vocabulary import Vocabulary

_LABEL_CHARACTERS = 45
_NAMED = 10
_FEW_ROWS = 60
_FEW_NUMBERS = 12
_REPEATED = 0.7
_LINK_ATTRIBUTES = 2
_GUID_OR_STREET = re.compile(
    r"\{?[0-9a-f]{8}(-?[0-9a-f]{4}){4}[0-9a-f]{8}|\d+ \w+ \w", re.IGNORECASE
)


def listed_things(table: DraftTable, vocabulary: Vocabulary) -> DraftTable | None:
    """A new entity for things that appear only as text in a table's composite key, if any.

    For example, `book_tag (book_id, tag)` links books to tags, which have no table of their own.
    """
    joining = {name for link in table.links for name in link.columns}
    free = [table.column(name) for name in table.key if name not in joining]
    column = free[0] if len(free) == 1 < len(table.key) else None
    if table.hidden or column is None or column not in _own_texts(table):
        return None
    is_name = len(column.words) > 1 and vocabulary.is_a("name", column.words[-1:])
    noun = vocabulary.noun(column.words[:-1] if is_name else column.words)
    is_its_subject = noun != table.noun and is_called(table, noun, vocabulary)
    if not is_its_subject and not vocabulary.ends_in("agent", noun):
        return None
    key, name = (column.info.name,), f"{table.name}__{column.name}"
    own = replace(column, words=noun, short=noun)
    things = DraftTable(table.info, name, noun, [own], key, distinct=True)
    column.link = DraftLink(name, table, things, key, key, guessed=False)
    table.links.append(column.link)
    things.incoming.append(column.link)
    return things


def mark_minor(tables: list[DraftTable], warn: Warn) -> None:
    """Keep empty tables, and views of what the tables hold, from outdoing the other tables."""
    filled = [each for each in tables if not (each.hidden or each.is_empty or each.info.is_view)]
    held = {column.words for table in filled for column in table.columns}
    for table in tables if filled else ():
        table.listed = not table.info.is_view or held.isdisjoint(c.words for c in table.columns)
        table.minor = table.is_empty or not table.listed
    if views := [each.info.full_name for each in tables if not (each.listed or each.hidden)]:
        named = ", ".join(views[:_NAMED]) + ", …" * (len(views) > _NAMED)
        warn(
            f"Views can be asked about, but stay out of the menus until their nouns are listed: "
            f"{named}"
        )


def add_age(table: DraftTable, vocabulary: Vocabulary) -> None:
    """Give the things of a table their age, if it has their date of birth and not that."""
    if not (age := tuple(vocabulary.own.get("age", "").split())):
        return
    dates = (each for each in table.visible if each.type in DATED)
    born = next((each for each in dates if vocabulary.is_a("birth date", each.short)), None)
    if born and not any(each.name == "age" or each.short == age for each in table.columns):
        quoted = born.info.name.replace('"', '""')
        computed = DraftColumn(born.info, "age", age, age, False, type="number")
        table.columns.append(replace(computed, formula=f'age("{quoted}")'))


def classify(table: DraftTable, vocabulary: Vocabulary) -> None:
    """Set a table's naming columns and its kind, and mark its category columns."""
    table.names = _names(table, vocabulary)
    if _is_link(table):
        table.kind = "link"
    elif len(table.names) > 1 or vocabulary.ends_in("agent", table.noun):
        table.kind = "agent"
    elif vocabulary.ends_in("place", table.noun):
        table.kind = "place"
    is_someone = any(_is_same_person(link, vocabulary) for link in table.links)
    if not table.names and table.kind != "link" and not is_someone:
        table.names = _likely_name(table, vocabulary)
    for column in table.visible:
        if column.type == "number" and _stands_for_someone(column, vocabulary):
            column.type = "code"
        is_copy = table.distinct and column is not table.key_column
        column.category = table.listed and not is_copy and _is_category(table, column, vocabulary)


def _stands_for_someone(column: DraftColumn, vocabulary: Vocabulary) -> bool:
    """A whole number called `advisor` is no amount. One called `advisors` is."""
    is_one = column.info.type == "integer" and not vocabulary.is_plural(column.words)
    return is_one and bool(vocabulary.doings(column.words)) and column.variety < _REPEATED


def _own_texts(table: DraftTable) -> list[DraftColumn]:
    return [each for each in table.visible if each.type == "text" and not each.link]


def _names(table: DraftTable, vocabulary: Vocabulary) -> list[DraftColumn]:
    texts = _own_texts(table)

    def called(concept: str) -> list[DraftColumn]:
        found = [each for each in texts if vocabulary.is_a(concept, each.short)]
        return sorted(found, key=lambda each: vocabulary.rank(concept, each.short))[:1]

    if called("first name") and called("last name"):
        return called("first name") + called("last name")
    named = called("name")
    if named and len(named[0].short) == 1:
        return named
    like_table = [
        each
        for each in texts
        if is_called(table, each.words, vocabulary) and _can_name(each, vocabulary)
    ]
    surnames = [each for each in called("last name") if not vocabulary.is_a("vague", each.short)]
    return like_table[:1] or named or surnames


def _can_name(column: DraftColumn, vocabulary: Vocabulary) -> bool:
    """Nobody calls a thing by a GUID, by its street, or by a first name alone."""
    if vocabulary.mentions("no name", column.words) or vocabulary.ends_in(
        "first name", column.words
    ):
        return False
    unfit = sum(bool(_GUID_OR_STREET.match(str(each))) for each in column.values)
    return 2 * unfit <= len(column.values)


def _full_name(texts: list[DraftColumn], vocabulary: Vocabulary) -> list[DraftColumn]:
    """A first and a last name that begin alike: `holder first name` and `holder last name`."""
    firsts, lasts = (
        [each for each in texts if len(each.words) > 1 and vocabulary.ends_in(part, each.words)]
        for part in ("first name", "last name")
    )
    is_pair = len(firsts) == len(lasts) == 1 and firsts[0].words[0] == lasts[0].words[0]
    return firsts + lasts if is_pair else []


def _likely_name(table: DraftTable, vocabulary: Vocabulary) -> list[DraftColumn]:
    """For a table with no column that is called a name, one that serves as such."""
    texts = [each for each in _own_texts(table) if _is_short(each) and _can_name(each, vocabulary)]
    if len(table.columns) == 2:  # a code and its meaning
        for column in texts:
            if vocabulary.is_a("description", column.short):
                return [column]
    for column in texts:  # such as a customer's `company name`
        is_name = vocabulary.term(column.words[-1:]) == vocabulary.own["name"]
        is_other = any(vocabulary.ends_in(use, column.words) for use in ("place", "last name"))
        is_other |= table.kind != "agent" and vocabulary.ends_in("agent", column.words[:-1])
        if is_name and column.variety > 0.9 and not is_other:
            return [column]
    if table.kind == "agent" and (parts := _full_name(_own_texts(table), vocabulary)):
        return parts
    for column in texts:
        other_uses = ("prose", "place", "grouping", "identifier", "agent", "organization")
        is_other = any(vocabulary.ends_in(use, column.words) for use in other_uses)
        if is_other or vocabulary.names_a_date(column.words) or vocabulary.doer(column.words):
            continue
        is_wordy = all(any(map(str.isalpha, str(value))) for value in column.values)
        if column.filled == table.sampled >= 5 and column.variety > 0.7 and is_wordy:
            table.is_name_guessed = True
            return [column]
    key = table.key_column
    return [key] if key in texts and not key.stored_as else []


def _is_link(table: DraftTable) -> bool:
    if len(table.links) < 2 or table.names or all(each.is_implied for each in table.links):
        return False
    if sum(set(link.columns) <= set(table.key) for link in table.links) >= 2:
        return True
    joining = {*table.key, *(name for link in table.links for name in link.columns)}
    return not table.incoming and len(table.columns) - len(joining) <= _LINK_ATTRIBUTES


def _is_short(column: DraftColumn) -> bool:
    return sum(len(str(each)) for each in column.values) <= _LABEL_CHARACTERS * len(column.values)


def _is_category(table: DraftTable, column: DraftColumn, vocabulary: Vocabulary) -> bool:
    words = column.words
    if column is table.key_column:
        return False
    if column.link:  # as a category, its values would compete with the things they refer to
        return column.type == "text" and vocabulary.ends_in("code", words)
    if column in table.names:
        return len(table.names) == 1 and (column.variety < 0.5 or column.info.name in table.key)
    is_someone = column.type == "code" and _stands_for_someone(column, vocabulary)
    is_grouping = is_someone or vocabulary.ends_in("grouping", words)
    if column.type == "text":
        if vocabulary.ends_in("prose", words) or not _is_short(column):
            return _is_short(column) and column.variety < 0.1
        is_grouping = is_grouping or vocabulary.ends_in("place", words)
        return is_grouping or column.variety < 0.9 or table.sampled < _FEW_ROWS
    if column.type not in ("number", "code") or vocabulary.ends_in("quantity", words):
        return False
    if column.info.type == "number" and not all(str(each).endswith(".0") for each in column.values):
        return False
    return is_grouping or (len(column.values) <= _FEW_NUMBERS and column.variety <= 0.6)


def inherit(table: DraftTable, vocabulary: Vocabulary) -> None:
    """Give a nameless table the columns of the one that it extends: a player is a person."""
    if table.names or table.kind == "link":
        return
    link = next((each for each in table.links if _extends(each, vocabulary)), None)
    if link is None:
        return
    taken = {each.name for each in table.columns}
    said = {each.short for each in table.columns}
    for column in link.target.visible:
        is_own = not column.through and column.info.name not in link.target_columns
        if (
            is_own
            and column.type != "code"
            and column.name not in taken
            and column.short not in said
        ):
            borrowed = replace(column, through=link, link=None, category=False)
            table.columns.append(borrowed)
            if column in link.target.names:
                table.names.append(borrowed)


def _extends(link: DraftLink, vocabulary: Vocabulary) -> bool:
    table, target = link.source, link.target
    if link.role and link.columns != table.key:
        return False
    if target is table or target.hidden or target.minor:
        return False
    return link.columns == table.key or _is_same_person(link, vocabulary)


def _is_same_person(link: DraftLink, vocabulary: Vocabulary) -> bool:
    """Whether a key leads from people of some kind to a table of anyone at all."""
    is_anyone = vocabulary.is_a("anyone", link.target.noun) and link.target is not link.source
    column = link.source.column(link.columns[0])
    # Without a dictionary of people, a row for each person is the only sign.
    is_each_once = column is not None and column.variety == 1 and len(link.source.links) == 1
    return (
        is_anyone
        and not link.role
        and (vocabulary.ends_in("agent", link.source.noun) or is_each_once)
    )
