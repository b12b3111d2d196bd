from django.conf import settings
from django.db import models
from django.utils import timezone

from querybuilder.asking.state import PageState


class KeptQuestion(models.Model):
    """A recent or saved question of a user or, without a login, of one browser."""

    source = models.ForeignKey("knowledge.DataSource", models.CASCADE, related_name="+")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True, related_name="+")
    visitor = models.CharField(max_length=32, blank=True, db_index=True)
    language = models.CharField(max_length=8)
    text = models.TextField()
    reading = models.PositiveSmallIntegerField(default=1)
    saved = models.BooleanField(default=False)
    asked = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        ordering = ["-asked"]
        # They are private to their owner, and no part of the admin site.
        default_permissions = ()

    def __str__(self) -> str:
        return self.text

    @property
    def link(self) -> str:
        return PageState(self.language, q=self.text, reading=self.reading, run=True).link()
