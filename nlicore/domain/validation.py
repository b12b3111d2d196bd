"""Whether a domain's entries fit together. Formulas and definitions are read by higher layers."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any
from zoneinfo import ZoneInfo

from nlicore import limits
from nlicore.domain import model
from nlicore.domain.model import IDENTITY, Domain, identify, is_backward, read_path, related_in
from nlicore.domain.storage import storage_fault
from nlicore.errors import PackError
from nlicore.manifests import Manifest, manifests

RESERVED = "./^#"
_SHOWN = 10
_SCALED = ("number", *model.TEMPORAL, *model.CLOCKED)
# The attribute types that a kind of word can point at, where it matters.
_WORD_TYPES = {
    "flag": ("boolean",),
    "high": _SCALED,
    "low": _SCALED,
    "unit": ("number",),
    "unit_verb": (*_SCALED, "text"),
}
_PREPOSITION = re.compile(r"[^\W\d_]+(?:[ '-][^\W\d_]+)*")


@dataclass(frozen=True, slots=True)
class Problem:
    message: str
    part: str = ""  # a key of IDENTITY; empty for a setting
    identity: tuple[str, ...] = ()
    words: tuple[str, ...] = ()  # the words that are lost with the entry


def entry_name(part: str, identity: tuple[str, ...]) -> str:
    """How messages refer to an entry."""
    if part in ("words", "examples"):
        return f"{part[:-1]} “{identity[-1]}” in {identity[0]}"
    return f"{'entity' if part == 'entities' else part[:-1]} {'.'.join(identity)}"


def problems(domain: Domain) -> list[Problem]:
    found = [Problem(message) for message in _setting_faults(domain)]
    checks = _Checks(domain)
    for part in IDENTITY:
        seen: set[tuple[str, ...]] = set()
        for entry in getattr(domain, part):
            identity = identify(part, entry)
            faults = ["it is given twice"] if identity in seen else checks.faults(part, entry)
            seen.add(identity)
            for fault in faults:
                found.append(Problem(f"{entry_name(part, identity)}: {fault}", part, identity))
    return found


def check_domain(domain: Domain) -> None:
    messages = [problem.message for problem in problems(domain)]
    if len(messages) > _SHOWN:
        messages[_SHOWN:] = [f"and {len(messages) - _SHOWN} more"]
    if messages:
        raise PackError("\n".join(messages))


def pruned(domain: Domain) -> Domain:
    """The domain without its faulty entries, or those that rest on them."""
    languages = tuple(dict.fromkeys(each for each in domain.languages if each in manifests()))
    domain = replace(
        domain,
        languages=languages or Domain().languages,
        locale=domain.locale if _is_locale(domain.locale) else Domain().locale,
        time_zone=domain.time_zone if _is_time_zone(domain.time_zone) else "UTC",
    )
    while True:
        checks = _Checks(domain)
        kept: dict[str, Any] = {}
        for part in IDENTITY:
            sound: dict[tuple[str, ...], model.Entry] = {}
            for entry in getattr(domain, part):
                if part == "entities":  # keep an entity even if an attribute that it names is gone
                    names, amount = checks.known_names(entry), checks.known_amount(entry)
                    entry = replace(entry, names=names, amount=amount)
                if not checks.faults(part, entry):
                    sound.setdefault(identify(part, entry), entry)
            kept[part] = tuple(sound.values())
        smaller = replace(domain, **kept)
        if smaller == domain:
            return domain
        domain = smaller


def _setting_faults(domain: Domain) -> Iterator[str]:
    languages = domain.languages
    if not languages or len(set(languages) & set(manifests())) < len(languages):
        yield f"languages: give one or more of {', '.join(manifests())}, each once"
    if not _is_locale(domain.locale):
        yield f"locale: “{domain.locale}” is not a locale such as en_US, en_GB or tr_TR"
    if not _is_time_zone(domain.time_zone):
        yield f"time_zone: “{domain.time_zone}” is not a zone such as UTC or Europe/Istanbul"


def _is_locale(name: str) -> bool:
    if any(name == each.locale for each in manifests().values()):  # no need to wait for Babel
        return True
    from babel import Locale, UnknownLocaleError

    try:
        Locale.parse(name)
    except (UnknownLocaleError, ValueError, TypeError, OSError):
        return False
    return True


def _is_time_zone(name: str) -> bool:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        return False
    return True


class _Checks:
    """One method for each part of a domain, giving what is wrong with an entry of it."""

    def __init__(self, domain: Domain) -> None:
        self.known: dict[str, dict[str, Any]] = {
            "entity": {each.name: each for each in domain.entities},
            "attribute": {each.id: each for each in domain.attributes},
            "relationship": {each.name: each for each in domain.relationships},
            "verb": {each.name: each for each in domain.verbs},
            "definition": {each.name: each for each in domain.definitions},
            "measure": {each.name: each for each in domain.measures},
        }
        self.roles: dict[str, list[model.Role]] = defaultdict(list)
        for role in domain.roles:
            self.roles[role.verb].append(role)

    def faults(self, part: str, entry: Any) -> list[str]:
        faults = list(getattr(self, f"_{part}")(entry))
        if "name" in IDENTITY[part]:
            if not entry.name or entry.name != entry.name.strip():
                faults.append("a name cannot be empty, or start or end with a space")
            elif any(mark in entry.name for mark in RESERVED) or not entry.name.isprintable():
                faults.append(f"a name cannot hold {' '.join(RESERVED)} or a control character")
        return faults

    def known_amount(self, entity: model.Entity) -> str:
        found = self.known["attribute"].get(f"{entity.name}.{entity.amount}")
        return entity.amount if found and found.type == "number" else ""

    def known_names(self, entity: model.Entity) -> tuple[str, ...]:
        return tuple(n for n in entity.names if f"{entity.name}.{n}" in self.known["attribute"])

    def _missing(self, kind: str, name: str) -> list[str]:
        return [] if name in self.known[kind] else [f"there is no {kind} “{name}”"]

    def _entities(self, entity: model.Entity) -> Iterator[str]:
        if not entity.table:
            yield "it needs a table"
        if entity.kind not in model.ENTITY_KINDS:
            yield f"its kind must be empty or one of {', '.join(model.ENTITY_KINDS[1:])}"
        if "" in entity.key or len(set(entity.key)) < len(entity.key):
            yield "its key has an empty or repeated column"
        if related_in(entity.filter):
            yield "its filter can use only the columns of its own table"
        if entity.distinct and not entity.key:
            yield "to be distinct it needs a key: the columns whose values tell its things apart"
        for name in entity.names:
            yield from self._missing("attribute", f"{entity.name}.{name}")
        if entity.amount != self.known_amount(entity):
            yield f"its amount “{entity.amount}” is not one of its attributes of type number"

    def _attributes(self, attribute: model.Attribute) -> Iterator[str]:
        yield from self._missing("entity", attribute.entity)
        if attribute.type not in model.TYPES:
            yield f"its type “{attribute.type}” is not one of {', '.join(model.TYPES)}"
        if not (attribute.column or attribute.formula):
            yield "it needs a column or a formula"
        if attribute.type in model.TYPES and (fault := storage_fault(attribute)):
            yield fault
        if attribute.order and attribute.type != "text":
            yield "only text can be given an order"
        elif len(set(attribute.order)) < len(attribute.order):
            yield "its order repeats a value"
        elif len(attribute.order) > limits.ORDERED_VALUES:
            yield f"its order has more than {limits.ORDERED_VALUES} values"
        if attribute.figure not in model.USUAL_FIGURES:
            yield f"its figure must be empty or one of {', '.join(model.USUAL_FIGURES[1:])}"
        if attribute.through:
            path = read_path(attribute.through)
            faults = list(self._path_faults(path, attribute.entity))
            yield from faults
            if not faults and not all(map(self._is_to_one, path)):
                yield f"“{attribute.through}” can lead to many rows, and an attribute has one value"
        yield from self._formula_faults(attribute)

    def _formula_faults(self, attribute: model.Attribute) -> Iterator[str]:
        for path, name in related_in(attribute.formula):
            whole = read_path(attribute.through) + path
            if faults := list(self._path_faults(whole, attribute.entity)):
                yield from (f"in its formula, {fault}" for fault in faults)
                continue
            other = f"{self.known['relationship'][path[-1]].target}.{name}"
            if other not in self.known["attribute"]:
                yield f"in its formula, there is no attribute “{other}”"
            elif related_in(self.known["attribute"][other].formula):
                yield f"its formula uses {other}, which is itself taken from related things"

    def _is_to_one(self, step: str) -> bool:
        link = self.known["relationship"][step.removesuffix("^")]
        source = self.known["entity"].get(link.source)
        return not is_backward(step) or (
            source is not None and set(link.columns) == set(source.key)
        )

    def _path_faults(self, path: model.Path, here: str | None) -> Iterator[str]:
        for step in path:
            link = self.known["relationship"].get(step.removesuffix("^"))
            if link is None:
                yield from self._missing("relationship", step.removesuffix("^"))
                return
            start, end = (link.source, link.target)[:: -1 if is_backward(step) else 1]
            if here not in (None, start):
                yield f"the step “{step}” starts from {start}, not from {here}"
                return
            here = end

    def _relationships(self, link: model.Relationship) -> Iterator[str]:
        yield from self._missing("entity", link.source)
        yield from self._missing("entity", link.target)
        if not link.columns or "" in link.columns + link.target_columns:
            yield "it needs the columns that join its two entities"
        elif len(link.columns) != len(link.target_columns):
            yield "it needs as many columns as target columns"

    def _verbs(self, verb: model.Verb) -> Iterator[str]:
        yield from self._missing("entity", verb.entity)

    def _roles(self, role: model.Role) -> Iterator[str]:
        verb = self.known["verb"].get(role.verb)
        if verb is None:
            yield from self._missing("verb", role.verb)
            return
        if role.attribute and role.path:
            yield "it is filled by a path or by an attribute, not by both"
        elif role.attribute:
            yield from self._missing("attribute", f"{verb.entity}.{role.attribute}")
        else:
            yield from self._path_faults(read_path(role.path), verb.entity)
        for language, _ in role.markers:
            yield from self._language_faults(language)
            if language in manifests():
                yield from self._marker_faults(role, manifests()[language])

    def _marker_faults(self, role: model.Role, language: Manifest) -> Iterator[str]:
        known, code = language.markers, language.code
        for marker in role.markers_in(code):
            said = f"its {language.name} marker “{marker}” is not"
            if known.cases and marker not in known.cases:
                yield f"{said} one of {', '.join(known.cases)}"
            elif not _PREPOSITION.fullmatch(marker):
                yield f"{said} {known.subject}, {known.object} or a preposition"
        subjects = [
            each for each in self.roles[role.verb] if known.subject in each.markers_in(code)
        ]
        if role in subjects and role != subjects[0]:
            yield f"the role {subjects[0].name} is already marked “{known.subject}”"

    def _definitions(self, definition: model.Definition) -> Iterator[str]:
        yield from self._missing("entity", definition.entity)
        if not definition.meaning.strip():
            yield "it needs a meaning"

    def _measures(self, measure: model.Measure) -> Iterator[str]:
        yield from self._missing("entity", measure.entity)
        if not measure.meaning.strip():
            yield "it needs a meaning"
        if measure.format not in model.MEASURE_FORMATS:
            yield f"its format must be empty or one of {', '.join(model.MEASURE_FORMATS[1:])}"

    def _examples(self, example: model.Example) -> Iterator[str]:
        yield from self._language_faults(example.language)
        if not example.question.strip():
            yield "it is empty"

    def _language_faults(self, language: str) -> Iterator[str]:
        if language not in manifests():
            yield f"the language must be one of {', '.join(manifests())}"

    def _words(self, word: model.Word) -> Iterator[str]:
        yield from self._language_faults(word.language)
        spellings = (word.text, *word.synonyms, *(spelling for _, spelling in word.forms))
        if not all(each.strip() for each in spellings):
            yield "its text, synonyms and forms cannot be empty"
        for form, count in Counter(form for form, _ in word.forms).items():
            if form not in model.WORD_FORMS or count > 1:
                yield f"“{form}”: give each form once, out of {', '.join(model.WORD_FORMS)}"
        if (word.kind == "value") != bool(word.value):
            yield "a value's name, and no other kind of word, needs a stored value"
        yield from self._target_faults(word)

    def _target_faults(self, word: model.Word) -> Iterator[str]:
        kind = model.WORD_TARGETS.get(word.kind)
        if kind is None:
            yield f"its kind “{word.kind}” is not one of {', '.join(model.WORD_TARGETS)}"
        elif kind == "path":
            yield from self._path_faults(read_path(word.target) or ("",), None)
        elif word.target not in self.known[kind]:
            yield from self._missing(kind, word.target)
        elif types := _WORD_TYPES.get(word.kind):
            found = self.known[kind][word.target].type
            if found not in types:
                needed = " or ".join(types)
                yield f"a {word.kind} word needs a {needed}, and {word.target} is a {found}"
