"""Rules are data: another language, a linguist's edits, and the checks on them."""

import random
from dataclasses import replace

import pytest

from nlicore.errors import PackError
from nlicore.morphology import (
    Category,
    Morpheme,
    Morphology,
    OrderRule,
    VariationRule,
    check_rules,
    read_rules,
    shipped_rules,
)
from tests.support.needs import SEED

ENGLISH = """
categories:
  vowel: {letters: aeiou}
  consonant: {letters: bcdfgklmnprt}
  sibilant: {letters: sxz, parents: consonant}
  noun: {tags: noun}
  verb: {tags: verb}
  both: {parents: [noun, verb]}
  plural: {}
  past: {}
morphemes:
  box: {kind: root, form: box, categories: both}
  city: {kind: root, form: city, categories: noun}
  stop: {kind: root, form: stop, categories: verb}
  plural: {form: s, categories: plural, tags: pl}
  past: {form: ed, categories: past, tags: past}
variation_rules:
  y to ie: {change: y, to: ie, left: "[consonant]", right: s}
  e between sibilants: {place: start of affix, to: e, left: "[sibilant]", right: s}
  doubling: {change: [p, t], to: "&&", left: "[consonant][vowel]", right: "[vowel]"}
order_rules:
  plural: {first: noun, then: plural}
  past: {first: verb, then: past}
  end: {first: [noun, verb, plural, past], may_end: true}
"""
PARTS = {
    Category: "categories",
    Morpheme: "morphemes",
    VariationRule: "variation_rules",
    OrderRule: "order_rules",
}


def edited(*entries, without=""):
    """The shipped rules with these entries added, or put in place of their namesakes."""
    rules = shipped_rules()
    for kind, part in PARTS.items():
        new = [entry for entry in entries if isinstance(entry, kind)]
        gone = {without, *(entry.name for entry in new)}
        kept = [entry for entry in getattr(rules, part) if entry.name not in gone]
        rules = replace(rules, **{part: (*kept, *new)})
    return rules


def test_the_engine_knows_no_turkish():
    rules = read_rules(ENGLISH)
    assert check_rules(rules) == []
    english = Morphology(rules)
    for lemma, category, tag, word in [
        ("box", "noun", "pl", "boxes"),
        ("box", "verb", "past", "boxed"),
        ("city", "noun", "pl", "cities"),
        ("stop", "verb", "past", "stopped"),
    ]:
        assert english.generate(lemma, category, [tag]) == word
        assert [(a.stems, a.tags[-1]) for a in english.analyse(word)] == [((lemma,), tag)]
    assert english.generate("pony", "noun", ["pl"]) == "ponies"
    assert not any(map(english.analyse, ["boxs", "citys", "stoped", "citied", "ponies", "evler"]))


def test_the_shipped_rules_pass_their_checks():
    assert check_rules(shipped_rules("tr")) == []


def test_a_language_without_rules_is_named():
    with pytest.raises(PackError, match='"xx"'):
        shipped_rules("xx")


def test_the_order_of_entries_does_not_matter(turkish):
    rules = shipped_rules()
    backwards = Morphology(replace(rules, **{p: getattr(rules, p)[::-1] for p in PARTS.values()}))
    for word in ("alkolü", "yazılmayanlarındır", "diyor", "rengi"):
        assert backwards.analyse(word) == turkish.analyse(word) != []


def test_a_new_root_is_known(turkish):
    root = Morpheme("zubal", "root", "zubal", ("noun", "inverse harmony"))
    assert not turkish.analyse("zubali")
    assert Morphology(edited(root)).analyse("zubali")


def test_a_root_corrects_the_root_list(turkish):
    morphology = Morphology(edited(Morpheme("stok", "root", "stok", ("noun",))))
    assert turkish.generate("stok", "noun", ["acc"]) == "stoğu"
    assert morphology.generate("stok", "noun", ["acc"]) == "stoku"
    assert not morphology.analyse("stoğu")


def test_a_root_gives_a_name_its_pronunciation():
    morphology = Morphology(edited(Morpheme("Nike", "root", "Nike", ("name",), sound="nayk")))
    assert morphology.generate("Nike", "name", ["abl"]) == "Nike'tan"
    assert morphology.analyse("Nike'tan")
    assert not morphology.analyse("Nike'den")


def test_a_new_affix_takes_part_in_the_old_rules(turkish):
    categories = ("nominal derivation", "nominal stem")
    morphology = Morphology(edited(Morpheme("fellow", "affix", "DAş", categories, ("fellow",))))
    assert not turkish.analyse("kitaptaşlar")
    assert morphology.analyse("kitaptaşlar")[0].stems == ("kitap", "kitaptaş")


@pytest.mark.parametrize(
    ("entry", "fault"),
    [
        (Category("vowel", ("back vowel",)), "cycle"),
        (Category("x", ("nuon",)), 'no category "nuon"'),
        (Morpheme("x", "root", "", ("noun",)), "needs a form"),
        (Morpheme("x", "prefix", "a", ("noun",)), "kind"),
        (Morpheme("x", form="a"), "needs a category"),
        (Morpheme("x", form="a", categories=("case",), only_after="*"), "out of place"),
        (Morpheme("x", categories=("singular", "nominal stem")), "loop"),
        (Morpheme("x", form="lI" * 12, categories=("case",)), "too many spellings"),
        (VariationRule("x", change=("a",), left="[vowel"), "out of place"),
        (VariationRule("x", change=("a",), left="a#b"), "out of place"),
        (VariationRule("x", change=("a",), right="a*a*a*a*a*"), "more than"),
        (VariationRule("x", change=("[noun]",)), "has no letters"),
        (VariationRule("x", change=("a",), to=("b", "c")), "one for each"),
        (VariationRule("x", change=("ab",), place="anywhere in affix"), "single letters"),
        (VariationRule("x", change=("a",), place="middle"), "place"),
        (VariationRule("x", change=("a",), stem_is=("nuon",)), 'no category "nuon"'),
        (VariationRule("x"), "changes nothing"),
        (OrderRule("x", ("noun",)), "what follows"),
    ],
)
def test_a_fault_is_reported_with_its_entry(entry, fault):
    assert any(f'"{entry.name}"' in each and fault in each for each in check_rules(edited(entry)))


def test_a_repeated_name_is_reported():
    twice = OrderRule("x", ("noun",), may_end=True)
    assert check_rules(edited(twice, twice)) == ['Order rule "x": the name is used twice.']


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("accusative", "Questions need it"),
        ("A elsewhere", "No variation rule settles"),
        ("digits", "digits"),
    ],
)
def test_losing_what_questions_need_is_reported(name, fault):
    assert fault in " ".join(check_rules(edited(without=name)))


def test_any_deletion_is_refused_or_leaves_a_working_morphology():
    rules = shipped_rules()
    names = sorted(entry.name for part in PARTS.values() for entry in getattr(rules, part))
    for name in random.Random(SEED).sample(names, 12):
        smaller = edited(without=name)
        if not check_rules(smaller):
            morphology = Morphology(smaller)
            assert morphology.analyse(morphology.generate("masa", "noun", ["pl", "loc"])), name
