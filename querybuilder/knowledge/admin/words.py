"""The linguist's pages for words and example questions."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import ValidationError
from django.db.models import Min
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, reverse
from django.utils.http import content_disposition_header

from nlicore import QuerybuilderError, limits
from nlicore.errors import PackError
from nlicore.facade.domains import model
from querybuilder.knowledge.admin.base import editing, page
from querybuilder.knowledge.admin.entries import (
    EntryAdmin,
    EntryInline,
    chosen_source,
    database_chooser,
    named_database,
)
from querybuilder.knowledge.admin.forms import (
    EditForm,
    language_choices,
    path_label,
    steps_from,
    text_field,
)
from querybuilder.knowledge.admin.workspace import Workspace
from querybuilder.knowledge.lexicon_csv import with_lexicon, write_lexicon
from querybuilder.knowledge.models import Example, Synonym, Word
from querybuilder.knowledge.store import load_domain, save_domain


def targets(domain: model.Domain, kind: str) -> Iterator[tuple[str, str]]:
    """What a kind of word can mean."""
    about = model.WORD_TARGETS.get(kind)
    if about == "path":
        yield from _paths(domain)
    elif about == "attribute":
        yield from ((a.id, f"{a.entity}: {a.name} ({a.type})") for a in domain.attributes)
    elif about:
        entries: Any = getattr(domain, "entities" if about == "entity" else f"{about}s")
        yield from ((each.name, each.name) for each in entries)


def _paths(domain: model.Domain) -> Iterator[tuple[str, str]]:
    steps = steps_from(domain)
    links = {each.name for each in domain.entities if each.kind == "link"}
    for start, leaving in steps.items():
        for first in leaving:
            yield first[0], path_label(start, first)
            for second in steps[first[1]] if first[1] in links else ():
                if second[0].rstrip("^") != first[0].rstrip("^"):
                    yield f"{first[0]}/{second[0]}", path_label(start, first, second)


class LanguageForm(EditForm):
    def set_up(self) -> None:
        languages = self.workspace.source.languages
        self.choose("language", language_choices(languages), required=True)
        if not self.initial.get("language"):
            self.initial["language"] = languages[0]


class WordForm(LanguageForm):
    deciding = ("kind",)
    dependent = ("target",)

    plural = text_field("Plural", required=False)
    past = text_field("Past", required=False)
    participle = text_field("Past participle", required=False)
    gerund = text_field("-ing form", required=False)
    comparative = text_field("Comparative", required=False)
    superlative = text_field("Superlative", required=False)
    value = text_field(
        "Stored value",
        required=False,
        strip=False,
        help_text="Only for the name of a value: what the database holds.",
    )

    def set_up(self) -> None:
        super().set_up()
        self.initial |= self.instance.forms
        self.choose("target", targets(self.workspace.visible, self.current("kind")), required=True)

    def stated_forms(self) -> dict[str, str]:
        return {name: text for name in model.WORD_FORMS if (text := self.cleaned_data.get(name))}

    def save(self, commit: bool = True) -> Any:
        self.instance.forms = self.stated_forms()
        return super().save(commit)


class SynonymInline(EntryInline):
    model = Synonym
    extra = 1
    verbose_name_plural = "synonyms (accepted when typed or spoken, and kept out of the menus)"


class LexiconFileForm(forms.Form):
    file = forms.FileField(help_text="A CSV file with the columns of an export.")
    remove_others = forms.BooleanField(
        label="Remove the words that the file does not have", required=False
    )


@admin.register(Word)
class WordAdmin(EntryAdmin):
    form = WordForm
    screened = "words"
    parts = ("synonyms",)
    inlines = [SynonymInline]
    actions = ["prefer"]
    fieldsets = [
        (None, {"fields": ["language", "text", "kind", "target", "value", "listed", "help"]}),
        ("Irregular forms", {"fields": model.WORD_FORMS, "classes": ["collapse"]}),
    ]
    list_display = ["text", "also", "language", "kind", "means", "listed"]
    list_filter = ["language", "kind", "listed"]
    search_fields = ["text", "synonyms__text", "target", "value"]

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).prefetch_related("synonyms")

    @admin.display(description="synonyms")
    def also(self, word: Word) -> str:
        return ", ".join(each.text for each in word.synonyms.all())

    @admin.display(ordering="target")
    def means(self, word: Word) -> str:
        return f"{word.target} = {word.value}" if word.value else word.target

    @admin.action(description="Use selected words in the menus", permissions=["change"])
    def prefer(self, request: HttpRequest, rows: Any) -> None:
        chosen = list(rows)
        with self.editing(request, chosen):
            first = Word.objects.aggregate(first=Min("position"))["first"]
            Word.objects.filter(pk__in=[w.pk for w in chosen]).update(
                position=first - 1, listed=True
            )
        messages.success(request, f"Menus now say: {', '.join(map(str, chosen))}")

    def page_context(self, request: HttpRequest, workspace: Workspace) -> dict[str, Any]:
        return {"preview": reverse("admin:knowledge_word_preview"), "preview_title": "Its forms"}

    def get_urls(self) -> list[URLPattern]:
        return [
            self.route("preview/", self.preview_view, "word_preview", "change_word"),
            self.route("export/", self.export_view, "word_export", "view_word"),
            self.route("import/", self.import_view, "word_import", "change_word"),
            *super().get_urls(),
        ]

    def preview_view(self, request: HttpRequest) -> HttpResponse:
        form: Any = self.posted_form(request)
        form.is_valid()
        workspace, inflected, samples = form.workspace, [], []
        stated = [form.cleaned_data.get(name) for name in ("language", "text", "kind", "target")]
        if all(stated):
            word = replace(model.Word(*stated), forms=tuple(sorted(form.stated_forms().items())))
            with suppress(QuerybuilderError):
                inflected = workspace.database.forms(word)
            attribute = workspace.view.attributes.get(word.target) if word.kind == "value" else None
            if attribute and (table := workspace.table_of(attribute.entity, attribute.through)):
                samples = workspace.samples(table).get(attribute.column, [])
        return page(request, "word_forms", "", inflected=inflected, samples=samples)

    def export_view(self, request: HttpRequest) -> HttpResponse:
        if not named_database(request):
            return database_chooser(request)
        source = chosen_source(request)
        content = write_lexicon(Workspace(source).visible.words)
        saving = content_disposition_header(True, f"{source.name}-lexicon.csv")
        return HttpResponse(
            content, "text/csv; charset=utf-8", headers={"Content-Disposition": saving}
        )

    def import_view(self, request: HttpRequest) -> HttpResponse:
        if not named_database(request):
            return database_chooser(request)
        source = chosen_source(request)
        form = LexiconFileForm(request.POST or None, request.FILES or None)
        if form.is_valid():
            content = form.cleaned_data["file"].read(limits.PACK_BYTES + 1)
            remove = form.cleaned_data["remove_others"]
            try:
                with editing(request, source):
                    save_domain(
                        source, with_lexicon(load_domain(source), content, remove_others=remove)
                    )
            except PackError as error:
                form.add_error("file", ValidationError(str(error).splitlines()))
            else:
                messages.success(request, "The lexicon was imported.")
                return redirect(
                    f"{reverse('admin:knowledge_word_changelist')}?database={source.name}"
                )
        return page(request, "form", "Import words", form=form, source=source, submit="Import")


@admin.register(Example)
class ExampleAdmin(EntryAdmin):
    form = LanguageForm
    fields = ["language", "question"]
    list_display = ["question", "language"]
    list_filter = ["language"]
    search_fields = ["question"]
