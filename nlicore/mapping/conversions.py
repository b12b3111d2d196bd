"""From a column as the database holds it to a value of its attribute's type."""

from decimal import Decimal

import sqlalchemy as sa

from nlicore.dialects.catalogue import ColumnInfo
from nlicore.dialects.dialect import Dialect
from nlicore.dialects.template import Sql, Template, fixed
from nlicore.domain.model import CLOCKED, DATED, NUMERIC, Attribute
from nlicore.domain.storage import COUNTS, Count, Picture, picture_of

_PLACE_DIGITS = 3
# The years 1 to 9999, in seconds from 1970. A number outside them is no moment.
_SECONDS = (-62_135_596_800, 253_402_214_400)


def typed(
    dialect: Dialect, stored: Sql, attribute: Attribute, declared: ColumnInfo | None, zone: str
) -> Sql:
    """The value in the attribute's type. One that does not fit it is NULL."""
    kind, way = attribute.type, attribute.stored_as
    if kind == "text":
        is_text = way != "other" and (declared is None or declared.type == "text")
        text = (
            stored if is_text and not (declared and declared.reading) else dialect.as_text(stored)
        )
        return sa.func.trim(text) if way == "padded" else text
    if kind == "boolean":
        return stored if way else _as_digit(dialect, stored)
    if not way:
        # NaN is not looked for among codes and years, so that an index can serve them.
        if declared is None or (kind != "number" and declared.reading == "numeric"):
            return stored
        return dialect.native(stored, declared.reading)
    is_text = declared is None or declared.type == "text"
    text = stored if is_text and way != "other" else dialect.as_text(stored)
    if kind in NUMERIC:
        if picture := picture_of(way):
            return dialect.unless_number(stored, dialect.as_number(_plain_number(text, picture)))
        return dialect.as_number(text)
    if kind in CLOCKED:
        return dialect.as_seconds(sa.func.trim(text))
    assert kind in DATED
    if "%" in way:
        return dialect.as_date(text, way, kind == "moment")
    if way not in COUNTS:
        moment = dialect.iso_moment(text, zone)
    elif declared and declared.type in ("integer", "number"):
        moment = _counted(dialect, stored, COUNTS[way], zone)
    else:  # a column that holds text may have ISO dates among its numbers
        counted = _counted(dialect, dialect.as_number(text), COUNTS[way], zone)
        moment = sa.func.coalesce(counted, dialect.iso_moment(text, zone))
    return moment if kind == "moment" else dialect.period(moment, "day")


def _as_digit(dialect: Dialect, flag: Sql) -> Sql:
    """1 or 0, which every database can sort and take the least of."""
    return sa.case((dialect.is_true(flag), fixed(1)), (flag.is_not(None), fixed(0)))


def _plain_number(text: Sql, picture: Picture) -> Sql:
    for mark in (picture.before, picture.after, picture.separator):
        text = sa.func.replace(text, mark.strip() or mark, "") if mark else text
    return sa.func.trim(sa.func.replace(text, ",", ".") if picture.point == "," else text)


def _counted(dialect: Dialect, number: Sql, count: Count, zone: str) -> Sql:
    def constant(value: float) -> Sql:
        return sa.literal_column(format(Decimal(str(value)), "f"))

    low, high = (constant(round(each / count.seconds + count.start)) for each in _SECONDS)
    seconds = number
    if count.start:
        # Rounded, because a fraction of a day is seldom a whole number of seconds.
        pattern = f"round(({{}} - {count.start}) * {count.seconds}.0)"
        seconds = Template(pattern, number)
    elif count.seconds != 1:
        seconds = Template("({} * {})", number, constant(count.seconds))
    moment = dialect.unix_time(seconds, zone) if count.is_instant else dialect.after_1970(seconds)
    # Zero is what programs store for no date.
    return sa.case((sa.and_(number.between(low, high), number != fixed(0)), moment))


def in_order(dialect: Dialect, text: Sql, order: tuple[str, ...]) -> Sql:
    """Text that sorts in a given order, by having its place put before it. Others come last."""

    def place(number: int) -> Sql:
        return sa.literal_column(f"'{number:0{_PLACE_DIGITS}}'")

    places = ((text == value, place(number)) for number, value in enumerate(order))
    return dialect.concatenated(sa.case(*places, else_=place(10**_PLACE_DIGITS - 1)), text)


def without_place(text: Sql) -> Sql:
    """The inverse of `in_order`."""
    return sa.func.substr(text, fixed(_PLACE_DIGITS + 1))
