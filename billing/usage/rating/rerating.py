"""Rating stored calls again."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping
from typing import Any

from django.db import transaction
from django.db.models import F, Q, QuerySet

from billing.usage.models import Batch, Call, RatingBasis
from billing.usage.rating.rater import Rater
from billing.usage.rating.rows import COLUMNS, FACT_COLUMNS, CallRow
from billing.usage.rating.storing import (
    AccountPeriod,
    add_calls,
    by_period,
    lock_owners,
    note_calls,
    remove_calls,
    set_bases,
)
from billing.usage.rating.subscribers import Subscriber, load_subscribers
from billing.usage.turns import take_turn
from common.bulk import Among, chunked
from common.periods import DAY
from orders.customers.changes import lock_accounts
from orders.customers.models import Account

CALLS_AT_ONCE = 20_000
ACCOUNTS_AT_ONCE = 500
Progress = Callable[[int, int], object]


def read_in_chunks(
    calls: QuerySet[Call], progress: Progress | None = None
) -> Iterator[dict[int, CallRow]]:
    """Calls by id. The ids are read first, so the caller may change the calls as it goes."""
    ids = array("q", calls.values_list("pk", flat=True).iterator(CALLS_AT_ONCE))
    for at in range(0, len(ids), CALLS_AT_ONCE):
        if progress:
            progress(at, len(ids))
        chunk = Call.objects.filter(Among("id", ids[at : at + CALLS_AT_ONCE]))
        yield {row[0]: CallRow._make(row[1:]) for row in chunk.values_list("pk", *COLUMNS)}


def rate_again(rater: Rater, rows: Mapping[int, CallRow]) -> dict[int, CallRow]:
    facts: list[Any] = [row[: len(FACT_COLUMNS)] for row in rows.values()]
    return dict(zip(rows, rater.rate(facts), strict=True))


def rerate(
    calls: QuerySet[Call], progress: Progress | None = None, rater: Rater | None = None
) -> int:
    """Rate calls under today's data, and return how many came out differently."""
    rater, changed = rater or Rater(), 0
    for old in read_in_chunks(calls, progress):
        changed += replace_calls(rater, old, rate_again(rater, old))
    return changed


def replace_calls(rater: Rater, old: Mapping[int, CallRow], new: Mapping[int, CallRow]) -> int:
    ids = [pk for pk, row in new.items() if row != old[pk]]
    if not ids:
        return 0
    with transaction.atomic():
        lock_owners(rows[pk] for pk in ids for rows in (old, new))
        ids = still_stored(ids)
        remove_calls({pk: old[pk] for pk in ids})
        note_calls(rater, [new[pk] for pk in ids])
        add_calls(rater, [new[pk] for pk in ids])
        moves: dict[int, Counter[str]] = defaultdict(Counter)
        for pk in ids:
            moves[old[pk].batch_id][old[pk].outcome] -= 1
            moves[old[pk].batch_id][new[pk].outcome] += 1
        for batch_id, counts in sorted(moves.items()):
            added = {outcome: F(outcome) + count for outcome, count in counts.items()}
            Batch.objects.filter(pk=batch_id).update(alerts_checked=False, **added)
    return len(ids)


def still_stored(ids: Collection[int]) -> list[int]:
    """Lock the calls that nobody has replaced or removed since they were read."""
    calls = Call.objects.filter(Among("id", ids)).select_for_update().order_by("pk")
    return list(calls.values_list("pk", flat=True))


def calls_that_may_belong(
    pairs: Collection[AccountPeriod], subscribers: Mapping[int, Subscriber]
) -> QuerySet[Call]:
    """The accounts' calls in those periods, and anybody's on the numbers that they then had."""
    wanted = Q(pk__in=[])
    for start, account_ids in by_period(pairs).items():
        period = subscribers[account_ids[0]].period(start)
        numbers = {number for pk in account_ids for number in subscribers[pk].numbers_in(period)}
        owned = Q(Among("account_id", account_ids)) | Q(Among("number", numbers))
        # The day of a call that was not theirs was taken in another time zone.
        wanted |= owned & Q(day__range=(start - DAY, period.end))
    return Call.objects.filter(wanted)


@transaction.atomic
def refresh_periods(pairs: Collection[AccountPeriod]) -> int:
    """Bring those accounts' calls in those periods up to date with orders and filings.

    Outside a bill run, take a turn first: see `billing.usage.turns`.
    """
    rater = Rater()
    rater.directory.learn_accounts([each.pk for each in lock_accounts({pk for pk, _ in pairs})])
    subscribers = rater.directory.subscribers
    changed = rerate(calls_that_may_belong(pairs, subscribers), rater=rater)
    set_bases({(pk, period): subscribers[pk].digest(period) for pk, period in pairs})
    return changed


def refresh_changed_accounts() -> int:
    """Re-rate the calls that orders have reached back to. A bill does so too, for its own."""
    changed = 0
    ids = list(Account.objects.exclude(recheck_from=None).values_list("pk", flat=True))
    for chunk in chunked(ids, ACCOUNTS_AT_ONCE):
        bases = RatingBasis.objects.filter(
            account__in=chunk, period__gt=F("account__recheck_from") - 32 * DAY
        )
        rows = list(bases.values_list("account_id", "period", "digest"))
        subscribers = load_subscribers(list(Account.objects.filter(pk__in={r[0] for r in rows})))
        stale = [(pk, day) for pk, day, digest in rows if digest != subscribers[pk].digest(day)]
        if stale:
            with transaction.atomic():
                take_turn()
                changed += refresh_periods(stale)
    return changed
