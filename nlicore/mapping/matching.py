"""Whether the rows of a relationship find the rows that they refer to."""

from collections.abc import Iterator
from datetime import date

import sqlalchemy as sa

from nlicore.domain.model import Domain
from nlicore.domain.validation import Problem
from nlicore.domain.view import View
from nlicore.errors import QueryError
from nlicore.mapping.rows import TableMapping
from nlicore.sources.connection import Source

_SECONDS = 5.0
# Real data has orphans. With more than this share of them, the relationship is in doubt.
_FEW = 0.5


def poor_matches(domain: Domain, source: Source) -> Iterator[Problem]:
    """The relationships that match no rows or few. One that is slow to test is passed over."""
    view = View(domain)
    for name, link in view.relationships.items():
        if name in view.values_of:
            continue
        row = TableMapping(view, source, date.today()).row(link.source)
        own = row.side(name)
        found = row.join(name, optional=True).side(name, arriving=True)[0]
        referring = row.select(sa.func.count(), sa.func.count(found))
        try:
            statement = referring.where(*(each.is_not(None) for each in own))
            ((total, matched),) = source.rows(statement, seconds=_SECONDS)
        except QueryError:
            continue
        if matched < _FEW * total:
            how_many = f"only {matched:,}" if matched else "none"
            message = (
                f"relationship {name}: {how_many} of the {total:,} rows of {link.source} that "
                f"refer to {link.target} find one, so questions across it will miss rows"
            )
            yield Problem(message, "relationships", (name,))
