from django.contrib import admin
from django.contrib.auth.views import LoginView, LogoutView
from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.urls import include, path

from querybuilder.knowledge.models import DataSource

admin.autodiscover()


def health(request: HttpRequest) -> HttpResponse:
    """200 if the product's own tables answer. Connected databases and Redis are not checked."""
    try:
        DataSource.objects.exists()
    except DatabaseError:
        return HttpResponse("The database is unavailable.\n", "text/plain", status=503)
    return HttpResponse("ok\n", "text/plain")


urlpatterns = [
    path("healthz", health),
    path("login/", LoginView.as_view(), name="login"),
    path("logout/", LogoutView.as_view(), name="logout"),
    path("admin/", admin.site.urls),
    path("", include("querybuilder.asking.urls")),
]
