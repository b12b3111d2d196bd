"""How far-fetched a parse is. The grammar accepts much, so that a parse alone proves little."""

from nlicore.chart.forest import Tree
from nlicore.domain.view import View
from nlicore.meaning import form

# A reading with more strain than this is not answered, but offered as a nearest question.
MOST = 3.45
# What one step of a parse may cost without strain: about that of a link between two tables.
_EASY = 1.3
# No one step makes a parse far-fetched.
_HARDEST = 3.0
# For a noun that says next to nothing: `books with an author`, `books in the genres`.
_IDLE_MANY, _IDLE_ONE, _IDLE_VALUES = 1.3, 2.0, 2.5


def strain(tree: Tree, view: View) -> float:
    """It grows with things left unsaid, long routes and unlikely senses, but not with length."""
    return _of_steps(tree) + _of_idle_nouns(tree.meaning, view)


def _of_steps(tree: Tree) -> float:
    own = tree.cost - sum(child.cost for child in tree.children)
    return min(max(0.0, own - _EASY), _HARDEST) + sum(map(_of_steps, tree.children))


def _of_idle_nouns(meaning: object, view: View) -> float:
    nodes = list(form.walk(meaning))
    negated = {each.condition for each in nodes if isinstance(each, form.Not)}
    total = 0.0
    for each in nodes:
        if not isinstance(each, form.Related) or each in negated or each.route.via:
            continue
        if each.route.path and each.things == form.Things(each.things.entity):
            of_things = _IDLE_ONE if view.to_one(each.route.path) else _IDLE_MANY
            total += _IDLE_VALUES if each.things.entity in view.values_of else of_things
    return total
