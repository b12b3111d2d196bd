"""Definitions, written in the question language and previewed as rows."""

from collections.abc import Callable
from typing import Any, TypeVar

from django import forms
from django.contrib import admin
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, reverse

from nlicore import Database, QuerybuilderError, Reading, Refusal
from nlicore.facade.domains import model
from querybuilder.knowledge.admin.base import page
from querybuilder.knowledge.admin.entries import EntryAdmin, WithWords, chosen_source
from querybuilder.knowledge.admin.forms import NewWordForm, text_field
from querybuilder.knowledge.admin.workspace import Workspace
from querybuilder.knowledge.models import Definition
from querybuilder.knowledge.registry import database_for
from querybuilder.knowledge.teaching import teach_definition

T = TypeVar("T")
# From a phrase and its language, the entry that it states and a reading to preview.
Definer = Callable[[str, str], tuple[T, Reading] | Refusal]
PREVIEW_ROWS = 10
USES = {"adjective": "an adjective, before a noun", "class": "a noun of its own"}


def phrase_field() -> forms.CharField:
    return text_field(
        "Means",
        widget=forms.TextInput({"class": "wide"}),
        help_text="Name the things as a question would: a noun, then what must hold of them.",
    )


def use_field() -> forms.ChoiceField:
    return forms.ChoiceField(label="Used as", choices=USES.items(), initial="adjective")


def defined(define: Definer[T], phrase: str, language: str) -> tuple[T, Reading]:
    try:
        found = define(phrase, language)
    except QuerybuilderError as error:
        raise ValidationError(str(error)) from None
    if isinstance(found, Refusal):
        hint = f" Did you mean: {', '.join(found.suggestions)}?" if found.suggestions else ""
        raise ValidationError(found.message + hint)
    return found


def in_words(definition: Definition) -> str:
    """The definition as a phrase. Empty if it refers to something that no longer exists."""
    entry = model.Definition(definition.name, definition.entity.name, definition.meaning)
    try:
        said = database_for(definition.database).describe(entry)
    except QuerybuilderError:
        return ""
    return "" if said == entry.meaning else said


class DefinitionForm(NewWordForm):
    use = use_field()
    phrase = phrase_field()

    def set_up(self) -> None:
        super().set_up()
        if self.instance.pk:
            self.fields["use"].required = False
            self.initial["phrase"] = in_words(self.instance)

    def clean(self) -> dict[str, Any]:
        stated = super().clean()
        if "phrase" in stated and stated.get("language") and "phrase" in self.changed_data:
            try:
                stated["meaning"], _ = defined(
                    self.workspace.database.define, stated["phrase"], stated["language"]
                )
            except ValidationError as error:
                self.add_error("phrase", error)
        return stated


@admin.register(Definition)
class DefinitionAdmin(WithWords, EntryAdmin):
    form = DefinitionForm
    screened = "definitions"
    word_kinds = tuple(USES)
    list_display = ["name", "words", "means"]
    search_fields = ["name", "entity__name"]

    def means(self, definition: Definition) -> str:
        return in_words(definition) or "(it rests on something that is gone)"

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        return ["words", "language", "phrase"] if obj else ["language", "word", "use", "phrase"]

    def page_context(self, request: HttpRequest, workspace: Workspace) -> dict[str, Any]:
        return {
            "preview": reverse("admin:knowledge_definition_preview"),
            "preview_title": "Its rows",
        }

    def store(self, request: HttpRequest, form: Any) -> None:
        row, stated = form.instance, form.cleaned_data
        if not row.pk:
            word = model.Word(stated["language"], stated["word"], stated["use"], "")
            row.pk = teach_definition(
                row.database, word, stated["meaning"], form.workspace.visible
            ).pk
            row.refresh_from_db()
        elif meaning := stated.get("meaning"):
            row.entity, row.meaning = (
                row.database.entity_set.get(name=meaning.entity),
                meaning.meaning,
            )
            row.save()

    def get_urls(self) -> list[URLPattern]:
        route = self.route("preview/", self.preview_view, "definition_preview", "change_definition")
        return [route, *super().get_urls()]

    def preview_view(self, request: HttpRequest) -> HttpResponse:
        database = database_for(chosen_source(request))
        return preview(request, database, database.define, "The rows that it picks out show")


def preview(
    request: HttpRequest, database: Database, define: Definer[T], what: str
) -> HttpResponse:
    """The answer to the phrase as it stands in the form."""
    phrase, language = request.POST.get("phrase", "").strip(), request.POST.get("language", "")
    context: dict[str, Any] = {"what": what}
    if phrase and language in database.languages:
        try:
            _, reading = defined(define, phrase, language)
            context["result"] = database.run(reading, limit=PREVIEW_ROWS)
            context["count"] = database.count(reading)
        except ValidationError as error:
            context["error"] = error.messages[0]
        except QuerybuilderError as error:
            context["error"] = str(error)
    return page(request, "rows", "", **context)
