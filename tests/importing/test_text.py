"""Quotes, backslashes and encodings in delimited text."""

import csv
import io
import random

import pytest

from nlicore.errors import SourceError
from tests.support.needs import SEED


@pytest.mark.parametrize("delimiter", ",\t;")
@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (['"Heroes', "Plain", 'The 12"'], None),
        (['"Heroes', "Plain", "Last"], None),
        (['"Weird Al" Live', "Plain"], None),
        (['The "Best" One', '5" nail'], None),
        (['"Heroes', '"Villains', "Plain"], None),
        (['"Pipe 12\\" long"', '"a\\\\b"'], ['Pipe 12" long', "a\\b"]),
        (['"12\\""', '"say \\"hi\\""'], ['12"', 'say "hi"']),
        (['"C:\\new\\"', '"D:\\"'], ["C:\\new\\", "D:\\"]),
        (["C:\\new\\table", "D:\\"], None),
        (["\\N", "one\\ntwo", "a\\\\b"], [None, "one\ntwo", "a\\b"]),
        (["\\N", "AC\\DC"], [None, "AC\\DC"]),
        (["a\\|b", "c"], ["a|b", "c"]),
        (['"a|b"', '"one\ntwo"', '"a ""b"""'], ["a|b", "one\ntwo", 'a "b"']),
    ],
)
def test_quotes_and_backslashes(import_file, delimiter, written, meant):
    text = "id|title|minutes\n" + "".join(f"{n}|{each}|90\n" for n, each in enumerate(written))
    titles = [each and each.replace("|", delimiter) for each in meant or written]
    table = import_file(text.replace("|", delimiter)).table
    assert table[1:] == [(n, each, 90) for n, each in enumerate(titles)]


def test_a_quote_that_was_not_doubled(import_file):
    assert import_file('n,name\n1,"Pipe 12" long, bent"\n').last_column == ['Pipe 12" long, bent']


def test_an_address_of_two_lines_is_not_two_rows(import_file):
    result = import_file('id,address\n1,"High St\nLeeds, UK"\n2,Van\n')
    assert (result.last_column, result.notes) == (["High St\nLeeds, UK", "Van"], [])


@pytest.mark.parametrize(
    "dialect",
    [
        {},
        {"quoting": csv.QUOTE_ALL},
        {"quoting": csv.QUOTE_ALL, "doublequote": False, "escapechar": "\\"},
    ],
)
def test_random_text_survives_a_csv_writer(import_file, dialect):
    chance = random.Random(SEED)
    for _ in range(60):
        texts = ["a" + "".join(chance.choices('xğ ,;"\n\\', k=5)) + "z" for _ in range(8)]
        rows = [("id", "text", "n"), *((n, each, n) for n, each in enumerate(['a"z', *texts]))]
        file = io.StringIO()
        csv.writer(file, **dialect).writerows(rows)
        assert import_file(file.getvalue()).table == rows


@pytest.mark.parametrize("encoding", ["utf-8", "windows-1254"])
@pytest.mark.parametrize(
    "names",
    ["Ünye", "ışığı", "Çığ", "küçüğü", "ÇÖĞÜŞ", "Işıl José", "Şükrü café Ağrı", "Kâğıthane"],
)
def test_short_turkish_files(import_file, encoding, names):
    result = import_file("\n".join(["ad", *names.split()]).encode(encoding))
    assert (result.last_column, result.notes) == (names.split(), [])


@pytest.mark.parametrize(
    ("encoding", "good", "bad", "read"),
    [
        ("utf-8", "Zoë", b"caf\xe9", "café"),
        ("utf-8-sig", "Zoe", b"caf\xe9", "café"),
        ("utf-8", "Ağrı", "Iğdır".encode("windows-1254"), "Iğdır"),
        ("utf-8", "Ünye Gölcük", "Muş".encode("windows-1254"), "Muş"),
        ("utf-8", "Zoë", b"Jos\xc3", "Jos\ufffd"),
        ("utf-8", "Zoë", "Москва".encode("cp1251"), "\ufffd" * 6),
        ("utf-8", "Zoë", b"a\0b", "ab"),
        ("ascii", "Zoe", b"a\x81b", "a\ufffdb"),
        ("windows-1254", "Ağrı", b"a\x81b", "a\ufffdb"),
    ],
)
def test_one_undecodable_word(import_file, encoding, good, bad, read):
    result = import_file(f"name\n{good}\n".encode(encoding) + bad + b"\nLast\n")
    assert result.last_column == [good, read, "Last"]
    (note,) = result.notes
    assert note.endswith("(line 3)")


@pytest.mark.parametrize("options", [{}, {"encoding": "utf-8"}])
def test_a_file_in_another_alphabet_is_refused(import_file, options):
    with pytest.raises(SourceError, match=r"line 2.*encoding option"):
        import_file("name\nМосква\nКазань\nСамара\n".encode("cp1251"), **options)
