"""The linguist's pages for verbs and their roles."""

from collections.abc import Iterator
from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest

from nlicore.manifests import Manifest, manifests
from querybuilder.knowledge.access import editable_sources
from querybuilder.knowledge.admin.entries import EntryAdmin, EntryInline, WithWords
from querybuilder.knowledge.admin.forms import (
    EditForm,
    NewWordForm,
    including,
    path_label,
    steps_from,
    text_field,
)
from querybuilder.knowledge.models import Role, Verb
from querybuilder.knowledge.teaching import teach_verb
from querybuilder.knowledge.visibility import hidden_rows


def _markers_field(language: Manifest, saved: str = "") -> forms.Field:
    """One of the language's cases or, where it has none, free text."""
    label, known = f"In {language.name}", language.markers
    if known.cases:
        choices = including(known.cases.items(), saved)
        return forms.ChoiceField(label=label, choices=choices, required=False)
    field = text_field(label, required=False)
    field.widget.attrs["placeholder"] = f"{known.subject}, {known.object}, or prepositions"
    return field


class RoleForm(EditForm):
    parent: Verb
    fixed = ()
    filler = forms.ChoiceField(label="Filled by")

    def set_up(self) -> None:
        role = self.instance
        if role.pk:
            self.initial["filler"] = (
                f"attribute:{role.attribute}" if role.attribute else f"path:{role.path}"
            )
        choices = including(self._fillers(), self.initial.get("filler", ""))
        self.fields["filler"] = forms.ChoiceField(label="Filled by", choices=choices)
        self.fields["name"].help_text = ""
        for code, language in manifests().items():
            self.initial[code] = role.markers.get(code, "")
            self.fields[code] = _markers_field(language, self.initial[code])

    def _fillers(self) -> Iterator[tuple[str, str]]:
        entity, domain = self.parent.entity.name, self.workspace.visible
        steps = steps_from(domain)
        yield "path:", f"the {entity} itself"
        yield from ((f"path:{step[0]}", path_label(entity, step)) for step in steps[entity])
        for attribute in self.workspace.view.attributes_of[entity]:
            yield f"attribute:{attribute.name}", f"its {attribute.name} ({attribute.type})"
        for first in steps[entity]:
            for second in steps[first[1]]:
                if not second[0].endswith("^") and f"{second[0]}^" != first[0]:
                    yield f"path:{first[0]}/{second[0]}", path_label(entity, first, second)

    def save(self, commit: bool = True) -> Any:
        kind, _, name = self.cleaned_data["filler"].partition(":")
        self.instance.path, self.instance.attribute = (name, "") if kind == "path" else ("", name)
        stated = self.instance.markers | {code: self.cleaned_data[code] for code in manifests()}
        self.instance.markers = {code: text for code, text in stated.items() if text}
        return super().save(commit)


# The admin lays out only the fields that a form declares.
RoleForm.declared_fields |= {code: _markers_field(each) for code, each in manifests().items()}


class RoleInline(EntryInline):
    model = Role
    form = RoleForm
    fields = ["name", "filler", *manifests(), "required"]

    def get_extra(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> int:
        return 0 if obj.roles.exists() else 2

    def get_queryset(self, request: HttpRequest) -> Any:
        hidden = hidden_rows(editable_sources(request.user), "roles")
        return super().get_queryset(request).exclude(pk__in=hidden)


class VerbForm(NewWordForm):
    fixed = ("entity",)

    def set_up(self) -> None:
        super().set_up()
        self.limit_entities("entity", hidden=False)


@admin.register(Verb)
class VerbAdmin(WithWords, EntryAdmin):
    form = VerbForm
    screened = "verbs"
    word_kinds = ("verb",)
    continues = True
    parts = ("roles",)
    list_display = ["name", "words", "entity"]
    search_fields = ["name", "entity__name"]

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        return ["words", "entity"] if obj else ["language", "word", "entity"]

    def get_inlines(self, request: HttpRequest, obj: Any) -> list[Any]:
        return [RoleInline] if obj else []

    def store(self, request: HttpRequest, form: Any) -> None:
        verb, stated = form.instance, form.cleaned_data
        verb.name = verb.name or teach_verb(verb.database, stated["language"], stated["word"])
        verb.save()
