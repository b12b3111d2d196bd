"""What users said that the product did not understand."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from querybuilder.knowledge.models.domain import language_names
from querybuilder.knowledge.models.sources import DataSource


class Refused(models.Model):
    """A word at which questions stopped, or a question that ended too early."""

    database = models.ForeignKey(DataSource, models.CASCADE)
    language = models.TextField(choices=language_names)
    # A digest of the folded word or question, which may itself be too long to index.
    key = models.CharField(max_length=64)
    word = models.TextField(blank=True)
    questions = models.JSONField(default=list)
    count = models.PositiveIntegerField("times", default=0)
    last_seen = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        verbose_name = "refusal"
        verbose_name_plural = "review queue"
        ordering = ["-count", "-last_seen"]
        unique_together = [("database", "language", "key")]

    def __str__(self) -> str:
        return self.word or "(unfinished)"


class Proposal(models.Model):
    """What a user says a refused word means."""

    refused = models.ForeignKey(Refused, models.CASCADE, related_name="proposals")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True)
    meaning = models.TextField()

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.meaning
