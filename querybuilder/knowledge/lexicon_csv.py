"""The lexicon as a spreadsheet."""

import codecs
import csv
import io
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from nlicore import limits
from nlicore.errors import PackError
from nlicore.facade.domains import WORD_FORMS, Domain, Word, identify, problems
from querybuilder.knowledge.visibility import visible_part

REQUIRED = ("language", "text", "kind", "target")
COLUMNS = (*REQUIRED, "value", "synonyms", "listed", "help", *WORD_FORMS)
_TRUTHS = {"": True, "yes": True, "true": True, "no": False, "false": False}
# A spreadsheet would run a cell that starts with one of these as a formula, so it is exported after
# an apostrophe. So is one that starts with an apostrophe, so that importing can undo this.
_GUARDED = tuple("=+-@\t\r'")
_SYNONYM = re.compile(r"(?:\\.|[^|])+", re.DOTALL)


def write_lexicon(words: Iterable[Word]) -> bytes:
    text = io.StringIO()
    table = csv.DictWriter(text, COLUMNS)
    table.writeheader()
    for word in words:
        row = {name: getattr(word, name) for name in (*REQUIRED, "value", "help")}
        row["synonyms"] = " | ".join(re.sub(r"[|\\]", r"\\\g<0>", each) for each in word.synonyms)
        row |= {"listed": "yes" if word.listed else "no", **dict(word.forms)}
        table.writerow({k: f"'{v}" if v.startswith(_GUARDED) else v for k, v in row.items()})
    # Excel reads UTF-8 only after a byte-order mark.
    return text.getvalue().encode("utf-8-sig")


def with_lexicon(domain: Domain, content: bytes, *, remove_others: bool = False) -> Domain:
    """The domain with a file's words added or updated. Words for hidden things stay as they are."""
    visible = visible_part(domain)
    stated = _read(content)
    lines = {identify("words", word): line for line, word in stated}
    faults = problems(replace(visible, words=tuple(word for _, word in stated)))
    if messages := [f"line {lines[f.identity]}: {f.message}" for f in faults if f.part == "words"]:
        raise PackError("\n".join(messages[:10]))
    removed = set(visible.words) if remove_others else set()
    words = {identify("words", word): word for word in domain.words if word not in removed}
    words |= {identify("words", word): word for _, word in stated}
    return replace(domain, words=tuple(words.values()))


def _decoded(content: bytes) -> str:
    if len(content) > limits.PACK_BYTES:
        raise PackError(f"the file is larger than {limits.PACK_BYTES // 2**20} MB")
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    with suppress(UnicodeError):
        text = content.decode("utf-16" if is_wide else "utf-8-sig")
        if "\0" not in text:
            return text
    raise PackError("the file is not text in UTF-8: save it as “CSV UTF-8”")


def _read(content: bytes) -> list[tuple[int, Word]]:
    text = re.sub(r"\Asep=.\r?\n", "", _decoded(content))  # Excel's note of the delimiter
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    table = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True)
    try:
        header = [name.strip().lower() for name in next(table, [])]
        if missing := [name for name in REQUIRED if name not in header]:
            raise ValueError(f"the column “{missing[0]}” is missing")
        if odd := [n for n in header if n and (n not in COLUMNS or header.count(n) > 1)]:
            raise ValueError(f"the column “{odd[0]}” is unknown or repeated")
        return [(table.line_num, _word(header, row)) for row in table if "".join(row).strip()]
    except (csv.Error, ValueError) as error:
        raise PackError(f"line {table.line_num or 1}: {error}") from None


def _word(header: list[str], row: list[str]) -> Word:
    if any(row[len(header) :]):
        raise ValueError("it has more cells than the header")
    cells = dict.fromkeys(COLUMNS, "")
    for name, cell in zip(header, row, strict=False):
        cell = cell[1:] if cell[:1] == "'" and cell[1:].startswith(_GUARDED) else cell
        cells[name] = cell if name == "value" and cell.strip() else cell.strip()
    if cells["listed"].lower() not in _TRUTHS:
        raise ValueError("“listed” must be yes or no")
    synonyms = (
        re.sub(r"\\(.)", r"\1", each).strip() for each in _SYNONYM.findall(cells["synonyms"])
    )
    return Word(
        cells["language"],
        cells["text"],
        cells["kind"],
        cells["target"],
        cells["value"],
        synonyms=tuple(filter(None, synonyms)),
        forms=tuple(sorted((name, cells[name]) for name in WORD_FORMS if cells[name])),
        listed=_TRUTHS[cells["listed"].lower()],
        help=cells["help"],
    )
