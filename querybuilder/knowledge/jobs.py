"""Long work in a thread, with its progress in a row that any worker can show."""

import logging
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import closing, suppress
from datetime import timedelta
from typing import Any

from django.db import DatabaseError, connection
from django.utils import timezone

from nlicore import QuerybuilderError
from nlicore.facade.sources import Progress
from querybuilder.knowledge.models import DataSource, Job

Work = Callable[[Progress], tuple[DataSource, list[str]]]
BEAT_SECONDS = 0.5
logger = logging.getLogger(__name__)


def start(user: Any, title: str, work: Work) -> Job:
    Job.objects.filter(heartbeat__lt=timezone.now() - timedelta(days=1)).delete()
    job = Job.objects.create(user=user, title=title)
    state: dict[str, Any] = {}
    outcome: Future[dict[str, Any]] = Future()
    threading.Thread(target=_work, args=(work, state, outcome), daemon=True).start()
    threading.Thread(target=_report, args=(job.pk, state, outcome), daemon=True).start()
    return job


def _work(work: Work, state: dict[str, Any], outcome: Future[dict[str, Any]]) -> None:
    def progress(step: str, done: int, total: int) -> None:
        state.update(step=step, done=done, total=total)

    with closing(connection):
        try:
            source, notes = work(progress)
        except QuerybuilderError as error:
            outcome.set_result({"error": str(error)})
        except Exception:
            logger.exception("A job failed")
            outcome.set_result(
                {"error": "An unexpected error stopped it. The server's log has it."}
            )
        else:
            outcome.set_result({"database": source, "notes": notes})


def _report(pk: int, state: dict[str, Any], outcome: Future[dict[str, Any]]) -> None:
    """Save the progress, with a heartbeat so that a long step is not taken for a dead process."""
    row = Job.objects.filter(pk=pk)
    with closing(connection):
        while not wait([outcome], BEAT_SECONDS).done:
            with suppress(DatabaseError):
                row.update(heartbeat=timezone.now(), **state)
        row.update(**outcome.result())
