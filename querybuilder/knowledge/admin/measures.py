"""Measures, written in the question language and previewed as their figure."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, reverse

from nlicore import QuerybuilderError
from querybuilder.knowledge.admin.definitions import defined, preview
from querybuilder.knowledge.admin.entries import EntryAdmin, WithWords, chosen_source
from querybuilder.knowledge.admin.forms import NewWordForm, text_field
from querybuilder.knowledge.admin.workspace import Workspace
from querybuilder.knowledge.models import Measure
from querybuilder.knowledge.registry import database_for
from querybuilder.knowledge.teaching import teach_measure


def in_words(measure: Measure) -> str:
    """The measure as a phrase. Empty if it is hidden, or rests on something that is gone."""
    try:
        return database_for(measure.database).describe_measure(measure.name) or ""
    except QuerybuilderError:
        return ""


class MeasureForm(NewWordForm):
    phrase = text_field(
        "Means",
        widget=forms.TextInput({"class": "wide"}),
        help_text="Ask for one figure: “total of quantity times price”, “revenue of the shipped "
        "orders”, “revenue divided by the number of orders”.",
    )

    def set_up(self) -> None:
        super().set_up()
        if self.instance.pk:
            self.initial["phrase"] = in_words(self.instance)
            self.fields["phrase"].required = bool(self.initial["phrase"])

    def clean(self) -> dict[str, Any]:
        stated = super().clean()
        if stated.get("phrase") and stated.get("language") and "phrase" in self.changed_data:
            try:
                define = self.workspace.database.define_measure
                stated["meaning"], _ = defined(define, stated["phrase"], stated["language"])
            except ValidationError as error:
                self.add_error("phrase", error)
        return stated


@admin.register(Measure)
class MeasureAdmin(WithWords, EntryAdmin):
    form = MeasureForm
    word_kinds = ("measure",)
    list_display = ["name", "words", "means", "unit", "guessed", "hidden"]
    list_filter = ["guessed", "hidden"]
    search_fields = ["name", "entity__name"]

    def means(self, measure: Measure) -> str:
        return in_words(measure) or "(it is hidden, or rests on something that is hidden or gone)"

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        if obj:
            return ["words", "language", "phrase", "unit", "format", "guessed", "hidden"]
        return ["language", "word", "phrase", "unit", "format"]

    def page_context(self, request: HttpRequest, workspace: Workspace) -> dict[str, Any]:
        return {
            "preview": reverse("admin:knowledge_measure_preview"),
            "preview_title": "Its figure",
        }

    def store(self, request: HttpRequest, form: Any) -> None:
        row, stated = form.instance, form.cleaned_data
        if not row.pk:
            row.name = teach_measure(row.database, stated["language"], stated["word"])
        if meaning := stated.get("meaning"):
            row.entity = row.database.entity_set.get(name=meaning.entity)
            row.meaning, row.filter, row.guessed = meaning.meaning, "", False
            row.format = row.format or meaning.format
        row.save()

    def get_urls(self) -> list[URLPattern]:
        route = self.route("preview/", self.preview_view, "measure_preview", "change_measure")
        return [route, *super().get_urls()]

    def preview_view(self, request: HttpRequest) -> HttpResponse:
        database = database_for(chosen_source(request))
        return preview(request, database, database.define_measure, "Its figure over all rows shows")
