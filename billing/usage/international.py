"""Importing a table of international rates."""

import re
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from django.db import transaction

from billing.usage.models import InternationalRate
from billing.usage.tasks import rerate_international_calls
from common import audit
from common.actors import Actor, Permission
from common.errors import Refusal
from common.jobs import start_job
from common.periods import format_day
from common.tables import Column, RowRefusal, parse_date, parse_digits, parse_money, read_table
from common.tables.cells import quoted
from common.tables.unpacking import Stream
from tariffs.catalogues import load_catalogue
from tariffs.kinds import CallKind
from tariffs.models import Tariff

COLUMNS = [
    Column("prefix", "code", "dial code", "dialing code", "country code", "dial prefix"),
    Column("destination", "country", "description", "name"),
    Column("per_minute", "rate", "rate per minute", "price", "price per minute"),
    Column("effective_on", "effective", "effective date", "date", "from", required=False),
]
HIGHEST_RATE = 1000
FAULTS_SHOWN = 5
Rates = dict[tuple[str, date], tuple[str, Decimal]]


class RateImport(NamedTuple):
    added: int
    changed: int
    unchanged: int


@transaction.atomic
def import_international_rates(
    *, actor: Actor, tariff: Tariff, stream: Stream, name: str, effective_on: date | None = None
) -> RateImport:
    """Add a file's rates, or refuse it whole. Calls from its first new date on are rated again.

    `effective_on` is for rows with no date. A row for a prefix and date already stored corrects it.
    """
    actor.require(Permission.RERATE_CALLS)
    Tariff.objects.select_for_update(no_key=True).get(pk=tariff.pk)
    if not prices_international_calls(tariff):
        raise Refusal(f"{tariff.name} does not provide for international calls.")
    rates = _read(stream, name, effective_on)
    rows = InternationalRate.objects.filter(tariff=tariff)
    stored = {(r.prefix, r.effective_on): (r.destination, r.per_minute) for r in rows}
    different = {key: value for key, value in rates.items() if stored.get(key) != value}
    InternationalRate.objects.bulk_create(
        [
            InternationalRate(
                tariff=tariff, prefix=prefix, effective_on=day, destination=place, per_minute=rate
            )
            for (prefix, day), (place, rate) in different.items()
        ],
        batch_size=2000,
        update_conflicts=True,
        unique_fields=["tariff", "prefix", "effective_on"],
        update_fields=["destination", "per_minute"],
    )
    corrected = {
        f"+{key[0]} from {key[1]}": [str(stored[key][1]), str(different[key][1])]
        for key in different.keys() & stored.keys()
    }
    if different:
        first_day = min(day for _, day in different)
        start_job(rerate_international_calls, actor=actor, tariff_id=tariff.pk, first_day=first_day)
        summary = f"Imported {len(different):,} international rates from {name}"
        audit.record(actor, "calls.rates_imported", summary, subject=tariff, changes=corrected)
    return RateImport(len(different) - len(corrected), len(corrected), len(rates) - len(different))


def prices_international_calls(tariff: Tariff) -> bool:
    return any(
        CallKind.INTERNATIONAL in holder.calls
        for edition in load_catalogue(tariff.pk).editions
        for holder in (edition.rules.usage, *edition.items.values())
        if holder
    )


def _read(stream: Stream, name: str, default_day: date | None) -> Rates:
    rates: Rates = {}
    faults = []
    for row in read_table(stream, name, COLUMNS):
        try:
            prefix = row.required("prefix", _prefix)
            day = row.optional("effective_on", parse_date) or default_day
            if day is None:
                raise row.refusal("It has no effective date, and none was given for the file.")
            place = " ".join(row.required("destination").split())[:120]
            value = (place, row.required("per_minute", _rate))
            if rates.setdefault((prefix, day), value)[1] != value[1]:
                raise row.refusal(f"+{prefix} has another rate from {format_day(day)} higher up.")
        except RowRefusal as fault:
            faults.append(str(fault))
    if faults:
        more = len(faults) - FAULTS_SHOWN
        rest = f" {more:,} more rows have faults." if more > 0 else ""
        raise Refusal(f"Nothing was imported. {' '.join(faults[:FAULTS_SHOWN])}{rest}")
    if not rates:
        raise Refusal(f"{name} has no rates.")
    return rates


def _prefix(text: str) -> str:
    digits = re.sub(r"[\s()+\-]", "", parse_digits(text))
    # No area code starts with 1, so 11 is an 011 that a spreadsheet took the zero from.
    digits = re.sub(r"^(?:0?11|00)", "", digits)
    if not re.fullmatch(r"(?!1[01])[1-9][0-9]{0,14}", digits):
        raise Refusal(f"{quoted(text)} is not a prefix. Begin with the country code, as in 44.")
    return digits


def _rate(text: str) -> Decimal:
    exact = parse_money(text)
    if not 0 <= exact < HIGHEST_RATE:
        raise Refusal(f"{quoted(text)} is not a rate from $0 up to ${HIGHEST_RATE:,} a minute.")
    rate = round(exact, 7)
    if abs(rate - exact) > Decimal("1e-12"):  # Less than that is a spreadsheet's float.
        raise Refusal(f"{quoted(text)} has more than seven decimal places.")
    return rate
