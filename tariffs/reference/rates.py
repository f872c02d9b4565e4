"""Importing the prime rate, deposit interest and the USF factor."""

from datetime import date
from decimal import Decimal

from django.db import transaction

from common import tables
from common.actors import Actor, Permission
from common.errors import Refusal
from common.tables import Column, Row
from common.tables.unpacking import Stream
from tariffs.files.sheets import one_of, read_rows
from tariffs.models import ReferenceRate
from tariffs.reference.records import save_record

COLUMNS = (
    Column("kind", "type", "name"),
    Column("effective_date", "effective on", "effective", "date", "from"),
    Column("percent", "percentage", "rate", "factor"),
    Column("source", required=False),
)


@transaction.atomic
def import_reference_rates(*, stream: Stream, name: str, actor: Actor) -> str:
    """Add or correct a rate for each row, and say how many."""
    actor.require(Permission.EDIT_TARIFFS)
    parse_kind = one_of(ReferenceRate.Kind.choices, "a kind of reference rate")
    lines: dict[tuple[str, date], int] = {}

    def read(row: Row) -> bool:
        kind = row.required("kind", parse_kind)
        day = row.required("effective_date", tables.parse_date)
        if (first := lines.setdefault((kind, day), row.line)) != row.line:
            raise row.refusal(f"Line {first} already gives this rate.")
        rate = ReferenceRate.objects.filter(kind=kind, effective_on=day).first()
        rate = rate or ReferenceRate(kind=kind, effective_on=day)
        rate.percent = row.required("percent", _parse_percent)
        rate.source = row["source"] or rate.source
        try:
            return save_record(record=rate, actor=actor)
        except Refusal as refusal:
            raise row.refusal(str(refusal)) from None

    changed = read_rows(tables.read_table(stream, name, COLUMNS), read)
    return (
        f"Reference rates: {sum(changed)} added or changed, {changed.count(False)} already known."
    )


def _parse_percent(text: str) -> Decimal:
    percent = tables.parse_percent(text)
    # A cell that showed 37.6% holds 0.376 in an .xls file, or once it has lost its format.
    if 0 < percent < 1 and "%" not in text:
        raise Refusal(
            f"“{text}” could be {percent}% or {(percent * 100).normalize():f}%. "
            "Write it as text, with its percent sign."
        )
    return percent.normalize() + 0
