"""Renders the page and its fragments with Jinja2. Django's templates are too slow for a click."""

from functools import cache, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import quote_plus

from django.conf import settings
from django.templatetags.static import static
from django.urls import reverse
from django.utils import translation
from django.utils.translation import trans_real
from django_htmx.jinja import htmx_script

from nlicore.manifests import manifests

if TYPE_CHECKING:
    from jinja2 import Environment


@cache
def _environment(language: str) -> "Environment":
    import jinja2

    folders: Any = settings.TEMPLATES[0]["DIRS"]
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader([Path(folder) / "asking" for folder in folders]),
        autoescape=True,
        auto_reload=False,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        extensions=["jinja2.ext.i18n"],
    )
    environment.install_gettext_translations(  # type: ignore[attr-defined]
        trans_real.translation(language), newstyle=True
    )
    environment.filters["quoted"] = quote_plus
    environment.globals.update(
        interface_language=language,
        static=static,
        url=reverse,
        htmx_script=htmx_script,
        manifests=manifests(),
        language_name=partial(_language_name, language),
        has_decimal_comma=partial(_has_decimal_comma, language),
    )
    return environment


def _language_name(interface_language: str, code: str) -> str:
    from babel import Locale

    return str(Locale(interface_language).languages.get(code, manifests()[code].native_name))


def _has_decimal_comma(language: str) -> bool:
    from babel.numbers import get_decimal_symbol

    return get_decimal_symbol(manifests()[language].locale) == ","


def render(template: str, language: str, /, **context: Any) -> str:
    with translation.override(language):
        return _environment(language).get_template(template).render(context)


@cache
def fragments(template: str, language: str) -> Any:
    """The macros of a template. Each returns `Markup` for one element that htmx swaps by id."""
    return _environment(language).get_template(template).module
