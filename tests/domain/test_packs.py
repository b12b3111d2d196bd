"""Packs: reading, writing, checking and merging."""

import random
import re
from dataclasses import replace

import pytest

from nlicore.domain.merging import merge
from nlicore.domain.model import Word
from nlicore.domain.packs import parse_pack, write_pack
from nlicore.domain.validation import check_domain, problems, pruned
from nlicore.domain.view import View
from nlicore.errors import PackError
from tests.support.needs import ROOT, SEED

# The example in the manual is the one that is tested.
PACK = re.search(r"```yaml\n(.*?)```", (ROOT / "docs/packs.md").read_text("utf-8"), re.DOTALL)[1]


def test_a_pack_survives_export_and_import():
    domain = parse_pack(PACK)
    check_domain(domain)
    odd = ("no", "007", "~", "a: b", "#1", "'", "1e3", "İ\u0085ı", "x\ny", "😀", "<<", "=")
    domain = replace(domain, words=(Word("en", "null", "entity", "book", synonyms=odd),))
    text = write_pack(domain)
    assert parse_pack(text) == parse_pack(text.encode("utf-16")) == domain
    assert write_pack(parse_pack(text)) == text


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format: 1", "format: 2", "format is 2"),
        ("locale: en_GB", "locale: British", "locale: “British”"),
        ("Europe/London", "../London", "time_zone: “../London”"),
        ("[en, tr]", "[en, fr]", "languages: give one or more"),
        ("table: books", "tabel: books", "entity book: unknown field “tabel”"),
        ("names: [title]", "names: [heading]", "entity book: there is no attribute “book.heading”"),
        ("type: year", "type: era", "attribute book.published: its type “era”"),
        ("      published:", "      pub.lished:", "a name cannot hold"),
        ("      published:", "      title:", "“title” is given twice"),
        ("'%d/%m/%Y'", "'%Q'", "attribute loan.day: “%Q” is neither"),
        ("target: member", "target: reader", "relationship loan_member: there is no entity"),
        ("columns: [book_id]", "columns: [a, b]", "relationship loan_book: it needs as many"),
        ("path: loan_book,", "path: loan_book^,", "role borrow.what: the step “loan_book^” starts"),
        ("en: object", "en: subject", "role borrow.what: the role who is already marked"),
        ("tr: acc", "tr: gen", "role borrow.what: its Turkish marker “gen”"),
        ("low: book.price", "low: book.title", "word “cheap” in en: a low word needs a number"),
        ("verb: borrow", "verb: lend", "word “borrow” in en: there is no verb “lend”"),
        (", stored: F", "", "word “fiction” in en: a value's name"),
        ("title: Library", "title: &a [*a]", "aliases"),
    ],
)
def test_errors_name_the_entry(old, new, message):
    assert old in PACK
    with pytest.raises(PackError, match=re.escape(message)):
        check_domain(parse_pack(PACK.replace(old, new, 1)))


def test_pruning_drops_only_what_dangles():
    domain = parse_pack(PACK)
    assert pruned(domain) == domain
    rest = pruned(replace(domain, entities=tuple(e for e in domain.entities if e.name != "member")))
    assert problems(rest) == []
    assert [each.name for each in rest.relationships] == ["loan_book"]
    assert [each.name for each in rest.roles] == ["what", "when"]


def test_merging_keeps_local_edits_and_takes_the_rest():
    def edited(*changes):
        text = PACK
        for old, new in changes:
            assert old in text
            text = text.replace(old, new, 1)
        return parse_pack(text)

    ours = [("[volume]", "[tome]"), ("  - {text: cheap, low: book.price}\n", "")]
    theirs = [("table: books", "table: titles"), ("title: Library", "title: Lending")]
    rival = ("[volume]", "[work]")
    assert merge(edited(), edited(*ours), edited(*theirs, rival)) == edited(*ours, *theirs)


def test_damaged_packs_are_refused_or_can_be_pruned():
    chance = random.Random(SEED)
    tokens = re.findall(r"\w+|\s+|.", PACK)
    extras = ["", "^", "/", "[]", "{}", "? ", "!!binary ", "\0", "\ud800", "---\n", "%", "''"]
    parsed = 0
    for _ in range(1500):
        damaged = list(tokens)
        for _ in range(chance.randint(1, 2)):
            damaged[chance.randrange(len(damaged))] = chance.choice(chance.choice([tokens, extras]))
        try:
            domain = parse_pack("".join(damaged))
        except PackError:
            continue
        parsed += 1
        rest = pruned(domain)
        assert problems(rest) == []
        assert set(View(rest).tables) <= {each.name for each in domain.entities}
        assert parse_pack(write_pack(rest)) == rest
    assert parsed > 30
