"""What settles a file that can be read in more than one way."""

import codecs
from dataclasses import dataclass

from nlicore.errors import SourceError


@dataclass(frozen=True, slots=True)
class ImportOptions:
    """An option that is left empty is worked out from each file."""

    encoding: str = ""  # such as windows-1254
    delimiter: str = ""  # one character, or "tab"
    decimal: str = ""  # "." or ","
    date_order: str = ""  # dmy, mdy or ymd

    def check(self) -> None:
        try:
            b"a".decode(codecs.lookup(self.encoding or "utf-8").name, errors="ignore")
        except (LookupError, ValueError):
            raise SourceError(
                f"the encoding “{self.encoding}” is unknown; try utf-8 or windows-1252"
            ) from None
        if len(self.separator) > 1 or self.separator in ('"', "\r", "\n"):
            raise SourceError("the delimiter must be one character, or the word tab")
        if self.decimal not in ("", ".", ","):
            raise SourceError("the decimal option must be a point or a comma")
        if self.date_order not in ("", "dmy", "mdy", "ymd"):
            raise SourceError("the date order must be dmy, mdy or ymd")

    @property
    def separator(self) -> str:
        return "\t" if self.delimiter in ("tab", "\\t") else self.delimiter
