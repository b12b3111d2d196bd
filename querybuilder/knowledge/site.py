"""The admin site's front page, arranged by task."""

from typing import Any

from django.contrib.admin import AdminSite
from django.http import HttpRequest
from django.template.response import TemplateResponse

from querybuilder.knowledge.access import editable_sources

SECTIONS = {
    "Mapping": ("DataSource", "Entity", "Attribute", "Relationship", "Measure"),
    "Lexicon": ("Word", "Verb", "Definition", "Example", "Refused"),
    "Turkish morphology": ("Category", "Morpheme", "VariationRule", "OrderRule"),
    "Accounts": ("User", "Group", "AccessAttempt"),
}


class Site(AdminSite):
    site_header = site_title = "Querybuilder admin"
    index_title = "Databases"
    # Each database has its own row of links, and wide forms need the room.
    enable_nav_sidebar = False
    index_template = "admin/knowledge/home.html"

    def get_app_list(self, request: HttpRequest, app_label: str | None = None) -> list[Any]:
        apps = super().get_app_list(request, app_label)
        models = {model["object_name"]: (app, model) for app in apps for model in app["models"]}
        sections = []
        for title, names in SECTIONS.items():
            if found := [models[name] for name in names if name in models]:
                sections.append(found[0][0] | {"name": title, "models": [m for _, m in found]})
        return sections

    def index(
        self, request: HttpRequest, extra_context: dict[str, Any] | None = None
    ) -> TemplateResponse:
        return super().index(request, {"databases": editable_sources(request.user)})
