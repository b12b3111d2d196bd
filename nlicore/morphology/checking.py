"""What is wrong with a set of rules, in words for the linguist who edited it."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import fields
from graphlib import CycleError, TopologicalSorter

from nlicore.errors import NotationError
from nlicore.morphology.engine import InflectionError, Morphology
from nlicore.morphology.graph import CategoryGraph
from nlicore.morphology.order import OrderAutomaton
from nlicore.morphology.roots import root_list_of
from nlicore.morphology.rules import (
    AFFIX,
    KINDS,
    ROOT,
    Category,
    Morpheme,
    OrderRule,
    Rules,
    VariationRule,
)
from nlicore.morphology.variation import Affix, Change, Variation

Entry = Category | Morpheme | VariationRule | OrderRule
_TITLES = {
    Category: "Category",
    Morpheme: "Morpheme",
    VariationRule: "Variation rule",
    OrderRule: "Order rule",
}


def check_rules(rules: Rules) -> list[str]:
    """One message for each problem, naming its entry. Rules without any are safe to use."""
    graph = CategoryGraph(rules.categories)
    entries: list[Entry] = [
        *rules.categories,
        *rules.morphemes,
        *rules.variation_rules,
        *rules.order_rules,
    ]
    counts = Counter(_title(entry) for entry in entries)
    problems = [f"{title}: the name is used twice." for title, count in counts.items() if count > 1]
    problems += [
        f"{_title(entry)}: {fault}." for entry in entries for fault in _faults(entry, graph)
    ]
    # The later checks run the rules, so each needs those before it to pass.
    return problems or list(_runaways(rules, graph)) or list(_losses(rules, graph))


def _title(entry: Entry) -> str:
    return f'{_TITLES[type(entry)]} "{entry.name}"'


def _faults(entry: Entry, graph: CategoryGraph) -> Iterator[str]:
    if not entry.name.strip():
        yield "it needs a name"
    for field in fields(entry):
        for name in getattr(entry, field.name) if field.metadata.get("categories") else ():
            if name not in graph.categories:
                yield f'there is no category "{name}"'
    try:
        if isinstance(entry, Category):
            if entry.name in graph.ancestors[entry.name]:
                yield "it is its own ancestor, which is a cycle"
        elif isinstance(entry, Morpheme):
            yield from _morpheme_faults(entry)
            Affix(entry, graph)
        elif isinstance(entry, VariationRule):
            if all(old == new for old, new in Change(entry, graph).table.items()):
                yield "it changes nothing"
        elif not entry.first or not (entry.then or entry.may_end):
            yield "it needs what comes first, and what follows or that the word may end"
    except NotationError as error:
        yield str(error)


def _morpheme_faults(morpheme: Morpheme) -> Iterator[str]:
    if morpheme.kind not in KINDS:
        yield f"its kind must be {' or '.join(KINDS)}"
    if morpheme.kind == ROOT and not morpheme.form:
        yield "a root needs a form"
    if any(letter.isspace() for letter in morpheme.form):
        yield "its form must be one word"
    if not morpheme.categories:
        yield "it needs a category"


def _runaways(rules: Rules, graph: CategoryGraph) -> Iterator[str]:
    """Affixes without letters that can follow themselves, and affixes with too many spellings."""
    affixes = [Affix(each, graph) for each in rules.morphemes if each.kind == AFFIX]
    order = OrderAutomaton(rules.order_rules, affixes, graph)
    silent = {
        affix.name: [a.name for a in order.following((affix.member, 0)) if a and not a.form]
        for affix in affixes
        if not affix.form
    }
    try:
        TopologicalSorter(silent).prepare()
    except CycleError as error:
        loop = error.args[1][::-1]
        yield (
            f'Morpheme "{loop[0]}": it has no letters, and the order rules let it follow itself'
            f" in an endless loop ({' > '.join(loop)})."
        )
    variation = Variation(rules.variation_rules, graph)
    for affix in affixes:
        try:
            variation.affix_shapes(affix)
        except NotationError as error:
            yield f'Morpheme "{affix.name}": {error}.'


def _losses(rules: Rules, graph: CategoryGraph) -> Iterator[str]:
    """What the root list and the question grammar need, but the rules no longer give."""
    roots = root_list_of(rules.language)
    if missing := sorted(roots.categories - graph.categories.keys()):
        yield from (f'Category "{name}": the root list needs it.' for name in missing)
        return
    morphology = Morphology(rules)
    try:
        for lemma, category, clitic in roots.needed_clitics:
            morphology.clitic(lemma, category, clitic)
        for lemma, category, tags in roots.needed_forms:
            form = morphology.generate(lemma, category, tags)
            ending = form[len(lemma) :].lstrip("'")
            if ending and not (ending.isalpha() and ending.islower()):
                yield f'No variation rule settles the letters of "{form}" ({"+".join(tags)}).'
                return
    except InflectionError as error:
        yield f"{error} Questions need it."
