from contextlib import ExitStack

import pytest

from nlicore.database.connection import Source
from tests.support.databases import scratch_database


@pytest.fixture
def opened():
    """Makes a scratch database from a script, and gives its URL and a Source for it."""
    with ExitStack() as stack:

        def open_database(script, kind="sqlite", **options):
            url = stack.enter_context(scratch_database(kind, script))
            source = Source(url, **options)
            stack.callback(source.close)
            return url, source

        yield open_database
