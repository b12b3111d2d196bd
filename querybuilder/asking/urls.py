from django.urls import path

from querybuilder.asking import api
from querybuilder.asking.page import views
from querybuilder.asking.results import exports

urlpatterns = [
    path("", views.home, name="home"),
    path("d/<slug:name>/", views.question, name="question"),
    path("d/<slug:name>/save", views.save, name="save"),
    path("d/<slug:name>/forget", views.forget, name="forget"),
    path("d/<slug:name>/propose", views.propose, name="propose"),
    path("d/<slug:name>/export.csv", exports.as_csv, name="export-csv"),
    path("d/<slug:name>/export.xlsx", exports.as_xlsx, name="export-xlsx"),
    path("api/d/<slug:name>/ask", api.ask, name="api-ask"),
    path("api/d/<slug:name>/next", api.next_words, name="api-next"),
]
