"""The meaning builders that both grammars share.

The grammars' features rule out whatever would be meaningless, so a builder never fails. The few
cases that features cannot tell give an `Unanswerable`, and only in rules that menus do not list. A
builder gets None for an optional part that was left out. Builders write each meaning in one way, so
that two parses which mean the same become one reading.
"""

from nlicore.meaning.builders import (
    calculations,
    cases,
    clauses,
    conditions,
    figures,
    followups,
    lists,
    questions,
    summaries,
    things,
)
from nlicore.meaning.builders.registry import BUILDERS

__all__ = [
    "BUILDERS",
    "calculations",
    "cases",
    "clauses",
    "conditions",
    "figures",
    "followups",
    "lists",
    "questions",
    "summaries",
    "things",
]
