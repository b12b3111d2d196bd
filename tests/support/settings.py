"""The product's settings for pytest and mypy, kept away from the user's own home and servers."""

import atexit
import os
import shutil
import tempfile

os.environ["QUERYBUILDER_HOME"] = tempfile.mkdtemp(prefix="querybuilder-")
atexit.register(shutil.rmtree, os.environ["QUERYBUILDER_HOME"], ignore_errors=True)
for name in ("DATABASE_URL", "REDIS_URL", "QUERYBUILDER_URL"):
    os.environ.pop(name, None)
# Playwright's synchronous API runs an event loop in the test's thread.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"

from querybuilder.settings import *  # noqa: E402, F403
from querybuilder.settings import DATABASES, HOME  # noqa: E402

# A file, so that threads can share it.
DATABASES["default"]["TEST"] = {"NAME": str(HOME / "test.sqlite")}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
