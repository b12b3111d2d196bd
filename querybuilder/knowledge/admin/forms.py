"""What the admin's forms share."""

from collections.abc import Iterable, Sequence
from typing import Any

from django import forms
from django.urls import reverse

from nlicore import limits
from nlicore.facade.domains import Domain
from querybuilder.knowledge.admin.workspace import Workspace
from querybuilder.knowledge.models.domain import language_names

Choices = Iterable[tuple[str, str]]
BLANK = ("", "—")


def text_field(label: str, **options: Any) -> forms.CharField:
    widget = forms.TextInput({"class": "vTextField"})
    options = {"max_length": limits.QUESTION_CHARACTERS, "widget": widget, **options}
    return forms.CharField(label=label, **options)


def language_choices(languages: Sequence[str]) -> list[tuple[str, str]]:
    return [(code, language_names()[code]) for code in languages if code in language_names()]


def including(choices: Choices, *current: str) -> list[tuple[str, str]]:
    """The choices plus the saved values, so that opening and saving a form never changes one."""
    listed = dict([BLANK, *choices])
    return list((listed | {each: each for each in current if each not in listed}).items())


def steps_from(domain: Domain) -> dict[str, list[tuple[str, str]]]:
    """For each entity, the steps that leave it, each with the entity that it reaches."""
    steps: dict[str, list[tuple[str, str]]] = {each.name: [] for each in domain.entities}
    for link in domain.relationships:
        steps[link.source].append((link.name, link.target))
        steps[link.target].append((f"{link.name}^", link.source))
    return steps


def path_label(start: str, *steps: tuple[str, str]) -> str:
    stops = (f"{'all ' * step.endswith('^')}{end} (by {step.rstrip('^')})" for step, end in steps)
    return " → ".join([start, *stops])


class _OrderedSelects(forms.MultiWidget):
    def decompress(self, value: Any) -> list[str]:
        return list(value or ())


class OrderedChoicesField(forms.MultiValueField):
    """A short list in which order matters, such as the columns of a key."""

    def __init__(self, choices: Choices, current: Sequence[str], **options: Any) -> None:
        listed = including(choices, *current)
        count = max(3, len(current) + 1)
        fields = [forms.ChoiceField(choices=listed, required=False) for _ in range(count)]
        for number, each in enumerate(fields, 1):
            each.widget.attrs["aria-label"] = f"{options['label']} {number}"
        widget = _OrderedSelects([each.widget for each in fields], {"class": "one-of-list"})
        super().__init__(fields, widget=widget, require_all_fields=False, **options)

    def compress(self, data_list: Any) -> list[str]:
        return [each for each in data_list if each]


class LinesField(forms.Field):
    """A list of texts, one on each line."""

    def __init__(self, **options: Any) -> None:
        super().__init__(required=False, widget=forms.Textarea({"rows": 4}), **options)

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list) else value

    def to_python(self, value: Any) -> list[str]:
        if "\0" in (value or ""):
            raise forms.ValidationError("It holds a character that is not text.")
        return [line for line in (value or "").splitlines() if line.strip()]


class EditForm(forms.ModelForm):  # type: ignore[type-arg]
    # The admin makes a subclass for each request, and sets these on it.
    workspace: Workspace
    faults: Sequence[str] = ()

    # Fields that other entries depend on, which cannot change once saved.
    fixed: Sequence[str] = ("name",)
    # Fields that decide the choices of the `dependent` ones.
    deciding: Sequence[str] = ()
    dependent: Sequence[str] = ()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in self.fields.keys() & self.fixed:
            self.fields[name].disabled = bool(self.instance.pk)
        self.set_up()
        for name in self.fields.keys() & self.deciding:
            address = reverse(f"admin:knowledge_{self.instance._meta.model_name}_choices")
            # A late reply to an earlier choice must not undo a later one.
            asks = {"hx-post": address, "hx-swap": "none", "hx-sync": "closest form:replace"}
            self.fields[name].widget.attrs |= asks

    def set_up(self) -> None:
        """Override to fill in the choices that depend on the database being edited."""

    def current(self, name: str) -> str:
        """A field's value as it stands in the form, valid or not."""
        if self.is_bound and name in self.fields and not self.fields[name].disabled:
            return str(self.data.get(self.add_prefix(name), ""))
        return str(self.initial.get(name) or "")

    def choose(self, name: str, choices: Choices, *, required: bool = False) -> None:
        """Turn a text field into a choice."""
        if old := self.fields.get(name):
            self.fields[name] = forms.ChoiceField(
                choices=including(choices, getattr(self.instance, name)),
                label=old.label,
                help_text=old.help_text,
                required=required,
            )

    def choose_several(self, name: str, choices: Choices) -> None:
        if old := self.fields.get(name):
            self.fields[name] = OrderedChoicesField(
                choices,
                getattr(self.instance, name),
                label=old.label,
                help_text=old.help_text,
                required=old.required,
            )

    def limit_entities(self, *names: str, hidden: bool) -> None:
        entities = self.workspace.source.entity_set.order_by("name")
        for name in names:
            if isinstance(field := self.fields.get(name), forms.ModelChoiceField):
                field.queryset = entities if hidden else entities.filter(hidden=False)

    def chosen_entity(self, name: str) -> str:
        names = {
            str(pk): each for pk, each in self.workspace.source.entity_set.values_list("pk", "name")
        }
        return names.get(self.current(name), "")

    def clean(self) -> dict[str, Any]:
        super().clean()
        for fault in self.faults:
            self.add_error(None, fault)
        return self.cleaned_data


class NewWordForm(EditForm):
    """For an entry that is added together with its first word."""

    language = forms.ChoiceField()
    word = text_field("Word", help_text="In dictionary form.")

    def set_up(self) -> None:
        choices = language_choices(self.workspace.source.languages)
        self.fields["language"] = forms.ChoiceField(choices=choices)
        if self.instance.pk:
            self.fields["language"].required = self.fields["word"].required = False
