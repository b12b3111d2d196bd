"""Words that speak of an attribute without naming it: adjectives, units and names for values."""

from collections.abc import Iterator

from nlicore.domain.model import TEMPORAL, Word
from nlicore.drafting.nouns import counted, flag_words, without_measure
from nlicore.drafting.sketch import DraftColumn, DraftTable
from nlicore.drafting.verbs import VerbDrafter
from nlicore.drafting.vocabulary import Vocabulary, listed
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
    found = []
    for column in table.visible:
        # The age of a game's winner says nothing of how old the game is.
        if column.type != "number" or vocabulary.ends_in("agent", column.short[:-1]):
            continue
        names = (without_measure(column.short, vocabulary), column.words)
        if scale := next(filter(None, (vocabulary.head_entry("scales", n) for n in names)), None):
            found.append((column, scale))
    order = list(vocabulary.data.get("scales", {}).values())
    found.sort(key=lambda each: order.index(each[1]))
    said = {word for _, scale in found for side in scale for word in listed(side)}
    for column, scale in _time_scales(table, vocabulary):
        if said.isdisjoint(listed(scale[1])):
            found.append((column, scale))
            said.update(listed(scale[1]))
    for column, scale in found:
        for kind, side in zip(("high", "low"), scale, strict=True):
            text, *synonyms = listed(side)
            yield Word(vocabulary.language, text, kind, table.id_of(column), "", tuple(synonyms))


def _time_scales(
    table: DraftTable, vocabulary: Vocabulary
) -> Iterator[tuple[DraftColumn, list[str]]]:
    times = [column for column in table.visible if column.type in TEMPORAL]
    scales = list(vocabulary.data.get("time scales", {}).values())
    for scale in scales:
        for column in times:
            # The release year of a singer's song says nothing of how old the singer is.
            is_own = len(column.short) <= 2 or column.short[1] == "of"
            if is_own and any(vocabulary.entry("time scales", (w,)) == scale for w in column.short):
                yield column, scale
    if scales and len(times) == 1 and len(times[0].short) == 1 and table.kind != "agent":
        yield times[0], scales[-1]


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
