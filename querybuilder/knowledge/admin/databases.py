"""The DBA's pages for a whole database: settings, overview, schema check and packs."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.db.models import ManyToManyField
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, reverse
from django.utils.html import format_html
from django.utils.http import content_disposition_header

from nlicore import QuerybuilderError, limits, read_pack, write_pack
from nlicore.errors import SourceError
from nlicore.facade.domains import identify
from nlicore.facade.sources import check_schema, poor_matches, without_broken
from querybuilder.knowledge import addresses
from querybuilder.knowledge.access import editable_sources
from querybuilder.knowledge.admin import connecting
from querybuilder.knowledge.admin.base import ValidatedAdmin, editing, page, reporting, warn
from querybuilder.knowledge.admin.diagram import draw
from querybuilder.knowledge.admin.forms import EditForm
from querybuilder.knowledge.admin.workbench import workbench_view
from querybuilder.knowledge.admin.workspace import Workspace
from querybuilder.knowledge.changes import publish
from querybuilder.knowledge.connecting import import_pack, remove
from querybuilder.knowledge.models import DataSource
from querybuilder.knowledge.models.domain import language_names
from querybuilder.knowledge.registry import connection_to
from querybuilder.knowledge.store import load_domain, stored_entries

MAPPING_PAGES = {"entities": "entity", "attributes": "attribute", "relationships": "relationship"}


class SettingsForm(EditForm):
    user: Any
    languages = forms.MultipleChoiceField(
        choices=language_names, widget=forms.CheckboxSelectMultiple
    )
    address = connecting.AddressField(
        label="New address", help_text="Leave it empty to keep the present one."
    )

    def clean_languages(self) -> list[str]:
        """The first is the default, so those that stay keep their order."""
        chosen = self.cleaned_data["languages"]
        return [
            each for each in dict.fromkeys([*self.instance.languages, *chosen]) if each in chosen
        ]

    def clean_groups(self) -> Any:
        connecting.check_membership(self.user, self.cleaned_data["groups"])
        return self.cleaned_data["groups"]


class PackForm(forms.Form):
    pack = forms.FileField()


@admin.register(DataSource)
class DataSourceAdmin(ValidatedAdmin):
    form = SettingsForm
    parts = ("groups",)
    readonly_fields = ["url"]
    formfield_overrides = ValidatedAdmin.formfield_overrides | {
        ManyToManyField: {"widget": forms.CheckboxSelectMultiple}
    }
    fieldsets = [
        (None, {"fields": ["name", "title", "description", "languages", "locale", "time_zone"]}),
        ("Connection", {"fields": ["url", "address"]}),
        ("Access", {"fields": ["public", "groups", "log_refusals"]}),
    ]
    list_display = ["overview", "title", "url", "public", "restricted"]
    list_display_links = None
    search_fields = ["name", "title"]

    @admin.display(description="name", ordering="name")
    def overview(self, source: DataSource) -> str:
        return format_html('<a href="{}">{}</a>', _overview(source), source.name)

    def get_queryset(self, request: HttpRequest) -> Any:
        return editable_sources(request.user)

    def get_form(
        self, request: HttpRequest, obj: Any = None, change: bool = False, **kwargs: Any
    ) -> Any:
        form = super().get_form(request, obj, change, **kwargs)
        form.user = request.user
        return form

    def editing(self, request: HttpRequest, rows: list[Any], *, deleting: bool = False) -> Any:
        # `rows[0]` already holds the form's values, so read the stored row for the "before" state.
        return editing(request, DataSource.objects.get(pk=rows[0].pk))

    def store(self, request: HttpRequest, form: Any) -> None:
        source = form.instance
        source.refresh_from_db(fields=["revision"])
        if form.cleaned_data["address"]:
            addresses.set_address(source, form.cleaned_data["address"])
            source.demo = False
        source.save()

    def response_post_save_change(self, request: HttpRequest, obj: Any) -> Any:
        return redirect(_overview(obj))

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        remove(obj)

    def delete_queryset(self, request: HttpRequest, queryset: Any) -> None:
        for source in queryset:
            remove(source)

    def add_view(self, request: HttpRequest, form_url: str = "", extra_context: Any = None) -> Any:
        if not self.has_add_permission(request):
            raise PermissionDenied
        return connecting.address_view(request)

    def get_urls(self) -> list[URLPattern]:
        add, change = "add_datasource", "change_datasource"
        own_pages: dict[str, Callable[..., HttpResponse]] = {
            "overview": overview_view,
            "check": check_view,
            "redraft": connecting.redraft_view,
            "files": connecting.replace_files_view,
            "export": export_view,
            "import": import_view,
        }
        return [
            self.route("add/tables/", connecting.tables_view, "datasource_tables", add),
            self.route("add/files/", connecting.upload_view, "datasource_upload", add),
            self.route("job/<int:pk>/", connecting.job_view, "job", change),
            self.route("workbench/", workbench_view, "workbench", "use_workbench"),
            *(
                self.route(f"<slug:name>/{name}/", _about_one(view), f"datasource_{name}", change)
                for name, view in own_pages.items()
            ),
            *super().get_urls(),
        ]


def _overview(source: DataSource) -> str:
    return reverse("admin:knowledge_datasource_overview", args=[source.name])


def _about_one(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    def with_source(request: HttpRequest, name: str) -> HttpResponse:
        source = get_object_or_404(editable_sources(request.user), name=name)
        try:
            return view(request, source)
        except SourceError as error:
            messages.error(request, f"The database cannot be read: {error}")
            return redirect(_overview(source))

    return with_source


def overview_view(request: HttpRequest, source: DataSource) -> HttpResponse:
    guesses = source.relationship_set.filter(guessed=True, hidden=False)
    for answer, change in (("confirm", {"guessed": False}), ("reject", {"hidden": True})):
        if request.POST.get(answer, "").isdecimal():
            if not request.user.has_perm("knowledge.change_relationship"):
                raise PermissionDenied
            with editing(request, source):
                guesses.filter(pk=request.POST[answer]).update(**change)
            return redirect(_overview(source))
    visible, focus = Workspace(source).visible, request.GET.get("focus", "")
    diagram = draw(visible, focus)
    keys = dict(source.entity_set.values_list("name", "pk"))
    return page(
        request,
        "overview",
        source.title or source.name,
        source=source,
        guesses=guesses.select_related("source", "target"),
        diagram=diagram,
        boxes=[(box, keys[box.name]) for box in diagram.boxes],
        entities=sorted(each.name for each in visible.entities),
        focus=focus,
        unnamed=source.entity_set.filter(names=[], hidden=False).exclude(kind="link"),
    )


def check_view(request: HttpRequest, source: DataSource) -> HttpResponse:
    with connection_to(source) as connection:
        domain = load_domain(source)
        problems = check_schema(domain, connection)
        doubts = list(poor_matches(without_broken(domain, problems), connection))
    if request.method == "POST":
        # Rebuild the menus now. Workers would take up to a minute to notice the change.
        publish(source)
    pages = {
        (part, identify(part, entry)): reverse(f"admin:knowledge_{name}_change", args=[pk])
        for part, name in MAPPING_PAGES.items()
        for pk, _, entry in (stored_entries(source, part) if problems or doubts else ())
    }
    broken, doubtful = (
        [(each, pages.get((each.part, each.identity))) for each in found]
        for found in (problems, doubts)
    )
    return page(request, "check", "Schema check", source=source, problems=broken, doubts=doubtful)


def export_view(request: HttpRequest, source: DataSource) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, f"{source.name}.yaml")}
    return HttpResponse(write_pack(load_domain(source)), "application/yaml", headers=headers)


def import_view(request: HttpRequest, source: DataSource) -> HttpResponse:
    form = PackForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        try:
            pack = read_pack(form.cleaned_data["pack"].read(limits.PACK_BYTES + 1))
            with reporting(request, source):
                warn(request, import_pack(source, pack))
        except QuerybuilderError as error:
            form.add_error("pack", ValidationError(str(error).splitlines()))
        else:
            messages.success(request, "The pack was imported.")
            return redirect(_overview(source))
    about = "It replaces the whole user view and lexicon. Export first, to keep the present ones."
    return page(
        request, "form", "Import a pack", form=form, source=source, about=about, submit="Import"
    )
