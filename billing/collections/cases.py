"""Opening, advancing and closing collection cases. Nothing here cuts service: a person does."""

import logging
from itertools import islice

from django.db import transaction
from django.db.models import QuerySet

from billing.collections.arrears import arrears_of, load_arrears
from billing.collections.models import CollectionCase, PaymentPlan
from billing.collections.standing import Standing
from billing.ledger.balances import net_debit
from billing.ledger.models import Book, Entry
from billing.payments.mail import tell_customer
from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.models import AuditEvent
from common.money import format_cents
from common.periods import format_day
from orders.customers.changes import lock_account
from orders.customers.models import Account

logger = logging.getLogger(__name__)

Stage = CollectionCase.Stage
LEAST_CENTS = 500
BATCH_SIZE = 500


def note(case: CollectionCase, actor: Actor, step: str, text: str, **figures: object) -> AuditEvent:
    """Add to the case's record."""
    return audit.record(
        actor,
        f"collections.{step}",
        f"{case}: {text}",
        subject=case,
        account_id=case.account_id,
        changes=figures,
    )


def events_of(case: CollectionCase) -> QuerySet[AuditEvent]:
    events = AuditEvent.objects.filter(subject_type=case._meta.label_lower, subject_id=case.pk)
    return events.order_by("pk")


def tell(case: CollectionCase, event: AuditEvent, subject: str, *paragraphs: str) -> None:
    tell_customer(
        case.account, key=f"collections:{event.pk}", subject=subject, paragraphs=paragraphs
    )


def open_cases(*, actor: Actor) -> int:
    """Open a case, with a reminder, for each account that has fallen behind."""
    in_hand = CollectionCase.objects.filter(closed_on=None).values("account")
    balances = (
        Entry.objects.filter(account__isnull=False)
        .exclude(account__in=in_hand)
        .order_by()
        .values("account")
        .annotate(owed=net_debit(Book.RECEIVABLE))
    )
    owing = iter(balances.filter(owed__gte=LEAST_CENTS).values_list("account", flat=True))
    opened = 0
    while batch := list(islice(owing, BATCH_SIZE)):
        behind = [pk for pk, each in load_arrears(batch).items() if each.cents >= LEAST_CENTS]
        opened += sum(bool(_open_case(actor, pk)) for pk in behind)
    return opened


@transaction.atomic
def _open_case(actor: Actor, account_id: int) -> CollectionCase | None:
    account: Account = lock_account(account_id)
    arrears = arrears_of(account)
    if arrears.cents < LEAST_CENTS or account.collection_cases.filter(closed_on=None).exists():
        return None
    case = account.collection_cases.create(opened_on=clock.today(), overdue_cents=arrears.cents)
    amount, since = format_cents(arrears.cents), format_day(arrears.debts[0].due_on)
    sent = f"Reminder emailed to {account.email}." if account.email else "No email for a reminder."
    event = note(case, actor, "opened", f"Opened. {amount} is past due since {since}. {sent}")
    tell(
        case,
        event,
        f"A reminder: {amount} is past due",
        f"We have not received {amount} of your bills, the oldest of which was due on {since}.",
        "If you have just paid, thank you. If you cannot pay it all, or think that a charge is "
        "wrong, please call us: we can agree on a payment plan or look into it.",
    )
    return case


def review_cases(*, actor: Actor) -> None:
    for case in CollectionCase.objects.filter(closed_on=None).order_by("pk"):
        try:
            review_case(actor=actor, case=case)
        except Refusal as refusal:  # One account must not stop the rest.
            logger.warning("Could not review %s: %s", case, refusal)


@transaction.atomic
def review_case(*, actor: Actor, case: CollectionCase) -> Standing:
    """Lock the account, and move its case to wherever payments and time have brought it."""
    lock_account(case.account_id)
    case.refresh_from_db()
    standing = Standing(case)
    if case.closed_on:
        return standing
    if case.suspended and not standing.cut_services:
        case.suspended, case.notice = "", None
        note(case, actor, "reviewed", "No service is suspended any longer.")
    if why := standing.why_notice_is_spent:
        note(case, actor, "notice_spent", f"{case.notice} is no longer in force: {why}.")
        case.notice = None
    _review_plan(standing, actor)
    stage, cents = standing.stage, standing.arrears.cents
    if stage == Stage.CLOSED:
        case.closed_on = standing.today
        disputed = standing.arrears.disputed
        aside = f" {format_cents(disputed)} is in dispute." if disputed else ""
        recall = f" Recall the account from {case.agency}." if case.agency else ""
        note(case, actor, "closed", f"Closed. Nothing is past due.{aside}{recall}")
    elif stage != case.stage or cents != case.overdue_cents:
        note(case, actor, "reviewed", f"{stage.label}. {format_cents(cents)} is past due.")
    case.stage, case.overdue_cents = stage, cents
    case.save()
    return standing


def lock_case(actor: Actor, case: CollectionCase) -> Standing:
    """The first step of every action on a case."""
    standing = review_case(actor=actor, case=case)
    if case.closed_on:
        raise Refusal(f"{case} needs nothing more: nothing undisputed is past due.")
    return standing


def _review_plan(standing: Standing, actor: Actor) -> None:
    case, plan = standing.case, standing.plan
    if plan is None:
        return
    if not standing.arrears.cents:
        plan.state = PaymentPlan.State.KEPT
        note(case, actor, "plan_kept", "The payment plan was kept.")
    elif shortfall := standing.plan_shortfall:
        plan.state, behind = PaymentPlan.State.BROKEN, format_cents(shortfall)
        event = note(case, actor, "plan_broken", f"The payment plan is broken: {behind} behind.")
        tell(
            case,
            event,
            "Your payment plan has ended",
            f"Your payments are {behind} behind the plan, so all that is past due is now payable "
            "and collection resumes. Please call us.",
        )
    else:
        return
    plan.save()
    standing.plan = None
