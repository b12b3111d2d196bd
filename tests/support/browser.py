"""A real Chromium, driven by Playwright."""

import os
import shutil
from contextlib import contextmanager
from unittest import mock

from playwright.sync_api import expect, sync_playwright

from tests.support.needs import need

# Generous, because tests wait on conditions and the machine may be busy.
PATIENCE_MILLISECONDS = 25_000
_NAMES = ("chromium", "chromium-browser", "google-chrome")


@contextmanager
def chromium():
    """Gives a Playwright `Browser`. Only one may be open in a process at a time."""
    # Playwright keeps an event loop running, which Django would take for asynchronous code.
    with mock.patch.dict(os.environ, DJANGO_ALLOW_ASYNC_UNSAFE="1"), sync_playwright() as driver:
        found = (shutil.which(name) for name in (*_NAMES, driver.chromium.executable_path))
        path = next(filter(None, found), None)
        need(path, "install Chromium, or run `.venv/bin/playwright install chromium`")
        expect.set_options(timeout=PATIENCE_MILLISECONDS)
        browser = driver.chromium.launch(executable_path=path)
        try:
            yield browser
        finally:
            browser.close()
