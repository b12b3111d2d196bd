"""Where the notes under a table begin."""

import re
from collections.abc import Sequence

from nlicore.importing.impressions import Impression, is_value
from nlicore.importing.sheets import Line, Row, Sheet, cell_at, filled
from nlicore.importing.total_labels import label_of
from nlicore.importing.words import plain, words

# `* Estimate`, `(1) Revised`, `a) Revised`, `.. not available`, and a client's `(12 rows)`.
_SIGN = re.compile(r"[*†‡©¹²³⁴]|[(\[]?(\d\d?|[a-z*]+)[)\]] |[-.:…#]+ \w|\(\d+ \w[\w ]*\)$")
_SENTENCE_WORDS = 6


def first_footnote(
    sheet: Sheet, tail: Sequence[Line], columns: Impression, totals: set[int]
) -> int | None:
    """`tail` is the table's last rows. A last row with only a name in it is no footnote."""
    if len(columns.values | columns.words) < 2:
        return None
    start = len(tail)
    while start > 1 and _has_no_data(tail[start - 1][1], columns):
        start -= 1
    data = tail[:start]
    for index in range(start, len(tail)):
        line, row = tail[index]
        text = str(filled(row)[0])
        lead, colon, _ = text.partition(":")
        if colon and plain(lead) in words("footnotes"):
            return line
        is_alone = len(filled(row)) == 1
        if _SIGN.match(text) and (is_alone or len(row) != len(data[-1][1])):
            return line
        if not is_alone or is_value(text):
            continue
        label = label_of(row)
        if label and (colon or label.group[:1].isdigit()) and text[-1].isdigit() == bool(colon):
            return line  # `Total: 35`, or `Total 35 records`
        if tail[index - 1][0] in totals or _stands_apart(sheet, tail[: index + 1], data):
            return line
    return None


def _has_no_data(row: Row, columns: Impression) -> bool:
    if len(filled(row)) == 1 or plain(str(filled(row)[0]).partition(":")[0]) in words("footnotes"):
        return True
    return bool(columns.values) and not any(is_value(cell_at(row, n)) for n in columns.values)


def _stands_apart(sheet: Sheet, lines: Sequence[Line], data: Sequence[Line]) -> bool:
    """Whether the last of `lines` follows a gap, is merged, or is unlike its column."""
    (above_line, above), (line, row) = lines[-2:]
    (text,) = filled(row)
    has_gaps = data[-1][0] - data[0][0] >= 1.5 * (len(data) - 1) > 0
    follows_gap = line - above_line > 1 + sum(str(cell).count("\n") for cell in above)
    is_merged = any(each.right > each.left for each in sheet.merges.get(line, ()))
    if (follows_gap and not has_gaps) or is_merged:
        return True
    column = [cell_at(each, row.index(text)) for _, each in data]
    longest = max(len(str(cell).split()) for cell in column)
    return len(str(text).split()) >= max(_SENTENCE_WORDS, 2 * longest)
