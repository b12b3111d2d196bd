"""A domain's definitions and measures, read and checked against its view."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any
from weakref import WeakKeyDictionary

from nlicore import limits
from nlicore.domain.model import Definition, Measure
from nlicore.domain.view import View
from nlicore.errors import NotationError
from nlicore.meaning import form as f
from nlicore.meaning.checking import Checker
from nlicore.meaning.dq_reader import read_dq, read_measure
from nlicore.meaning.expansion import Meanings, expanded

# Whether it is a definition or a measure, and its name.
_Name = tuple[str, str]
_LOADED: WeakKeyDictionary[View, tuple[Meanings, list[str]]] = WeakKeyDictionary()


def meanings_of(view: View) -> Meanings:
    """The definitions and measures that hold in a view."""
    return _loaded(view)[0]


def faults_in(view: View) -> list[str]:
    """A message for each definition or measure that does not hold."""
    return _loaded(view)[1]


def _loaded(view: View) -> tuple[Meanings, list[str]]:
    return _LOADED.get(view) or _LOADED.setdefault(view, _load(view))


def _load(view: View) -> tuple[Meanings, list[str]]:
    valid: dict[str, dict[str, Any]] = {"definition": {}, "measure": {}}
    meanings = Meanings(valid["definition"], valid["measure"])
    faults: dict[_Name, str] = {}
    waiting: dict[_Name, f.Node] = {}
    for name, read in _readers(view):
        try:
            waiting[name] = read()
        except NotationError as error:
            faults[name] = str(error)
    uses = {name: list(_used_by(meaning)) for name, meaning in waiting.items()}
    while ready := [name for name in waiting if not any(used in waiting for used in uses[name])]:
        for name in ready:
            meaning = waiting.pop(name)
            if broken := [used for kind, used in uses[name] if used not in valid[kind]]:
                faults[name] = f"it uses “{broken[0]}”, which does not hold"
            elif _is_too_large(expanded(meaning, meanings)):
                faults[name] = f"with the {name[0]}s that it uses, it is too large or too deep"
            else:
                valid[name[0]][name[1]] = meaning
    for name in waiting:
        kind, used = next(each for each in uses[name] if each in waiting)
        faults[name] = f"it uses “{used}”, which leads to a cycle of {kind}s"
    return meanings, [f"{kind} “{name}”: {fault}" for (kind, name), fault in faults.items()]


def _readers(view: View) -> Iterator[tuple[_Name, Callable[[], f.Node]]]:
    checker = Checker(view)

    def definition(entry: Definition) -> f.Things:
        things = read_dq(entry.meaning)
        checker.things(things, entry.entity)
        return things

    def measure(entry: Measure) -> f.Statistic:
        figure = read_measure(entry.entity, entry.meaning, entry.filter)
        checker.numeric(figure, entry.entity)
        return figure

    yield from ((("definition", d.name), partial(definition, d)) for d in view.domain.definitions)
    yield from ((("measure", m.name), partial(measure, m)) for m in view.measures.values())


def _used_by(meaning: f.Node) -> Iterator[_Name]:
    for node in f.walk(meaning):
        if isinstance(node, f.Defined | f.Measured):
            yield "definition" if isinstance(node, f.Defined) else "measure", node.name


def _is_too_large(meaning: f.Node) -> bool:
    size = sum(1 for _ in f.walk(meaning))
    return size > limits.DEFINITION_PARTS or f.depth(meaning) > limits.QUESTION_DEPTH
