"""The words of every installed language that has an importing.toml.

A file does not say which language it is in, so the lists of all languages apply together.
"""

import re
import tomllib
from functools import cache

from nlicore.folding import fold
from nlicore.manifests import manifests


@cache
def words(*kinds: str) -> frozenset[str]:
    """The folded entries of these lists."""
    files = (each.folder / "importing.toml" for each in manifests().values())
    lists = [tomllib.loads(file.read_text("utf-8")) for file in files if file.exists()]
    return frozenset(fold(word) for each in lists for kind in kinds for word in each.get(kind, ()))


def plain(text: str) -> str:
    """Folded words and figures, one space apart: `Sub-Total:` is `sub total`."""
    return " ".join(re.findall(r"[^\W_]+", fold(text)))


def name_says(name: str, *kinds: str) -> bool:
    """Whether a column's name, such as `AppVersion2`, has a word of these lists."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|\d", " ", name)
    return not words(*kinds).isdisjoint(plain(spaced).split())
