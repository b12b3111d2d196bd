"""Words per second of the analyser and of zeyrek, on the distinct words of a list.

Each reads the words once, in its own new process, so no cache is warm. Starting is timed apart.
The analyser indexes its roots and affixes as words need them, and that counts as analysis.
Exits 1 unless it is at least 10 times as fast.
"""

import argparse
import logging
import multiprocessing
import os
import sys
import time
from collections.abc import Callable, Sized
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
TARGET = 10

Analyser = Callable[[str], Sized]


class Timing(NamedTuple):
    start_seconds: float
    words_per_second: float
    analysed: int


def querybuilder() -> Analyser:
    sys.path.insert(0, str(ROOT))
    from nlicore.morphology import Morphology, shipped_rules

    return Morphology(shipped_rules("tr")).analyse


def zeyrek() -> Analyser:
    from zeyrek import MorphAnalyzer

    logging.disable()  # it logs every analysis, which would slow it unfairly
    return MorphAnalyzer()._parse  # `analyze` needs a download from NLTK


def measure(start: Callable[[], Analyser], words: list[str]) -> Timing:
    began = time.process_time()
    analyse = start()
    started = time.process_time()
    analysed = sum(len(analyse(word)) > 0 for word in words)
    return Timing(started - began, len(words) / (time.process_time() - started), analysed)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, help="words in column one; or set CASES")
    file, cases = parser.parse_args().file, os.environ.get("CASES")
    if not (file or cases):
        print("Morphology was not measured: give a word list, or set CASES.")
        return 0
    file = file or Path(cases, "public", "turkish-words.tsv")
    if not file.is_file():
        parser.error(f"there is no word list at {file}")
    lines = file.read_text(encoding="utf-8").splitlines()
    words = list(dict.fromkeys(line.split("\t")[0] for line in lines if line.strip()))
    if not words:
        parser.error(f"{file} has no words")

    print(f"{len(words)} distinct words; processor time")
    print(f"{'':14}{'start, s':>10}{'words/s':>10}{'analysed':>10}")
    speeds = []
    for start in (querybuilder, zeyrek):
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            seconds, speed, analysed = pool.apply(measure, (start, words))
        print(f"{start.__name__:14}{seconds:10.2f}{speed:10.0f}{analysed:10}")
        speeds.append(speed)
    ratio = speeds[0] / speeds[1]
    print(f"{ratio:.1f} times zeyrek's speed; the target is {TARGET}")
    return int(ratio < TARGET)


if __name__ == "__main__":
    sys.exit(main())
