"""The linguist's pages for the category graph and the morphological rules."""

import dataclasses
from collections import defaultdict
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

from django import forms
from django.contrib import admin
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern

from querybuilder.knowledge import edits, rules
from querybuilder.knowledge.access import editable_sources
from querybuilder.knowledge.admin.base import ValidatedAdmin, page, reporting
from querybuilder.knowledge.admin.forms import EditForm
from querybuilder.knowledge.models import Category, Morpheme, OrderRule, VariationRule

ENTRY_CLASSES = dict(rules.PARTS.values())


class CommaListField(forms.CharField):
    def prepare_value(self, value: Any) -> Any:
        return ", ".join(value) if isinstance(value, list) else value

    def clean(self, value: Any) -> list[str]:
        text = super().clean(value)
        return [item.strip() for item in text.split(",")] if text else []

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(self.prepare_value(initial), data)


class RuleForm(EditForm):
    """Takes help texts and choices from the field metadata of the engine's dataclass."""

    def set_up(self) -> None:
        categories = list(Category.objects.values_list("name", "name"))
        for described in dataclasses.fields(ENTRY_CLASSES[type(self.instance)]):
            name, about = described.name, described.metadata
            if name not in self.fields:
                continue
            label = str(self.fields[name].label)
            if about.get("categories"):
                self.choose_several(name, categories)
            elif "choices" in about:
                self.choose(name, ((each, each) for each in about["choices"]), required=True)
            elif isinstance(described.default, tuple):
                self.fields[name] = CommaListField(label=label, required=False)
            self.fields[name].help_text = about.get("help", "")


def listed(name: str) -> Any:
    return admin.display(description=name.replace("_", " "))(
        lambda row: ", ".join(getattr(row, name))
    )


class RuleAdmin(ValidatedAdmin):
    form = RuleForm
    search_fields = ["name", "description"]

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        return [each.name for each in dataclasses.fields(ENTRY_CLASSES[self.model])]

    @contextmanager
    def editing(
        self, request: HttpRequest, rows: list[Any], *, deleting: bool = False
    ) -> Iterator[None]:
        with ExitStack() as stack:
            for source in editable_sources(request.user):
                if rules.LANGUAGE in source.languages:
                    stack.enter_context(reporting(request, source))
            stack.enter_context(edits.editing_rules())
            yield


@admin.register(Category)
class CategoryAdmin(RuleAdmin):
    list_display = ["name", listed("parents"), "letters", "description"]

    def get_urls(self) -> list[URLPattern]:
        graph = self.route("graph/", self.graph_view, "category_graph", "view_category")
        return [graph, *super().get_urls()]

    def graph_view(self, request: HttpRequest) -> HttpResponse:
        children = defaultdict(list)
        for category in Category.objects.all():
            for parent in category.parents or [""]:
                children[parent].append(category)
        drawn = set()

        def below(name: str) -> list[dict[str, Any]]:
            """A category is listed under each of its parents, but its children only once."""
            if name in drawn:
                return []
            drawn.add(name)
            return [{"category": each, "below": below(each.name)} for each in children[name]]

        return page(request, "categories", "The category graph", nodes=below(""))


@admin.register(Morpheme)
class MorphemeAdmin(RuleAdmin):
    list_display = ["name", "kind", "form", listed("categories"), listed("tags")]
    list_filter = ["kind"]
    search_fields = [*RuleAdmin.search_fields, "form"]


@admin.register(VariationRule)
class VariationRuleAdmin(RuleAdmin):
    list_display = ["name", "step", "place", listed("change"), listed("to"), "description"]
    ordering = ["step", "name"]


@admin.register(OrderRule)
class OrderRuleAdmin(RuleAdmin):
    list_display = ["name", listed("first"), listed("then"), "may_end"]
