"""Fits the weights by which nearest questions are ranked, on the `study` case files.

    PYTHONPATH=. python benchmarks/support/fit_nearest.py FOLDER en

Each question's candidates are run, and those that give the reference's rows are the right ones. The
weights make those likelier than the others (a conditional logit), while staying near `PRIOR`. The
search itself uses the weights, so a few rounds are needed. docs/nearest.md says when to refit.
"""

import argparse
import math
import pickle
import tempfile
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from itertools import islice
from pathlib import Path

import numpy as np

from nlicore import Answer, Refusal
from nlicore.engine.nearest.cues import Cues
from nlicore.engine.nearest.finder import Finder
from nlicore.manifests import manifests
from tests.support import judging

FOLDERS = {"en": "public/study", "tr": "public/tr/study"}
CANDIDATES = 40
# A question that the grammar reads as it stands is easier than those which the search will meet.
WEIGHT_IF_READ = 0.4
STIFFNESS = 1.2
# By the beginning of a feature's name; the longest that fits counts.
PRIOR = {
    "doubt": -2.0,
    "apart": -0.4,
    "route": -0.5,
    "words": 0.3,
    "left out": -1.5,
    "left out unknown": -0.4,
    "left out doubtful": -0.6,
    "left out attribute": -2.5,
    "left out value": -3.5,
    "left out number": -3.5,
    "left out date": -3.5,
    "left out measure": -3.5,
    "left out not": -3.5,
    "left out most": -3.0,
    "left out least": -3.0,
    **dict.fromkeys(("left out or", "left out both", "left out distinct", "left out each"), -0.3),
    **dict.fromkeys(("show usual", "show bare", "show noun", "exists", "holder", "twice"), -0.7),
    **dict.fromkeys(("show borrows", "test borrows", "second key", "usual", "repeated"), -0.7),
    # The study files have no measures, so these stay as they are: a measure is mostly meant.
    **dict.fromkeys(("show measure", "rank measure", "sort measure"), 1.5),
    "root is unused": -1.0,
    "search bare": -1.0,
    "parse cost": -0.3,
    "drops": -0.3,
    "inserts": -0.5,
}


def prior(name):
    return PRIOR.get(max((each for each in PRIOR if name.startswith(each)), key=len, default=""), 0)


class Unfitted(dict):
    """Weights that give a feature which has none its prior, so that the search tries it."""

    def get(self, name, default=None):
        return self[name]

    def __missing__(self, name):
        self[name] = prior(name)
        return self[name]


def labelled(path, language, weights, cache):
    """For each question of a file: its weight, and each candidate's features and rightness."""
    kept = cache / f"{language}-{path.stem}"
    verdicts = pickle.loads(kept.read_bytes()) if kept.exists() else {}
    cues = Cues(manifests()[language].folder)
    cues.weights = Unfitted(weights)
    found = []
    with (
        judging.opened_suite(path) as (suite, database),
        closing(judging.reference_of(suite["source"])) as reference,
    ):
        interpreter = database._interpreter(language)
        finder = Finder(interpreter, cues)

        def is_right(case, question):
            key = (case["q"], question)
            if key not in verdicts:
                try:
                    result = database.run(interpreter.reading(question), limit=judging.MOST_ROWS)
                    verdicts[key] = (
                        judging.verdict_on(case, Answer((result,)), reference) == "right"
                    )
                except Exception:  # such a form does not read back either, and so is never offered
                    verdicts[key] = None
            return verdicts[key]

        for case in suite["case"]:
            is_read = not isinstance(database.understand(case["q"], language), Refusal)
            ranked = finder.ranked([case["q"]], None, interpreter.parser, math.inf)
            parts = (e for e in ranked if not (is_read and ("mended", 1.0) in e[0].features))
            judged = [(c.features, is_right(case, b.form)) for c, b in islice(parts, CANDIDATES)]
            found.append(
                (WEIGHT_IF_READ if is_read else 1.0, [e for e in judged if e[1] is not None])
            )
    kept.write_bytes(pickle.dumps(verdicts))
    return found


def fitted(questions, steps=250):
    """The weights that make the right candidates likeliest, by gradient ascent with Adam."""
    useful = [(w, each) for w, each in questions if len({right for _, right in each}) == 2]
    candidates = [(n, each) for n, (_, some) in enumerate(useful) for each in some]
    names = sorted({name for _, (features, _) in candidates for name, _ in features})
    places = {name: n for n, name in enumerate(names)}
    cells = [(r, places[n], x) for r, (_, (each, _)) in enumerate(candidates) for n, x in each]
    rows, columns, amounts = map(np.array, zip(*cells, strict=True))
    owner = np.array([n for n, _ in candidates])
    right = np.array([each[1] for _, each in candidates])
    importance = np.array([weight for weight, _ in useful])[owner]
    start = np.array([float(prior(name)) for name in names])
    weights, mean, square = start.copy(), 0.0, 0.0
    for step in range(1, steps + 1):
        scores = np.bincount(rows, amounts * weights[columns], len(candidates))
        best = np.full(len(useful), -np.inf)
        np.maximum.at(best, owner, scores)
        odds = np.exp(scores - best[owner]) + 1e-30
        pull = odds * right / np.bincount(owner, odds * right)[owner]
        pull -= odds / np.bincount(owner, odds)[owner]
        slope = np.bincount(columns, amounts * (pull * importance)[rows], len(names))
        slope -= STIFFNESS * (weights - start)
        mean, square = 0.9 * mean + 0.1 * slope, 0.99 * square + 0.01 * slope**2
        weights += 0.04 * mean / (np.sqrt(square / (1 - 0.99**step)) + 1e-8)
    return dict(zip(names, weights.tolist(), strict=True))


def write(weights, language):
    lines = [
        f'"{n}" = {w:.2f}'
        for n, w in sorted(weights.items())
        if abs(w) >= 0.05 and '"' not in n and "\\" not in n
    ]
    heading = "# Written by benchmarks/support/fit_nearest.py: see docs/nearest.md."
    path = manifests()[language].folder / "weights.toml"
    path.write_text("\n".join([heading, *lines, ""]), encoding="utf-8")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("language", choices=FOLDERS)
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--cache", type=Path, help="keep which candidates are right in this folder")
    options = parser.parse_args()
    language, questions = options.language, []
    paths = sorted((options.folder / FOLDERS[language]).glob("*.toml"))
    weights = Cues(manifests()[language].folder).weights
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor(2) as pool:
        for _ in range(options.rounds):
            cache = options.cache or Path(scratch)
            jobs = [pool.submit(labelled, path, language, weights, cache) for path in paths]
            latest = [each for job in jobs for each in job.result()]
            refused = [[right for _, right in each] for weight, each in latest if weight == 1]
            shares = {
                n: sum(any(e[:n]) for e in refused) / len(refused) for n in (1, 3, CANDIDATES)
            }
            print("right among the first:", *(f"{n}: {s:.1%}" for n, s in shares.items()))
            # Earlier rounds hold the mistakes that later weights no longer make.
            questions = [(weight / 2, each) for weight, each in questions] + latest
            weights = fitted(questions)
            write(
                {n: w for n, w in PRIOR.items() if "measure" in n or n.startswith("left out ")}
                | weights,
                language,
            )


if __name__ == "__main__":
    main()
