"""Tells an open socket when to look again at its user's access and its database's revision."""

import asyncio
import logging
import random
from collections.abc import Awaitable, Callable
from contextlib import suppress

from channels.layers import get_channel_layer

from querybuilder.asking import limits

logger = logging.getLogger(__name__)
_RETRY_SECONDS = 5


async def watch(source_key: int, look_again: Callable[[], Awaitable[None]]) -> None:
    """Runs until cancelled. The timer covers edits that no event reports: those made from the
    command line without Redis, or while Redis is away, and sessions that expire."""
    changed = asyncio.Event()
    listening = asyncio.create_task(_listen((f"source.{source_key}", "access"), changed))
    try:
        while True:
            # Jitter, so that sockets that connected together do not all check at once.
            with suppress(TimeoutError):
                async with asyncio.timeout(limits.ACCESS_SECONDS * random.uniform(0.7, 1)):
                    await changed.wait()
            changed.clear()
            await look_again()
    finally:
        listening.cancel()


async def _listen(groups: tuple[str, ...], changed: asyncio.Event) -> None:
    layer = get_channel_layer()
    if layer is None:
        return
    channel = await layer.new_channel()
    try:
        while True:
            try:
                for group in groups:
                    await layer.group_add(group, channel)
                while True:
                    await layer.receive(channel)
                    changed.set()
            except Exception as error:  # Each layer has errors of its own; none may end the page.
                logger.info("The channel layer is away: %s", error)
                await asyncio.sleep(_RETRY_SECONDS)
    finally:
        with suppress(Exception):
            for group in groups:
                await layer.group_discard(group, channel)
