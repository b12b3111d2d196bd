from typing import Any

from django.apps import AppConfig
from django.db import transaction
from django.db.models.signals import post_delete


def _session_ended(**_: Any) -> None:
    """Have open sockets check their access when a session is deleted.

    Django's `user_logged_out` signal is too early for this: the session still exists then.
    """
    from querybuilder.knowledge.announcements import announce

    transaction.on_commit(lambda: announce("access", {"type": "access.changed"}))


class AskingConfig(AppConfig):
    name = "querybuilder.asking"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        post_delete.connect(_session_ended, "sessions.Session")
