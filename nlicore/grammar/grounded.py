"""A language's grammar for one domain, and the meanings of its rules."""

from collections.abc import Hashable, Mapping
from typing import Any, cast

from nlicore.chart.column import Scan
from nlicore.chart.forest import Tree
from nlicore.chart.masks import mask_of
from nlicore.chart.rules import UNLISTED, Costs, Grammar, Rule
from nlicore.domain.model import CLOCKED, DATED, NUMERIC, TEMPORAL
from nlicore.domain.routes import Routes
from nlicore.grammar.facts import Facts
from nlicore.grammar.grounding import Grounder, RuleOrigin
from nlicore.grammar.schemas import START, Schemas
from nlicore.meaning.builders import BUILDERS

# The terminals that the lexicon spells, and the sort of each.
WORDS = {
    "noun": "entity",
    "attribute": "attribute",
    "measure": "measure",
    "role": "role",
    "preposition": "role",
    "verb": "verb",
    "marker": "slot",
    "adjective": "definition",
    "class": "definition",
    "flag": "attribute",
    "scale": "scale",
    "unit": "attribute",
    "unit_verb": "attribute",
    # No pack states these three. A language derives them from the nouns and the attributes.
    "doing": "entity",
    "happening": "entity",
    "first_part": "attribute",
}
# The terminals that the user supplies for an attribute, and the types that each applies to.
# A `value` follows its attribute's word; a `name` stands alone.
DATA = {
    "value": ("text",),
    "name": ("text",),
    "number": (*NUMERIC, *CLOCKED),
    "date": TEMPORAL,
    "recent": DATED,
    "weekday": DATED,
    "month_name": DATED,
    "daypart": ("moment", "time"),
    "daytime": ("moment",),
}
# The terminals that the user supplies without an attribute: any text, any number, an integer from 0
# up, an integer from 1 up, and an ordinal from 1st to 99th.
LITERALS = ("text", "amount", "whole", "count", "ordinal")
# The terminal that spells each kind of `Cycle`.
CYCLES = {"weekday": "weekday", "month_of_year": "month_name", "time_of_day": "daypart"}
# The terminals that an earlier question makes possible, and the sort of each.
CONTEXTUAL = {
    "them": "entity",
    "those": "entity",
    "their": "entity",
    "which_of_them": "entity",
    "how_many_of_them": "entity",
    "what_about": "attribute",
    "and_in": "attribute",
}


def base_of(family: str) -> str:
    """A terminal's name without its closed features. Fixed phrases have none."""
    return family if family.startswith('"') else family.partition(".")[0]


def is_ending(family: str) -> bool:
    """An ending is a terminal of its own that is spelled as part of the word before it."""
    return family.startswith("+")


class Grounded:
    """The chart grammar for one domain, and the `Semantics` that gives its parses meanings."""

    def __init__(
        self, schemas: Schemas, facts: Facts, routes: Routes, word_costs: Mapping[str, Costs]
    ) -> None:
        self.sorts = facts.sorts
        view = routes.view
        self._given = {"view": (view,), "routes": (routes,), "": ()}
        index = self.sorts["attribute"].index
        # The attributes that each of the DATA terminals applies to.
        self.applies = {
            family: mask_of(index[a] for a, each in view.attributes.items() if each.type in types)
            for family, types in DATA.items()
        }
        grounder = Grounder(schemas, self.sorts, facts.get)
        self.rules = [rule for schema in schemas.rules for rule in grounder.ground(schema)]
        families = {family for rule in self.rules for family in rule.body}
        contextual = {family for family in families if base_of(family) in CONTEXTUAL}
        terminals: dict[str, Costs] = {}
        for family in families - contextual:
            if base_of(family) in WORDS:
                terminals[family] = word_costs.get(family, {})
            elif family in DATA:
                terminals[family] = {1: self.applies[family]}
            elif family in schemas.phrases or family in LITERALS or is_ending(family):
                terminals[family] = {0 if is_ending(family) else 1: 1}
        self.grammar = Grammar(self.rules, terminals, START, contextual)

    def value_of(self, family: str, value: int) -> Any:
        """What a word of the lexicon, or a terminal with an attribute, stands for."""
        base = base_of(family)
        sort = WORDS.get(base) or CONTEXTUAL.get(base) or (base in DATA and "attribute")
        return self.sorts[sort].values[value] if sort else None

    def of_terminal(self, scan: Scan, value: int) -> Hashable:
        meaning: Hashable = scan.payload
        return self.value_of(scan.family, value) if meaning is None else meaning

    def of_rule(self, rule: Rule, row: int, children: tuple[Tree, ...]) -> Hashable:
        meaning = self._evaluate(rule.source.schema.meaning, rule.source, row, children)
        return cast(Hashable, meaning)

    def cost(self, rule: Rule, row: int) -> float:
        """A rule instance's cost in ranking, without the penalty that marks it as unlisted."""
        source: RuleOrigin = rule.source
        of_facts = source.table.costs[row]
        return source.schema.cost + of_facts - UNLISTED * round(of_facts / UNLISTED)

    def _evaluate(
        self, term: tuple[Any, ...], source: RuleOrigin, row: int, children: tuple[Tree, ...]
    ) -> Any:
        if term[0] == "child":
            return children[term[1]].meaning
        if term[0] == "call":
            function, first = BUILDERS[term[1]]
            arguments = [self._evaluate(each, source, row, children) for each in term[2]]
            return function(*self._given[first], *arguments)
        return source.binding(term[1], row) if term[0] == "variable" else term[1]
