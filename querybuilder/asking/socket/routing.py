from typing import Any

from django.urls import path

from querybuilder.asking.socket.consumer import QuestionConsumer
from querybuilder.asking.workers import prefer_short_pauses

# Tuned here because only a server imports this module. Commands keep the settings of cli.py.
prefer_short_pauses()

_questions: Any = QuestionConsumer.as_asgi()
websocket_urlpatterns: list[Any] = [path("ws/d/<slug:name>/", _questions)]
