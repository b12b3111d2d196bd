"""A file's sheets. Its first bytes, more than its name, say what kind of file it is."""

from pathlib import Path

from nlicore import limits
from nlicore.errors import SourceError
from nlicore.importing.decoding import decode
from nlicore.importing.delimited import read_delimited
from nlicore.importing.notes import SheetNotes
from nlicore.importing.options import ImportOptions
from nlicore.importing.sheets import Sheet

_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"


def read_sheets(path: Path, options: ImportOptions) -> tuple[list[Sheet], list[str]]:
    """The sheets to import, and the names of the hidden ones."""
    if path.stat().st_size > limits.FILE_BYTES:
        raise SourceError(f"it is larger than {limits.FILE_BYTES // 2**20} MB")
    data = path.read_bytes()
    if data.startswith(_OLD_WORKBOOK):
        raise SourceError("it is an old or password-protected workbook; save it as plain XLSX")
    if data.startswith(b"PK\x03\x04") or path.suffix.lower() == ".xlsx":
        from nlicore.importing.workbooks import read_workbook  # openpyxl is slow to load

        return read_workbook(data, path.stem)
    notes = SheetNotes()
    text = decode(data, options.encoding, notes)
    return [read_delimited(text, path.stem, options.separator, notes)], []
