"""How long `ask` takes on a demo, from starting the process to its exit. Target: under 1.5 s."""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

TARGET_SECONDS = 1.5
RUNS = 7
MANAGE = [sys.executable, str(Path(__file__).parents[1] / "manage.py")]
LIBRARIES = [sys.executable, "-c", "import django.db.models, sqlalchemy"]
QUESTIONS = [
    ("parts", "en", "who supplies IC8086"),
    ("university", "en", "list the courses whose credit is at least 4"),
    ("university", "tr", "dersleri listele"),
]


def seconds(command: list[str], home: str) -> float:
    environment = os.environ | {"QUERYBUILDER_HOME": home, "DATABASE_URL": "", "REDIS_URL": ""}
    started = time.perf_counter()
    subprocess.run(command, env=environment, check=True, capture_output=True)
    return time.perf_counter() - started


def main() -> int:
    missed = False
    with tempfile.TemporaryDirectory() as home:
        floor = statistics.median(seconds(LIBRARIES, home) for _ in range(RUNS))
        print(f"Importing Django's ORM and SQLAlchemy alone takes {floor:.2f} s.")
        print(f"{'demo':<16}{'first use':>10}{'median':>9}{'worst':>9}{'÷ imports':>11}")
        for demo, language, question in QUESTIONS:
            command = [*MANAGE, "ask", demo, question, "--lang", language, "--json"]
            first, *later = (seconds(command, home) for _ in range(RUNS + 1))
            median = statistics.median(later)
            missed |= median >= TARGET_SECONDS
            figures = f"{first:>8.2f} s{median:>7.2f} s{max(later):>7.2f} s{median / floor:>11.1f}"
            print(f"{f'{demo} ({language})':<16}{figures}")
    print(f"Target, a median under {TARGET_SECONDS} s: {'missed' if missed else 'met'}")
    return missed


if __name__ == "__main__":
    sys.exit(main())
