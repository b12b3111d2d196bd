"""What people and programs write in place of a value that they do not have."""

import re
from functools import cache

from nlicore.folding import fold
from nlicore.manifests import manifests

# Words among numbers or dates are taken as missing if they fill no more of the column than this.
RARE = 0.02
# Missing in any column of a file. Other markers are not missing among text: NA may be Namibia.
NOTHING = frozenset(
    ("", "NULL", "\\N", "#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?", "#YOK")
)
_FROM_PROGRAMS = {*map(fold, NOTHING), "nan", "nat", "<na>", "inf", "-inf", "infinity", "-infinity"}
_NEVER_LAST = frozenset("123456789")  # which spares most numbers and dates the other checks
_SIGNS_OR_ZERO_DATE = re.compile(
    r"[-—?.:*_#/ ]+|(0000[-/.]00[-/.]00|00[-/.]00[-/.]0000)([ t]00:00(:00(\.0+)?)?z?)?"
)


@cache
def _words() -> frozenset[str]:
    """Those of every language, since data does not say which it is in."""
    return frozenset(fold(word) for each in manifests().values() for word in each.missing_words)


def is_marker(text: str) -> bool:
    """Whether this stands for a missing value, if the column holds numbers or dates."""
    if text[-1:] in _NEVER_LAST:
        return False
    folded = fold(text.strip())
    if folded in _FROM_PROGRAMS or folded.strip("()[]") in _words():
        return True
    return bool(_SIGNS_OR_ZERO_DATE.fullmatch(folded))
