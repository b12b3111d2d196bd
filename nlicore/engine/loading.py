"""Reading and fully validating packs, and opening a database in one step."""

from dataclasses import replace
from pathlib import Path

from nlicore.domain import validation
from nlicore.domain.model import Domain
from nlicore.domain.packs import parse_pack
from nlicore.domain.view import View
from nlicore.engine.database import Database
from nlicore.errors import NotationError, PackError
from nlicore.meaning.dq import faults_in
from nlicore.sources.connection import Source


def check_domain(domain: Domain) -> None:
    """Raise `PackError`, naming the entry, unless references, formulas and meanings hold."""
    from nlicore.mapping.formulas import read_formula

    validation.check_domain(domain)
    formulas = {f"entity {each.name}": each.filter for each in domain.entities}
    formulas |= {f"attribute {each.id}": each.formula for each in domain.attributes}
    for entry, formula in formulas.items():
        try:
            if formula:
                read_formula(formula)
        except NotationError as error:
            raise PackError(f"{entry}: {error}") from None
    # Check definitions with nothing hidden. A definition that uses a hidden column is switched off,
    # but is not an error in the pack.
    shown = {
        part: tuple(replace(each, hidden=False) for each in getattr(domain, part))
        for part in ("entities", "attributes", "relationships", "measures")
    }
    if faults := faults_in(View(replace(domain, **shown))):  # type: ignore[arg-type]
        raise PackError("; ".join(faults))


def read_pack(text: str | bytes) -> Domain:
    domain = parse_pack(text)
    check_domain(domain)
    return domain


def open_database(url: str, pack: Path | str | None = None, language: str = "en") -> Database:
    """Open a URL or SQLite file with the given pack, or else with a draft in `language`."""
    if pack:
        return Database(url, read_pack(Path(pack).read_bytes()))
    from nlicore.drafting import draft

    source = Source(url)
    try:
        return Database(url, draft(source, language))
    finally:
        source.close()
