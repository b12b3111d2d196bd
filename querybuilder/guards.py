"""Checks made before a request or a socket reaches the application."""

from collections.abc import Awaitable, Callable
from typing import Any

from asgiref.sync import ThreadSensitiveContext
from django.conf import settings
from django.http.request import split_domain_port, validate_host

Scope = dict[str, Any]
Application = Callable[[Any, Any, Any], Awaitable[None]]


def _header(scope: Scope, name: bytes) -> str:
    return str(dict(scope["headers"]).get(name, b"").decode("latin-1").lower())


def with_real_client(scope: Scope) -> Scope:
    """Behind the proxy, takes the client's address from the last entry of X-Forwarded-For.

    The proxy appended that entry. A client can forge the earlier ones.
    """
    headers = scope["headers"] if settings.BEHIND_PROXY else ()
    forwarded = b",".join(value for name, value in headers if name == b"x-forwarded-for")
    address = forwarded.rpartition(b",")[2].strip().decode("latin-1")
    return scope | {"client": [address, 0]} if address else scope


def is_own_origin(scope: Scope) -> bool:
    """Scheme, host and port all count: another port on this machine is another site."""
    origin, host = _header(scope, b"origin"), _header(scope, b"host")
    if settings.PUBLIC_URL and origin == settings.PUBLIC_URL:
        return True
    known = validate_host(split_domain_port(host)[0], settings.ALLOWED_HOSTS)
    return known and not settings.BEHIND_PROXY and origin == f"http://{host}"


def guard_sockets(inner: Application) -> Application:
    async def application(scope: Scope, receive: Any, send: Any) -> None:
        if not is_own_origin(scope):
            await receive()
            await send({"type": "websocket.close"})
            return
        # Otherwise all sockets share one thread for their synchronous work.
        async with ThreadSensitiveContext():
            await inner(scope, receive, send)

    return application


def limit_uploads(inner: Application) -> Application:
    async def application(scope: Scope, receive: Any, send: Any) -> None:
        length = _header(scope, b"content-length")
        if not length.isdecimal() or int(length) <= settings.UPLOAD_BYTES:
            await inner(scope, receive, send)
            return
        message = f"The upload is larger than {settings.UPLOAD_BYTES // 2**20} MB. Nothing changed."
        headers = [(b"content-type", b"text/plain; charset=utf-8")]
        await send({"type": "http.response.start", "status": 413, "headers": headers})
        await send({"type": "http.response.body", "body": message.encode()})

    return application
