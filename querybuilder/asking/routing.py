from typing import Any

from django.urls import path

from querybuilder.asking.consumer import QuestionConsumer

_questions: Any = QuestionConsumer.as_asgi()
websocket_urlpatterns: list[Any] = [path("ws/d/<slug:name>/", _questions)]
