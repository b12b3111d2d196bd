"""Turkish morphology. Each model has the fields of its class in nlicore.morphology.rules."""

from django.db import models


class MorphologyEntry(models.Model):
    name = models.TextField(unique=True)
    description = models.TextField(blank=True)

    class Meta:
        abstract = True
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class Category(MorphologyEntry):
    parents = models.JSONField(default=list, blank=True)
    letters = models.TextField(blank=True)
    tags = models.JSONField(default=list, blank=True)
    derives = models.BooleanField(default=False)

    class Meta(MorphologyEntry.Meta):
        verbose_name_plural = "categories"


class Morpheme(MorphologyEntry):
    kind = models.TextField(default="affix")
    form = models.TextField(blank=True)
    categories = models.JSONField(default=list, blank=True)
    tags = models.JSONField(default=list, blank=True)
    lemma = models.TextField(blank=True)
    sound = models.TextField(blank=True)
    only_after = models.TextField(blank=True)

    class Meta(MorphologyEntry.Meta):
        verbose_name = "root or affix"
        verbose_name_plural = "roots and affixes"


class VariationRule(MorphologyEntry):
    step = models.IntegerField(default=50)
    place = models.TextField()
    change = models.JSONField(default=list, blank=True)
    to = models.JSONField(default=list, blank=True)
    left = models.TextField(blank=True)
    right = models.TextField(blank=True)
    stem_is = models.JSONField(default=list, blank=True)
    stem_is_not = models.JSONField(default=list, blank=True)
    affix_is = models.JSONField(default=list, blank=True)
    affix_is_not = models.JSONField(default=list, blank=True)


class OrderRule(MorphologyEntry):
    first = models.JSONField(default=list, blank=True)
    then = models.JSONField(default=list, blank=True)
    may_end = models.BooleanField(default=False)
    unless = models.JSONField(default=list, blank=True)
