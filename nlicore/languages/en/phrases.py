"""Things, conditions and values in English. Brackets show whatever would else be in doubt."""

from dataclasses import replace

from nlicore.domain.model import TEMPORAL, Role, reverse
from nlicore.domain.routes import Routes, turning_point
from nlicore.languages.en import inflection
from nlicore.languages.en.lexicon import EnglishLexicon
from nlicore.languages.en.literals import NUMBERS, write_period
from nlicore.languages.verb_uses import VerbUse, VerbUses, is_nested, tested
from nlicore.meaning import form
from nlicore.meaning.form import (
    Aggregate,
    Compare,
    Condition,
    Field,
    Figure,
    Not,
    OneOf,
    Related,
    Route,
    Things,
)
from nlicore.meaning.periods import unit_of

_COMPARISONS = {
    "=": "",
    "<": "less than ",
    "<=": "at most ",
    ">": "greater than ",
    ">=": "at least ",
}
_TIMINGS = {"=": "in ", "<": "before ", "<=": "until ", ">": "after ", ">=": "since "}
_COUNTS = {"=": "exactly", "<": "fewer than", "<=": "at most", ">": "more than", ">=": "at least"}
_MATCHES = {"contains": "contain", "starts": "start with", "ends": "end with"}
_FUNCTIONS = {"sum": "total", "avg": "average", "min": "minimum", "max": "maximum"}
_UNKNOWN = " (or is unknown)"


def listed(parts: list[str], comma: str = ", ", last: str = " and ") -> str:
    return comma.join(parts[:-1]) + last + parts[-1] if len(parts) > 1 else "".join(parts)


def _agree(number: str, singular: str, plural: str) -> str:
    return singular if number == "sg" else plural


class Phrases:
    def __init__(self, lexicon: EnglishLexicon, routes: Routes) -> None:
        self.lexicon = lexicon
        self.routes = routes
        self.view = lexicon.view
        self._verbs = VerbUses(lexicon, self._fits_role)

    def noun(self, entity: str, number: str) -> str:
        return self.lexicon.say(f"noun.{number}", entity)

    def _role(self, path: tuple[str, ...], number: str = "sg") -> str:
        return self.lexicon.say(f"role.{number}", path)

    def _name(self, things: Things) -> OneOf | None:
        label = Field(self.view.labels.get(things.entity, ""))
        return next((c for c in things.where if isinstance(c, OneOf) and c.left == label), None)

    def _is_named(self, things: Things) -> bool:
        return not things.rank and things.where == (self._name(things),)

    def things(self, things: Things) -> str:
        if self._is_named(things):
            return f"the {self.noun(things.entity, 'sg')} {self._test(things.where[0])}"
        if things.rank and things.rank.count:
            return f"the {things.rank.count} {self._ranked(things, 'pl', things.rank)}"
        return f"the {self.nominal(things)}"

    def closed(self, things: Things) -> str:
        """Things that later words cannot be taken to describe."""
        text = self.things(things)
        bare = not things.rank and all(map(self._adjective, things.where))
        return text if bare or self._is_named(things) else f"({text})"

    def nominal(self, things: Things, number: str = "pl") -> str:
        if things.rank and things.rank.count:
            among = f"that {_agree(number, 'is', 'are')} among {self.things(things)}"
            return f"{self.noun(things.entity, number)} {among}"
        if things.rank:
            return self._ranked(things, number, things.rank)
        before = [word for each in things.where if (word := self._adjective(each))]
        name = self._name(things)
        after = [each for each in things.where if each != name and not self._adjective(each)]
        parts = [*before, self.noun(things.entity, number)]
        if name:
            parts.append(f"named {self._test(name)}")
        if after:
            parts.append(self._joined(after, "and", number))
        return " ".join(parts)

    def _ranked(self, things: Things, number: str, rank: form.Rank) -> str:
        among = self.nominal(replace(things, rank=None), number)
        if self._is_dated(rank.measure):
            extreme = "latest" if rank.descending else "earliest"
        else:
            extreme = "highest" if rank.descending else "lowest"
        among = f"({among})" if is_nested(things.where) else among
        return f"{among} with the {extreme} {self.expression(rank.measure)}"

    def _is_dated(self, value: form.Expression) -> bool:
        own = isinstance(value, Field) and not value.path
        return own and self._type(value) in TEMPORAL

    def _type(self, value: form.Expression) -> str:
        return self.view.attributes[value.attribute].type if isinstance(value, Field) else ""

    def _adjective(self, condition: Condition) -> str | None:
        if isinstance(condition, form.Defined) and self.lexicon.words_for(
            "adjective", condition.name
        ):
            return self.lexicon.say("adjective", condition.name)
        if isinstance(condition, form.Flag) and isinstance(condition.left, Field):
            words = self.lexicon.words_for("flag", condition.left.attribute)
            return words[0].text if words else None
        return None

    def _joined(self, conditions: list[Condition], word: str, number: str) -> str:
        parts = []
        for place, condition in enumerate(conditions, 1):
            text = self.restriction(condition, number)
            mixed = isinstance(condition, form.And | form.Or) and len(conditions) > 1
            followed = place < len(conditions) and self._is_open(condition)
            parts.append(f"({text})" if mixed or followed else text)
        return f" {word} ".join(parts)

    def _is_open(self, condition: Condition) -> bool:
        nested = (node for node in form.walk(condition) if isinstance(node, Things))
        return any((each.where or each.rank) and not self._is_named(each) for each in nested)

    def restriction(self, condition: Condition, number: str, negated: bool = False) -> str:
        be = f"that {_agree(number, 'is', 'are')}{' not' * negated}"
        if isinstance(condition, Not):
            return self.restriction(condition.condition, number, not negated)
        if isinstance(condition, form.And | form.Or):
            if negated:
                return f"{be} among {self._those_with(condition)}"
            word = "and" if isinstance(condition, form.And) else "or"
            return self._joined(list(condition.conditions), word, number)
        if adjective := self._adjective(condition):
            return f"{be} {adjective}"
        if isinstance(condition, form.Defined):
            words = self.lexicon.words_for("class", condition.name)
            return f"{be} among the {self.lexicon.spell('class.pl', words[0]) if words else condition.name}"
        if isinstance(condition, Related):
            if not condition.route.path:
                return f"{be} among {self.things(condition.things)}"
            return self._related(condition, number, negated)
        counted = self._counted(condition)
        if counted and isinstance(condition.left, Aggregate):
            route, things = condition.left.route, condition.left.things
            return self._having(route, things, counted, number, negated)
        return f"whose {self.expression(condition.left)} {self._predicate(condition, negated)}"

    def _those_with(self, condition: Condition) -> str:
        """A negated group of conditions is the complement of the things that meet it."""
        node = next(n for n in form.walk(condition) if isinstance(n, Field | Route | form.Defined))
        if isinstance(node, Field):
            entity = self.view.attributes[node.attribute].entity
        elif isinstance(node, form.Defined):
            entity = next(d.entity for d in self.view.domain.definitions if d.name == node.name)
        elif node.path:
            entity = self.view.ends(node.path[0])[0]
        else:
            entity = next(n.entity for n in form.walk(condition) if isinstance(n, Things))
        parts = condition.conditions if isinstance(condition, form.And) else (condition,)
        return f"({self.things(Things(entity, parts))})"

    def _counted(self, test: form.Test) -> str | None:
        """`more than 2 parts`."""
        if not isinstance(test.left, Aggregate) or test.left.figure.of:
            return None
        if isinstance(test, Compare) and isinstance(test.right, int) and 0 <= test.right < 10**6:
            things = self._described(test.left, "sg" if test.right == 1 else "pl")
            return f"{_COUNTS[test.operator]} {test.right} {things}"
        return None

    def _described(self, related: Related | Aggregate, number: str) -> str:
        text = self.nominal(related.things, number)
        doubtful = related.route.via or not self.routes.is_default(related.route.path)
        return f"({text})" if doubtful and is_nested(related.things.where) else text

    def _related(self, related: Related, number: str, negated: bool) -> str:
        route, things = related.route, related.things
        if related.quantifier != "some":
            form_ = "pl" if related.quantifier == "only" else "sg"
            amount = f"{related.quantifier} {self._described(related, form_)}"
            return self._having(route, things, amount, number, negated)
        definite = things.rank or self._is_named(things)
        amount = self.things(things) if definite else self._described(related, "pl")
        single = route.path in self.view.named_paths and self.view.to_one(route.path)
        if single and not route.via and not self._usable(route, things):
            role = self._role(route.path)
            if not things.where and not things.rank:
                return f"with no {role}" if negated else f"with {inflection.indefinite(role)}"
            filling = (
                self._test(things.where[0])
                if self._is_named(things)
                else f"among {self.things(things)}"
            )
            return f"whose {role} is{' not' * negated} {filling}{_UNKNOWN * (negated and self._is_named(things))}"
        return self._having(route, things, amount, number, negated, plain=True)

    def _usable(self, route: Route, things: Things, plain: bool = True) -> VerbUse | None:
        for use in self._verbs.find(route, things):
            others = [role for role, _ in use.others]
            subject_said = any(map(_is_subject, [use.gap, *filter(None, [use.main])]))
            sayable = all(
                isinstance(each, Compare | form.Between) and not is_nested(each)
                for each in use.circumstances
            )
            if (
                (use.main or plain)
                and sayable
                and len(use.circumstances) < 2
                and not any(
                    _is_object(role) and not self._marker(role)
                    for role in others
                    if not (use.main and _is_subject(use.main))
                )
                and (_is_object(use.gap) or _is_subject(use.gap) or (subject_said and plain))
            ):
                return use
        return None

    def _marker(self, role: Role) -> str:
        words = self.lexicon.words_for("marker", role)
        return words[0].text if words else ""

    def _having(
        self,
        route: Route,
        things: Things,
        amount: str,
        number: str,
        negated: bool,
        plain: bool = False,
    ) -> str:
        if use := self._usable(route, things, plain):
            closed = (use.others or use.circumstances) and plain and use.main
            return self._clause(use, self.closed(things) if closed else amount, number, negated)
        if plain and self.view.to_one(route.path) and self.routes.is_default(route.path):
            word = "in" if things.entity in self.view.values_of else "of"
            return f"{'not ' * negated}{word} {self.things(things)}"
        have = (
            _agree(number, "does not have", "do not have")
            if negated
            else _agree(number, "has", "have")
        )
        return f"that {have} {amount}{self.tie(route)}"

    def _clause(self, use: VerbUse, amount: str, number: str, negated: bool) -> str:
        def verb(form_: str) -> str:
            return self.lexicon.say(f"verb.{form_}", use.gap.verb)

        def marked(role: Role, text: str) -> str:
            return (
                text
                if _is_object(role) and role.markers("en")[0] == "object"
                else f"{self._marker(role)} {text}"
            )

        rest = [
            self._detail(role, filler) if role.attribute else marked(role, self.closed(filler))
            for role, filler in sorted(
                use.others, key=lambda each: (not _is_object(each[0]), bool(each[0].attribute))
            )
        ]
        for each in use.circumstances:
            assert isinstance(each, Compare | form.Between) and isinstance(each.left, Field)
            attribute = self.lexicon.say("attribute.an", each.left.attribute)
            rest.append(
                f"with {attribute} {'of ' * (self._type(each.left) not in TEMPORAL)}{self._test(each)}"
            )
        main = [marked(use.main, amount)] if use.main else []
        if _is_subject(use.gap):
            said = [
                f"{_agree(number, 'does', 'do')} not {verb('pl')}" if negated else verb(number),
                *main,
            ]
        elif _is_object(use.gap):
            said = [f"{_agree(number, 'is', 'are')}{' not' * negated} {verb('participle')}", *main]
        else:
            subject = "pl" if not amount.endswith("”") else "sg"
            acts = f"{_agree(subject, 'does', 'do')} not {verb('pl')}" if negated else verb(subject)
            return " ".join(["that", amount, acts, *rest, self._marker(use.gap)])
        return " ".join(["that", *said, *rest])

    def _fits_role(self, role: Role, condition: Condition) -> bool:
        tests = condition.conditions if isinstance(condition, form.Or) else (condition,)
        if self.view.attributes[self.view.role_attribute(role)].type not in TEMPORAL:
            return isinstance(condition, OneOf)
        if len(tests) > 1:
            return all(
                isinstance(each, Compare) and each.operator == "=" and not is_nested(each)
                for each in tests
            )
        return isinstance(condition, Compare | form.Between) and not is_nested(condition)

    def _detail(self, role: Role, condition: Condition) -> str:
        if isinstance(condition, OneOf):
            return f"{self._marker(role)} {self._test(condition)}"
        if isinstance(condition, form.Or):
            return " or ".join(self._test(each, timed=True) for each in condition.conditions)
        return self._test(condition, timed=True)

    def tie(self, route: Route) -> str:
        path, said = route.path, ""
        if path in self.routes.costs and not self.routes.is_default(path):
            if path in self.view.named_paths:
                said = f" as {self._role(path)}"
            elif reverse(path) in self.view.named_paths:
                said = f" whose {self._role(reverse(path))} they are"
            elif mark := self.routes.mark(path):
                said = f" by way of {self._role((mark,))}"
        if route.via:
            row = self.view.ends(path[turning_point(path) or 0])[0]
            said += f" through ({self.things(Things(row, route.via))})"
        return said

    def _predicate(self, test: form.Test, negated: bool) -> str:
        if isinstance(test, form.Matches):
            verb = _MATCHES[test.how]
            said = f"does not {verb}" if negated else inflection.verb_forms(verb)["sg"]
            return f"{said} {_quoted(test.text)}{_UNKNOWN * negated}"
        always_known = isinstance(test.left, Aggregate) and test.left.figure.function in (
            "count",
            "distinct",
            "sum",
        )
        unknown = negated and not isinstance(test, form.Missing) and not always_known
        return f"is{' not' * negated} {self._test(test)}{_UNKNOWN * unknown}"

    def _test(self, test: Condition, timed: bool = False) -> str:
        left = tested(test)
        attribute = left.attribute if isinstance(left, Field) else ""
        if isinstance(test, OneOf):
            names = (self.lexicon.name_of_value(attribute, v) or v for v in test.values)
            return " or ".join(map(_quoted, names))
        if isinstance(test, form.Between):
            return f"between {self._operand(test.low)} and {self._operand(test.high)}"
        if not isinstance(test, Compare):
            return "missing" if isinstance(test, form.Missing) else "true"
        constant = not isinstance(test.right, Field | Aggregate | form.Totals | form.Lookup)
        operand = self._operand(test.right, test.left)
        if test.operator == "=" and not constant:
            return f"the same as {operand}"
        if isinstance(test.right, form.Recent) and test.operator == "=":
            return "in " * test.right.rolling + operand
        if (
            isinstance(test.right, form.Span)
            and test.operator == "="
            and unit_of(test.right) == "day"
        ):
            return f"on {operand}"
        timed = (
            timed
            or isinstance(test.right, form.Span | form.Recent)
            or self._type(test.left) in ("date", "moment")
        )
        return (_TIMINGS if timed else _COMPARISONS)[test.operator] + operand

    def _operand(self, operand: form.Operand, left: form.Expression | None = None) -> str:
        if isinstance(operand, form.Span | form.Recent):
            return write_period(operand)
        if isinstance(operand, form.Lookup):
            own = isinstance(operand.of, Field) and operand.of == left
            value = "that" if own else f"the {self.expression(operand.of)}"
            return f"{value} of {self.closed(operand.things)}"
        if isinstance(operand, form.Totals):
            return f"the {self.totals(operand, True)}"
        if isinstance(operand, Field | Aggregate):
            return f"their {self.expression(operand)}"
        return NUMBERS.write(operand)

    def expression(self, value: form.Expression, number: str = "sg") -> str:
        if isinstance(value, Aggregate):
            total = form.Totals(value.things, (value.figure,))
            return self.totals(total, True, of_each=True) + self.tie(value.route)
        steps = [(step,) for step in value.path]
        paths = [value.path] if value.path in self.view.named_paths else steps
        roles = [self._role(path) for path in paths]
        if isinstance(value, form.Thing):
            return " ".join(roles) or self.noun(value.entity, number)
        word = self.lexicon.say(f"attribute.{number}", value.attribute)
        said = " ".join([*roles, f"{value.period} of {word}" if value.period else word])
        return said

    def figure(self, figure: Figure) -> str:
        if figure.of is None:
            return "number"
        if figure.function == "distinct":
            return f"number of different {self.expression(figure.of, 'pl')}"
        value = self.expression(figure.of)
        if self._is_dated(figure.of):
            return f"{'latest' if figure.function == 'max' else 'earliest'} {value}"
        word = _FUNCTIONS[figure.function]
        return f"sum of the {value}" if word == "total" and "total" in value else f"{word} {value}"

    def totals(self, total: form.Totals, followed: bool, of_each: bool = False) -> str:
        things = total.things
        if total.figures == (Figure("count"),):
            plain = (
                not things.rank and not is_nested(things.where) and not (of_each and things.where)
            )
            text = self.nominal(things)
            return f"number of {text if plain or not followed else f'({text})'}"
        said = listed([self.figure(each) for each in total.figures])
        if all(isinstance(each.of, Aggregate) for each in total.figures) and not followed:
            return f"{said} per {self.nominal(things, 'sg')}"
        nested = of_each or is_nested(things.where)
        return f"{said} of {self.closed(things) if followed and nested else self.things(things)}"


def _is_subject(role: Role) -> bool:
    return "subject" in role.markers("en")


def _is_object(role: Role) -> bool:
    return "object" in role.markers("en")


def _quoted(text: str) -> str:
    """Text that holds a quotation mark is a stored value, and is known without them."""
    return text if any(mark in text for mark in '"“”') else f"“{text}”"
