"""Each reading of a sentence in every notation."""

from dataclasses import dataclass
from typing import NamedTuple

from nlicore.chart.forest import Tree
from nlicore.engine.interpreting.interpreter import Interpreter
from nlicore.engine.parsing.parser import ParserState
from nlicore.engine.results import Reading
from nlicore.engine.workbench.structures import Structure, Structures
from nlicore.grammar.grounded import is_ending
from nlicore.meaning import form
from nlicore.meaning.algebra import write_algebra
from nlicore.meaning.dq_writer import write_dq
from nlicore.sources.connection import Source


class Constituent(NamedTuple):
    label: str
    children: tuple["Constituent", ...] = ()


@dataclass(frozen=True)
class Inspection:
    reading: Reading
    tree: Constituent
    f_structure: Structure
    question_frame: Structure
    algebra: str
    dq: str
    sql: str


def inspect(
    interpreter: Interpreter, source: Source, state: ParserState, parses: list[tuple[Reading, Tree]]
) -> tuple[Inspection, ...]:
    structures = Structures(interpreter.sublanguage)
    return tuple(
        Inspection(
            reading,
            constituents(tree, state),
            structures.functional(reading.form),
            structures.question_frame(reading.form),
            write_algebra(reading.form, interpreter.sublanguage.view),
            write_dq(reading.form),
            ""
            if isinstance(reading.form, form.About)
            else source.text(interpreter.runner.plan(reading.form).statement),
        )
        for reading, tree in parses
    )


def constituents(tree: Tree, state: ParserState) -> Constituent:
    """The parse tree for display. A chain of unary rules is collapsed to its top node."""
    states = list(state.history())[::-1]

    def draw(node: Tree) -> Constituent:
        while len(node.children) == 1 and len(node.children[0].children) == 1:
            node = node._replace(children=node.children[0].children)
        if node.children:
            return Constituent(node.family, tuple(map(draw, node.children)))
        if is_ending(node.family):
            return Constituent(node.family)
        word = Constituent(states[node.end].text[states[node.start + 1].start :])
        return word if node.family.startswith('"') else Constituent(node.family, (word,))

    return draw(tree)
