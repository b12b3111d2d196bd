"""Finding the verb, if there is one, that says a relationship in a logical form."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any, NamedTuple

from nlicore.domain.model import Path, Role, read_path, reverse
from nlicore.grammar.frames import CIRCUMSTANCE
from nlicore.meaning import form
from nlicore.meaning.builders.clauses import Fillers, fill, fillers
from nlicore.meaning.builders.things import Amount
from nlicore.meaning.form import Condition, Related, Route, Things
from nlicore.tokens.lexicon import Lexicon


class VerbUse(NamedTuple):
    """One way to say a relationship with a verb.

    The thing being described fills the role `gap`. The related things fill `main`, if there is one.
    """

    gap: Role
    main: Role | None
    # The other roles, each with its things or with a condition on its attribute.
    others: list[tuple[Role, Any]]
    # Conditions on the verb's row that belong to no role.
    circumstances: list[Condition]

    def fillers(self, how_many: Amount) -> Fillers:
        """What the grammar gives its builders for this clause. `how_many` fills the main role."""
        return fillers(
            fill(self.main, how_many) if self.main else None,
            *(fill(role, filler) for role, filler in self.others),
            *(fill(Role(self.gap.verb, CIRCUMSTANCE), each) for each in self.circumstances),
        )


class VerbUses:
    """An index of the listed verbs by the paths that they can express.

    `sayable` tells whether a condition on an attribute can be said as the filler of that role.
    """

    def __init__(self, lexicon: Lexicon, sayable: Callable[[Role, Condition], bool]) -> None:
        self._sayable = sayable
        self._view = view = lexicon.view
        self._roles: dict[str, list[Role]] = {}
        self._by_path: dict[Path, list[tuple[Role, Role | None]]] = defaultdict(list)
        for verb, roles in view.roles.items():
            if not any(word.listed for word in lexicon.words_for("verb", verb)):
                continue
            self._roles[verb] = [role for role in roles if role.markers_in(lexicon.language)]
            of_things = [role for role in self._roles[verb] if not role.attribute]
            for gap in of_things:
                inward = reverse(read_path(gap.path))
                for main in of_things:
                    if main != gap:
                        self._by_path[inward + read_path(main.path)].append((gap, main))
                if inward and all(role.path for role in of_things):
                    self._by_path[inward].append((gap, None))

    def find(self, route: Route, things: Things) -> list[VerbUse]:
        """The verb uses that follow this route, with its conditions assigned to their roles."""
        uses = []
        for gap, main in self._by_path.get(route.path, ()):
            if main or not things.rank:
                use = VerbUse(gap, main, [], [])
                for condition in route.via if main else things.where:
                    self._place(condition, use)
                uses.append(use)
        return uses

    def _place(self, condition: Condition, use: VerbUse) -> None:
        for role in self._roles[use.gap.verb]:
            if role in (use.gap, use.main) or role in dict(use.others):
                continue
            if role.attribute:
                own = form.tested(condition) == form.Field(self._view.role_attribute(role))
                if own and self._sayable(role, condition):
                    use.others.append((role, condition))
                    return
            elif isinstance(condition, Related) and condition == Related(
                Route(read_path(role.path)), condition.things
            ):
                use.others.append((role, condition.things))
                return
        use.circumstances.append(condition)
