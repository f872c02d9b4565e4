"""Counting traffic towards a carrier's bill, and taking it back."""

from collections.abc import Iterable, Sequence
from datetime import date

from django.db import transaction

from billing.access.models import TIMED, Measure, Reach, Tally
from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from orders.customers.changes import lock_account, lock_accounts, note_change
from orders.customers.models import Account


def store_tallies(tallies: Sequence[Tally]) -> None:
    accounts = lock_accounts({tally.account_id for tally in tallies})
    Tally.objects.bulk_create(tallies)
    for account in accounts:
        note_change([account.pk], min(t.day for t in tallies if t.account_id == account.pk))


def reverse_tallies(tallies: Iterable[Tally], origin: str) -> None:
    store_tallies(
        [
            Tally(
                account_id=tally.account_id,
                day=tally.day,
                measure=tally.measure,
                reach=tally.reach,
                count=-tally.count,
                tenths=-tally.tenths,
                origin=origin[:250],
                reverses=tally,
            )
            for tally in tallies
        ]
    )


@transaction.atomic
def record_traffic(
    *,
    actor: Actor,
    account: Account,
    day: date,
    measure: str,
    quantity: int,
    note: str,
    reach: str = Reach.UNKNOWN,
) -> Tally:
    """Enter a total that no call file holds. `quantity` is seconds, or a count of uses."""
    if account.catalogue().on(day).rules.access is None:
        raise Refusal(f"{account.tariff} has no access charges.")
    if quantity <= 0:
        raise Refusal("The quantity must be more than zero.")
    if day > clock.today():
        raise Refusal("Traffic cannot be dated in the future.")
    if measure not in Measure.values or reach not in Reach.values:
        raise Refusal("Choose a kind of traffic and a jurisdiction from the lists.")
    tally = Tally(
        account=account,
        day=day,
        measure=measure,
        reach=Reach.INTRASTATE if measure == Measure.RECIPROCAL else reach,
        count=0 if measure in TIMED else quantity,
        tenths=quantity * 10 if measure in TIMED else 0,
        origin=note[:250],
    )
    store_tallies([tally])
    summary = f"Entered {tally}: {quantity:,}{' seconds' if measure in TIMED else ''}"
    audit.record(actor, "access.recorded", summary, subject=tally, account_id=account.pk)
    return tally


@transaction.atomic
def withdraw_traffic(*, actor: Actor, tally: Tally, reason: str) -> None:
    """Take back a total that was entered by hand. If it was billed, the next bill credits it."""
    actor.require(Permission.RERATE_CALLS)
    lock_account(tally.account_id)
    if tally.batch_id:
        raise Refusal("This came from a call file. Back the file out instead.")
    if tally.reverses_id or Tally.objects.filter(reverses=tally).exists():
        raise Refusal("This was already withdrawn.")
    reverse_tallies([tally], f"Withdrawn: {reason}")
    summary = f"Withdrew {tally}: {reason}"
    audit.record(actor, "access.withdrawn", summary, subject=tally, account_id=tally.account_id)
