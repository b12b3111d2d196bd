"""Questions to start from: the domain's examples, and the user's recent and saved ones."""

from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone
from markupsafe import Markup

from nlicore.errors import SourceError
from querybuilder.asking import limits
from querybuilder.asking.caching import FragmentCache
from querybuilder.asking.dialogue import Dialogue, question_language
from querybuilder.asking.models import KeptQuestion
from querybuilder.asking.rendering import fragments
from querybuilder.asking.state import PageState
from querybuilder.asking.visits import Visit

_EXAMPLES = 8
_examples: FragmentCache[list[str]] = FragmentCache(
    2**20, 600, lambda texts: 1 + sum(map(len, texts))
)


def _owner(visit: Visit) -> dict[str, Any] | None:
    if visit.user.pk:
        return {"user": visit.user}
    return {"user": None, "visitor": visit.visitor} if visit.visitor else None


def _kept(visit: Visit) -> QuerySet[KeptQuestion]:
    owner = _owner(visit)
    questions = KeptQuestion.objects.filter(source=visit.source)
    return questions.filter(**owner) if owner else questions.none()


def keep(visit: Visit, state: PageState, *, save: bool = False) -> bool:
    """Records a recent or saved question. False if it has no owner, or too many are saved."""
    owner, kept = _owner(visit), _kept(visit)
    if owner is None or (save and kept.filter(saved=True).count() >= limits.SAVED_QUESTIONS):
        return False
    question = {"language": state.lang, "text": state.q, "reading": state.reading}
    now = timezone.now()
    with transaction.atomic():
        changes: dict[str, Any] = {"asked": now, "saved": True} if save else {"asked": now}
        if not kept.filter(**question).update(**changes):
            KeptQuestion.objects.create(source=visit.source, **owner, **question, **changes)
        older = kept.filter(saved=False).values_list("pk", flat=True)[limits.RECENT_QUESTIONS :]
        kept.filter(pk__in=list(older)).delete()
        expired = now - timedelta(days=limits.VISITOR_DAYS)
        KeptQuestion.objects.filter(user=None, asked__lt=expired).delete()
    return True


def forget(visit: Visit, key: int) -> None:
    _kept(visit).filter(pk=key).delete()


def examples(visit: Visit, interface_language: str) -> list[str]:
    """The examples that still parse. One that does not might name a column that is now hidden."""
    language = question_language(visit.database, interface_language)
    key = (visit.version, language)
    if (known := _examples.get(key)) is not None:
        return known
    dialogue = Dialogue(visit.database, language, None)
    stated = [each.question for each in visit.database.domain.examples if each.language == language]
    try:
        working = [q for q in stated[:_EXAMPLES] if isinstance(dialogue.understand(q), tuple)]
    except SourceError:
        return []
    return _examples.keep(key, working)


def render_saved_questions(visit: Visit, language: str, example_questions: list[str]) -> Markup:
    kept = list(_kept(visit))
    html: Markup = fragments("saved_questions.html", language).saved_questions(
        name=visit.source.name,
        language=question_language(visit.database, language),
        examples=[(q, PageState(language, q=q, run=True).link()) for q in example_questions],
        saved=[question for question in kept if question.saved],
        recent=[question for question in kept if not question.saved],
    )
    return html
