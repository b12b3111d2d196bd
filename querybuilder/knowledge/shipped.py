"""The demos: loaded on first use, and refreshed by an upgrade that keeps local edits."""

from hashlib import sha256

from django.conf import settings
from django.db import transaction

from nlicore.facade.domains import merge, pruned
from querybuilder.knowledge.addresses import own_file, set_address
from querybuilder.knowledge.changes import lock
from querybuilder.knowledge.installation import exclusively
from querybuilder.knowledge.models import DataSource, Shipment
from querybuilder.knowledge.store import load_domain, save_domain


def find_source(name: str) -> DataSource | None:
    source = DataSource.objects.filter(name=name).first()
    if source is None:
        from querybuilder.demos import DEMOS

        return install_demo(name) if name in DEMOS and settings.LOAD_DEMOS else None
    return install_demo(name) if source.demo else source


def install_demo(name: str) -> DataSource | None:
    """A demo that was deleted stays so, and a database that took its name is left alone."""
    pack = (settings.PACKS / f"{name}.yaml").read_text(encoding="utf-8")
    digest = sha256(pack.encode()).hexdigest()
    if _is_due(name, digest):
        with exclusively():
            if _is_due(name, digest):
                _install(name, pack, digest)
    return DataSource.objects.filter(name=name).first()


def _is_due(name: str, digest: str) -> bool:
    source = DataSource.objects.filter(name=name).first()
    shipment = Shipment.objects.defer("content").filter(name=f"demo-{name}").first()
    if source is None or shipment is None:
        return source is None and shipment is None
    file = own_file(source)
    return source.demo and (shipment.digest != digest or not (file and file.exists()))


def _install(name: str, pack: str, digest: str) -> None:
    from nlicore.facade.domains import parse_pack
    from querybuilder.demos import build_demo

    file = settings.FILES / f"{name}.demo.sqlite"
    build_demo(name, file)
    with transaction.atomic():
        shipment, first = Shipment.objects.get_or_create(name=f"demo-{name}")
        source = DataSource.objects.get_or_create(name=name, demo=True, defaults={"public": True})[
            0
        ]
        lock(source)
        set_address(source, str(file))
        source.save(update_fields=["url"])
        domain = parse_pack(pack)
        if not first:
            domain = merge(parse_pack(shipment.content), load_domain(source), domain)
        save_domain(source, pruned(domain))
        shipment.digest, shipment.content = digest, pack
        shipment.save()
