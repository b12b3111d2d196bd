"""The Turkish interface is complete, and its compiled catalogue is current."""

import io
import re

import polib
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from django.utils.translation.template import templatize

from tests.support.needs import ROOT

CATALOGUE = ROOT / "querybuilder" / "locale" / "tr" / "LC_MESSAGES" / "django.po"
KEYWORDS = DEFAULT_KEYWORDS | {"gettext_noop": None}
DJANGO_TEMPLATES = ("404.html", "500.html", "registration/login.html")


def messages_in(method, text):
    found = extract(method, io.BytesIO(text.encode()), KEYWORDS, options={"silent": "false"})
    return {message if isinstance(message, str) else message[0] for _, message, _, _ in found}


def interface_messages():
    messages = set()
    for path in (ROOT / "querybuilder" / "asking").rglob("*.py"):
        messages |= messages_in("python", path.read_text())
    for path in (ROOT / "templates" / "asking").rglob("*.html"):
        messages |= messages_in("jinja2.ext:babel_extract", path.read_text())
    for name in DJANGO_TEMPLATES:
        calls = templatize((ROOT / "templates" / name).read_text())
        messages |= set(re.findall(r"gettext\(u'(.*?)'\)", calls))
    return messages


def translations(entries):
    return {e.msgid: list(e.msgstr_plural.values()) or [e.msgstr] for e in entries}


def test_the_catalogue_has_every_message_and_no_other():
    assert set(translations(polib.pofile(CATALOGUE))) == interface_messages()


def test_each_translation_keeps_its_placeholders():
    for message, texts in translations(polib.pofile(CATALOGUE)).items():
        for text in texts:
            assert text, message
            assert set(re.findall(r"%\S\w*", text)) == set(re.findall(r"%\S\w*", message))


def test_the_compiled_catalogue_is_current():
    compiled = polib.mofile(CATALOGUE.with_suffix(".mo"))
    assert translations(compiled) == translations(polib.pofile(CATALOGUE)), "run msgfmt"
