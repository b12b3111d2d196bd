"""What the paraphrasers of all languages share: the words for functions, and what can go unsaid."""

from collections.abc import Mapping
from dataclasses import replace

from nlicore.domain.model import Path, is_backward, reverse
from nlicore.domain.routes import Routes
from nlicore.domain.view import View
from nlicore.errors import NotationError
from nlicore.meaning.form import (
    Aggregate,
    Arithmetic,
    Combined,
    Field,
    Figure,
    Measured,
    Related,
    Route,
    Summary,
    Thing,
    Things,
    Totals,
    walk,
)
from nlicore.meaning.functions import FUNCTIONS
from nlicore.meaning.types import family_of
from nlicore.tokens.lexicon import Lexicon

_BINDING = {"+": 0, "-": 0, "*": 1, "/": 1, "??": 2}


class FunctionWords:
    """A language's word for each aggregate function, checked when the language loads.

    `stated` gives each function one word, or a word for each family of type that it accepts. There
    are no defaults, so a function that gains a family, such as dates, fails here until it has a
    word for it.
    """

    def __init__(self, stated: Mapping[str, str | Mapping[str, str]], where: str) -> None:
        self._words: dict[tuple[str, str], str] = {}
        for name, function in FUNCTIONS.items():
            words = stated.get(name, {})
            for family in function.accepts or ("",):
                word = words if isinstance(words, str) else words.get(family)
                if not word:
                    of = f" of a {family}" if words else ""
                    raise NotationError(f"{where}: [functions] has no word for {name}{of}")
                self._words[name, family] = word

    def word_for(self, figure: Figure, view: View) -> str:
        return self._words[figure.function, family_of(figure.of, view) if figure.of else ""]


def goes_unsaid(path: Path, routes: Routes, lexicon: Lexicon) -> bool:
    """Whether the noun of what a path leads to is enough to name it, without the roles between."""
    view = routes.view
    if path not in routes.costs or not view.to_one(path) or not routes.is_default(path):
        return False
    if len(path) > 1 and (path in view.named_paths or view.to_one(reverse(path))):
        return False
    noun, role = (
        lexicon.words_for("noun", view.reach("", path)),
        lexicon.words_for("role", path[-1:]),
    )
    return bool(role) and role[0].text == noun[0].text


def names_its_owner(field: Field, lexicon: Lexicon) -> bool:
    """Whether the word of a related thing's attribute says whose it is, as `order date` does."""
    view = lexicon.view

    def text(base: str, meaning: str) -> str:
        return lexicon.words_for(base, meaning)[0].text

    word, own = text("attribute", field.attribute), view.attributes_of[view.ends(field.path[0])[0]]
    is_taken = any(text("attribute", each.id) == word for each in own)
    return word.startswith(text("noun", view.reach("", field.path)) + " ") and not is_taken


def owners_of(things: Things, routes: Routes) -> Things | None:
    """The things that these belong to, if belonging to them is all that is said of these."""
    match things:
        case Things(_, (Related(Route(path, ()), owners, "some"),), None) if path in routes.costs:
            is_plain = routes.view.to_one(path) and routes.is_default(path)
            is_table = owners.entity not in routes.view.values_of and owners.entity != things.entity
            return owners if is_plain and is_table else None
        case _:
            return None


def peer_path(value: Aggregate) -> Path:
    """For a figure over the thing's own group, the path to that group. Otherwise empty."""
    path = value.route.path
    half = path[: len(path) // 2]
    is_plain = value.things == Things(value.things.entity) and not value.route.via
    return (
        half
        if is_plain and path == half + reverse(half) and not any(map(is_backward, half))
        else ()
    )


def needs_brackets(operator: str, operand: object, is_right: bool) -> bool:
    """Whether an operand that is itself arithmetic would be regrouped without brackets."""
    if not isinstance(operand, Arithmetic | Combined):
        return False
    inner, outer = _BINDING[operand.operator], _BINDING[operator]
    return inner < outer or (inner == outer and is_right) or operand.operator == "??"


def periods_of_own_dates(summary: Summary, routes: Routes) -> dict[Field | Thing, str]:
    """The groups for which each figure takes its own nearest date. Naming one would mislead."""
    others = [node.by for node in walk(summary.totals) if isinstance(node, Totals) and node.by]
    entity = summary.totals[0].things.entity
    found: dict[Field | Thing, str] = {}
    for group, *theirs in zip(summary.groups, *others, strict=True):
        if isinstance(group, Field) and (dated := routes.nearest_date(entity, group.period)):
            is_nearest = group.period and (group.path, group.attribute) == (dated[0], dated[1].id)
            if is_nearest and any(replace(each, path=group.path) != group for each in theirs):
                found[group] = group.period
    return found


def sorts_by_first_figure(summary: Summary) -> bool:
    """Whether its groups can be sorted only by that, so that a direction needs no key."""
    first, *others = summary.totals
    return bool(others) or not all(isinstance(e, Figure | Measured) for e in first.figures)
