"""The log of refusals that linguists review."""

from datetime import timedelta
from hashlib import sha256

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction
from django.utils import timezone

from nlicore import limits
from nlicore.facade.questions import key_of
from querybuilder.knowledge.access import Visitor
from querybuilder.knowledge.models import DataSource, Refused

# Anyone can add to a public database's log, so each part of it is bounded.
ENTRIES = 2000
QUESTIONS = 5
PROPOSALS = 10


def log_refusal(source: DataSource, language: str, question: str, word: str | None) -> None:
    if not (_keeps_log(source) and question.strip()):
        return
    question = _storable(question)
    with transaction.atomic():
        refused = _entry(source, language, _storable(word or ""), question)
        _put_first(refused, question)
        refused.count += 1
        refused.save()


def log_taken(
    source: DataSource, language: str, question: str, lessons: list[tuple[str, str]]
) -> None:
    """A nearest question was taken instead of `question`, which shows what its words meant."""
    if not _keeps_log(source):
        return
    for word, meaning in lessons:
        with transaction.atomic():
            refused = _entry(source, language, _storable(word), "")
            _put_first(refused, _storable(question))
            refused.count = max(refused.count, 1)
            refused.save()
            if refused.proposals.count() < PROPOSALS:
                refused.proposals.get_or_create(meaning=_storable(meaning))


def propose(source: DataSource, user: Visitor, language: str, word: str, meaning: str) -> None:
    """A proposal is sent on purpose, so it is kept even where the log is off."""
    word, meaning = _storable(word), _storable(meaning)
    if not (word and meaning):
        return
    with transaction.atomic():
        refused = _entry(source, language, word, "")
        refused.save()
        if refused.proposals.count() < PROPOSALS:
            author = User.objects.filter(pk=user.pk).first() if user.pk else None
            refused.proposals.get_or_create(meaning=meaning, defaults={"user": author})


def expire() -> None:
    """Delete old entries. With the log off there are only proposals, which are kept for 30 days."""
    oldest = timezone.now() - timedelta(days=settings.REVIEW_DAYS or 30)
    Refused.objects.filter(last_seen__lt=oldest).delete()


def _keeps_log(source: DataSource) -> bool:
    return bool(settings.REVIEW_DAYS and source.log_refusals)


def _put_first(refused: Refused, question: str) -> None:
    earlier = (each for each in refused.questions if each != question)
    refused.questions = [question, *earlier][:QUESTIONS]


def _storable(text: str) -> str:
    text = text[: limits.QUESTION_CHARACTERS].replace("\0", " ")
    return text.encode(errors="replace").decode().strip()


def _entry(source: DataSource, language: str, word: str, question: str) -> Refused:
    key = sha256((key_of(word) or f" {key_of(question)}").encode()).hexdigest()
    refused, created = Refused.objects.select_for_update().get_or_create(
        database=source, language=language, key=key, defaults={"word": word}
    )
    refused.last_seen = timezone.now()
    if created:
        expire()
        others = Refused.objects.filter(database=source).exclude(pk=refused.pk)
        Refused.objects.filter(
            pk__in=list(others.values_list("pk", flat=True)[ENTRIES - 1 :])
        ).delete()
    return refused
