"""The SQL agrees with the naive evaluator on random questions over random rows."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from nlicore import Database, Refusal
from nlicore.meaning import form as f
from tests.support.databases import KINDS
from tests.support.needs import SEED
from tests.support.random_forms import Forms
from tests.support.world import DOMAIN, TABLES, plain, random_world


def forms_for(world, purpose):
    return Forms(f"{SEED} {world.source.dialect} {purpose}")


def test_random_questions(world):
    forms = forms_for(world, "questions")
    answers = [world.check(forms.question(depth)) for depth in [1] * 90 + [2] * 40]
    assert sum(len(rows) > 1 for rows in answers) > 20


def test_random_figures_over_time(world):
    forms = forms_for(world, "time")
    answers = [world.check(forms.over_time()) for _ in range(25)]
    assert sum(any(None not in row for row in rows) for rows in answers) > 2


def test_random_figures_set_against_each_other(world):
    forms = forms_for(world, "comparisons")
    answers = [world.check(forms.comparison()) for _ in range(30)]
    assert sum(len(rows) > 1 for rows in answers) > 5


@pytest.mark.parametrize("kind", [*KINDS, "duckdb"])
def test_random_questions_with_empty_tables(kind):
    empty = random.Random(f"{SEED} {kind}").sample(list(TABLES), 3)
    with random_world(kind, SEED + 1, empty) as world:
        forms = forms_for(world, "empty")
        for _ in range(30):
            world.check(forms.question(1))


def test_a_condition_and_its_negation_split_the_rows(world):
    forms = forms_for(world, "negation")
    for _ in range(25):
        entity = forms.entity()
        condition = forms.condition(entity, 1)
        holds, fails, every = (
            Counter(world.rows(f.Listing(f.Things(entity, where))))
            for where in ((condition,), (f.Not(condition),), ())
        )
        assert holds + fails == every, condition


def test_several_conditions_along_one_route(world):
    forms = forms_for(world, "both")
    for _ in range(12):
        entity = forms.entity()
        route, end = forms.route(entity)
        both = (f.Related(route, forms.things(end, 0)), f.Related(route, forms.things(end, 1)))
        world.check(f.Listing(f.Things(entity, both)))


def test_pages_add_up_to_the_answer_and_its_count(world):
    forms = forms_for(world, "pages")
    for _ in range(12):
        question = forms.question(1)
        whole = world.rows(question)
        width = len(world.plan(question).columns)
        sort = forms.pick([None, (forms.rng.randrange(width), forms.chance(0.5))])
        planned = world.plan(question, sort=sort, steady=True)
        size = len(whole) // 2 + 1
        pages = [planned.read(world.source.rows, size, offset) for offset in (0, size)]
        assert Counter(plain(row) for page in pages for row in page.rows) == Counter(whole)
        assert [page.truncated for page in pages] == [len(whole) > size, False]
        assert list(world.source.rows(planned.counting)) == [(len(whole),)]


def test_a_cut_tie_is_noticed(world):
    forms = forms_for(world, "ties")
    for _ in range(20):
        measure = forms.field("person", ("number", "text"))
        rank = f.Rank(measure, forms.chance(0.5), forms.pick([1, 2, 3, 20]))
        top = f.Listing(f.Things("person", (), rank))
        if forms.chance(0.3):
            top = replace(top, each=(forms.group("person"),))
        counted = f.Summary((f.Totals(top.things, (f.Figure("count"),)),))
        question = counted if not top.each and forms.chance(0.2) else top
        planned = world.plan(question, sort=forms.pick([None, None, (0, True)]))
        page = planned.read(world.source.rows, forms.pick([2, 100]))
        assert page.cut_tie == world.evaluator.cuts_tie(top), top


def walked(database, rng):
    """A question made by picking from the menus."""
    text = ""
    for _ in range(rng.randrange(3, 12)):
        menu = database.menu(text)
        assert not isinstance(menu, Refusal), text
        entries = menu.entries
        if not entries:
            break
        kind = rng.choice(sorted({each.kind for each in entries}))
        text = f"{text} {rng.choice([each for each in entries if each.kind == kind]).text}"
    menu = database.menu(text)
    assert not isinstance(menu, Refusal), text
    return f"{text} {menu.finish}".strip()


def test_questions_from_the_menus(world, tmp_path):
    database = Database(world.url, DOMAIN, cache=tmp_path)
    rng = random.Random(f"{SEED} {world.source.dialect}")
    for _ in range(25):
        question = walked(database, rng)
        readings = database.understand(question)
        if isinstance(readings, Refusal) and readings.word is None:
            # Names that run together can leave the listed rules, and so be far-fetched.
            readings = database.understand(database.ask(question).nearest[-1].question)
        assert not isinstance(readings, Refusal), question
        for reading in readings[:2]:
            if not isinstance(reading.form, f.About):
                world.check(reading.form)
    database.close()
