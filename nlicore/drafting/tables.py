"""The first stage: nouns for tables, and words for columns."""

from collections import Counter, defaultdict

from nlicore.dialects.catalogue import TableInfo
from nlicore.drafting.sketch import DraftColumn, DraftTable, EntryNames
from nlicore.drafting.vocabulary import Vocabulary, Words, secret_parts

_SHARED = 0.8
# A real word is taken for a prefix only if this many tables have it.
_FEWEST_FOR_A_WORD = 5


def sketch_tables(infos: list[TableInfo], vocabulary: Vocabulary) -> list[DraftTable]:
    """A `DraftTable` for each table, with its noun and the words of its columns."""
    names = EntryNames()
    tables = []
    prefix = _table_prefix(infos, vocabulary)
    for info, noun in zip(infos, _nouns(infos, prefix, vocabulary), strict=True):
        table = DraftTable(info, names.new(info.schema, info.name), noun, key=info.key)
        table.hidden = vocabulary.is_a("bookkeeping table", vocabulary.spelt(info.name))
        column_names = EntryNames()
        for column, words in zip(
            info.columns, _column_words(info, prefix, vocabulary), strict=True
        ):
            if column.type != "binary":
                short = without_owner(words, table, vocabulary)
                secret = _is_secret(column.name, column.type, vocabulary)
                table.columns.append(
                    DraftColumn(column, column_names.new(column.name), words, short, secret)
                )
        tables.append(table)
    return tables


def _without(prefix: str, words: Words) -> Words:
    return words[1:] if len(words) > 1 and words[0] == prefix and words[1].isalpha() else words


def _shared_start(names: list[Words], fewest: int) -> str:
    """The first word of nearly all the names, if they have more after it."""
    starts = Counter(words[0] for words in names if words and _without(words[0], words) != words)
    word, count = starts.most_common(1)[0] if starts else ("", 0)
    return word if count >= max(fewest, _SHARED * len(names)) else ""


def _table_prefix(infos: list[TableInfo], vocabulary: Vocabulary) -> str:
    """What an application puts before all its tables: `wp` in `wp_posts`, `sb` in `sbItem`."""
    names = [vocabulary.words(info.name) for info in infos if not info.is_view]
    start = _shared_start(names, 2)
    if not vocabulary.is_common(start):
        return start
    is_a_table = any(vocabulary.term(words) == vocabulary.term((start,)) for words in names)
    return "" if is_a_table else _shared_start(names, _FEWEST_FOR_A_WORD)


def _column_words(info: TableInfo, prefix: str, vocabulary: Vocabulary) -> list[Words]:
    """The words of each column, without a prefix that is no word: `l` in `l_quantity`."""
    names = [vocabulary.words(column.name) or ("column",) for column in info.columns]
    if not vocabulary.is_common(prefix):
        names = [_without(prefix, words) for words in names]
    start = _shared_start(names, 3)
    is_word = vocabulary.is_common(start) or vocabulary.is_a("flag prefix", (start,))
    return names if is_word or len(start) > 4 else [_without(start, words) for words in names]


def _nouns(infos: list[TableInfo], prefix: str, vocabulary: Vocabulary) -> list[Words]:
    """The shortest noun for each table that no other table has a better claim to."""
    choices, ranks = [], []
    for info in infos:
        whole = vocabulary.words(info.name) or ("table",)
        bare = _without(prefix, whole)
        if len(bare) > 1 and vocabulary.is_a("table prefix", bare[:1]):
            bare = bare[1:]
        # A header table is the thing itself, and so has a better claim than the thing's details.
        is_header = len(bare) > 1 and vocabulary.is_a("header", bare[-1:])
        has_tail = is_header or (len(bare) > 1 and vocabulary.is_a("table tail", bare[-1:]))
        options = [bare[:-1] if has_tail else bare, bare, whole, vocabulary.words(info.full_name)]
        choices.append([vocabulary.noun(option or whole) for option in options])
        ranks.append((info.is_view, has_tail, not is_header))
    for _ in range(3):
        claims = defaultdict(list)
        for options, rank in zip(choices, ranks, strict=True):
            claims[options[0]].append(rank)
        choices = [
            options if sum(each <= rank for each in claims[options[0]]) == 1 else options[1:]
            for options, rank in zip(choices, ranks, strict=True)
        ]
    return [options[0] for options in choices]


def without_owner(words: Words, table: DraftTable, vocabulary: Vocabulary) -> Words:
    """Strip the table's noun: `name` from `customer name`, `cust name` or `name of customer`."""
    for size in range(len(words) - 1, 0, -1):
        if is_called(table, words[:size], vocabulary) and words[size].isalpha():
            is_noun = not vocabulary.is_a("preposition", words[size : size + 1])
            return vocabulary.without_possessor(words[size:]) if is_noun else words
    head = vocabulary.head(words)
    return head if is_called(table, words[len(head) + 1 :], vocabulary) else words


def is_called(table: DraftTable, words: Words, vocabulary: Vocabulary) -> bool:
    """Whether words are a table's noun, the end of it, or an abbreviation."""
    term, noun = vocabulary.term(words), vocabulary.term(table.noun)
    if not term or f" {noun}".endswith(f" {term}"):
        return bool(term)
    initials = "".join(word[0] for word in table.noun)
    is_short = noun.startswith(term) and " " not in noun[len(term) :]
    return term == initials or (is_short and (len(term) < 3 or not vocabulary.is_common(term)))


def _is_secret(name: str, kind: str, vocabulary: Vocabulary) -> bool:
    if kind in ("boolean", "date", "moment"):
        return False
    for words in (vocabulary.spelt(name), vocabulary.words(name)):
        if vocabulary.is_a("secret alone", words) and kind != "number":
            return True
        # `token_id` and `token_count` give nothing away.
        harmless = words[-1:] in (("id",), ("count",)) and kind == "integer"
        if vocabulary.mentions("secret", words) and not harmless:
            return True
    return any(part in name.lower() for part in secret_parts())
