"""Starting, resuming and finishing bill runs."""

from datetime import date, timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import Q

from billing.runs.batches import COLUMNS, bill_batch
from billing.runs.models import BillRun, RunAccount
from billing.runs.publishing import owe_documents, queue_documents
from billing.runs.releasing import mark_released
from billing.usage.turns import take_turn
from common import audit, clock
from common.actors import Actor, Permission
from common.database import insert_rows
from common.errors import Refusal
from common.periods import DAY, add_months, format_day, next_bill_date
from common.schedule import enqueue
from orders.customers.models import Account

BATCH_SIZE = settings.BILL_BATCH_SIZE
STALLED_AFTER = settings.STALLED_AFTER
PREVIEWS_KEPT = timedelta(days=30)


def start_run(
    *, actor: Actor, bill_date: date, preview: bool = False, release_when_done: bool = False
) -> BillRun:
    """Start a day's run on the workers, or resume it with what is new, held or voided.

    A run that was once told to release its bills goes on doing so.
    """
    with transaction.atomic():
        run = _open_run(actor, bill_date, preview, release_when_done)
        dispatch(run)
    return run


def run_here(
    *, actor: Actor, bill_date: date, preview: bool = False, release_when_done: bool = False
) -> BillRun:
    """Do a whole run in this process. Its PDFs and mail wait for `publish_here` or a sweep."""
    with transaction.atomic():
        run = _open_run(actor, bill_date, preview, release_when_done)
    for account_ids in _waiting_batches(run) or [[]]:
        work_on(run, account_ids)
    run.refresh_from_db()
    return run


def _open_run(actor: Actor, bill_date: date, preview: bool, release_when_done: bool) -> BillRun:
    actor.require(Permission.RUN_BILLS)
    accounts = Account.objects.filter(bill_day=bill_date.day)
    if not accounts.exists():
        raise Refusal(f"No account has its bill day on {format_day(bill_date)}.")
    coming = next_bill_date(clock.today() + DAY, bill_date.day)
    if bill_date > coming and not preview:
        raise Refusal(f"Bills can be run no further ahead than {format_day(coming)}.")
    if bill_date > add_months(coming, 12):
        raise Refusal("Bills can be previewed no more than a year ahead.")
    if preview:
        run = BillRun.objects.create(bill_date=bill_date, is_preview=True, started_by=actor.name)
    else:
        take_turn()  # From now on, a call import locks every account that it adds to.
        run, _ = BillRun.objects.select_for_update(no_key=True).get_or_create(
            bill_date=bill_date, is_preview=False, defaults={"started_by": actor.name}
        )
    run.release_when_done = (run.release_when_done or release_when_done) and not preview
    run.finished_at, run.progressed_at = None, clock.now()
    run.save()
    again = Q(state__in=[RunAccount.State.HELD, RunAccount.State.NOTHING_DUE])
    run.accounts.filter(again | Q(invoice__voided_on__isnull=False)).update(
        state=RunAccount.State.WAITING, reason="", invoice=None
    )
    new = accounts.exclude(pk__in=run.accounts.values("account_id")).values_list("pk", flat=True)
    rows = [(run.pk, pk, RunAccount.State.WAITING, "", None, 0, None) for pk in new]
    insert_rows(RunAccount, COLUMNS, rows)  # The run's lock keeps another start from doing so too.
    audit.record(actor, "run.started", f"Started: {run}", subject=run)
    return run


def _waiting_batches(run: BillRun) -> list[list[int]]:
    waiting = run.accounts.filter(state=RunAccount.State.WAITING)
    ids = list(waiting.values_list("account_id", flat=True))
    return [ids[start : start + BATCH_SIZE] for start in range(0, len(ids), BATCH_SIZE)]


def dispatch(run: BillRun) -> None:
    """Queue a task for each waiting batch. With none waiting, one empty batch closes the run."""
    from billing.runs.tasks import bill_accounts  # The tasks import this module.

    for account_ids in _waiting_batches(run) or [[]]:
        enqueue(bill_accounts, run_id=run.pk, account_ids=account_ids)


def work_on(run: BillRun, account_ids: list[int], *, on_workers: bool = False) -> None:
    bill_batch(run, account_ids)
    with transaction.atomic():
        run = BillRun.objects.select_for_update(no_key=True).get(pk=run.pk)
        if run.finished_at:  # The broker can repeat a batch hours later.
            return
        run.progressed_at = clock.now()
        if not run.accounts.filter(state=RunAccount.State.WAITING).exists():
            run.finished_at = clock.now()
            if run.release_when_done:
                mark_released(Actor.system(run.started_by), run)
            if not run.is_preview:
                owe_documents(run)
                if on_workers:
                    queue_documents(run)
        run.save(update_fields=["progressed_at", "finished_at"])


def resume_stalled_runs() -> None:
    """Queue again the batches of any run that a lost task or a dead worker has left waiting."""
    unfinished = BillRun.objects.filter(finished_at=None)
    for run in unfinished.filter(progressed_at__lt=clock.now() - STALLED_AFTER):
        unfinished.filter(pk=run.pk).update(progressed_at=clock.now())
        dispatch(run)


def forget_old_previews() -> None:
    BillRun.objects.filter(is_preview=True, finished_at__lt=clock.now() - PREVIEWS_KEPT).delete()
