"""Reading and writing a domain as one YAML document."""

import dataclasses
from collections.abc import Iterator
from typing import Any, TypeVar

import yaml

from nlicore import limits
from nlicore.domain import model
from nlicore.domain.model import Domain
from nlicore.errors import PackError
from nlicore.manifests import manifests

FORMAT = 1
_PARTS = ("entities", "relationships", "verbs", "definitions", "measures", "words", "examples")
_TRUTHS = {"true": True, "yes": True, "false": False, "no": False}
# The base loader leaves every scalar as text, so a word such as `no` or `007` stays itself.
_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_Dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
T = TypeVar("T", bound=model.Entry | Domain)


def parse_pack(source: str | bytes) -> Domain:
    """The domain that a pack spells out. Its references are not checked here."""
    pack = _mapping(_load(source), "the pack")
    version = pack.pop("format", "missing")
    if version != str(FORMAT):
        raise PackError(f"the pack's format is {version}; this release reads format {FORMAT}")
    parts = {part: _mapping(pack.pop(part, {}), part) for part in _PARTS}
    entities, attributes = _nested(parts["entities"], model.Entity, model.Attribute, "attributes")
    verbs, roles = _nested(parts["verbs"], model.Verb, model.Role, "roles")
    return _build(
        Domain,
        pack,
        "the pack",
        entities=entities,
        attributes=attributes,
        relationships=_named(parts["relationships"], model.Relationship),
        verbs=verbs,
        roles=roles,
        definitions=_named(parts["definitions"], model.Definition),
        measures=_named(parts["measures"], model.Measure),
        words=tuple(_words(parts["words"])),
        examples=tuple(
            model.Example(language, _text(question, f"an example in {language}"))
            for language, questions in parts["examples"].items()
            for question in _sequence(questions, f"the examples in {language}")
        ),
    )


def _load(source: str | bytes) -> Any:
    if len(source) > limits.PACK_BYTES:
        raise PackError(f"the pack is larger than {limits.PACK_BYTES // 2**20} MB")
    try:
        _check_shape(source)
        return yaml.load(source, _Loader)
    except (yaml.YAMLError, UnicodeError) as error:
        cause = " ".join(str(error).split())
        raise PackError(f"the pack is not YAML in UTF-8 or UTF-16: {cause}") from None


def _check_shape(source: str | bytes) -> None:
    """Refuse what the loader would expand without bound, or silently overwrite."""
    open_nodes: list[list[str | None] | None] = []
    for event in yaml.parse(source, _Loader):
        line = event.start_mark.line + 1 if event.start_mark else 1
        if isinstance(event, yaml.AliasEvent):
            raise PackError(f"line {line}: a pack cannot use YAML aliases")
        if isinstance(event, yaml.NodeEvent) and open_nodes and open_nodes[-1] is not None:
            open_nodes[-1].append(getattr(event, "value", None))
        if isinstance(event, yaml.CollectionStartEvent):
            open_nodes.append([] if isinstance(event, yaml.MappingStartEvent) else None)
            if len(open_nodes) > limits.NOTATION_NESTING:
                raise PackError(f"line {line}: the pack is nested too deeply")
        elif isinstance(event, yaml.CollectionEndEvent):
            keys = (open_nodes.pop() or [])[::2]
            if len(set(keys)) < len(keys):
                twice = next(key for key in keys if keys.count(key) > 1)
                raise PackError(f"before line {line}: “{twice}” is given twice")


def _mapping(value: Any, where: str) -> dict[str, Any]:
    if value == "":
        return {}
    if not isinstance(value, dict):
        raise PackError(f"{where} must be a mapping of names to values")
    return dict(value)


def _sequence(value: Any, where: str) -> list[Any]:
    if isinstance(value, dict):
        raise PackError(f"{where} must be a list")
    return value if isinstance(value, list) else [value] if value else []


def _text(value: Any, where: str) -> str:
    if not isinstance(value, str) or "\0" in value:
        raise PackError(f"{where} must be text")
    return value


def _convert(value: Any, kind: Any, where: str) -> Any:
    if kind is str:
        return _text(value, where)
    if kind is bool:
        if _text(value, where).lower() not in _TRUTHS:
            raise PackError(f"{where} must be true or false")
        return _TRUTHS[value.lower()]
    if kind == tuple[str, ...]:
        return tuple(_text(each, where) for each in _sequence(value, where))
    return tuple(sorted((k, _text(v, where)) for k, v in _mapping(value, where).items()))


def _build(cls: type[T], stated: Any, where: str, **given: Any) -> T:
    fields = {each.name: each for each in dataclasses.fields(cls) if each.name not in given}
    for name, value in _mapping(stated, where).items():
        if name not in fields:
            raise PackError(f"{where}: unknown field “{name}”; use {', '.join(fields)}")
        given[name] = _convert(value, fields[name].type, f"{where}: {name}")
    for name, each in fields.items():
        if name not in given and each.default is dataclasses.MISSING:
            raise PackError(f"{where}: “{name}” is missing")
    built: Any = cls
    entry: T = built(**given)
    return entry


def _named(entries: dict[str, Any], cls: type[T], **given: str) -> tuple[T, ...]:
    prefix = "".join(f"{owner}." for owner in given.values())
    return tuple(
        _build(cls, fields, f"{cls.__name__.lower()} {prefix}{name}", name=name, **given)
        for name, fields in entries.items()
    )


def _nested(
    entries: dict[str, Any], parent: type[Any], child: type[Any], part: str
) -> tuple[tuple[Any, ...], tuple[Any, ...]]:
    owner = parent.__name__.lower()
    stated = {name: _mapping(fields, f"{owner} {name}") for name, fields in entries.items()}
    children: list[Any] = []
    for name, fields in stated.items():
        inner = _mapping(fields.pop(part, {}), f"the {part} of {name}")
        if child is model.Role:
            inner = {key: _with_markers(each, f"role {name}.{key}") for key, each in inner.items()}
        children += _named(inner, child, **{owner: name})
    return _named(stated, parent), tuple(children)


def _with_markers(stated: Any, where: str) -> dict[str, Any]:
    """A pack gives a role's markers under the code of each language: `en: to`, `tr: dat`."""
    fields = _mapping(stated, where)
    known = ("path", "attribute", *manifests(), "required")
    if unknown := [name for name in fields if name not in known]:
        raise PackError(f"{where}: unknown field “{unknown[0]}”; use {', '.join(known)}")
    markers = {code: _text(fields.pop(code, ""), f"{where}: {code}") for code in manifests()}
    return fields | {"markers": {code: text for code, text in markers.items() if text}}


def _words(languages: dict[str, Any]) -> Iterator[model.Word]:
    for language, entries in languages.items():
        for number, entry in enumerate(_sequence(entries, f"the words in {language}"), 1):
            fields = _mapping(entry, f"word {number} in {language}")
            where = f"word “{fields.get('text', number)}” in {language}"
            kinds = [kind for kind in model.WORD_TARGETS if kind in fields]
            if len(kinds) != 1:
                raise PackError(f"{where} needs exactly one of {', '.join(model.WORD_TARGETS)}")
            target = _text(fields.pop(kinds[0]), where)
            value = _text(fields.pop("stored", ""), where)
            given = {"language": language, "kind": kinds[0], "target": target, "value": value}
            yield _build(model.Word, fields, where, **given)


def _stated(entry: model.Entry, *known: str) -> dict[str, Any]:
    """The fields that differ from their defaults and are not `known` from their place."""
    fields: dict[str, Any] = {}
    for each in dataclasses.fields(entry):
        value = getattr(entry, each.name)
        if each.name not in known and value != each.default:
            if each.name == "markers":
                fields |= dict(value)
            elif each.name == "forms":
                fields[each.name] = dict(value)
            else:
                fields[each.name] = list(value) if isinstance(value, tuple) else value
    return fields


def write_pack(domain: Domain) -> str:
    pack: dict[str, Any] = {"format": FORMAT}
    pack |= {name: getattr(domain, name) for name in model.SETTINGS}
    pack["languages"] = list(domain.languages)
    for part in ("entities", "relationships", "verbs", "definitions", "measures"):
        pack[part] = {entry.name: _stated(entry, "name") for entry in getattr(domain, part)}
    if not domain.measures:  # so that a release from before measures can read the pack
        del pack["measures"]
    for attribute in domain.attributes:
        attributes = pack["entities"][attribute.entity].setdefault("attributes", {})
        attributes[attribute.name] = _stated(attribute, "entity", "name")
    for role in domain.roles:
        pack["verbs"][role.verb].setdefault("roles", {})[role.name] = _stated(role, "verb", "name")
    pack["words"], pack["examples"] = {}, {}
    for word in domain.words:
        entry = {"text": word.text, word.kind: word.target}
        entry |= {"stored": word.value} if word.value else {}
        entry |= _stated(word, *model.IDENTITY["words"])
        pack["words"].setdefault(word.language, []).append(entry)
    for example in domain.examples:
        pack["examples"].setdefault(example.language, []).append(example.question)
    text: str = yaml.dump(
        pack, Dumper=_Dumper, allow_unicode=True, sort_keys=False, default_flow_style=None, width=99
    )
    return text
