from collections.abc import Iterator
from typing import Any

from django.db.models import Count, Min, QuerySet, Sum

from billing.bank.authorising import pending_debits
from billing.bank.autopay import AUTOPAYS, debits_due
from billing.bank.models import Authorisation, DebitFile, Notice, Originator
from billing.corrections.models import ApprovalRequest
from billing.payments.models import Payment
from billing.receivables.statements import standing_of
from common.actors import Permission
from common.money import format_cents
from common.prepared import prepared
from orders.customers.models import Account
from portal.desk.areas import (
    SEARCH_ROWS,
    AccountAction,
    Area,
    Finder,
    MenuEntry,
    Panel,
    Queue,
    Row,
    Section,
)
from portal.desk.payments.frame import url
from portal.desk.payments.views.credits import waiting_requests
from portal.desk.payments.views.payments import unmatched_payments
from portal.pages.access import PageRequest
from portal.pages.templatetags.components import day

VIEW, POST, BOOKS = Permission.VIEW_ACCOUNTS, Permission.POST_PAYMENTS, Permission.KEEP_BOOKS


@prepared
def _last_payment(account_id: int) -> QuerySet[Payment]:
    return Payment.objects.filter(account=account_id).exclude(state=Payment.State.CANCELLED)[:1]


@prepared
def _autopays(account_id: int) -> QuerySet[Authorisation, int]:
    return AUTOPAYS.filter(account=account_id).values_list("pk", flat=True)


def balance_context(request: PageRequest, account: Account) -> dict[str, Any]:
    standing = standing_of(account.pk)
    owes = standing.balance > 0
    return {
        "standing": standing,
        "last_payment": next(iter(_last_payment(account.pk)), None),
        "on_the_way": pending_debits(account) if owes else 0,
        "has_autopay": owes and bool(_autopays(account.pk)),
    }


def unmatched_row(payment: Payment) -> Row:
    label, amount = payment.payer or str(payment), format_cents(payment.cents)
    return Row(label, url("match", payment.pk), payment.reason, amount)


def request_row(request: ApprovalRequest) -> Row:
    detail = f"{request.get_kind_display()}: {request.reason}"
    return Row(request.account.name, url("approvals"), detail, format_cents(request.cents))


def bank_work() -> list[Row]:
    unsent = DebitFile.objects.filter(downloaded_at=None, withdrawn_on=None).defer("content")
    rows = [
        Row(str(file), url("debit_file", file.pk), "Not downloaded", format_cents(file.cents))
        for file in unsent
    ]
    for originator in Originator.objects.select_related("company"):
        due = debits_due(originator).aggregate(Count("id"), Sum("cents"), Min("debit_on"))
        if due["id__count"]:
            detail = f"{due['id__count']:,} to put in a file, from {day(due['debit_on__min'])}"
            amount = format_cents(int(due["cents__sum"]))
            rows.append(Row(originator.company.name, url("debit_files"), detail, amount))
    return rows


def unresolved_notices() -> QuerySet[Notice]:
    return Notice.objects.filter(outcome=Notice.Outcome.UNRESOLVED)


def notice_row(notice: Notice) -> Row:
    return Row(str(notice), url("dismiss_notice", notice.pk), notice.detail)


@prepared
def _by_reference(reference: str) -> QuerySet[Payment]:
    return Payment.objects.filter(reference=reference).select_related("account")[:SEARCH_ROWS]


def find_payments(text: str, limit: int) -> Iterator[Row]:
    for payment in _by_reference(text.strip())[:limit]:
        detail = f"{payment.account or payment.payer} · {day(payment.received_on)}"
        amount, status = format_cents(payment.cents), payment.get_state_display()
        yield Row(str(payment), url("detail", payment.pk), detail, amount, status)


AREA = Area(
    menu=[
        MenuEntry("Payments", "payments:list", VIEW, Section.MONEY, "cash-coin", 10),
        MenuEntry("Bank debits", "payments:debit_files", BOOKS, Section.MONEY, "bank", 20),
    ],
    queues=[
        Queue("Unmatched payments", POST, unmatched_payments, unmatched_row, "payments:unmatched"),
        Queue(
            "Credits and write-offs to approve",
            Permission.APPROVE,
            waiting_requests,
            request_row,
            "payments:approvals",
        ),
        Queue("Debits to send", BOOKS, bank_work, lambda row: row, "payments:debit_files"),
        Queue(
            "Bank notices to resolve",
            BOOKS,
            unresolved_notices,
            notice_row,
            "payments:notices",
            "outcome=unresolved",
        ),
    ],
    finders=[Finder("Payments", VIEW, find_payments, 80)],
    panels=[Panel("desk/payments/panel.html", VIEW, balance_context, position=0)],
    actions=[
        AccountAction("Record a payment", "payments:new", POST, primary=True, position=30),
        AccountAction("Ledger, refunds and write-offs", "payments:ledger", VIEW, position=60),
        AccountAction("Autopay and bank accounts", "payments:bank", VIEW, position=61),
    ],
)
