"""Admin pages for the entries of one database, shown only to those who may edit it."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import Any
from urllib.parse import parse_qs, urlencode

from django.contrib import admin
from django.contrib.admin.utils import flatten_fieldsets, unquote
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import URLPattern, reverse
from django.utils.html import format_html_join

from querybuilder.knowledge.access import editable_sources
from querybuilder.knowledge.admin.base import ONE_LINE, ValidatedAdmin, editing, page
from querybuilder.knowledge.admin.forms import EditForm
from querybuilder.knowledge.admin.workspace import Workspace
from querybuilder.knowledge.models import DataSource
from querybuilder.knowledge.visibility import hidden_rows


def named_database(request: HttpRequest) -> str:
    """The database named by the form, the query string, or the preserved filters of the list."""
    listed = parse_qs(request.GET.get("_changelist_filters", "")).get("database", [""])[0]
    name = request.POST.get("database") or request.GET.get("database") or listed
    return name.replace("\0", " ")


def chosen_source(request: HttpRequest) -> DataSource:
    return get_object_or_404(editable_sources(request.user), name=named_database(request))


def database_chooser(request: HttpRequest) -> HttpResponse:
    return page(request, "choose", "In which database?", databases=editable_sources(request.user))


class DatabaseFilter(admin.SimpleListFilter):
    title = parameter_name = "database"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [(each.name, each.name) for each in editable_sources(request.user)]

    def queryset(self, request: HttpRequest, queryset: QuerySet[Any]) -> QuerySet[Any]:
        return queryset.filter(database__name=named_database(request)) if self.value() else queryset


class EntryAdmin(ValidatedAdmin):
    # The domain part that this page lists, such as "words", if rows about hidden entries must be
    # left out.
    screened = ""
    # Whether to reopen a row after adding it, because some fields appear only once it is saved.
    continues = False

    def get_list_filter(self, request: HttpRequest) -> list[Any]:
        return [DatabaseFilter, *self.list_filter]

    def get_list_display(self, request: HttpRequest) -> Any:
        return [*self.list_display, *([] if named_database(request) else ["database"])]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        sources = editable_sources(request.user)
        rows = super().get_queryset(request).filter(database__in=sources)
        rows = rows.exclude(pk__in=hidden_rows(sources, self.screened)) if self.screened else rows
        return rows.order_by("database__name", "position", "pk")

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        source = editable_sources(request.user).filter(name=named_database(request)).first()
        return super().changelist_view(request, {"source": source})

    def get_preserved_filters(self, request: HttpRequest) -> str:
        """After a save, go back to the list of the same database."""
        preserved = super().get_preserved_filters(request)
        if preserved or "workspace" not in vars(request):
            return preserved
        return urlencode({"_changelist_filters": f"database={Workspace.of(request).source.name}"})

    def changeform_view(
        self,
        request: HttpRequest,
        object_id: str | None = None,
        form_url: str = "",
        extra_context: dict[str, Any] | None = None,
    ) -> HttpResponse:
        if not (
            self.has_view_permission(request) if object_id else self.has_add_permission(request)
        ):
            raise PermissionDenied
        if not object_id and not named_database(request):
            return database_chooser(request)
        row = self.get_object(request, unquote(object_id)) if object_id else None
        if object_id and row is None:
            raise Http404
        workspace = Workspace(row.database if row else chosen_source(request))
        workspace.attach(request)
        context = {"source": workspace.source, **self.page_context(request, workspace)}
        return super().changeform_view(request, object_id, form_url, context)

    def page_context(self, request: HttpRequest, workspace: Workspace) -> dict[str, Any]:
        return {}

    def response_add(self, request: HttpRequest, obj: Any, post_url_continue: Any = None) -> Any:
        if self.continues:
            posted: Any = request.POST.copy()
            posted["_continue"] = "1"
            request.POST = posted
        return super().response_add(request, obj, post_url_continue)

    @contextmanager
    def editing(
        self, request: HttpRequest, rows: list[Any], *, deleting: bool = False
    ) -> Iterator[None]:
        keys = {row.database_id for row in rows}
        with ExitStack() as stack:
            for source in DataSource.objects.filter(pk__in=keys):
                stack.enter_context(editing(request, source, deleting=deleting))
            yield

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        obj.database = Workspace.of(request).source

    def save_formset(self, request: HttpRequest, form: Any, formset: Any, change: bool) -> None:
        for inline in formset.forms:
            inline.instance.database = form.instance.database
        formset.save()

    def get_urls(self) -> list[URLPattern]:
        name = self.opts.model_name
        return [
            self.route("choices/", self.choices_view, f"{name}_choices", f"change_{name}"),
            *super().get_urls(),
        ]

    def posted_form(self, request: HttpRequest) -> EditForm:
        """The form as it stands on the page, unsaved."""
        source = chosen_source(request)
        Workspace(source).attach(request)
        row = self.get_object(request, request.POST.get("row", ""))
        if row and row.database != source:
            raise Http404
        fields = flatten_fieldsets(self.get_fieldsets(request, row))
        form: EditForm = self.get_form(request, row, fields=fields)(request.POST, instance=row)
        return form

    def choices_view(self, request: HttpRequest) -> HttpResponse:
        form = self.posted_form(request)
        swap: Any = {"hx-swap-oob": "true"}
        return HttpResponse("".join(form[name].as_widget(attrs=swap) for name in form.dependent))


class EntryInline(admin.TabularInline):  # type: ignore[type-arg]
    formfield_overrides = ONE_LINE
    extra = 0

    def get_formset(self, request: HttpRequest, obj: Any = None, **kwargs: Any) -> Any:
        formset: Any = super().get_formset(request, obj, **kwargs)
        formset.form.workspace, formset.form.parent = Workspace.of(request), obj
        return formset


class WithWords:
    """Adds a `words` field to an entry's page: links to its words, and to add one."""

    word_kinds: tuple[str, ...]
    readonly_fields: Any = ["words"]

    def words(self, entry: Any) -> str:
        found = entry.database.word_set.filter(kind__in=self.word_kinds, target=entry.name)
        links = [
            (reverse("admin:knowledge_word_change", args=[word.pk]), f"{word} ({word.language})")
            for word in found
        ]
        new = {"database": entry.database.name, "kind": self.word_kinds[0], "target": entry.name}
        links.append((f"{reverse('admin:knowledge_word_add')}?{urlencode(new)}", "add a word"))
        return format_html_join(" · ", '<a href="{}">{}</a>', links)
