"""Floors under the figures in docs/accuracy.md."""

import tomllib
from collections import Counter

from tests.support.judging import verdicts
from tests.support.needs import ROOT, shared_cases


def shares(names, reworded=None):
    tally = Counter()
    for name in names:
        tally.update(
            {verdict: len(each) for verdict, each in verdicts(name, reworded=reworded).items()}
        )
    assert not tally["failed"]
    return 100 * tally["right"] / tally.total(), 100 * tally["wrong"] / tally.total()


def spider():
    return [f"public/{path.stem}" for path in (shared_cases() / "public").glob("spider-*.toml")]


def test_geography():
    right, wrong = shares(["public/geography"])
    assert right >= 88
    assert wrong <= 8


def test_spider_as_typed():
    right, wrong = shares(spider())
    assert right >= 55
    assert wrong <= 8


def test_spider_reworded():
    reworded = tomllib.loads((ROOT / "benchmarks" / "spider-reworded.toml").read_text("utf-8"))
    assert shares(spider(), reworded)[0] >= 90
