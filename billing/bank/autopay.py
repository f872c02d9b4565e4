"""Autopay: on which day each bill is debited, and for how much."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date, timedelta

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from billing.bank.authorising import CONSUMER_NOTICE
from billing.bank.models import Authorisation, Debit, Originator
from billing.bank.routing import add_banking_days, banking_day_by, banking_day_from
from billing.collections.disputed import load_disputes, undisputed, withheld
from billing.invoices.models import Invoice
from billing.receivables.loading import load_positions
from common import clock
from common.periods import DAY
from orders.customers.changes import lock_accounts

# A debit that was missed for longer waits for the next bill, which includes what it was for.
CATCH_UP = timedelta(days=30)
AUTOPAYS = Authorisation.objects.filter(kind=Authorisation.Kind.AUTOPAY, revoked_at=None)


def debit_day(invoice: Invoice, autopay: Authorisation) -> date | None:
    """The last banking day by the due date that leaves time for notice of the amount.

    None for a bill that was already due when autopay began.
    """
    began = timezone.localdate(autopay.authorised_at)
    sent = timezone.localdate(invoice.released_at) if invoice.released_at else invoice.bill_date
    if began > max(invoice.due_on, sent):
        return None
    notice = DAY if autopay.entry_class == "CCD" else CONSUMER_NOTICE
    return max(banking_day_by(invoice.due_on), banking_day_from(max(sent + notice, began + DAY)))


def autopay_days(invoices: Sequence[Invoice]) -> dict[int, date]:
    """By invoice id, the day of the debit, for the bills that autopay will pay."""
    autopays = _autopays({invoice.account_id for invoice in invoices})
    days = {
        invoice.pk: debit_day(invoice, autopays[invoice.account_id])
        for invoice in invoices
        if invoice.account_id in autopays and invoice.amount_due > 0 and not invoice.voided_on
    }
    return {pk: day for pk, day in days.items() if day}


def horizon(originator: Originator) -> date:
    """The last date whose debits belong in a file written today."""
    return add_banking_days(clock.today(), originator.lead_days)


def debits_due(originator: Originator) -> QuerySet[Debit]:
    return Debit.objects.filter(
        state=Debit.State.SCHEDULED,
        account__tariff__company=originator.company_id,
        debit_on__lte=horizon(originator),
    )


@transaction.atomic
def schedule_autopay(originator: Originator) -> list[Debit]:
    """Schedule the debits that are due in a file. Running it again adds nothing."""
    enrolled = AUTOPAYS.filter(account__tariff__company=originator.company_id)
    due = _bills_due(enrolled.values_list("account", flat=True), horizon(originator))
    # Writing a file goes on to need these too, and one ordered pass cannot deadlock.
    lock_accounts({*due, *debits_due(originator).values_list("account", flat=True)})
    due = _bills_due(list(due), horizon(originator))
    debits = list(due.values())
    amounts = amounts_owed(debits)
    for debit in debits:
        debit.cents = amounts[debit.account_id]
    return Debit.objects.bulk_create(debit for debit in debits if debit.cents)


def amounts_owed(debits: Sequence[Debit]) -> dict[int, int]:
    """By account, what each autopay debit should take now. An account has one at most.

    That is what is unpaid through its bill, less disputed amounts and other debits on their way.
    """
    ids = [debit.account_id for debit in debits]
    positions, disputes = load_positions(ids), load_disputes(ids, only_open=True)
    on_the_way: Counter[int] = Counter()
    others = Debit.objects.filter(account__in=ids, state__in=Debit.PENDING)
    own = {debit.pk for debit in debits}
    for pk, account_id, cents in others.values_list("pk", "account", "cents"):
        on_the_way[account_id] += 0 if pk in own else cents
    amounts = {}
    for debit in debits:
        invoice, owed = debit.invoice, 0
        if invoice and not invoice.voided_on:
            sums = map(withheld, disputes.get(debit.account_id, ()))
            debts = undisputed(positions[debit.account_id], sums)
            unpaid = sum(debt.cents for debt in debts if debt.dated <= invoice.bill_date)
            owed = min(invoice.amount_due, unpaid - on_the_way[debit.account_id])
        amounts[debit.account_id] = max(0, owed)
    return amounts


def _autopays(account_ids: Iterable[int]) -> dict[int, Authorisation]:
    return {autopay.account_id: autopay for autopay in AUTOPAYS.filter(account__in=account_ids)}


def _bills_due(account_ids: Iterable[int], through: date) -> dict[int, Debit]:
    """By account, an unsaved debit for its latest bill whose day has come, if that has none."""
    autopays = _autopays(account_ids)
    debits = Debit.objects.exclude(state=Debit.State.CANCELLED)
    waiting = debits.filter(account=OuterRef("account"), state=Debit.State.SCHEDULED)
    invoices = (
        Invoice.objects.released()
        .filter(account__in=account_ids, due_on__gte=clock.today() - CATCH_UP)
        .exclude(Exists(waiting.exclude(invoice=None)))
    )
    debited = set(debits.filter(invoice__in=invoices).values_list("invoice", flat=True))
    due = {}
    for invoice in invoices.defer("copy").order_by("bill_date"):
        autopay = autopays.get(invoice.account_id)
        day = debit_day(invoice, autopay) if autopay else None
        if autopay and day and day <= through:
            due[invoice.account_id] = Debit(
                account_id=invoice.account_id, authorisation=autopay, invoice=invoice, debit_on=day
            )
            if invoice.pk in debited:
                del due[invoice.account_id]
    return due
