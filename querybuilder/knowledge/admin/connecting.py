"""From an address or some files to a draft: the forms, and the page that shows progress."""

import shutil
from contextlib import closing
from dataclasses import fields, replace
from functools import partial
from pathlib import Path
from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.contrib.auth.models import Group
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django_htmx.http import HttpResponseClientRedirect

from nlicore.errors import SourceError
from nlicore.facade.drafts import SUFFIXES, ImportOptions
from nlicore.facade.sources import Progress, Source, reflect, schemas
from querybuilder.knowledge import addresses, connecting, jobs
from querybuilder.knowledge.admin.base import page, warn
from querybuilder.knowledge.connecting import ConnectionPlan
from querybuilder.knowledge.models import DataSource, Draft, Job
from querybuilder.knowledge.models.domain import language_names
from querybuilder.knowledge.registry import connection_to

LONGEST_FILE_NAME = 255
ENCODINGS = ("utf-8", "utf-16", "windows-1252", "windows-1254")


class AddressField(forms.CharField):
    """A database address. When the form is shown again, the password is masked or dropped."""

    def __init__(self, **options: Any) -> None:
        widget = forms.TextInput({"class": "wide", "autocomplete": "off", "spellcheck": "false"})
        super().__init__(widget=widget, required=False, max_length=2000, **options)

    def prepare_value(self, value: Any) -> str:
        text = str(value or "")
        if "://" in text and "@" in text:
            return addresses.masked(text)
        # A mistyped URL can hold its password anywhere.
        return "" if any(mark in text for mark in ":@=") else text

    def clean(self, value: Any) -> str:
        url = super().clean(value)
        try:
            addresses.check_variables(url)
            return addresses.checked_address(url) if url else ""
        except SourceError as error:
            raise ValidationError(f"It cannot be used: {error}") from None


def check_membership(user: Any, groups: Any) -> None:
    if groups and not user.is_superuser and not groups.filter(user=user).exists():
        raise ValidationError("Choose a group of your own too, or you would lock yourself out.")


class SeveralFilesInput(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.FileField):
    widget = SeveralFilesInput({"accept": ",".join(SUFFIXES)})

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        files = [forms.FileField().clean(each) for each in data or ()]
        if odd := [each.name for each in files if not connecting.is_table_file(each.name)]:
            raise ValidationError(f"{odd[0]} is not a CSV, TSV or XLSX file.")
        if any(len(each.name.encode()) > LONGEST_FILE_NAME for each in files):
            raise ValidationError("A file's name is too long.")
        if len({each.name for each in files}) < len(files):
            raise ValidationError("Two of the files have the same name.")
        if self.required and not files:
            raise ValidationError("Choose one or more files.")
        return files


def _option(choices: dict[str, str]) -> forms.ChoiceField:
    return forms.ChoiceField(choices=[("", "work it out"), *choices.items()], required=False)


class FilesForm(forms.Form):
    uploads = FilesField(
        label="Files", help_text="CSV, TSV or XLSX. Each file or sheet becomes a table."
    )
    encoding = _option({name: name for name in ENCODINGS})
    delimiter = _option({",": "comma", ";": "semicolon", "\t": "tab", "|": "bar"})
    decimal = _option({".": "point: 1,234.5", ",": "comma: 1.234,5"})
    date_order = _option(
        {"dmy": "day, month, year", "mdy": "month, day, year", "ymd": "year first"}
    )

    def start(self, request: HttpRequest, plan: ConnectionPlan) -> HttpResponse:
        folder = connecting.scratch_folder()
        paths = [Path(folder.name, each.name) for each in self.cleaned_data["uploads"]]
        for upload, path in zip(self.cleaned_data["uploads"], paths, strict=True):
            with path.open("wb") as file:
                shutil.copyfileobj(upload, file)
        stated = {each.name: self.cleaned_data.get(each.name) for each in fields(ImportOptions)}
        options = ImportOptions(**{name: value for name, value in stated.items() if value})

        def work(progress: Progress) -> tuple[DataSource, list[str]]:
            with folder:
                return connecting.connect(replace(plan, files=paths, options=options), progress)

        return _start(request, f"Importing {plan.name}", work)


class NamingForm(forms.Form):
    name = forms.SlugField(max_length=50, help_text="Used in links and commands.")
    language = forms.ChoiceField(choices=language_names, help_text="Of its tables' names.")
    public = forms.BooleanField(required=False, help_text="Anyone may ask, without a login.")
    groups = forms.ModelMultipleChoiceField(
        Group.objects.order_by("name"),
        widget=forms.CheckboxSelectMultiple,
        required=False,
        help_text="Only their members may ask and edit. With none, everyone who logs in may.",
    )

    def __init__(self, request: HttpRequest) -> None:
        super().__init__(request.POST or None, request.FILES or None)
        self.user = request.user

    def clean_name(self) -> Any:
        if DataSource.objects.filter(name=self.cleaned_data["name"]).exists():
            raise ValidationError("That name is taken.")
        return self.cleaned_data["name"]

    def clean_groups(self) -> list[Group]:
        check_membership(self.user, self.cleaned_data["groups"])
        return list(self.cleaned_data["groups"])

    def plan(self) -> ConnectionPlan:
        return ConnectionPlan(**{name: self.cleaned_data[name] for name in NamingForm.base_fields})


class UploadForm(FilesForm, NamingForm):
    field_order = ["name", "uploads", "language", "public", "groups"]


class AddressForm(forms.Form):
    address = AddressField(
        help_text="A URL such as postgresql://reader:${PASSWORD}@host/name, or the path of a "
        "SQLite file on the server. A password is stored encrypted, and never shown again."
    )


def _start(request: HttpRequest, title: str, work: jobs.Work) -> HttpResponse:
    return redirect("admin:knowledge_job", jobs.start(request.user, title, work).pk)


def address_view(request: HttpRequest) -> HttpResponse:
    """Test an address, and keep it encrypted in the session while its tables are chosen."""
    form = AddressForm(request.POST or None)
    form.fields["address"].required = True
    if form.is_valid():
        request.session["address"] = addresses.seal(form.cleaned_data["address"])
        return redirect("admin:knowledge_datasource_tables")
    return page(request, "connect", "Connect a database", form=form, submit="Test the connection")


def upload_view(request: HttpRequest) -> HttpResponse:
    form = UploadForm(request)
    if form.is_valid():
        return form.start(request, form.plan())
    return page(request, "form", "Upload files", form=form, submit="Import and draft")


def replace_files_view(request: HttpRequest, source: DataSource) -> HttpResponse:
    form = FilesForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        return form.start(request, ConnectionPlan(source.name, replace=True))
    about = "These files take the place of all the present data. Your edits are kept."
    return page(
        request, "form", "Upload new files", form=form, source=source, about=about, submit="Import"
    )


class TableChoice:
    """The tables and views of a database, by schema, and which of them are ticked."""

    def __init__(self, request: HttpRequest, connection: Source, last: Draft | None = None) -> None:
        known = schemas(connection)
        # MySQL's other schemas are other databases: they are offered, but not ticked.
        usual = (last and last.schemas) or (
            known[:1] if connection.driver.schemas_are_databases else known
        )
        self.tables = [each for each in reflect(connection, known) if each.columns]
        self.default = known[0]
        names = [each.full_name for each in self.tables if (each.schema or self.default) in usual]
        self.ticked = set((last and last.tables) or names)
        if request.method == "POST":
            self.ticked = set(request.POST.getlist("tables"))
        self.chosen = [each for each in self.tables if each.full_name in self.ticked]
        self.error = "" if self.chosen else "Choose at least one table or view."

    def applied(self, plan: ConnectionPlan) -> ConnectionPlan:
        """The plan with this choice. For whole schemas no tables are listed, so new ones count."""
        schemas = {each.schema for each in self.chosen}
        whole = all(each.full_name in self.ticked for each in self.tables if each.schema in schemas)
        return replace(
            plan,
            schemas=sorted(each or self.default for each in schemas),
            tables=None if whole else [each.full_name for each in self.chosen],
        )


def tables_view(request: HttpRequest) -> HttpResponse:
    if "address" not in request.session:
        return redirect("admin:knowledge_datasource_add")
    try:
        url = addresses.unseal(request.session["address"])
        with closing(Source(url, seconds=settings.QUERY_SECONDS)) as connection:
            choice = TableChoice(request, connection)
    except SourceError as error:
        messages.error(request, f"The schema cannot be read: {error}")
        return redirect("admin:knowledge_datasource_add")
    form = NamingForm(request)
    if form.is_valid() and choice.chosen:
        del request.session["address"]
        plan = choice.applied(replace(form.plan(), url=url))
        return _start(request, f"Connecting {plan.name}", partial(connecting.connect, plan))
    about = f"The connection to {addresses.masked(url)} works."
    return page(
        request,
        "tables",
        "Choose what to ask about",
        form=form,
        choice=choice,
        about=about,
        submit="Draft",
    )


def redraft_view(request: HttpRequest, source: DataSource) -> HttpResponse:
    with connection_to(source) as connection:
        choice = TableChoice(request, connection, Draft.objects.filter(database=source).first())
    if request.method == "POST" and choice.chosen:
        work = partial(connecting.redraft, source, choice.applied(ConnectionPlan(source.name)))
        return _start(request, f"Drafting {source.name} again", work)
    about = "What is new in the schema is added, and what is gone is dropped. Every edit is kept."
    return page(
        request, "tables", "Draft again", source=source, choice=choice, about=about, submit="Draft"
    )


def job_view(request: HttpRequest, pk: int) -> HttpResponse:
    job = get_object_or_404(Job, pk=pk, user=request.user)
    if job.database is None:
        return page(request, "job", job.title, job=job)
    messages.success(request, f"{job.title}: done. Review the draft below.")
    warn(request, job.notes)
    overview = reverse("admin:knowledge_datasource_overview", args=[job.database.name])
    return (
        HttpResponseClientRedirect(overview)
        if "HX-Request" in request.headers
        else redirect(overview)
    )
