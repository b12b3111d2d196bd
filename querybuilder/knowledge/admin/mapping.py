"""The DBA's pages: entities, attributes and relationships over the real tables and columns."""

import json
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.utils import model_ngettext
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, reverse

from nlicore.errors import NotationError, QuerybuilderError, QueryError, SourceError
from nlicore.facade.domains import model
from nlicore.facade.sources import try_formula
from querybuilder.knowledge.admin.base import page
from querybuilder.knowledge.admin.entries import EntryAdmin, EntryInline
from querybuilder.knowledge.admin.forms import (
    EditForm,
    LinesField,
    including,
    path_label,
    steps_from,
)
from querybuilder.knowledge.admin.workspace import Workspace
from querybuilder.knowledge.models import Attribute, Entity, Relationship

# The fields that decide whether a formula works.
_TRIED = ("formula", "type", "stored_as", "through")


class MappingAdmin(EntryAdmin):
    actions = ["hide", "show"]

    def page_context(self, request: HttpRequest, workspace: Workspace) -> dict[str, Any]:
        # Read the tables now, and cache them. During a save a lock is held, and a slow connected
        # database would keep other editors waiting.
        if not workspace.tables and workspace.unreachable:
            messages.warning(request, f"Tables cannot be offered: {workspace.unreachable}")
        return {}

    def set_all(self, request: HttpRequest, rows: Any, **fields: bool) -> None:
        with self.editing(request, list(rows)):
            count = rows.update(**fields)
        messages.success(request, f"Changed {count} {model_ngettext(self.opts, count)}.")

    @admin.action(description="Hide selected %(verbose_name_plural)s", permissions=["change"])
    def hide(self, request: HttpRequest, rows: Any) -> None:
        self.set_all(request, rows, hidden=True)

    @admin.action(description="Show selected %(verbose_name_plural)s", permissions=["change"])
    def show(self, request: HttpRequest, rows: Any) -> None:
        self.set_all(request, rows, hidden=False)


class EntityForm(EditForm):
    place = forms.ChoiceField(label="Table")

    def set_up(self) -> None:
        entity, tables = self.instance, self.workspace.tables
        choices = {
            json.dumps(place): table.full_name + " (view)" * table.is_view
            for place, table in tables.items()
        }
        if entity.pk:
            self.initial["place"] = json.dumps([entity.schema, entity.table])
            choices.setdefault(self.initial["place"], entity.table)
        self.fields["place"] = forms.ChoiceField(label="Table", choices=including(choices.items()))
        self.choose_several(
            "key", self.workspace.column_choices(self.workspace.table_of(entity.name))
        )
        names = entity.attributes.values_list("name", "name") if entity.pk else ()
        self.choose_several("names", names)
        numbers = entity.attributes.filter(type="number") if entity.pk else ()
        self.choose("amount", ((each.name, each.name) for each in numbers))

    def save(self, commit: bool = True) -> Any:
        entity = self.instance
        entity.schema, entity.table = place = tuple(json.loads(self.cleaned_data["place"]))
        if not entity.pk:
            entity.key = list(self.workspace.tables[place].key)
        return super().save(commit)


class ColumnForm(EditForm):
    parent: Entity

    def set_up(self) -> None:
        table = self.workspace.table_of(self.parent.name, self.instance.through)
        self.choose("column", self.workspace.column_choices(table))


class AttributeInline(EntryInline):
    model = Attribute
    form = ColumnForm
    fields = ["name", "column", "type", "category", "place", "hidden"]
    show_change_link = True
    verbose_name_plural = "attributes (open one for a formula, a stored form or another table)"

    def get_queryset(self, request: HttpRequest) -> Any:
        return super().get_queryset(request).select_related("entity")


@admin.register(Entity)
class EntityAdmin(MappingAdmin):
    form = EntityForm
    continues = True
    parts = ("attributes",)
    list_display = ["name", "table", "schema", "kind", "hidden"]
    list_filter = ["kind", "hidden"]
    search_fields = ["name", "table"]

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        later = ["key", "names", "amount", "distinct", "filter", "hidden", "minor"] if obj else []
        return ["name", "place", "kind", *later]

    def get_inlines(self, request: HttpRequest, obj: Any) -> list[Any]:
        return [AttributeInline] if obj else []


class AttributeForm(EditForm):
    fixed = ("name", "entity")
    deciding = ("entity", "through")
    dependent = ("through", "column")

    def set_up(self) -> None:
        if order := self.fields.get("order"):
            self.fields["order"] = LinesField(label=order.label, help_text=order.help_text)
        self.limit_entities("entity", hidden=True)
        entity, domain = self.chosen_entity("entity"), self.workspace.domain
        keys = {each.name: set(each.key) for each in domain.entities}
        to_many = {f"{r.name}^" for r in domain.relationships if set(r.columns) != keys[r.source]}
        steps = [step for step in steps_from(domain).get(entity, ()) if step[0] not in to_many]
        self.choose("through", ((step[0], path_label(entity, step)) for step in steps))
        table = self.workspace.table_of(entity, self.current("through"))
        self.choose("column", self.workspace.column_choices(table))

    def samples(self) -> tuple[list[str], list[tuple[Any, ...]]]:
        """The first results of the formula as it stands in the form."""
        stated: dict[str, Any] = {name: self.current(name).strip() for name in _TRIED}
        name = self.current("name").strip() or "result"
        attribute = model.Attribute(self.chosen_entity("entity"), name, **stated)
        workspace = self.workspace
        table = workspace.table_of(attribute.entity, attribute.through)
        if not (attribute.formula and table):
            return [], []
        return try_formula(workspace.domain, workspace.database.source, table, attribute)

    def clean(self) -> dict[str, Any]:
        stated = super().clean()
        if not self.errors and set(self.changed_data) & set(_TRIED):
            try:
                self.samples()
            except (NotationError, QueryError) as error:
                self.add_error("formula", f"This formula cannot be used: {error}")
            except SourceError:
                pass  # the database is out of reach, and the mapping can be edited without it
        return stated


@admin.register(Attribute)
class AttributeAdmin(MappingAdmin):
    form = AttributeForm
    fieldsets = [
        (None, {"fields": ["entity", "name", "type", "category", "place", "hidden"]}),
        ("How its values behave", {"fields": ["figure", "order"]}),
        ("Where its value comes from", {"fields": ["through", "column", "stored_as", "formula"]}),
    ]
    list_display = ["__str__", "column", "type", "category", "hidden"]
    list_filter = ["type", "category", "hidden"]
    list_select_related = ["entity", "database"]
    search_fields = ["name", "column", "entity__name"]

    def page_context(self, request: HttpRequest, workspace: Workspace) -> dict[str, Any]:
        preview = {
            "preview": reverse("admin:knowledge_attribute_preview"),
            "preview_title": "Results",
        }
        return super().page_context(request, workspace) | preview

    def get_urls(self) -> list[URLPattern]:
        route = self.route("preview/", self.preview_view, "attribute_preview", "change_attribute")
        return [route, *super().get_urls()]

    def preview_view(self, request: HttpRequest) -> HttpResponse:
        form: Any = self.posted_form(request)
        try:
            headings, rows = form.samples()
        except QuerybuilderError as error:
            return page(request, "samples", "", error=f"This formula cannot be used: {error}")
        return page(request, "samples", "", headings=headings, rows=rows)


class RelationshipForm(EditForm):
    deciding = ("source", "target")
    dependent = ("columns", "target_columns")

    def set_up(self) -> None:
        self.limit_entities(*self.deciding, hidden=True)
        for end, columns in zip(self.deciding, self.dependent, strict=True):
            table = self.workspace.table_of(self.chosen_entity(end))
            self.choose_several(columns, self.workspace.column_choices(table))


@admin.register(Relationship)
class RelationshipAdmin(MappingAdmin):
    form = RelationshipForm
    actions = [*MappingAdmin.actions, "confirm"]
    fields = ["name", "source", "columns", "target", "target_columns", "guessed", "hidden"]
    list_display = ["name", "source", "target", "joined_on", "guessed", "hidden"]
    list_filter = ["guessed", "hidden"]
    list_select_related = ["source", "target", "database"]
    search_fields = ["name", "source__name", "target__name"]

    def joined_on(self, link: Relationship) -> str:
        pairs = zip(link.columns, link.target_columns, strict=False)
        return ", ".join(f"{own} = {other}" for own, other in pairs)

    @admin.action(description="Confirm selected guesses", permissions=["change"])
    def confirm(self, request: HttpRequest, rows: Any) -> None:
        self.set_all(request, rows, guessed=False)
