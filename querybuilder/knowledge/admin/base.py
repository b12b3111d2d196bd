"""Base classes for admin pages that validate each save and detect concurrent edits."""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import partial
from hashlib import sha256
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.contrib.admin.utils import NestedObjects, unquote
from django.core.exceptions import PermissionDenied
from django.db import DEFAULT_DB_ALIAS, IntegrityError, models, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.response import TemplateResponse
from django.urls import URLPattern, path

from nlicore.errors import PackError
from querybuilder.knowledge import edits
from querybuilder.knowledge.admin.forms import EditForm
from querybuilder.knowledge.models import DataSource
from querybuilder.knowledge.registry import database_for

SHOWN_WARNINGS = 10
CONFLICT = (
    "Someone else saved this while you were editing, so your changes are not saved yet. "
    "Open it in another tab to compare. Saving again replaces their version with what is below."
)
ONE_LINE: Any = {models.TextField: {"widget": forms.TextInput({"class": "vTextField"})}}


class ConflictError(Exception):
    """The row changed after its form was opened."""


def warn(request: HttpRequest, warnings: list[str]) -> None:
    for warning in warnings[:SHOWN_WARNINGS]:
        messages.warning(request, warning)
    if len(warnings) > SHOWN_WARNINGS:
        messages.warning(request, f"There are {len(warnings) - SHOWN_WARNINGS} more warnings.")


@contextmanager
def reporting(request: HttpRequest, source: DataSource) -> Iterator[None]:
    """Warn of the block's side effects once it has committed, when no lock is held."""
    before = database_for(source)
    yield
    transaction.on_commit(lambda: warn(request, edits.side_effects(before, source)), robust=True)


@contextmanager
def editing(request: HttpRequest, source: DataSource, *, deleting: bool = False) -> Iterator[None]:
    with reporting(request, source), edits.editing(source, deleting=deleting):
        yield


class PagesAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    """A ModelAdmin that can add custom pages, each guarded by a permission."""

    def route(
        self, pattern: str, view: Callable[..., HttpResponse], name: str, permission: str
    ) -> URLPattern:
        def guarded(request: HttpRequest, **arguments: Any) -> HttpResponse:
            if not request.user.has_perm(f"knowledge.{permission}"):
                raise PermissionDenied
            return view(request, **arguments)

        return path(pattern, self.admin_site.admin_view(guarded), name=f"knowledge_{name}")


def page(request: HttpRequest, template: str, title: str, **context: Any) -> TemplateResponse:
    context |= admin.site.each_context(request) | {"title": title}
    return TemplateResponse(request, f"admin/knowledge/{template}.html", context)


class ValidatedAdmin(PagesAdmin):
    form = EditForm
    formfield_overrides = ONE_LINE
    change_form_template = "admin/knowledge/edit.html"
    show_facets = admin.ShowFacets.NEVER
    # Related rows that are edited on the same page.
    parts: tuple[str, ...] = ()

    def editing(
        self, request: HttpRequest, rows: list[Any], *, deleting: bool = False
    ) -> AbstractContextManager[None]:
        raise NotImplementedError

    def store(self, request: HttpRequest, form: Any) -> None:
        form.instance.save()

    def version(self, pk: Any) -> str:
        """A digest of the row and its `parts`, to detect that someone else has saved them."""
        names = [
            f.attname for f in self.opts.concrete_fields if f.name not in ("position", "revision")
        ]
        rows = self.model._default_manager.filter(pk=pk)
        state = [list(rows.values_list(*names))]
        state += [
            list(getattr(row, part).order_by("pk").values()) for row in rows for part in self.parts
        ]
        return sha256(repr(state).encode()).hexdigest()

    def changeform_view(
        self,
        request: HttpRequest,
        object_id: str | None = None,
        form_url: str = "",
        extra_context: dict[str, Any] | None = None,
    ) -> HttpResponse:
        row = self.get_object(request, unquote(object_id)) if object_id else None
        version = request.POST.get("version") or (self.version(row.pk) if row else "")
        context = {"version": version, **(extra_context or {})}
        try:
            return super().changeform_view(request, object_id, form_url, context)
        except ConflictError:
            faults = [CONFLICT]
            context["version"] = self.version(row.pk if row else None)
        except PackError as error:
            faults = str(error).splitlines()
        except IntegrityError:
            faults = ["That name is taken, or something that this refers to was just deleted."]
        # The save was undone. Show the same input again, with the reason.
        vars(request)["faults"] = faults
        return super().changeform_view(request, object_id, form_url, context)

    def get_form(
        self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any
    ) -> Any:
        form: Any = super().get_form(request, obj, change, **kwargs)
        form.faults = vars(request).get("faults", ())
        form.workspace = vars(request).get("workspace")
        return form

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        # Drop Django's buttons for adding a related row: their pop-ups would not know which
        # database is being edited.
        field: Any = super().formfield_for_dbfield(db_field, request, **kwargs)
        if field and db_field.is_relation:
            field.widget = getattr(field.widget, "widget", field.widget)
        return field

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        """Does nothing: `save_related` saves and validates the row together with its inlines."""

    def save_related(self, request: HttpRequest, form: Any, formsets: Any, change: bool) -> None:
        deleting = any(formset.deleted_forms for formset in formsets)
        with self.editing(request, [form.instance], deleting=deleting):
            opened = request.POST.get("version")
            if change and opened and opened != self.version(form.instance.pk):
                raise ConflictError
            self.store(request, form)
            super().save_related(request, form, formsets, change)

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        with self.editing(request, [obj], deleting=True):
            obj.delete()

    def delete_queryset(self, request: HttpRequest, queryset: Any) -> None:
        with self.editing(request, list(queryset), deleting=True):
            queryset.delete()

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """Lets a deletion cascade without permission on the dependent rows.

        A DBA who deletes an entity also deletes the linguists' verbs on it. The confirmation page
        counts such rows, and does not name them.
        """
        collector: Any = NestedObjects(using=DEFAULT_DB_ALIAS)
        collector.collect(objs)
        counts = {
            table._meta.verbose_name_plural: len(rows)
            for table, rows in collector.model_objs.items()
            if self.admin_site.is_registered(table)
        }
        return [str(each) for each in objs], counts, set(), []

    def delete_view(self, request: HttpRequest, object_id: str, extra_context: Any = None) -> Any:
        return _or_refusal(request, partial(super().delete_view, request, object_id, extra_context))

    def response_action(self, request: HttpRequest, queryset: Any, *more: Any, **named: Any) -> Any:
        return _or_refusal(
            request,
            transaction.atomic(partial(super().response_action, request, queryset, *more, **named)),
        )


def _or_refusal(request: HttpRequest, view: Callable[[], Any]) -> Any:
    try:
        return view()
    except PackError as error:
        for fault in str(error).splitlines():
            messages.error(request, f"Nothing changed, because it would break {fault}")
        return redirect(request.get_full_path())
