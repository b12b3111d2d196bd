import openpyxl
import pytest

from nlicore.importing import ImportOptions, import_files
from tests.importing.files import Imported, tables_of, types_of


@pytest.fixture
def import_file(tmp_path):
    """Imports text, bytes or a workbook."""

    def import_one(content, name=None, **options):
        is_workbook = isinstance(content, openpyxl.Workbook)
        path = tmp_path / (name or ("sales.xlsx" if is_workbook else "sales.csv"))
        if is_workbook:
            content.save(path)
        else:
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        target = tmp_path / "out" / "data.sqlite"
        notes = import_files([path], target, ImportOptions(**options))
        tables = tables_of(target)
        return Imported(tables, types_of(target, next(iter(tables))), notes)

    return import_one
