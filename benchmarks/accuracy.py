"""The share of questions answered rightly, on case files over public databases.

Those files are not part of the project: docs/accuracy.md says what the folder holds. Exits 1 if a
set falls under its floor. Of a folder named `blind`, nothing but the totals is ever shown.
"""

import argparse
import os
import sys
import tomllib
from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import NamedTuple

from nlicore.morphology import shipped_morphology
from tests.support.judging import Outcome, outcomes, share_of_words_analysed

REWORDED = Path(__file__).with_name("spider-reworded.toml")
VERDICTS = ("right", "offered", "near", "refused", "wrong", "failed")
WORDS_FLOOR = 96


class CaseSet(NamedTuple):
    pattern: str
    # Percentages, a point or two from those measured. A failed question counts as wrong.
    least_right: float
    most_wrong: float
    # Right, offered and near together. Without it, nearest questions are not looked for.
    least_reached: float = 0
    server: str = "sqlite"
    reworded: bool = False


SETS = {
    "blind": CaseSet("public/blind/*.toml", 47, 8.5, 74),
    "blind-tr": CaseSet("public/tr/blind/*.toml", 31, 7.5, 62),
    "study": CaseSet("public/study/*.toml", 56, 5.5),
    "study-tr": CaseSet("public/tr/study/*.toml", 41, 4.5),
    "analyst": CaseSet("analyst/*.toml", 75, 4, 81),
    "measures": CaseSet("measures.toml", 100, 0),
    "heard": CaseSet("heard.toml", 63, 3, 68),
    "geography": CaseSet("public/geography.toml", 89, 8.5),
    "spider": CaseSet("public/spider-*.toml", 58, 6),
    "spider-reworded": CaseSet("public/spider-*.toml", 84, 6, reworded=True),
    "chinook": CaseSet("chinook*.toml", 100, 0),
    "chinook-postgresql": CaseSet("chinook*.toml", 100, 0, server="postgresql"),
    "chinook-mysql": CaseSet("chinook*.toml", 100, 0, server="mysql"),
}


def judged(path: Path, cases: CaseSet) -> list[Outcome]:
    """If the database cannot be drafted or opened, each of its questions has failed."""
    wordings = tomllib.loads(REWORDED.read_text("utf-8")) if cases.reworded else {}
    try:
        return outcomes(path, cases.server, wordings.get(path.stem), bool(cases.least_reached))
    except Exception as error:
        stated = tomllib.loads(path.read_text("utf-8"))["case"]
        return [Outcome("failed", case["q"], repr(error)) for case in stated]


def report(
    name: str, cases: CaseSet, paths: list[Path], pool: ProcessPoolExecutor, shown: list[str]
) -> bool:
    """Print a set's line, and say whether it holds its floors."""
    tally = Counter[str]()
    for path, found in zip(paths, pool.map(judged, paths, [cases] * len(paths)), strict=True):
        tally.update(each.verdict for each in found)
        for number, each in enumerate(found, 1):
            if each.verdict in shown and "blind" not in path.resolve().parts:
                print(f"{each.verdict:8}{path.stem} {number}: {each.question}\n    {each.reply}")
    share = {verdict: 100 * tally[verdict] / tally.total() for verdict in VERDICTS}
    wrong = share["wrong"] + share["failed"]
    holds = share["right"] >= cases.least_right and wrong <= cases.most_wrong
    reached = share["right"] + share["offered"] + share["near"]
    holds = holds and reached >= cases.least_reached
    figures = "".join(f"{share[verdict]:>8.1f}%" for verdict in VERDICTS)
    floors = f"right ≥ {cases.least_right}, wrong ≤ {cases.most_wrong}"
    floors += f", reached {reached:.1f} ≥ {cases.least_reached}" * bool(cases.least_reached)
    print(f"{name:<20}{tally.total():>6}{figures}  {floors}{'' if holds else '  MISSED'}")
    return holds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", default=os.environ.get("CASES"), help="or set CASES")
    parser.add_argument("--sets", nargs="+", choices=SETS, default=list(SETS))
    parser.add_argument("--show", nargs="+", choices=VERDICTS, default=[], help="list these cases")
    parser.add_argument(
        "--nearest", action="store_true", help="judge nearest questions in all sets"
    )
    parser.add_argument("--jobs", type=int, default=2)
    options = parser.parse_args()
    if not options.folder:
        print("Accuracy was not measured: give the folder of case files, or set CASES.")
        return 0
    folder = Path(options.folder)
    paths = {name: sorted(folder.glob(SETS[name].pattern)) for name in options.sets}
    if absent := [SETS[name].pattern for name in paths if not paths[name]]:
        parser.error(f"{folder} has no {absent[0]}")
    print(f"{'':<20}{'count':>6}{''.join(f'{each:>9}' for each in VERDICTS)}")
    # Judging the nearest questions of the blind sets takes minutes, so it has to be asked for.
    usual = {name: SETS[name].least_reached * (not name.startswith("blind")) for name in paths}
    least = {name: max(SETS[name].least_reached, 1) for name in paths} if options.nearest else usual
    sets = {name: SETS[name]._replace(least_reached=least[name]) for name in paths}
    with ProcessPoolExecutor(options.jobs) as pool:
        held = [report(name, sets[name], paths[name], pool, options.show) for name in paths]
    if len(paths) == len(SETS):
        words = folder / "public" / "turkish-words.tsv"
        share = 100 * share_of_words_analysed(shipped_morphology("tr"), words)
        print(f"Turkish words with their lemma and case: {share:.1f}% (floor {WORDS_FLOOR})")
        held.append(share >= WORDS_FLOOR)
    return not all(held)


if __name__ == "__main__":
    sys.exit(main())
