"""From files and schemas to a first domain. Only connecting needs these, and they load slowly."""

from nlicore.drafting import draft
from nlicore.drafting.vocabulary import vocabulary_for
from nlicore.importing import SUFFIXES, ImportOptions, import_files

__all__ = ["SUFFIXES", "ImportOptions", "draft", "import_files", "vocabulary_for"]
