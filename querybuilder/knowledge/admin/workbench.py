"""How the engine reads a word or a sentence."""

from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.html import format_html, format_html_join

from nlicore import QuerybuilderError, Refusal
from nlicore.facade.workbench import Constituent
from nlicore.morphology import Morphology, shipped_morphology
from querybuilder.knowledge.access import editable_sources
from querybuilder.knowledge.admin.base import page
from querybuilder.knowledge.admin.forms import text_field
from querybuilder.knowledge.models import OrderRule, VariationRule
from querybuilder.knowledge.models.domain import language_names
from querybuilder.knowledge.registry import database_for
from querybuilder.knowledge.rules import edited_rules


class AnalysisForm(forms.Form):
    word = text_field("Turkish word", max_length=100)


class SentenceForm(forms.Form):
    database: Any = forms.ModelChoiceField(None, to_field_name="name", empty_label=None)
    language = forms.ChoiceField(choices=language_names)
    sentence = text_field("Sentence", widget=forms.TextInput({"class": "wide"}))


def workbench_view(request: HttpRequest) -> HttpResponse:
    word = AnalysisForm(request.GET if "word" in request.GET else None)
    sentence: Any = SentenceForm(
        request.GET if "sentence" in request.GET else None, initial=request.GET.dict()
    )
    sentence.fields["database"].queryset = editable_sources(request.user)
    context: dict[str, Any] = {"word_form": word, "sentence_form": sentence}
    try:
        if word.is_valid():
            context["analyses"] = _analyses(word.cleaned_data["word"])
        if sentence.is_valid():
            context |= _readings(**sentence.cleaned_data)
    except QuerybuilderError as error:
        context["error"] = str(error)
    return page(request, "workbench", "Workbench", **context)


def _analyses(word: str) -> list[dict[str, Any]]:
    rules = edited_rules()
    pages = {
        rule.name: reverse(f"admin:knowledge_{rule._meta.model_name}_change", args=[rule.pk])
        for rule in (*OrderRule.objects.all(), *VariationRule.objects.all())
    }
    return [
        {"analysis": each, "rules": [(name, pages.get(name)) for name in each.rules]}
        for each in (Morphology(rules) if rules else shipped_morphology()).analyse(word)
    ]


def _readings(database: Any, language: str, sentence: str) -> dict[str, Any]:
    if language not in database.languages:
        return {"error": f"{database} has no {language_names()[language]} words."}
    found = database_for(database).inspect(sentence, language)
    if isinstance(found, Refusal):
        return {"error": found.message, "refusal": found}
    readings = [
        {
            "inspection": each,
            "tree": _tree(each.tree),
            "f_structure": _matrix(each.f_structure),
            "question_frame": _matrix(each.question_frame),
        }
        for each in found
    ]
    return {"readings": readings}


def _tree(node: Constituent) -> str:
    """Nested lists, which the style sheet draws as a tree."""
    if not node.children:
        return format_html('<li><span class="leaf">{}</span></li>', node.label)
    below = format_html_join("", "{}", ((_tree(child),) for child in node.children))
    return format_html("<li><span>{}</span><ul>{}</ul></li>", node.label, below)


def _matrix(value: Any) -> str:
    """An attribute-value matrix."""
    if isinstance(value, dict):
        cells = ((name, _matrix(inner)) for name, inner in value.items())
        return format_html(
            '<dl class="matrix">{}</dl>', format_html_join("", "<dt>{}</dt><dd>{}</dd>", cells)
        )
    if isinstance(value, list | tuple):
        return format_html_join("", "<div>{}</div>", ((_matrix(each),) for each in value))
    return format_html("{}", value)
