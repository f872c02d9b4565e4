"""What staff do to calls: re-rate, back out, waive, and record one by hand."""

from collections import Counter
from collections.abc import Collection
from datetime import datetime, timedelta
from typing import Any

from django.db import transaction

from billing.usage import tasks
from billing.usage.chunks import sort_rows
from billing.usage.formats import CallRecord, Details, clean_number
from billing.usage.formats.records import plausible_seconds
from billing.usage.formats.zones import unix_time
from billing.usage.models import Batch, Call
from billing.usage.rating.rater import Rater
from billing.usage.rating.rerating import rate_again, read_in_chunks, replace_calls
from billing.usage.rating.rows import Extras
from billing.usage.reading import store_chunk
from billing.usage.turns import NotedAccounts
from common import audit, clock
from common.actors import Actor, Permission
from common.bulk import Among
from common.errors import Refusal
from common.jobs import start_job
from common.models import Job
from common.periods import format_day
from common.phones import format_number
from orders.customers.models import Account
from tariffs.rating.ratings import Outcome, UsageKind

DIRECTORY_KINDS = (UsageKind.DIRECTORY, UsageKind.NATIONAL_DIRECTORY)
MOST_USES = 10_000


@transaction.atomic
def rerate_batch(*, actor: Actor, batch: Batch) -> Job:
    """Rate a batch's calls under today's data. Any change to billed calls is corrected."""
    job = _start(actor, batch, tasks.rerate_call_file)
    audit.record(actor, "calls.rerated", f"Re-rated {batch.name}", subject=batch)
    return job


@transaction.atomic
def back_out_batch(*, actor: Actor, batch: Batch, reason: str) -> Job:
    """Remove a batch's calls. The next bills credit those that were billed."""
    if not reason.strip():
        raise Refusal("Give a reason for backing the file out.")
    job = _start(actor, batch, tasks.back_out_call_file, reason=reason)
    audit.record(actor, "calls.backed_out", f"Backed out {batch.name}: {reason}", subject=batch)
    return job


def _start(actor: Actor, batch: Batch, task: Any, **arguments: Any) -> Job:
    actor.require(Permission.RERATE_CALLS)
    batch = Batch.objects.select_for_update(no_key=True).get(pk=batch.pk)
    if batch.state == Batch.State.IMPORTING or (batch.job and not batch.job.finished):
        raise Refusal(f"{batch.name} is still being worked on. Wait for that to finish.")
    if batch.state != Batch.State.DONE:
        raise Refusal(f"{batch.name} has no calls: it is {batch.get_state_display().lower()}.")
    batch.job = start_job(task, actor=actor, batch_id=batch.pk, **arguments)
    batch.save(update_fields=["job"])
    return batch.job


@transaction.atomic
def retry_held_calls(*, actor: Actor) -> Job:
    audit.record(actor, "calls.retried", "Tried the held calls again")
    return start_job(tasks.rerate_held_calls, actor=actor)


def permission_to_waive(outcome: str, kind: str) -> Permission:
    """Tariffs promise the credit for a wrong number from directory assistance."""
    if outcome == Outcome.HELD:
        return Permission.RERATE_CALLS
    return Permission.POST_PAYMENTS if kind in DIRECTORY_KINDS else Permission.OVERRIDE_RULES


@transaction.atomic
def waive_calls(*, actor: Actor, call_ids: Collection[int], reason: str) -> int:
    """Make rated or held calls free for good. One that was billed is credited."""
    if not reason.strip():
        raise Refusal("Give a reason for not charging.")
    calls = Call.objects.filter(Among("id", call_ids)).exclude(outcome=Outcome.FREE)
    for outcome, kind in calls.values_list("outcome", "rating__kind").distinct():
        actor.require(permission_to_waive(outcome, kind))
    rater, waived = Rater(), 0
    for old in read_in_chunks(calls):
        marked = {
            pk: row._replace(extras=Extras.unpack(row.extras)._replace(waived=True).pack())
            for pk, row in old.items()
        }
        waived += replace_calls(rater, old, rate_again(rater, marked))
        for account_id, count in Counter(row.account_id for row in old.values()).items():
            summary = f"Waived {count:,} call{'' if count == 1 else 's'}: {reason}"
            audit.record(actor, "calls.waived", summary, account_id=account_id)
    if not waived:
        raise Refusal("Those calls were already waived, re-rated or backed out.")
    return waived


@transaction.atomic
def record_use(
    *,
    actor: Actor,
    account: Account,
    number: str,
    item_code: str,
    at: datetime,
    quantity: int = 1,
    seconds: int = 0,
    to_number: str = "",
    account_code: str = "",
) -> Batch:
    """Charge an operator service, a conference or a per-use feature to one of an account's numbers.

    For a conference, `quantity` is the participants. With `to_number`, the call is charged too.
    It is a batch of its own, so it can be backed out.
    """
    if at > clock.now() + timedelta(minutes=5):
        raise Refusal("The time is in the future.")
    if not 1 <= quantity <= MOST_USES:
        raise Refusal(f"The quantity must be from 1 to {MOST_USES:,}.")
    if to_number and not seconds:
        raise Refusal("Give the length of the call, or leave out the number called.")
    start, details = unix_time(at), Details(item=item_code, quantity=quantity)
    record = CallRecord(
        1,
        number,
        clean_number(to_number),
        start,
        start,
        plausible_seconds(seconds),
        True,
        account_code,
        details=details,
    )
    batch = Batch.objects.create(
        name=f"Entered by hand for {account.number}", state=Batch.State.DONE, created_by=actor.name
    )
    rater, chunk = Rater(), sort_rows(batch.pk, [record])
    rows = store_chunk(batch, rater, chunk, rater.rate(chunk.facts), NotedAccounts())
    if not rows:
        raise Refusal("That use is already recorded. Change the time if it happened again.")
    row, rating = rows[0], rater.ratings[rows[0].rating_id]
    if row.account_id != account.pk:
        raise Refusal(f"The account did not have {format_number(number)} on {format_day(row.day)}.")
    if rating.outcome != Outcome.RATED:
        raise Refusal(f"Nothing can be charged. {rating.description}.")
    if rating.is_timed and not seconds:
        raise Refusal(f"{rating.description} is charged by the minute. Give its length.")
    summary = f"Recorded {quantity:,} × {(rating.also or rating).description}"
    audit.record(actor, "calls.use_recorded", summary, subject=batch, account_id=account.pk)
    batch.refresh_from_db()
    return batch
