"""The review queue: refused words by frequency, each taught in one step."""

import json
from contextlib import suppress
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from nlicore import Refusal
from nlicore.errors import PackError, SourceError
from nlicore.facade.domains import model
from querybuilder.knowledge import review, teaching
from querybuilder.knowledge.access import editable_sources
from querybuilder.knowledge.admin.base import editing, page
from querybuilder.knowledge.admin.definitions import defined, phrase_field, use_field
from querybuilder.knowledge.admin.entries import DatabaseFilter
from querybuilder.knowledge.admin.forms import including, text_field
from querybuilder.knowledge.admin.words import targets
from querybuilder.knowledge.admin.workspace import Workspace
from querybuilder.knowledge.models import Refused
from querybuilder.knowledge.models.domain import WORD_KINDS
from querybuilder.knowledge.registry import database_for


class Lesson(forms.Form):
    way: str
    title: str
    permission = "knowledge.add_word"
    inflects = True
    word = text_field("Word", help_text="In dictionary form.")

    def __init__(self, refused: Refused, workspace: Workspace, posted: Any) -> None:
        data = posted if posted.get("way") == self.way else None
        proposed = refused.proposals.values_list("meaning", flat=True).first()
        self.proposed = teaching.singular(proposed or "", refused.language)
        word = teaching.singular(refused.word, refused.language) if self.inflects else refused.word
        initial = {"word": word, "phrase": proposed, "value": proposed}
        super().__init__(data, initial=initial, auto_id=f"{self.way}_%s")
        self.workspace, self.language = workspace, refused.language
        self.set_up()

    def set_up(self) -> None:
        """Offer the database's own choices."""

    def teach(self) -> None:
        raise NotImplementedError


class SynonymLesson(Lesson):
    way, title = "synonym", "Teach as a synonym"

    def set_up(self) -> None:
        words = teaching.nouns_and_words(self.workspace.visible, self.language)
        self.known = {json.dumps(model.identify("words", word)): word for word in words}
        labels = {k: f"{w.text} ({WORD_KINDS[w.kind]}: {w.target})" for k, w in self.known.items()}
        choices = including(sorted(labels.items(), key=lambda choice: choice[1]))
        self.fields["known"] = forms.ChoiceField(label="Means the same as", choices=choices)
        meant = (key for key, word in self.known.items() if word.text == self.proposed)
        self.initial["known"] = next(meant, "")

    def teach(self) -> None:
        known = self.known[self.cleaned_data["known"]]
        teaching.teach_synonym(self.workspace.source, self.cleaned_data["word"], known)


class ValueLesson(Lesson):
    way, title = "value", "Teach as a value's name"
    inflects = False

    def set_up(self) -> None:
        self.fields["attribute"] = forms.ChoiceField(
            choices=including(targets(self.workspace.visible, "value"))
        )
        self.fields["value"] = text_field("Stored value", help_text="As the database holds it.")

    def teach(self) -> None:
        stated = (self.cleaned_data[name] for name in ("word", "attribute", "value"))
        teaching.teach_value(self.workspace.source, self.language, *stated)


class DefinitionLesson(Lesson):
    way, title = "definition", "Teach as a definition"
    permission = "knowledge.add_definition"
    use = use_field()
    phrase = phrase_field()

    def clean_phrase(self) -> model.Definition:
        return defined(self.workspace.database.define, self.cleaned_data["phrase"], self.language)[
            0
        ]

    def teach(self) -> None:
        stated, workspace = self.cleaned_data, self.workspace
        word = model.Word(self.language, stated["word"], stated["use"], "")
        teaching.teach_definition(workspace.source, word, stated["phrase"], workspace.visible)


@admin.register(Refused)
class RefusedAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = ["refused_word", "count", "latest_question", "proposed", "database", "last_seen"]
    list_filter = [DatabaseFilter, "language"]
    search_fields = ["word"]
    show_facets = admin.ShowFacets.NEVER

    @admin.display(description="word", ordering="word")
    def refused_word(self, refused: Refused) -> str:
        return str(refused)

    def latest_question(self, refused: Refused) -> str:
        return "".join(refused.questions[:1])

    @admin.display(description="proposed meanings")
    def proposed(self, refused: Refused) -> str:
        return "; ".join(map(str, refused.proposals.all()))

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def get_queryset(self, request: HttpRequest) -> Any:
        rows = super().get_queryset(request).prefetch_related("proposals")
        return rows.filter(database__in=editable_sources(request.user))

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        review.expire()
        return super().changelist_view(request, {"title": "Review queue: choose a word to teach"})

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        if not self.has_change_permission(request):
            raise PermissionDenied
        refused = self.get_object(request, object_id)
        if refused is None:
            raise Http404
        workspace = Workspace(refused.database)
        lessons = [
            kind(refused, workspace, request.POST)
            for kind in (SynonymLesson, ValueLesson, DefinitionLesson)
            if request.user.has_perm(kind.permission)
            and refused.language in refused.database.languages
        ]
        for lesson in lessons:
            if lesson.is_valid() and self._teach(request, refused, lesson):
                queue = reverse("admin:knowledge_refused_changelist")
                return redirect(f"{queue}?database={refused.database.name}")
        context = {"refused": refused, "lessons": lessons, "source": refused.database}
        return page(request, "teach", f"Teach “{refused}”", **context)

    def _teach(self, request: HttpRequest, refused: Refused, lesson: Lesson) -> bool:
        try:
            with editing(request, refused.database):
                lesson.teach()
                refused.delete()
        except PackError as error:
            lesson.add_error(None, ValidationError(str(error).splitlines()))
            return False
        messages.success(request, f"“{lesson.cleaned_data['word']}” was taught.")
        with suppress(SourceError):
            for question in refused.questions:
                found = database_for(refused.database).understand(question, refused.language)
                if isinstance(found, Refusal):
                    messages.warning(request, f"“{question}” is still refused. {found.message}")
                else:
                    messages.success(request, f"“{question}” now means: {found[0].paraphrase}")
        return True
