"""Text that is padded with spaces. It is trimmed only where the padding would change an answer."""

from collections.abc import Iterator

from nlicore.drafting.sketch import DraftColumn, DraftTable


def mark_padding(tables: list[DraftTable]) -> None:
    """Mark the columns whose padding splits a group, or keeps a key from matching."""
    for column in (column for table in tables for column in table.visible):
        texts = {each for each in column.values if isinstance(each, str)}
        if len({each.strip(" ") for each in texts}) < len(texts):
            _mark(column)
    joined = list(_joined(tables))
    for own, other in joined:
        if not _padded(own) <= other.values or (_padded(other) and not _padded(own)):
            _mark(own, other)
    # Keys that are padded alike match as they are, unless one is trimmed for another reason.
    for ends in joined:
        if any(end.stored_as == "padded" for end in ends):
            _mark(*ends)


def _joined(tables: list[DraftTable]) -> Iterator[tuple[DraftColumn, DraftColumn]]:
    for link in (link for table in tables for link in table.links):
        for own, other in zip(link.columns, link.target_columns, strict=True):
            if (one := link.source.column(own)) and (two := link.target.column(other)):
                yield one, two


def _padded(column: DraftColumn) -> set[str]:
    return {each for each in column.values if isinstance(each, str) and each != each.strip(" ")}


def _mark(*columns: DraftColumn) -> None:
    for column in columns:
        if column.type == "text" and not column.stored_as and _padded(column):
            column.stored_as = "padded"
