"""Using the admin site as its staff do, in the test client or in Chromium."""

from html import unescape
from html.parser import HTMLParser

from django.contrib.auth.models import Group, User
from django.test import Client
from django.urls import reverse

from tests.support.server import PASSWORD, run_python


def address(name, *arguments, database=None):
    query = f"?database={database}" if database else ""
    return reverse(f"admin:knowledge_{name}", args=arguments) + query


def page_of(row, action="change"):
    return address(f"{row._meta.model_name}_{action}", row.pk)


def text_of(response):
    return unescape(response.content.decode())


class _Fields(HTMLParser):
    """What a browser would send for a page's forms, untouched."""

    def __init__(self):
        super().__init__()
        self.values, self.select = {}, None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name, kind = given.get("name"), given.get("type")
        if tag == "select":
            self.select = name
            self.first = "multiple" not in given
        elif tag == "option" and self.select:
            if "selected" in given:
                chosen = [] if self.first is None else self.values.get(self.select, [])
                self.values[self.select] = [*chosen, given["value"]]
            elif self.first:
                self.values[self.select], self.first = [given["value"]], None
            self.first = self.first and False
        elif tag == "input" and name and kind not in ("submit", "file"):
            if kind != "checkbox":
                self.values[name] = [given.get("value", "")]
            elif "checked" in given:
                self.values.setdefault(name, []).append(given.get("value", "on"))


def fields_of(response):
    assert response.status_code == 200
    parser = _Fields()
    parser.feed(response.content.decode())
    return parser.values


class Staff(Client):
    """A logged-in member of some groups."""

    def __init__(self, name, *groups):
        super().__init__()
        self.user = User.objects.create_user(name)
        self.user.groups.set(Group.objects.get_or_create(name=each)[0] for each in groups)
        self.force_login(self.user, "django.contrib.auth.backends.ModelBackend")

    def send(self, url, fields, **changes):
        """Gives the text of the page that follows. A change to None unticks a box."""
        data = {name: value for name, value in (fields | changes).items() if value is not None}
        response = self.post(url, data, follow=True)
        assert response.status_code == 200
        return text_of(response)

    def fill(self, url, **changes):
        return self.send(url, fields_of(self.get(url)), **changes)


def add_member(home, name, group, env=None):
    code = f"""
from django.contrib.auth.models import Group, User
user = User.objects.create_user({name!r}, password={PASSWORD!r})
user.groups.add(Group.objects.get(name={group!r}))
"""
    run_python(home, code, env)


def log_in(page, server, name):
    page.goto(f"{server.url}/admin/")
    page.get_by_label("Username").fill(name)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Log in").click()
    page.get_by_role("heading", name="Databases", exact=True).wait_for()
