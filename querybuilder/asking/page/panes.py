"""The menu panes: one for each kind of word, always in the same place."""

from urllib.parse import quote_plus

from markupsafe import Markup, escape

from nlicore import Entry
from nlicore.facade.questions import KINDS
from querybuilder.asking.caching import FragmentCache
from querybuilder.asking.dialogue import Dialogue
from querybuilder.asking.page.filtering import FilteredMenu
from querybuilder.asking.rendering import fragments
from querybuilder.asking.state import PageState, joined

# Most panes recur from question to question, and differ only in where their links lead. So they are
# cached with placeholders such as <pick> for those parts. Data cannot be mistaken for a
# placeholder, because its "<" is escaped.
_panes: FragmentCache[str] = FragmentCache(2**20, 3600, len)

# Fewer entries than this read better as one list than under headings.
_GROUPED_FROM = 7


def render_panes(
    dialogue: Dialogue,
    state: PageState,
    prefix: str,
    span: tuple[int, int] | None,
    found: FilteredMenu,
) -> Markup:
    """`span` is the part of the question that an entry replaces, if it is not added at the end."""
    macros = fragments("panes.html", state.lang)
    by_kind: dict[str, list[Entry]] = {kind: [] for kind in KINDS}
    for entry in found.menu.entries:
        by_kind[entry.kind].append(entry)
    start, best = joined(prefix, found.settled), found.best
    here = state.question._replace(edit=state.edit)
    forms = dialogue.endings(start, state.word) if state.word else ()
    listed = (entry for entry in found.menu.entries if entry.lemma == state.word)
    inflecting = next(listed, forms[0]).kind if forms else None

    panes = []
    for kind, entries in by_kind.items():
        if kind == inflecting:
            panes.append(str(macros.endings(kind, state.word, forms, dialogue.language)))
        elif kind == state.pane or not state.pane:
            shown = tuple(entries)
            cut, is_open = kind in found.menu.cut, kind == state.pane
            marked = best if best and best.kind == kind else None
            key = (state.lang, dialogue.language, kind, shown, cut, is_open, marked)
            pane = _panes.get(key)
            if pane is None:
                parts = (_groups(shown), _slots(shown), cut, is_open, marked, dialogue.language)
                pane = _panes.keep(key, str(macros.pane(kind, *parts)))
            panes.append(pane)

    html = "".join(panes).replace("<pick>", escape(_pick_link(here, span, start, found.settled)))
    html = html.replace("<here>", escape(here.link()))
    if "<settled>" in html:
        html = html.replace("<settled>", escape(here.link(find=found.settled)))
    if "<typed>" in html:
        html = html.replace("<typed>", escape(here.link(find=state.find)))
    if "<fields>" in html:
        html = html.replace("<fields>", macros.hidden(here.fields(), found.settled))
    whole: Markup = macros.panes(Markup(html), bool(state.pane))
    return whole


def _pick_link(here: PageState, span: tuple[int, int] | None, start: str, settled: str) -> str:
    """The start of an entry's link, to which the template appends the entry's text.

    The link holds the whole resulting question instead of "add this word". So a second click on a
    menu that is about to be replaced cannot add a second word.
    """
    if span:
        return f"{here.link()}&put={quote_plus(settled + ' ') if settled else ''}"
    return f"{here.asking('').link()}&q={quote_plus(start + ' ') if start else ''}"


def _groups(entries: tuple[Entry, ...]) -> list[tuple[str, list[Entry]]]:
    words = [entry for entry in entries if not entry.slot]
    groups: dict[str, list[Entry]] = {}
    for entry in words:
        groups.setdefault(entry.group, []).append(entry)
    # Headings over groups of one or two words are clutter. Values always keep theirs, which say
    # what they are values of.
    sparse = len(words) < max(_GROUPED_FROM, 2 * len(groups))
    if sparse and words and words[0].kind != "value":
        return [("", words)]
    return sorted(groups.items(), key=lambda group: bool(group[0]))


def _slots(entries: tuple[Entry, ...]) -> list[Entry]:
    """One input for each type of value, with a range if any of its entries has one."""
    slots: dict[str, Entry] = {}
    for entry in entries:
        if entry.slot and (
            entry.slot not in slots or (entry.range and not slots[entry.slot].range)
        ):
            slots[entry.slot] = entry
    return list(slots.values())
