"""Whatever is typed gets a menu, an answer or a refusal."""

import json
import random

import pytest

from nlicore import Answer, Refusal, open_database
from querybuilder.demos import build_demo
from tests.support.needs import ROOT, SEED

BEFORE = {
    ("deliveries", "en"): ["", "deliveries", "deliveries on", "deliveries in the past"],
    ("parts", "en"): ["who supplies", "parts whose cost is", "parts supplied in", "the top"],
    ("university", "en"): ["courses whose name contains", "students who take more than"],
    ("university", "tr"): ["", "kredisi", "adı", "en yüksek"],
    ("deliveries", "tr"): ["", "Ali"],
}
SPACED = """0 1 -1 007 1.5 1,5 1,500 1.2.3 1e9 5k 2024 0000 9999 2999-12-31 2024-02-30 31/12/2024
Q5 q1 1st February Şubat days ago last next hundred minus bin yüz milyar and ile
" ' “ ” ’ ` \\ % _ $ - . , ( ) ? ; 'ten 'ün 5'ten "" '' "a" 'a' "İ"
٣ ² ½ ① ５ ß İ ı ǅ ﬁ 😀 … \u0301 \u200b \u202e \ufeff \0 \ud800"""
TOKENS = [
    *SPACED.split(),
    *"\n\t\xa0",
    *("9" * 18, "9" * 19, "9" * 400, "0." + "1" * 30, "x" * 300, "'; DROP TABLE part; --"),
]


@pytest.mark.parametrize(("name", "language"), BEFORE)
def test_odd_tokens_are_refused_or_lead_to_an_answer(tmp_path, name, language):
    build_demo(name, tmp_path / name)
    database = open_database(str(tmp_path / name), ROOT / "fixtures" / "packs" / f"{name}.yaml")
    chance, answered = random.Random(SEED), 0
    for _ in range(80):
        tail = chance.choice(["", " ", " "]).join(chance.choices(TOKENS, k=chance.randint(1, 3)))
        text = f"{chance.choice(BEFORE[name, language])} {tail}"
        menu = database.menu(text, language, search=chance.choice(["", *TOKENS]), size=5)
        database.chips(text, language)
        if isinstance(menu, Refusal):
            assert menu.message and 0 <= menu.at <= len(text), ascii(text)
            continue
        answer = database.ask(f"{text} {menu.finish}", language)
        if isinstance(answer, Refusal) and answer.word is None and answer.nearest:
            # Typed wordings can make a far-fetched sentence, which is offered and not answered.
            answer = database.ask(answer.nearest[-1].question, language)
        assert isinstance(answer, Answer), ascii((text, menu.finish, answer))
        answered += 1
        json.dumps(answer.as_json(), allow_nan=False)
    assert answered
