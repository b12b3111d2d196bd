"""Connected databases, and the records kept about connecting and upgrading."""

from datetime import timedelta

from django.conf import settings
from django.db import models
from django.utils import timezone


class DataSource(models.Model):
    name = models.SlugField(unique=True, help_text="Used in links and commands.")
    title = models.TextField(blank=True)
    description = models.TextField(blank=True)
    languages = models.JSONField(default=list)
    locale = models.TextField(default="en_US", help_text="How numbers and dates are written.")
    time_zone = models.TextField(default="UTC", help_text="Where days, months and years begin.")
    url = models.TextField("address", editable=False)
    # The whole URL, encrypted, if it holds a password. `url` then has *** in its place.
    sealed_url = models.TextField(blank=True, editable=False)
    public = models.BooleanField(default=False, help_text="Anyone may ask, without a login.")
    groups = models.ManyToManyField(
        "auth.Group",
        blank=True,
        related_name="databases",
        help_text="Only their members may ask and edit. With none, everyone who logs in may.",
    )
    # Whether groups were chosen. Deleting the last of them must not open the database to all.
    restricted = models.BooleanField(default=False, editable=False)
    log_refusals = models.BooleanField(
        default=True, help_text="Keep refused words and questions for the review queue."
    )
    demo = models.BooleanField(default=False, editable=False)
    revision = models.PositiveIntegerField(default=0, editable=False)
    created = models.DateTimeField(auto_now_add=True)

    class Meta:
        verbose_name = "database"
        ordering = ["name"]
        permissions = [("use_workbench", "Can use the workbench")]

    def __str__(self) -> str:
        return self.name

    @property
    def page(self) -> str:
        return f"/d/{self.name}/"


class Draft(models.Model):
    """The last draft, as a pack. What differs from it is an edit, which drafting again keeps."""

    database = models.OneToOneField(DataSource, models.CASCADE, related_name="draft")
    pack = models.TextField()
    language = models.TextField()
    # The draft's options. Null means every schema (on MySQL, only the default one), or every table.
    schemas = models.JSONField(null=True)
    tables = models.JSONField(null=True)


class Shipment(models.Model):
    """The last installed version of something shipped: the tables, a demo's pack or the rules.

    The digest shows whether a release changed it. The content is the base of the three-way merge
    that keeps local edits.
    """

    name = models.SlugField(primary_key=True)
    digest = models.TextField()
    content = models.TextField(blank=True)
    # For the morphology rules: 0 until the first edit, then incremented by each change.
    revision = models.PositiveIntegerField(default=0)


class Job(models.Model):
    """Long work begun in the admin site. It is a row so that any worker can show its progress."""

    SILENCE = timedelta(seconds=60)

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE)
    title = models.TextField()
    step = models.TextField(default="Starting")
    done = models.BigIntegerField(default=0)
    total = models.BigIntegerField(default=0)
    heartbeat = models.DateTimeField(default=timezone.now)
    error = models.TextField(blank=True)
    # Set on success.
    database = models.ForeignKey(DataSource, models.CASCADE, null=True)
    notes = models.JSONField(default=list)

    @property
    def failure(self) -> str:
        if (
            not self.error
            and not self.database_id
            and timezone.now() > self.heartbeat + self.SILENCE
        ):
            return "The server stopped during this work."
        return self.error
