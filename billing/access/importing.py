"""Carriers' traffic in call files. Each function runs in its caller's transaction."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime
from typing import NamedTuple
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db.models import F

from billing.access.models import Measure, Reach, Record, Tally
from billing.access.tallying import reverse_tallies, store_tallies
from billing.usage.formats import CallRecord
from billing.usage.formats.records import TERMINATING
from billing.usage.models import Batch
from billing.usage.turns import take_turn
from common import clock
from common.bulk import Among, chunked
from common.database import insert_rows
from orders.customers.models import Account
from tariffs.rating.area_codes import FOREIGN, STATES


class Traffic(NamedTuple):
    """A record's columns. The first seven say whether two records are the same call."""

    started: int
    carrier: str
    direction: str
    from_number: str
    to_number: str
    seconds: int
    is_query: bool
    tenths: int
    jurisdiction: str

    @property
    def outcome(self) -> str:
        # Local calls that we hand to another carrier are ours to pay for, not to bill.
        return "free" if self.jurisdiction == "local" and self.direction != TERMINATING else "rated"


IDENTITY = Traffic._fields[:7]


def store_records(batch: Batch, records: Sequence[CallRecord]) -> Mapping[str, int]:
    """Store the new records, and count every record under its outcome."""
    new = _without_duplicates(batch, [_traffic(record) for record in records])
    accounts = accounts_by_code({traffic.carrier for traffic in new})
    ids = {code: account.pk for code, account in accounts.items()}
    insert_rows(
        Record,
        ("batch_id", "account_id", *Traffic._fields),
        ((batch.pk, ids.get(traffic.carrier), *traffic) for traffic in new),
    )
    _tally(batch, (traffic for traffic in new if traffic.carrier in accounts), accounts)
    outcomes = Counter(each.outcome if each.carrier in accounts else "held" for each in new)
    return {**outcomes, "duplicate": len(records) - len(new)}


def back_out(batch: Batch) -> None:
    take_turn()
    Record.objects.filter(batch=batch).delete()
    reverse_tallies(Tally.objects.filter(batch=batch, reversal=None), f"{batch.name}, backed out")


def rerate(batch: Batch) -> None:
    """Count the held records whose carrier now has an account."""
    take_turn()
    held = Record.objects.filter(batch=batch, account=None)
    for code, account in accounts_by_code(
        held.values_list("carrier", flat=True).distinct()
    ).items():
        outcomes: Counter[str] = Counter()
        rows = held.filter(carrier=code).values_list(*Traffic._fields)
        for chunk in chunked(map(Traffic._make, rows.iterator()), 50_000):
            _tally(batch, chunk, {code: account})
            outcomes.update(traffic.outcome for traffic in chunk)
        held.filter(carrier=code).update(account=account)
        Batch.objects.filter(pk=batch.pk).update(
            held=F("held") - outcomes.total(),
            **{name: F(name) + count for name, count in outcomes.items()},
        )


def accounts_by_code(codes: Iterable[str]) -> dict[str, Account]:
    """The access account of each carrier code. A code that several share names none."""
    found = defaultdict(list)
    for account in Account.objects.filter(carrier_code__in=list(codes)).select_related("tariff"):
        if account.catalogue().on(clock.today()).rules.access:
            found[account.carrier_code].append(account)
    return {code: accounts[0] for code, accounts in found.items() if len(accounts) == 1}


def _traffic(record: CallRecord) -> Traffic:
    details = record.details
    return Traffic(
        record.start,
        details.carrier,
        details.direction,
        record.from_number,
        record.to_number,
        record.seconds,
        details.toll_free_query,
        record.seconds * 10 if details.tenths is None else details.tenths,
        details.jurisdiction,
    )


def _without_duplicates(batch: Batch, rows: Sequence[Traffic]) -> list[Traffic]:
    stored = Record.objects.filter(Among("started", {row.started for row in rows}))
    seen = {row[:-1]: row[-1] for row in stored.values_list(*IDENTITY, "batch_id")}
    new, repeated = [], set()
    for row in rows:
        if (key := row[: len(IDENTITY)]) in seen:
            repeated.add(seen[key])
        else:
            seen[key] = batch.pk
            new.append(row)
    batch.repeats.add(*repeated - {batch.pk})
    return new


def _tally(batch: Batch, rows: Iterable[Traffic], accounts: Mapping[str, Account]) -> None:
    zones = {code: _zone(account) for code, account in accounts.items()}
    tallies: dict[tuple[str, date, str, str], Tally] = {}
    for row in rows:
        if row.outcome != "rated":
            continue
        account = accounts[row.carrier]
        day = datetime.fromtimestamp(row.started, zones[row.carrier]).date()
        reach = reach_of(row, account.tariff.state)
        measure = Measure.RECIPROCAL if row.jurisdiction == "local" else row.direction
        counted = {measure: row.tenths} if row.tenths else {}
        if row.is_query:
            counted[Measure.TOLL_FREE_QUERY] = 0
        for name, tenths in counted.items():
            key = (row.carrier, day, name, reach)
            if key not in tallies:
                tallies[key] = Tally(
                    account=account,
                    day=day,
                    measure=name,
                    reach=reach,
                    batch=batch,
                    origin=batch.name,
                )
            tallies[key].count += 1
            tallies[key].tenths += tenths
    store_tallies(list(tallies.values()))


def _zone(account: Account) -> ZoneInfo:
    location = account.locations.first()
    return ZoneInfo(location.time_zone if location else settings.TIME_ZONE)


def reach_of(row: Traffic, state: str) -> Reach:
    """What the file states, or else what the two area codes show."""
    if row.jurisdiction:
        is_within = row.jurisdiction in ("intrastate", "local")
        return Reach.INTRASTATE if is_within else Reach.INTERSTATE
    ends = {_place(row.from_number), _place(row.to_number)}
    if ends == {state}:
        return Reach.INTRASTATE
    return Reach.INTERSTATE if len(ends) == 2 and None not in ends else Reach.UNKNOWN


def _place(number: str) -> str | None:
    if number.startswith("011"):
        return "abroad"
    return (STATES.get(number[:3]) or FOREIGN.get(number[:3])) if len(number) == 10 else None
