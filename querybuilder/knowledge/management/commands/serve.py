import secrets
import socket
from argparse import ArgumentParser
from importlib import import_module
from typing import Any

from django.conf import settings
from django.contrib.auth.models import User
from django.core.management.base import CommandError
from django.db import connection
from django.utils.module_loading import import_string

from querybuilder.demos import DEMOS
from querybuilder.knowledge import review
from querybuilder.knowledge.installation import exclusively
from querybuilder.knowledge.management.base import ProductCommand
from querybuilder.knowledge.rules import install_rules
from querybuilder.knowledge.shipped import find_source

EVERY_ADDRESS = ("0.0.0.0", "::")


class Command(ProductCommand):
    help = "Serve the question pages and the admin site."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--port", type=int, default=8000, help="0 takes any free port")

    def handle(self, host: str, port: int, **options: Any) -> None:
        # Daphne installs its event loop on import, before anything else may make one.
        from daphne.endpoints import build_endpoint_description_strings
        from daphne.server import Server

        if not 0 <= port < 2**16:
            raise CommandError("--port must be from 0 to 65535")
        name = socket.gethostname() if host in EVERY_ADDRESS else host
        name = f"[{name}]" if ":" in name else name
        settings.ALLOWED_HOSTS.append(name)
        for demo in DEMOS:
            find_source(demo)
        install_rules()
        review.expire()
        # Loaded now, so that the first visitor does not wait for it.
        import_module(settings.ROOT_URLCONF)

        def ready() -> None:
            self._create_first_account()
            connection.close()
            address = f"http://{name}:{server.listening_addresses[0][1]}/"
            self.stdout.write(f"Serving on {address} (admin site: {address}admin/)")
            self.stdout.flush()
            if host in EVERY_ADDRESS:
                self.warn(["To use another name or address, list it in QUERYBUILDER_HOSTS."])

        server = Server(
            import_string(settings.ASGI_APPLICATION),
            endpoints=build_endpoint_description_strings(host, port),
            websocket_max_message_size=settings.SOCKET_DROP_BYTES,
            websocket_max_frame_size=settings.SOCKET_DROP_BYTES,
            ready_callable=ready,
        )
        server.run()
        if not server.listening_addresses:
            raise CommandError(f"cannot listen on {host} port {port}; choose another with --port")

    def _create_first_account(self) -> None:
        with exclusively():
            if User.objects.exists():
                return
            password = secrets.token_urlsafe(15)
            User.objects.create_superuser("admin", password=password)
        self.stdout.write(f"Log in as admin with this password, shown only now: {password}")
