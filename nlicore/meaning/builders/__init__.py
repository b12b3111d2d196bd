"""The meaning builders that both grammars share.

The grammars' features rule out whatever would be meaningless, so a builder never fails. It gets
None for an optional part that was left out. Builders write each meaning in one way, so that two
parses which mean the same become one reading.
"""

from nlicore.meaning.builders import (
    cases,
    clauses,
    conditions,
    figures,
    followups,
    questions,
    things,
)
from nlicore.meaning.builders.registry import BUILDERS

__all__ = [
    "BUILDERS",
    "cases",
    "clauses",
    "conditions",
    "figures",
    "followups",
    "questions",
    "things",
]
