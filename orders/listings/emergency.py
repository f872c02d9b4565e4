"""The daily file of changes for the 911 database.

Each file is the difference between the lines in service and all that earlier files said. So a
move or a corrected address needs no record of its own, and cannot be lost or repeated.
"""

from collections.abc import Iterator
from datetime import date

from django.db import transaction
from django.db.models import QuerySet
from django.db.models.functions import Left

from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.listings.entries import privacy_of
from orders.listings.models import EmergencyFeed, EmergencyFile, EmergencyRecord, ListingKind
from orders.numbers.availability import last_ports
from orders.numbers.models import Assignment, Port, not_ended_before
from tariffs.catalogues import load_catalogue
from tariffs.models import Company

Function = EmergencyRecord.Function
BATCH = 5000
HEADINGS = (
    "Function", "Number", "Name", "Street", "City", "County", "State", "ZIP", "Class",
    "Non-published",
)  # fmt: skip
_DETAILS = (
    "service__account__name",
    *(f"service__location__{part}" for part in ("street", "city", "county", "state", "zip_code")),
    "service__account__customer_class",
)


@transaction.atomic
def make_emergency_file(*, actor: Actor, company: Company) -> EmergencyFile | None:
    """The company's next file, or None if nothing has changed since the last."""
    today = clock.today()
    EmergencyFeed.objects.get_or_create(company=company)
    feed = EmergencyFeed.objects.select_for_update().get(company=company)
    feed.checked_on = today
    feed.save(update_fields=["checked_on"])
    sequence = EmergencyFile.objects.filter(company=company).count() + 1
    file = EmergencyFile(company=company, sequence=sequence)
    for records, outdated in _differences(company, today):
        file.records += len(records)
        file.save()
        for start in range(0, len(outdated), BATCH):
            stale = EmergencyRecord.objects.filter(pk__in=outdated[start : start + BATCH])
            stale.update(in_force=False)
        for record in records:
            record.file = file
        EmergencyRecord.objects.bulk_create(records, batch_size=BATCH)
    if not file.records:
        return None
    audit.record(actor, "911.made", f"Made {file} with {file.records:,} records", subject=file)
    return file


def _working(company: Company, day: date) -> tuple[QuerySet[Assignment], set[str]]:
    """The numbers that can call 911, and those of them that are non-published."""
    working, private = Assignment.objects.none(), set()
    for tariff in company.tariffs.filter(pk__in=Account.objects.values("tariff")):
        items = load_catalogue(tariff.pk).on(day).items.values()
        codes = [item.code for item in items if item.is_voice_line or item.numbers]
        working |= Assignment.objects.filter(
            service__account__tariff=tariff, service__item_code__in=codes
        )
        privacy = privacy_of(Service.objects.filter(account__tariff=tariff), tariff.pk, day)
        private |= {number for number in privacy if privacy[number] == ListingKind.NON_PUBLISHED}
    return working.filter(not_ended_before(day), starts_on__lte=day), private


def _differences(company: Company, day: date) -> Iterator[tuple[list[EmergencyRecord], list[int]]]:
    """New records and the ids of those they replace, a prefix at a time to bound memory."""
    working, private = _working(company, day)
    told = EmergencyRecord.objects.filter(in_force=True, file__company=company)
    for prefix in sorted(_prefixes(working) | _prefixes(told)):
        span = {"number__range": (f"{prefix}0000", f"{prefix}9999")}
        now = {
            number: [*details, "yes" if number in private else "no"]
            for number, *details in working.filter(**span).values_list("number", *_DETAILS)
        }
        rows = list(told.filter(**span).values_list("number", "details", "pk"))
        before = {number: details for number, details, _ in rows}
        changed = sorted(n for n in now.keys() | before.keys() if now.get(n) != before.get(n))
        if not changed:
            continue
        functions = _functions(changed, now, before)
        records = [
            EmergencyRecord(
                function=functions[number],
                number=number,
                details=now.get(number) or before[number],
                in_force=number in now,
            )
            for number in changed
        ]
        yield records, [pk for number, _, pk in rows if number in functions]


def _prefixes(rows: QuerySet[Assignment] | QuerySet[EmergencyRecord]) -> set[str]:
    leading = rows.order_by().annotate(prefix=Left("number", 6))
    return set(leading.values_list("prefix", flat=True).distinct())


def _functions(
    numbers: list[str], now: dict[str, list[str]], before: dict[str, list[str]]
) -> dict[str, Function]:
    """A ported number's record passes between carriers, and must not be deleted on the way."""
    ports = last_ports(numbers)
    spells = Assignment.objects.filter(number__in=ports, starts_on__lte=clock.today())
    last_days = {number: day for number, day in spells.values_list("number", "ends_on") if day}
    functions = {}
    for number in numbers:
        port = ports.get(number)
        is_fresh = port and port.ported_on >= last_days.get(number, date.min)
        direction = port.direction if port and is_fresh else None
        if number not in now:
            is_ported = direction == Port.Direction.OUT
            functions[number] = Function.UNLOCK if is_ported else Function.DELETE
        elif number not in before:
            is_ported = direction == Port.Direction.IN
            functions[number] = Function.MIGRATE if is_ported else Function.INSERT
        else:
            functions[number] = Function.CHANGE
    return functions


def rows_of(file: EmergencyFile) -> Iterator[list[str]]:
    """The same every time."""
    for function, number, details in file.entries.values_list(
        "function", "number", "details"
    ).iterator():
        yield [function, number, *details]


@transaction.atomic
def mark_sent(*, actor: Actor, file: EmergencyFile) -> EmergencyFile:
    """Files must reach the 911 database in order, or an old address could replace a new one."""
    file = EmergencyFile.objects.select_for_update().get(pk=file.pk)
    if file.sent_at:
        raise Refusal(f"{file} was already sent by {file.sent_by}.")
    waiting = EmergencyFile.objects.filter(company=file.company_id, sent_at=None)
    if earlier := waiting.filter(sequence__lt=file.sequence).last():
        raise Refusal(f"Send {earlier} first.")
    file.sent_at, file.sent_by = clock.now(), actor.name
    file.save(update_fields=["sent_at", "sent_by"])
    audit.record(actor, "911.sent", f"Sent {file}", subject=file)
    return file
