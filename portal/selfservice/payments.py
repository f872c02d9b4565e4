"""What is owed, what has been paid, and the deposit."""

from typing import Any

import django_tables2 as tables
from django.http.response import HttpResponseBase

from billing.bank.authorising import autopay_of
from billing.bank.models import Debit
from billing.bank.originating import takes_debits
from billing.deposits import statements as deposits
from billing.documents.statements import statement_of
from billing.receivables.released import activity_of, owing_of
from billing.receivables.statements import StatementLine
from common import clock
from orders.customers.models import Account
from portal.pages.access import PageRequest
from portal.pages.columns import DateColumn, MoneyColumn
from portal.pages.lists import ListPage
from portal.pages.responses import pdf_download
from portal.pages.views import Page
from portal.selfservice.frame import READ, Links, Mine

PAYMENT_TABS = {"payments": "Payments", "activity": "All activity", "deposit": "Deposit"}
MOST_PAYMENTS = 12


def owing_context(account: Account) -> dict[str, Any]:
    """For `selfservice/owing.html`. A total always goes with the last bill's subtotals."""
    latest = account.invoices.released().first()
    pending = account.debits.filter(state__in=Debit.PENDING).order_by("debit_on")
    return {
        "owing": owing_of(account),
        "statement": latest and statement_of(latest),
        "today": clock.today(),
        "autopay": autopay_of(account),
        "debits": list(pending.select_related("authorisation__bank_account")),
        "takes_debits": takes_debits(account),
    }


class Payments(Mine, Page):
    title, siblings = "Payments", PAYMENT_TABS
    template_name = "selfservice/payments.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        account = self.account
        return super().get_context_data(
            **owing_context(account),
            bank_accounts=account.bank_accounts.filter(removed_on=None),
            payments=account.payments.exclude(state="cancelled")[:MOST_PAYMENTS],
        )


class ActivityTable(tables.Table):
    day = DateColumn("Date")
    memo = tables.Column("What")
    cents = MoneyColumn("Amount")
    balance = MoneyColumn()

    class Meta:
        orderable = False


class Activity(Mine, ListPage):
    title, siblings, table_class = "All activity", PAYMENT_TABS, ActivityTable
    empty_title, empty_advice = "Nothing yet", "Bills, payments and credits will be listed here."

    def get_queryset(self) -> list[StatementLine]:
        return activity_of(self.account)


class Deposit(Mine, Page):
    title, siblings = "Deposit", PAYMENT_TABS
    template_name = "selfservice/deposit.html"

    def get_actions(self) -> Links:
        return self.links(
            {"deposit_pdf": "Statement PDF"} if self.account.deposits.exists() else {}
        )

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(statement=deposits.statement_of(self.account))


@READ
def deposit_pdf(request: PageRequest, account_id: int) -> HttpResponseBase:
    return pdf_download(deposits.statement_pdf(request.account), "deposit-statement.pdf")
