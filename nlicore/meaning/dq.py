"""The text of a logical form: Darcan's descriptions and qualifiers (D&Q), extended.

docs/meaning.md gives the syntax.
"""

from nlicore.meaning.dq_definitions import load_definitions
from nlicore.meaning.dq_reader import read_dq
from nlicore.meaning.dq_writer import write_dq

__all__ = ["load_definitions", "read_dq", "write_dq"]
