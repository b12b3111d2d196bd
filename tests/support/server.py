"""The product as a user runs it: real commands, and a real Daphne process."""

import atexit
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from tests.support.needs import ROOT

MANAGE = [sys.executable, str(ROOT / "manage.py")]
# Open pages also look for edits now and then. Without that, only an announcement reaches them.
NEVER_POLLING = [
    sys.executable,
    "-c",
    f"import sys; sys.path.insert(0, {str(ROOT)!r}); from querybuilder import asking, cli; "
    "import querybuilder.asking.limits; asking.limits.ACCESS_SECONDS *= 1000; cli.main()",
]
PASSWORD = "a password for tests"
OWN_VARIABLES = ("QUERYBUILDER_", "DJANGO_", "DATABASE_URL", "REDIS_URL")
_FIRST_USE = f"""
from django.contrib.auth.models import User
from querybuilder.demos import DEMOS
from querybuilder.knowledge.rules import install_rules
from querybuilder.knowledge.shipped import find_source
User.objects.create_superuser("admin", password={PASSWORD!r})
install_rules()
for name in DEMOS:
    find_source(name)
"""


@dataclass
class Server:
    url: str  # with no final slash
    process: subprocess.Popen
    home: Path
    log: Path  # its standard output and error


def environment(home, env=None):
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(OWN_VARIABLES)}
    return inherited | {"QUERYBUILDER_HOME": str(home)} | (env or {})


def manage(home, *args, stdin=None, env=None, check=True):
    """Run a command. With `check`, it must exit 0."""
    done = subprocess.run(
        [*MANAGE, *map(str, args)],
        input=stdin or "",
        env=environment(home, env),
        capture_output=True,
        encoding="utf-8",
    )
    assert not (check and done.returncode), done.stdout + done.stderr
    return done


def run_python(home, code, env=None):
    """Run code against a home's tables, and give what it prints."""
    return manage(home, "shell", "--no-imports", "--command", code, env=env).stdout


def set_up(home, env=None):
    """Migrate, load the demos, and add the account `admin` with PASSWORD."""
    run_python(home, _FIRST_USE, env)


@cache
def _template():
    home = Path(tempfile.mkdtemp(prefix="querybuilder-"))
    atexit.register(shutil.rmtree, home, ignore_errors=True)
    set_up(home)
    return home


def fresh_home(tmp_path):
    """A copy of one home that is already set up."""
    return Path(shutil.copytree(_template(), tmp_path / "home"))


@contextmanager
def running_server(home, env=None, *, port=0, command=MANAGE, cwd=None):
    with tempfile.NamedTemporaryFile(suffix=".log") as output:
        log = Path(output.name)
        process = subprocess.Popen(
            [*command, "serve", "--port", str(port)],
            env=environment(home, env),
            cwd=cwd,
            stdout=output,
            stderr=subprocess.STDOUT,
        )
        try:
            while not (serving := re.search(r"Serving on (\S+)/ ", log.read_text())):
                assert process.poll() is None, log.read_text()
                time.sleep(0.05)
            urllib.request.urlopen(f"{serving[1]}/healthz").close()
            yield Server(serving[1], process, Path(home), log)
        finally:
            process.kill()
            process.wait()
            print(log.read_text())  # pytest shows it with a failure
