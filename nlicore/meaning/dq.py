"""The text of a logical form: Darcan's descriptions and qualifiers (D&Q), extended.

docs/meaning.md gives the syntax.
"""

from nlicore.meaning.dq_definitions import faults_in, meanings_of
from nlicore.meaning.dq_reader import read_dq
from nlicore.meaning.dq_writer import write_dq

__all__ = ["faults_in", "meanings_of", "read_dq", "write_dq"]
