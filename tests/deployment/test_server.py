"""One server, with no configuration and behind a TLS proxy."""

import http.client
import json
import os
import re
import subprocess
import time
from urllib.parse import urlencode, urlsplit

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from querybuilder import guards
from tests.support.needs import ROOT
from tests.support.server import MANAGE, environment, fresh_home, manage, run_python, running_server

PUBLIC = "https://ask.example.org"


def request(server, path, body=None, **headers):
    connection = http.client.HTTPConnection(urlsplit(server.url).netloc)
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    connection.request("POST" if body else "GET", path, body, headers)
    response = connection.getresponse()
    response.text = response.read().decode()
    connection.close()
    return response


def socket_to(server, origin):
    return connect(f"{server.url.replace('http', 'ws')}/ws/d/parts/", origin=origin, proxy=None)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    home = fresh_home(tmp_path_factory.mktemp("server"))
    run_python(home, "from django.contrib.auth.models import User; User.objects.all().delete()")
    with running_server(home, {"QUERYBUILDER_UPLOAD_MB": "1"}) as server:
        yield server


def test_the_first_password_works_and_is_shown_once(server):
    password = re.search(r"shown only now: (\S+)", server.log.read_text())[1]
    token = "t" * 32
    form = urlencode({"username": "admin", "password": password, "csrfmiddlewaretoken": token})
    kind = "application/x-www-form-urlencoded"
    assert (
        request(server, "/login/", form, Cookie=f"csrftoken={token}", Content_Type=kind).status
        == 302
    )
    with running_server(server.home) as second:
        assert "password" not in second.log.read_text()


def test_it_serves_on_loopback_with_static_files_and_no_debug_pages(server):
    assert server.url.startswith("http://127.0.0.1:")
    assert request(server, "/static/knowledge/admin.css").status == 200
    assert "URLconf" not in request(server, "/nothing-here").text
    assert request(server, "/", Host="other.example.org").status == 400


def test_a_port_in_use_is_named(server):
    port = urlsplit(server.url).port
    done = manage(server.home, "serve", "--port", port, check=False)
    assert done.returncode == 1 and f"port {port}" in done.stderr and "Traceback" not in done.stderr


def test_a_socket_opens_only_from_its_own_origin(server):
    for origin in (None, "null", "http://127.0.0.1", server.url.replace("http", "https"), PUBLIC):
        with pytest.raises(InvalidStatus, match="403"):
            socket_to(server, origin)
    with socket_to(server, server.url) as socket:
        socket.send(json.dumps({"do": "go", "query": "q=list the"}))
        assert "parts" in socket.recv()


def test_a_huge_message_drops_only_its_own_socket(server, settings):
    with socket_to(server, server.url) as socket, pytest.raises(ConnectionClosed):
        socket.send("x" * (settings.SOCKET_DROP_BYTES + 1))
        socket.recv()
    assert request(server, "/healthz").status == 200


def test_an_upload_past_the_limit_is_refused(server):
    response = request(server, "/admin/knowledge/datasource/add/files/", b"x" * (2**20 + 1))
    assert (response.status, "larger than 1 MB" in response.text) == (413, True)


def test_a_killed_import_changes_nothing_and_its_remains_are_swept(server, tmp_path):
    home, file = server.home, tmp_path / "reading.csv"
    file.write_text("name,level\nfirst,1\n")
    manage(home, "connect", file, "--name", "levels", "--public")
    kept = set((home / "files").iterdir())
    file.write_text("name,level\n" + "later,2\n" * 2_000_000)
    command = [*MANAGE, "connect", str(file), "--name", "levels", "--replace"]
    with subprocess.Popen(command, env=environment(home)) as importing:
        while set((home / "files").iterdir()) == kept and importing.poll() is None:
            time.sleep(0.01)
        importing.kill()
    assert importing.returncode < 0
    assert "first" in request(server, "/api/d/levels/ask?q=list+the+readings").text

    for remains in set((home / "files").iterdir()) - kept:
        os.utime(remains, (0, 0))
    file.write_text("name,level\nlast,3\n")
    manage(home, "connect", file, "--name", "levels", "--replace")
    assert "last" in request(server, "/api/d/levels/ask?q=list+the+readings").text
    assert len(list((home / "files").iterdir())) == len(kept)


def test_behind_a_proxy_the_deployment_check_is_clean_and_pages_need_https(server):
    env = {"QUERYBUILDER_URL": PUBLIC}
    manage(server.home, "check", "--deploy", "--fail-level", "WARNING", env=env)
    with running_server(server.home, env) as worker:
        assert request(worker, "/").getheader("Location") == f"{PUBLIC}/"
        secure = request(worker, "/login/", Host="ask.example.org", X_Forwarded_Proto="https")
        assert secure.getheader("Strict-Transport-Security") and "Secure" in secure.getheader(
            "Set-Cookie"
        )
        with socket_to(worker, PUBLIC), pytest.raises(InvalidStatus):
            socket_to(worker, worker.url)


def test_only_the_proxys_own_word_on_a_clients_address_is_taken(settings):
    scope = {"client": ["127.0.0.1", 1], "headers": [(b"x-forwarded-for", b"127.0.0.9, 127.0.0.2")]}
    assert guards.with_real_client(scope)["client"][0] == "127.0.0.1"
    settings.BEHIND_PROXY = True
    assert guards.with_real_client(scope)["client"][0] == "127.0.0.2"


@pytest.mark.parametrize(
    "name, value",
    [
        ("QUERYBUILDER_REVIEW_DAYS", "soon"),
        ("QUERYBUILDER_URL", "ask.example.org"),
        ("DATABASE_URL", "x.sqlite"),
    ],
)
def test_a_faulty_setting_is_named(tmp_path, name, value):
    done = manage(tmp_path, "export", "parts", env={name: value}, check=False)
    assert done.returncode == 1 and done.stderr.startswith(name)


def test_every_setting_is_documented_and_no_other():
    variable = r"[A-Z]+_[A-Z_]+"
    settings = (ROOT / "querybuilder" / "settings.py").read_text(encoding="utf-8")
    manual = (ROOT / "docs" / "deployment.md").read_text(encoding="utf-8")
    read = set(re.findall(rf'environment\.\w+\(\s*"({variable})"', settings))
    assert len(read) > 5 and read == set(re.findall(rf"^\| `({variable})`", manual, re.MULTILINE))
