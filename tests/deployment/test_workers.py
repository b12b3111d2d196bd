"""Two Daphne processes that share only PostgreSQL, Redis and a secret key."""

import select
import shutil
import socket
import socketserver
import subprocess
import threading
import time
from contextlib import ExitStack, contextmanager, suppress
from itertools import pairwise
from types import SimpleNamespace
from urllib.parse import urlencode, urlsplit
from urllib.request import urlopen

import pytest
from playwright.sync_api import expect

from tests.support.browser import chromium
from tests.support.databases import scratch_database
from tests.support.library import PACK, write_library
from tests.support.needs import need
from tests.support.server import NEVER_POLLING, PASSWORD, manage, run_python, running_server
from tests.support.staff import log_in


def connection_to(port):
    with suppress(OSError):
        return socket.create_connection(("127.0.0.1", port))
    return None


@contextmanager
def own_redis(folder, port):
    """A Redis that the test may stop."""
    need(shutil.which("redis-server"), "install redis-server")
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as process:
        try:
            while not (probe := connection_to(port)):
                assert process.poll() is None
                time.sleep(0.02)
            probe.close()
            yield process
        finally:
            process.kill()


@contextmanager
def balancer(workers):
    """Passes each connection to the first worker that takes it."""

    class Relay(socketserver.BaseRequestHandler):
        def handle(self):
            ports = (urlsplit(each.url).port for each in workers)
            with next(filter(None, map(connection_to, ports))) as worker, suppress(OSError):
                other = {self.request: worker, worker: self.request}
                while data := (ready := select.select(other, [], [])[0][0]).recv(2**16):
                    other[ready].sendall(data)

    with socketserver.ThreadingTCPServer(("127.0.0.1", 0), Relay) as server:
        server.daemon_threads = True
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield SimpleNamespace(url=f"http://127.0.0.1:{server.server_address[1]}")
        finally:
            server.shutdown()


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("workers")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with ExitStack() as stack:
        database = stack.enter_context(scratch_database("postgresql"))
        env = {
            "DATABASE_URL": database.replace("+psycopg", ""),
            "REDIS_URL": f"redis://127.0.0.1:{port}",
            "QUERYBUILDER_SECRET_KEY": "one key for every worker",
            "QUERYBUILDER_DEMOS": "0",
        }
        redis = stack.enter_context(own_redis(folder, port))
        (folder / "pack.yaml").write_text(PACK)
        file, home = write_library(folder / "library.sqlite"), folder / "one"
        manage(home, "connect", file, "--name", "library", "--pack", folder / "pack.yaml", env=env)
        account = f"User.objects.create_superuser('admin', password={PASSWORD!r})"
        run_python(home, f"from django.contrib.auth.models import User; {account}", env)
        workers = [
            stack.enter_context(running_server(folder / each, env, command=NEVER_POLLING))
            for each in ("one", "two")
        ]
        context = stack.enter_context(chromium()).new_context()
        log_in(context.new_page(), workers[0], "admin")
        yield SimpleNamespace(workers=workers, context=context, env=env, redis=redis, port=port)


def rename_books(site, worker, old, new):
    page = site.context.new_page()
    page.goto(f"{worker.url}/admin/knowledge/word/?kind__exact=entity")
    page.get_by_role("link", name=old, exact=True).click()
    page.locator("#id_text").fill(new)
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.locator(".messagelist .success")).to_be_visible()


def open_question(site, server, prefix):
    page = site.context.new_page()
    page.goto(f"{server.url}/d/library/?{urlencode({'q': prefix})}")
    return page


def word(page, text):
    return page.get_by_role("option", name=text, exact=True)


def test_the_products_own_postgresql_cannot_be_connected(site):
    alias = site.env["DATABASE_URL"] + "?application_name=alias"
    done = manage(
        site.workers[0].home, "connect", alias, "--name", "own", env=site.env, check=False
    )
    assert done.returncode == 1 and "own database" in done.stderr


def test_an_edit_on_one_worker_reaches_a_page_on_the_other(site):
    one, two = site.workers
    page = open_question(site, two, "list the")
    expect(word(page, "books")).to_be_visible()
    rename_books(site, one, "book", "tome")
    expect(word(page, "tomes")).to_be_visible()
    rename_books(site, two, "tome", "book")


def test_of_two_editors_saving_at_once_one_wins_and_the_other_keeps_their_input(site):
    pages = {"first": site.context.new_page(), "second": site.context.new_page()}
    for (text, page), worker in zip(pages.items(), site.workers, strict=True):
        page.goto(f"{worker.url}/admin/knowledge/word/?q=price")
        page.get_by_role("link", name="price", exact=True).click()
        page.locator("#id_help").fill(text)
    for page in pages.values():
        page.evaluate("() => { setTimeout(() => word_form.submit()) }")
    for page in pages.values():
        page.locator(".success, .errornote").wait_for()
    [loser] = (text for text, page in pages.items() if "Someone else saved" in page.content())
    expect(pages[loser].locator("#id_help")).to_have_value(loser)
    [winner] = pages.keys() - {loser}
    assert (
        f"help: {winner}" in manage(site.workers[0].home, "export", "library", env=site.env).stdout
    )


def test_edits_and_questions_go_on_while_redis_is_away(site, tmp_path):
    one, two = site.workers
    page = open_question(site, two, "list the")
    site.redis.kill()
    site.redis.wait()
    rename_books(site, one, "book", "folio")
    assert urlopen(f"{two.url}/healthz").status == 200
    word(page, "authors").click()
    expect(page.locator("#answer")).to_contain_text("Pamuk")
    page = open_question(site, two, "list the")
    expect(word(page, "folios")).to_be_visible()

    with own_redis(tmp_path, site.port):
        # A page that failed to subscribe tries again shortly, so the first edit may miss it.
        for old, new in pairwise(
            ["folio", "quarto", "octavo", "codex", "scroll", "tract", "leaflet"]
        ):
            rename_books(site, one, old, new)
            with suppress(AssertionError):
                expect(word(page, "folios")).to_have_count(0, timeout=5000)
                break
        expect(word(page, "folios")).to_have_count(0)
        expect(word(page, "authors")).to_be_visible()


def test_killing_a_worker_in_mid_question_loses_nothing(site):
    with balancer(site.workers) as front:
        page = open_question(site, front, "list the")
        word(page, "authors").click()
        expect(page.locator("#answer")).to_contain_text("Austen")
        word(page, "whose").click()
        expect(word(page, "country")).to_be_visible()
        site.workers[0].process.kill()
        site.workers[0].process.wait()
        word(page, "country").click()
        expect(page.locator("#sentence")).to_contain_text("country")
        page.locator("#typed").fill("is TR")
        page.keyboard.press("Enter")
        expect(page.locator("#answer")).to_contain_text("Pamuk")
        expect(page.locator("#answer")).not_to_contain_text("Austen")
