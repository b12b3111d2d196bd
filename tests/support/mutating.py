"""Questions that differ from another in one value, attribute or operator."""

from nlicore import Menu
from nlicore.chart.masks import bits
from nlicore.folding import key_of
from nlicore.grammar.grounded import WORDS, base_of

# Each of these means something else than the other words of its group, wherever both can stand.
OPERATORS = {
    "en": (
        "greater than|less than|at least|at most",
        "more than|fewer than|exactly",
        "before|after|since|until",
        "highest|lowest",
        "latest|earliest",
        "the most|the fewest",
        "top|bottom",
        "ascending|descending",
        "average|total|maximum|minimum",
        "contains|starts with|ends with|does not contain",
        "is|is not",
        "are|are not",
        "year|quarter|month",
        "most common|least common",
    ),
    "tr": (
        "büyük|küçük",
        "fazla|az",
        "önce|sonra|itibaren",
        "en yüksek|en düşük|ortalama|toplam",
        "en geç|en erken",
        "azalan sırada|artan sırada",
        "içeren|ile başlayan|ile biten|içermeyen",
        "olan|olmayan",
        "var|yok",
        "en yaygın|en seyrek",
    ),
}


def mutations(database, question, language, chance):
    """For each value, attribute and operator of a question, the question with another there."""
    chips = database.chips(question, language)
    attributes = [chip.text for chip in chips if chip.kind == "attribute"]
    for chip in chips:
        # A second sort by one attribute changes nothing, in either direction.
        if len(set(attributes)) < len(attributes) and chip.text.endswith(("scending", "sırada")):
            continue
        before, after = question[: chip.start], question[chip.end :]
        others = _other_operators(chip.text, language)
        if not others and chip.kind in ("value", "attribute"):
            others = _other_entries(database.menu(before, language, kind=chip.kind), chip.text)
        # Saying a thing twice, or by two of its words, rightly changes nothing.
        senses = _senses(database, chip.text, language)
        others = [
            other
            for other in others
            if not senses & _senses(database, other, language)
            and key_of(other) != key_of(chip.text)
            and not (chip.text in before + after and other in before + after)
        ]
        for other in chance.sample(others, min(len(others), 2)):
            yield before + other + after


def _senses(database, text, language):
    matches = database._interpreter(language).sublanguage.lexicon.match(key_of(text))
    words = (each for each in matches if base_of(each.family) in WORDS)
    return {(WORDS[base_of(each.family)], bit) for each in words for bit in bits(each.values)}


def _other_operators(text, language):
    groups = (group.split("|") for group in OPERATORS[language])
    return [other for group in groups if text in group for other in group if other != text]


def _other_entries(menu, text):
    if text[0].isdigit() or text[0] == '"':
        return [text.replace('"', '"x', 1) if text[0] == '"' else _next_number(text)]
    own = [each for each in menu.entries if each.text == text] if isinstance(menu, Menu) else []
    # Entries of one group name different things. Two groups may have two words for the same.
    return [
        each.text
        for each in (menu.entries if own else ())
        if each.group == own[0].group and (each.lemma or each.text) != (own[0].lemma or text)
        if not each.slot
    ]


def _next_number(text):
    digits = text[: len(text) - len(text.lstrip("0123456789"))]
    return str(int(digits) + 1) + text[len(digits) :]
