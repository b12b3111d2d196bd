"""The installed languages: each folder of `nlicore/languages` that holds a language.toml.

The engine knows a language only through its manifest, so adding one changes no other file.
Reading a manifest imports nothing of the language. docs/languages.md describes the folder.
"""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any


@dataclass(frozen=True, slots=True)
class Markers:
    """How a language marks the roles of a verb."""

    subject: str
    object: str
    # Every marker, with a hint for linguists. If there are none, any preposition is a marker too.
    cases: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Manifest:
    code: str
    folder: Path
    # In English, and in the language itself.
    name: str
    native_name: str
    # The locale of a new draft, and of the browser's speech recogniser.
    locale: str
    markers: Markers
    # For each part of the engine that the language extends, `module:Class` within its folder.
    classes: Mapping[str, str]
    # What is written among numbers or dates to say that there is no value.
    missing_words: Sequence[str] = ()

    def load(self, part: str, default: Any = None) -> Any:
        """The language's class for a part, or `default` if it has none of its own."""
        if part not in self.classes:
            return default
        module, _, name = self.classes[part].partition(":")
        return getattr(import_module(f"nlicore.languages.{self.code}.{module}"), name)


@cache
def manifests() -> Mapping[str, Manifest]:
    """The manifest of each installed language, by code, in alphabetical order."""
    found = {}
    for file in sorted(Path(__file__).with_name("languages").glob("*/language.toml")):
        stated, code = tomllib.loads(file.read_text("utf-8")), file.parent.name
        markers = Markers(**stated.pop("markers"))
        found[code] = Manifest(code, file.parent, markers=markers, **stated)
    return found
