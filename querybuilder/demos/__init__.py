"""The demo databases, each built by a script in fixtures/demos.

A script can use `pick(a, b, ...)`, `whole(low, high)` and the table `counter(n)` to invent rows.
"""

import random
import sqlite3
from contextlib import closing
from pathlib import Path

from nlicore.facade.sources import replacing

# The first leads the front page. Its name is one that a real database is unlikely to be given.
DEMOS = ("shop-demo", "university", "parts", "catalog", "deliveries")

_PACKAGE = Path(__file__).parents[1]
_COUNTER = """
CREATE TEMP TABLE counter AS
WITH RECURSIVE up(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM up WHERE n < 5000) SELECT n FROM up;
"""


def build_demo(name: str, path: Path) -> None:
    """Write a demo as a SQLite file. Its rows are the same every time."""
    # A wheel carries the fixtures inside the package; a checkout has them beside it.
    root = _PACKAGE if (_PACKAGE / "fixtures").is_dir() else _PACKAGE.parent
    script = (root / "fixtures" / "demos" / f"{name}.sql").read_text(encoding="utf-8")
    chance = random.Random(name)
    with replacing(path) as unfinished, closing(sqlite3.connect(unfinished)) as connection:
        connection.create_function("pick", -1, lambda *options: chance.choice(options))
        connection.create_function("whole", 2, chance.randint)
        connection.executescript(f"BEGIN; {_COUNTER} {script} COMMIT;")
