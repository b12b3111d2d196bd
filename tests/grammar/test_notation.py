import json
import random
from pathlib import Path

import pytest

import nlicore.languages
from nlicore.errors import NotationError
from nlicore.grammar.loading import load_schemas
from nlicore.grammar.schemas import check_schemas, spellings
from tests.support.needs import SEED
from tests.support.toy_grammars import grammar_of, schemas_of

DECLARED = "feature n = sg pl\nvariable e, f = entity\nvariable a = attribute\nSentence\n"


def checked(text):
    check_schemas(schemas_of(text), {"noun", "value", "x"}, {"them"}, {"pair"})
    return grammar_of(text, facts={"link": [(0, 1)]})


def bodies(text):
    rules = schemas_of(DECLARED + text).rules
    return {" ".join(symbol.family for symbol in rule.body): rule for rule in rules}


def test_a_closed_feature_agrees_within_a_rule():
    assert set(bodies(" -> noun[e, n] Be[n] => $1")) == {"noun.sg Be.sg", "noun.pl Be.pl"}


@pytest.mark.parametrize(
    ("part", "listed"),
    [
        ("x?", {"x y": True, "y": True}),
        ("x!", {"x y": True, "y": False}),
        ("(x)", {"x y": False, "y": True}),
    ],
)
def test_optional_parts(part, listed):
    rules = bodies(f" -> {part} y => pair($1, $2)")
    assert {body: rule.listed for body, rule in rules.items()} == listed
    assert rules["y"].meaning == ("call", "pair", (("constant", None), ("child", 0)))


def test_a_rule_passes_on_the_meaning_of_its_one_symbol():
    (rule,) = bodies(' ~> "show"\n    noun[e] +acc @1.5').values()
    assert (rule.meaning, rule.cost, rule.listed) == (("child", 1), 1.5, False)


def test_spellings():
    assert spellings("{|the} {a|b} c|d") == ["a c", "d", "b c", "the a c", "the b c"]


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("->", "Expected"),
        ('-> "open', 'found “"open”'),
        ("-> noun[e", "Expected ']'"),
        ("-> x => pair(", "Expected ')'"),
        ("-> x @cheap", "Expected a number"),
        ("-> x => " + "pair(" * 200, "too many brackets"),
        ("-> noun[z]", "z is not a declared feature or variable"),
        ("-> x => z", "z is not a declared feature or variable"),
        ("-> noun[e, f]", "noun has more than one variable"),
        ("-> x => $2", "there is no $2"),
        ("-> x?", "every part of this rule is optional"),
        ("-> x noun[e]", "say with => what this rule means"),
        ('-> ""', "a phrase cannot be empty"),
        ("-> Missing", "nothing defines Missing"),
        ("-> x them[e] => $1", "them can only begin a rule"),
        ("-> noun[e] noun[a] => $1", "noun takes entity"),
        ("-> x => absent($1)", "there is no builder named absent"),
        ("-> Sentence", "Sentence -> Sentence derives itself"),
        ("-> noun[e] if absent(e)", "there is no fact named absent"),
        ("-> noun[e] if link(e)", "link takes 2 arguments"),
        ("-> noun[e] if link(e, z)", "z is not a declared feature or variable"),
        ("-> noun[e] => f", "f is not bound in this rule"),
        ("-> noun[e] if link(e, e)", "link has e twice"),
        ("-> x" + " x?" * 30 + " => $1", "stands for too many"),
        ('-> "' + "{a|b}" * 30 + '"', "stands for too many"),
    ],
)
def test_an_error_gives_file_line_and_cause(rule, cause):
    with pytest.raises(NotationError) as raised:
        checked(f"{DECLARED}  # a comment\n  {rule}")
    assert str(raised.value).startswith("toy.grammar, line 6: ")
    assert cause in str(raised.value)


def test_a_rule_needs_a_head():
    with pytest.raises(NotationError, match="line 1: a rule needs a head"):
        schemas_of("-> x")


def test_damaged_text_is_read_or_refused():
    sound = DECLARED + (
        '  -> The! Thing[e, n] ("please|{thank|bless} you") => pair($2, n, none, "up", 3) @0.5\n'
        "Thing[e, n]\n  -> noun[e, n]\n  ~> them[e] x? Thing[f, pl] if link(e, f) => pair(e, $3)\n"
        'words The = "the" "all"\npane word = "the"\n'
    )
    checked(sound)
    chance, refused = random.Random(SEED), 0
    for _ in range(250):
        text = sound
        for _ in range(chance.randint(1, 2)):
            at, other = chance.randrange(len(text)), chance.randrange(len(text))
            new = chance.choice(["", text[other : other + 6], *'[](){}|",$@?!#\n\0é٣', "9" * 400])
            text = text[:at] + new + text[at + chance.randint(0, 5) :]
        try:
            checked(text)
        except NotationError as error:
            assert str(error).startswith("toy.grammar, line ")
            refused += 1
    assert 100 < refused < 250


def test_the_cache_follows_the_files_and_survives_damage(tmp_path):
    file, cache = tmp_path / "toy.grammar", tmp_path / "cache"
    file.write_text(DECLARED + " -> x")
    first = load_schemas(tmp_path, cache)
    assert load_schemas(tmp_path, cache) == first
    (kept,) = cache.iterdir()
    for damage in (kept.read_text()[:20], json.dumps([{"rule": 1}])):
        kept.write_text(damage)
        assert load_schemas(tmp_path, cache) == first
    file.write_text(DECLARED + " -> y")
    assert load_schemas(tmp_path, cache) != first


def test_the_example_in_the_manual_reads():
    manual = Path(nlicore.languages.__file__).parents[2] / "docs" / "grammar.md"
    assert schemas_of(manual.read_text("utf-8").split("```")[1]).rules
