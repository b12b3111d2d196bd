"""What Daphne serves: pages, and sockets behind the origin check and the login."""

import os
from typing import Any

from django.core.asgi import get_asgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "querybuilder.settings")
# This loads the apps, which must happen before anything imports a model.
pages = get_asgi_application()

from channels.auth import AuthMiddlewareStack  # noqa: E402
from channels.routing import ProtocolTypeRouter, URLRouter  # noqa: E402

from querybuilder.asking.socket.routing import websocket_urlpatterns  # noqa: E402
from querybuilder.guards import guard_sockets, limit_uploads, with_real_client  # noqa: E402
from querybuilder.knowledge.announcements import use_running_loop  # noqa: E402

sockets: Any = AuthMiddlewareStack(URLRouter(websocket_urlpatterns))
router: Any = ProtocolTypeRouter(
    {"http": limit_uploads(pages), "websocket": guard_sockets(sockets)}
)


async def application(scope: Any, receive: Any, send: Any) -> None:
    use_running_loop()
    await router(with_real_client(scope), receive, send)
