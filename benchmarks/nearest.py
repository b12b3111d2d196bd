"""How long the nearest questions of a refusal take, on the `study` files. Target: p95 under 0.5 s.

CASES names the folder of case files: see docs/accuracy.md. Every fourth refused question is timed.
"""

import os
import statistics
import sys
import time
from pathlib import Path

from nlicore import Refusal
from tests.support.judging import opened_suite

TARGET_SECONDS = 0.5
FOLDERS = {"en": "public/study", "tr": "public/tr/study"}
EVERY = 4


def timings(path: Path, language: str) -> list[float]:
    with opened_suite(path) as (suite, database):
        questions = [case["q"] for case in suite["case"]]
        replies = [(each, database.understand(each, language)) for each in questions]
        refused = [each for each in replies if isinstance(each[1], Refusal)]
        found = []
        for question, refusal in refused[::EVERY]:
            started = time.perf_counter()
            database.with_nearest(refusal, [question], language)
            found.append(time.perf_counter() - started)
        return found


def main() -> int:
    if not (folder := os.environ.get("CASES")):
        print("Nearest questions were not timed: set CASES to the folder of case files.")
        return 0
    missed = False
    print(f"{'':<4}{'refusals':>9}{'median':>10}{'p95':>10}{'worst':>10}")
    for language, pattern in FOLDERS.items():
        paths = sorted(Path(folder, pattern).glob("*.toml"))
        seconds = [each for path in paths for each in timings(path, language)]
        figures = statistics.median(seconds), statistics.quantiles(seconds, n=20)[-1], max(seconds)
        print(f"{language:<4}{len(seconds):>9}", *(f"{1000 * each:>6.0f} ms" for each in figures))
        missed |= figures[1] >= TARGET_SECONDS
    print(f"Target, p95 under {TARGET_SECONDS} s: {'missed' if missed else 'met'}")
    return missed


if __name__ == "__main__":
    sys.exit(main())
