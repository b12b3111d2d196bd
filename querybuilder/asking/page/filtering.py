"""Filtering the menus by typed text.

The text may be some finished words and then the start of another: in "show the sup", "show the" is
settled, and "sup" is searched for in the menu that follows it.
"""

import re
from dataclasses import dataclass, replace
from typing import Any

from nlicore import Entry, Menu
from nlicore.facade.questions import fold
from querybuilder.asking.dialogue import Dialogue
from querybuilder.asking.state import joined

# How many of the last typed words may be the start of one name or phrase.
_PHRASE_WORDS = 5
NOTHING = Menu((), complete=False, finish="")


@dataclass(frozen=True, slots=True)
class FilteredMenu:
    menu: Menu
    # `settled` is the finished words, which go before the entry that is picked. `search` is the
    # rest of the typed text.
    settled: str = ""
    search: str = ""

    @property
    def best(self) -> Entry | None:
        """The entry that Enter would complete the typed text to."""
        start = fold(self.search)
        fitting = (e for e in self.menu.entries if not e.slot and fold(e.text).startswith(start))
        return next(fitting, None) if start else None


def matches(dialogue: Dialogue, prefix: str, typed: str, **options: Any) -> FilteredMenu:
    def menu_after(settled: str, search: str = "", endings: bool = False) -> Menu | None:
        menu = dialogue.menu(joined(prefix, settled), search=search, endings=endings, **options)
        return menu if isinstance(menu, Menu) else None

    if not typed.strip():
        return FilteredMenu(menu_after("") or NOTHING)
    following = menu_after(typed)
    if following and typed.endswith(" "):
        return FilteredMenu(following, typed.strip())
    starts = [word.start() for word in re.finditer(r"\S+", typed)]
    for start in starts[-_PHRASE_WORDS:]:
        settled, search = typed[:start].strip(), typed[start:].strip()
        for endings in (False, True):
            menu = menu_after(settled, search, endings)
            if menu is None:
                break
            if words := tuple(entry for entry in menu.entries if not entry.slot):
                return FilteredMenu(replace(menu, entries=words), settled, search)
    return (
        FilteredMenu(following, typed.strip()) if following else FilteredMenu(NOTHING, search=typed)
    )
