"""The whole answer as a file. A client that goes away cancels the task, and so the query."""

import asyncio
import tempfile
from collections.abc import AsyncGenerator, Iterator
from contextlib import aclosing
from functools import partial
from itertools import islice, takewhile
from typing import Any

from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_GET

from nlicore import QuerybuilderError, Reading, Refusal
from nlicore.facade.questions import fold
from querybuilder.asking.dialogue import Dialogue
from querybuilder.asking.guarding import visiting
from querybuilder.asking.results.spreadsheets import BYTE_ORDER_MARK, csv_lines, write_workbook
from querybuilder.asking.state import read_state
from querybuilder.asking.visits import Visit
from querybuilder.asking.workers import BusyError, RunningQuery, in_engine, running_query

_BATCH_ROWS = 2000
_CHUNK_BYTES = 2**18
_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
Chunks = AsyncGenerator[bytes, None]


async def _rows(
    visit: Visit, reading: Reading, query: RunningQuery
) -> tuple[list[str], Iterator[tuple[Any, ...]]]:
    stream = partial(visit.database.stream, reading, cancel=query.cancellation)
    headings, rows = await query.call(stream)
    query.at_end(rows.close)
    return [heading.label for heading in headings], rows


async def _csv_chunks(visit: Visit, reading: Reading, semicolons: bool) -> Chunks:
    lines = partial(csv_lines, semicolons=semicolons)
    with running_query(visit.asker, reading.language) as query:
        labels, rows = await _rows(visit, reading, query)

        def batch() -> bytes:
            return lines(islice(rows, _BATCH_ROWS)).encode(errors="replace")

        yield (BYTE_ORDER_MARK + lines([labels])).encode() + await query.call(batch)
        while chunk := await query.call(batch):
            yield chunk


async def _xlsx_chunks(visit: Visit, reading: Reading) -> Chunks:
    """A workbook is a zip file, which must be finished before its first byte is sent."""
    with running_query(visit.asker, reading.language) as query:
        labels, rows = await _rows(visit, reading, query)
        file = tempfile.TemporaryFile()  # noqa: SIM115 (closed once the writer has stopped)
        query.at_end(file.close)
        wanted = takewhile(lambda _: not query.cancellation.cancelled, rows)
        await query.call(write_workbook, labels, wanted, file)
        file.seek(0)
        while chunk := await asyncio.to_thread(file.read, _CHUNK_BYTES):
            yield chunk


async def _resumed(first: bytes, chunks: Chunks) -> Chunks:
    async with aclosing(chunks):
        yield first
        async for chunk in chunks:
            yield chunk


def _plain(message: str, status: int) -> HttpResponse:
    return HttpResponse(message + "\n", "text/plain; charset=utf-8", status=status)


async def _export(request: HttpRequest, visit: Visit, extension: str) -> HttpResponseBase:
    state = read_state(request.GET, visit.default_language)
    try:
        reading = await in_engine(Dialogue.at(visit.database, state).reading, state)
        if isinstance(reading, Refusal):
            return _plain(reading.message, 400)
        if extension == "csv":
            chunks = _csv_chunks(visit, reading, request.GET.get("separator") == "semicolon")
        else:
            chunks = _xlsx_chunks(visit, reading)
        # Get the first chunk before responding: most failures happen by then, and can still be
        # given an HTTP status. A later one breaks the connection, so that a browser does not take a
        # partial file for a complete one.
        first = await anext(chunks)
    except QuerybuilderError as error:
        return _plain(str(error), 429 if isinstance(error, BusyError) else 503)
    name = slugify(fold(reading.paraphrase))[:80].strip("-") or visit.source.name
    response = StreamingHttpResponse(_resumed(first, chunks), _TYPES[extension])
    disposition = content_disposition_header(True, f"{name}.{extension}")
    response.headers["Content-Disposition"] = disposition or "attachment"
    return response


@require_GET
@visiting()
async def as_csv(request: HttpRequest, visit: Visit) -> HttpResponseBase:
    return await _export(request, visit, "csv")


@require_GET
@visiting()
async def as_xlsx(request: HttpRequest, visit: Visit) -> HttpResponseBase:
    return await _export(request, visit, "xlsx")
