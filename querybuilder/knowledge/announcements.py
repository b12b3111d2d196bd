"""Telling open pages of a change. A lost message only delays it: sockets also poll for changes."""

import asyncio
import logging
from typing import Any

from asgiref.sync import async_to_sync

SECONDS = 3
logger = logging.getLogger(__name__)
_server_loop: asyncio.AbstractEventLoop | None = None


def use_running_loop() -> None:
    """Send from this loop from now on. The in-memory layer cannot wake a socket from another."""
    global _server_loop
    _server_loop = asyncio.get_running_loop()


def announce(group: str, message: dict[str, Any]) -> None:
    if _server_loop and _server_loop.is_running():
        asyncio.run_coroutine_threadsafe(_send(group, message), _server_loop)
    else:
        async_to_sync(_send)(group, message)


async def _send(group: str, message: dict[str, Any]) -> None:
    from channels.layers import get_channel_layer

    try:
        if layer := get_channel_layer():
            await asyncio.wait_for(layer.group_send(group, message), SECONDS)
    except Exception as error:  # Redis has errors of its own, and is an optional import.
        logger.warning("Open pages were not told of a change: %r", error)
