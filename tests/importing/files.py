"""Making files to import, and reading the result."""

import sqlite3
from contextlib import closing
from dataclasses import dataclass

import openpyxl


@dataclass
class Imported:
    tables: dict  # by name: the column names, then the rows
    types: list  # of the first table
    notes: list

    @property
    def table(self):
        (table,) = self.tables.values()
        return table

    @property
    def last_column(self):
        return [row[-1] for row in self.table[1:]]


def tables_of(path):
    tables = {}
    with closing(sqlite3.connect(path)) as database:
        for (name,) in database.execute("SELECT name FROM sqlite_master").fetchall():
            rows = database.execute(f'SELECT * FROM "{name}"')
            tables[name] = [tuple(each[0] for each in rows.description), *rows]
    return tables


def types_of(path, table):
    with closing(sqlite3.connect(path)) as database:
        return [
            each for (each,) in database.execute("SELECT type FROM pragma_table_info(?)", [table])
        ]


def grid(text):
    """Rows from `a,b|1,2`. Whole numbers are numbers, and an empty cell is None."""
    return [
        tuple(int(cell) if cell.lstrip("-").isdigit() else cell or None for cell in row.split(","))
        for row in text.split("|")
    ]


def workbook(rows, merged="", formats=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged.split():
        book.active.merge_cells(cells)
    for cell, number_format in (formats or {}).items():
        book.active[cell].number_format = number_format
    return book
