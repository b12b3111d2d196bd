"""The entries of a domain. Each model has the fields of its class in nlicore.domain.model."""

from typing import Any

from django.db import models

from nlicore.facade.domains import TYPES
from nlicore.manifests import manifests
from querybuilder.knowledge.models.sources import DataSource

ENTITY_KINDS = {
    "": "an ordinary thing",
    "agent": "a person or organisation (answers “who”)",
    "place": "a place (answers “where”)",
    "link": "a link between other things",
}
WORD_KINDS = {
    "entity": "noun for a thing",
    "attribute": "noun for an attribute",
    "measure": "noun for a measure",
    "role": "noun for a related thing",
    "preposition": "preposition for a related thing",
    "verb": "verb",
    "adjective": "adjective for a definition",
    "class": "noun for a definition",
    "flag": "adjective for a yes/no attribute",
    "high": "adjective for a high value",
    "low": "adjective for a low value",
    "unit": "unit of an attribute",
    "unit_verb": "verb that hides an attribute",
    "value": "name of a stored value",
}
MEASURE_FORMATS = {
    "": "a number",
    "whole": "a whole number",
    "money": "money",
    "percent": "a percentage, from 0 to 100",
}
NAME_HELP = "Other entries refer to it, so it is fixed once saved. Users see words instead."
HIDDEN_HELP = "Never shown in menus, values, suggestions, explanations or exports."


def language_names() -> dict[str, str]:
    """Fields take the function itself as their choices, so a new language needs no migration."""
    return {code: each.name for code, each in manifests().items()}


class Ordered(models.Model):
    """A row whose place in its pack matters. New rows go last."""

    position = models.IntegerField(editable=False)

    class Meta:
        abstract = True
        ordering = ["position", "pk"]

    def save(self, *args: Any, **kwargs: Any) -> None:
        if self._state.adding:
            last = self._meta.default_manager.aggregate(last=models.Max("position"))["last"]  # type: ignore[union-attr]
            self.position = (last or 0) + 1
        super().save(*args, **kwargs)


class DomainEntry(Ordered):
    database = models.ForeignKey(DataSource, models.CASCADE)

    class Meta(Ordered.Meta):
        abstract = True


class NamedEntry(DomainEntry):
    name = models.TextField(help_text=NAME_HELP)

    class Meta(DomainEntry.Meta):
        abstract = True
        unique_together = [("database", "name")]

    def __str__(self) -> str:
        return self.name


class Entity(NamedEntry):
    table = models.TextField()
    schema = models.TextField(blank=True)
    key = models.JSONField(
        default=list, blank=True, help_text="The columns that tell its things apart, if any do."
    )
    names = models.JSONField(
        "naming attributes",
        default=list,
        blank=True,
        help_text="What a thing is called by. Several, in order, also make a full name.",
    )
    kind = models.TextField(blank=True, choices=ENTITY_KINDS)
    distinct = models.BooleanField(
        default=False, help_text="Its things are the distinct values of the key, not the rows."
    )
    filter = models.TextField(
        blank=True, help_text="A condition on the table's columns that all its things meet."
    )
    hidden = models.BooleanField(default=False, help_text=HIDDEN_HELP)
    minor = models.BooleanField(
        default=False,
        help_text="Where other entities fit a question too, they win, as over a view.",
    )
    amount = models.TextField(
        blank=True,
        help_text="For things that are sums of money, the attribute that “total payments” adds up.",
    )

    class Meta(NamedEntry.Meta):
        verbose_name_plural = "entities"


class Attribute(NamedEntry):
    entity = models.ForeignKey(Entity, models.CASCADE, related_name="attributes")
    column = models.TextField(blank=True)
    type = models.TextField(
        default="text",
        choices={name: name for name in TYPES},
        help_text="A code is a number that only identifies; a moment is a date with a time.",
    )
    stored_as = models.TextField(
        blank=True,
        help_text="If the column's type differs: “text” for a number, time or ISO date; a format "
        "such as %d.%m.%Y or 1.234,5; “unix”, “unix ms”, “excel” or “julian”; the text that means "
        "yes; “padded” to trim text; or “other” to read any type as text.",
    )
    formula = models.TextField(
        blank=True,
        help_text="Computes the value, in place of a column. It may use the table's columns, and "
        "a related thing's attributes as relationship.attribute.",
    )
    through = models.TextField(
        blank=True,
        help_text="The relationship to the table that holds the column, if another does.",
    )
    category = models.BooleanField(
        default=False, help_text="Things can be grouped by it, and its values modify nouns."
    )
    place = models.BooleanField(default=False, help_text="It answers “where”.")
    hidden = models.BooleanField(default=False, help_text=HIDDEN_HELP)
    order = models.JSONField(
        default=list,
        blank=True,
        help_text="For text such as low, medium, high: a value on each line, lowest first.",
    )
    figure = models.TextField(
        "usual figure",
        blank=True,
        choices={"sum": "its total", "avg": "its average"},
        help_text="What a number means when it is said of a group: “top 5 countries by sales”.",
    )

    class Meta(NamedEntry.Meta):
        unique_together = [("entity", "name")]

    def __str__(self) -> str:
        return f"{self.entity}.{self.name}"


class Relationship(NamedEntry):
    source = models.ForeignKey(
        Entity, models.CASCADE, related_name="+", help_text="Each of these has at most one target."
    )
    target = models.ForeignKey(Entity, models.CASCADE, related_name="+")
    columns = models.JSONField("source columns", default=list)
    target_columns = models.JSONField(default=list)
    guessed = models.BooleanField(
        default=False, help_text="Guessed from names and values; the database declares no such key."
    )
    hidden = models.BooleanField(default=False, help_text=HIDDEN_HELP)


class Verb(NamedEntry):
    entity = models.ForeignKey(
        Entity, models.CASCADE, help_text="Each of its rows states one fact that the verb tells."
    )


class Role(NamedEntry):
    verb = models.ForeignKey(Verb, models.CASCADE, related_name="roles")
    path = models.TextField(blank=True)
    attribute = models.TextField(blank=True)
    # Comma-separated markers by language code, such as {"en": "on, in", "tr": "loc"}.
    markers = models.JSONField(default=dict, blank=True)
    required = models.BooleanField(default=False)

    class Meta(NamedEntry.Meta):
        unique_together = [("verb", "name")]


class Definition(NamedEntry):
    entity = models.ForeignKey(Entity, models.CASCADE)
    meaning = models.TextField()


class Measure(NamedEntry):
    entity = models.ForeignKey(Entity, models.CASCADE)
    meaning = models.TextField()
    filter = models.TextField(blank=True)
    unit = models.TextField(blank=True, help_text="Shown with its figures, such as USD or kg.")
    format = models.TextField("shown as", blank=True, choices=MEASURE_FORMATS)
    guessed = models.BooleanField(
        default=False,
        help_text="Guessed from the names of columns. Answers say so until you clear it.",
    )
    hidden = models.BooleanField(default=False, help_text=HIDDEN_HELP)


class Word(DomainEntry):
    language = models.TextField(choices=language_names)
    text = models.TextField(
        "word", help_text="In dictionary form: a singular noun, a bare verb, a plain adjective."
    )
    kind = models.TextField(choices=WORD_KINDS)
    target = models.TextField("means")
    value = models.TextField("stored value", blank=True)
    forms = models.JSONField(default=dict, blank=True)
    listed = models.BooleanField(
        default=True, help_text="Menus show the first listed word for a meaning; all are accepted."
    )
    help = models.TextField(blank=True, help_text="Shown beside the word in menus.")

    def __str__(self) -> str:
        return self.text


class Synonym(models.Model):
    word = models.ForeignKey(Word, models.CASCADE, related_name="synonyms")
    text = models.TextField("synonym")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.text


class Example(DomainEntry):
    language = models.TextField(choices=language_names)
    question = models.TextField()

    class Meta(DomainEntry.Meta):
        verbose_name = "example question"

    def __str__(self) -> str:
        return self.question
