"""Words that speak of an attribute without naming it: adjectives, units and names for values."""

from collections.abc import Iterator

from nlicore.domain.model import TEMPORAL, Word
from nlicore.drafting.nouns import counted, flag_words, without_measure
from nlicore.drafting.sketch import DraftColumn, DraftTable
from nlicore.drafting.verbs import VerbDrafter
from nlicore.drafting.vocabulary import Vocabulary, Words, listed
from nlicore.folding import fold


def modifiers(
    tables: list[DraftTable], vocabulary: Vocabulary, drafter: VerbDrafter
) -> Iterator[Word]:
    # Avoid clashes: a unit must not be an entity's noun, and a value's name must not be a stored
    # category. `French` cannot name France if it is also a stored language.
    nouns = {vocabulary.term(table.noun) for table in tables}
    columns = [(table, column) for table in tables for column in table.visible]
    groups = {str(value).lower() for _, each in columns if each.category for value in each.values}
    for table in tables:
        yield from _scales(table, vocabulary)
    for table, column in columns:
        target = table.id_of(column)
        if flag := flag_words(column, vocabulary):
            joined = ("-".join(flag),) if len(flag) > 1 else ()
            yield Word(vocabulary.language, " ".join(flag), "flag", target, synonyms=joined)
        if column.type == "number":
            yield from _units(column, target, vocabulary, nouns)
        if verbs := drafter.attribute_verbs(table, column):
            others = tuple(verbs[1:])
            yield Word(vocabulary.language, verbs[0], "unit_verb", target, "", others, listed=False)
        if column.type == "text" and not column.through:
            yield from _value_names(table, column, vocabulary, groups)


def _scales(table: DraftTable, vocabulary: Vocabulary) -> Iterator[Word]:
    """Adjectives for a table's attributes. Where one fits several, the likeliest comes first."""
    amounts = [(column, _scale_term(column, vocabulary)) for column in table.visible]
    ranked = sorted(
        (_scale_rank(column, term, vocabulary), place, column, term)
        for place, (column, term) in enumerate(amounts)
        if term
    )
    found = [(column, vocabulary.entry("scales", term)) for *_, column, term in ranked]
    # An age in whole years ties too often, so the date that it is worked out from goes before it.
    stored, computed = ([e for e in found if bool(e[0].formula) == kind] for kind in (False, True))
    for column, scale in (*stored, *_time_scales(table, vocabulary), *computed):
        for kind, side in zip(("high", "low"), scale, strict=True):
            text, *synonyms = listed(side)
            yield Word(vocabulary.language, text, kind, table.id_of(column), "", tuple(synonyms))


def _scale_term(column: DraftColumn, vocabulary: Vocabulary) -> Words:
    """The term of the list of scales that a column's name ends in, if any."""
    # The age of a game's winner says nothing of how old the game is.
    if column.type not in ("number", "duration") or vocabulary.ends_in("agent", column.short[:-1]):
        return ()
    names = [without_measure(column.short, vocabulary), column.words]
    names += [tuple(vocabulary.own.get("duration", "").split())] * (column.type == "duration")
    return next(filter(None, (vocabulary.head_term("scales", each) for each in names)), ())


def _scale_rank(column: DraftColumn, term: Words, vocabulary: Vocabulary) -> tuple[int, ...]:
    """A `list price` makes a thing expensive before a `buy price` does, and that before a cost."""
    order = list(vocabulary.data["scales"].values())
    words = without_measure(column.short, vocabulary)
    is_main = len(words) <= len(term) or vocabulary.mentions("main figure", words)
    return (
        order.index(vocabulary.entry("scales", term)),
        vocabulary.mentions("side figure", words),
        vocabulary.place_in("scales", term),
        not is_main,
    )


def _time_scales(
    table: DraftTable, vocabulary: Vocabulary
) -> Iterator[tuple[DraftColumn, list[str]]]:
    times = [column for column in table.visible if column.type in TEMPORAL]
    found = []
    for place, column in enumerate(times):
        # The release year of a singer's song says nothing of how old the singer is.
        if len(column.short) <= 2 or column.short[1] == "of":
            terms = [(w,) for w in column.short if vocabulary.entry("time scales", (w,))]
            found += [(vocabulary.place_in("time scales", t), place, t) for t in terms[:1]]
    for _, place, term in sorted(found):
        yield times[place], vocabulary.entry("time scales", term)
    scales = list(vocabulary.data.get("time scales", {}).values())
    if scales and not found and len(times) == 1 == len(times[0].short) and table.kind != "agent":
        yield times[0], scales[-1]


def usual_figure(column: DraftColumn, vocabulary: Vocabulary) -> str:
    """Amounts and counts add up; prices, rates and scores average."""
    if column.type not in ("number", "duration"):
        return ""
    words = without_measure(column.short, vocabulary)
    is_total = bool(counted(column, vocabulary)) and not vocabulary.ends_in("averaged", words)
    if vocabulary.mentions("per", column.words):
        return "avg"
    if is_total or vocabulary.mentions("total", column.words):
        return "sum"
    if vocabulary.mentions("averaged", words) or vocabulary.ends_in("grouping", words):
        return "avg"
    if vocabulary.ends_in("no figure", words):
        return ""
    # A whole number under any other name may well stand for something, as a code does.
    is_amount = any(vocabulary.mentions(each, words) for each in ("quantity", "added"))
    is_plural = any(vocabulary.is_plural((word,)) for word in column.words)
    return "sum" if is_amount or is_plural or column.info.type != "integer" else ""


def _units(
    column: DraftColumn, target: str, vocabulary: Vocabulary, nouns: set[str]
) -> Iterator[Word]:
    things = vocabulary.noun(counted(column, vocabulary))
    units = [things] if things else []
    units += [tuple(each.split()) for each in listed(vocabulary.entry("units", column.short) or "")]
    if without_measure(column.short, vocabulary) != column.short:
        measure = vocabulary.noun(column.short[-1:])
        units += [measure, *zip(listed(vocabulary.entry("unit names", measure) or ""))]
    for unit in dict.fromkeys(units):
        if vocabulary.term(unit) not in nouns:
            text, forms = " ".join(unit), vocabulary.unit_forms(unit)
            yield Word(vocabulary.language, text, "unit", target, forms=forms, listed=False)


def _value_names(
    table: DraftTable, column: DraftColumn, vocabulary: Vocabulary, taken: set[str]
) -> Iterator[Word]:
    subject = table.noun if column in table.names else column.words
    names = vocabulary.head_entry("value names", subject)
    if not names:
        return
    stored = {fold(value): value for value in sorted(map(str, column.values))}
    for value in sorted(stored.keys() & names.keys()):
        if free := [name for name in listed(names[value]) if name.lower() not in taken]:
            target, others = table.id_of(column), tuple(free[1:])
            yield Word(
                vocabulary.language, free[0], "value", target, stored[value], others, listed=False
            )
