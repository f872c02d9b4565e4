"""Deposits, which are held apart from the balance."""

from typing import Any

from billing.deposits import releasing, statements
from billing.deposits.models import Deposit
from billing.deposits.receiving import receive_deposit
from billing.deposits.requiring import Terms, deposit_terms, require_deposit
from orders.customers.models import Account
from portal.api.kit.fields import Choice, Day, Flag, Money, Related, Text
from portal.api.kit.routes import ACCOUNT, Routes
from portal.api.kit.rules import BOOKS, POST, READ, TAKE
from portal.api.kit.shapes import REASON, optional, shows, takes
from portal.api.resources import things
from portal.api.resources.orders import ORDER_SHAPE
from portal.api.resources.payments import HOW
from portal.pages.responses import pdf_download

DEPOSIT = shows(
    "Deposit",
    Deposit,
    "id number account_id order_id state cents received_on method reference released_on",
)
STATEMENT = shows(
    "DepositStatement",
    statements.Statement,
    "day held_cents",
    interest_accrued_cents=Money(source="accrued_cents"),
    interest_paid_cents=Money(source="paid_cents"),
    is_complete=Flag(help_text="False if an interest rate is missing."),
)
TERMS = shows("DepositTerms", Terms, "$cap cap_working $committed $suggested $advance_cap")
USAGE = optional(Money(help_text="An estimate of a month's calls."))
REQUIREMENT = takes(
    "DepositRequirement", deposit_cents=Money(), advance_cents=optional(Money()), usage_cents=USAGE
)
NEW_DEPOSIT = takes(
    "NewDeposit", cents=Money(), received_on=Day(), order=optional(Related(things.ORDER)), **HOW
)
REFUND = takes(
    "DepositRefund",
    reason=Text(500),
    to_account=Flag(help_text="True credits the balance. False records money that was sent."),
)


def pdf(account: Account) -> Any:
    return pdf_download(statements.statement_pdf(account), "deposit-statement.pdf")


routes = Routes("Deposits")
account = routes.under(ACCOUNT)
deposit = routes.records(
    "deposits", things.DEPOSIT, DEPOSIT, company_wide=True, state=Choice(Deposit.State.values)
)
account.create(
    "deposits/", "receive_deposit", POST, receive_deposit, NEW_DEPOSIT, DEPOSIT, needs_key=True
)
deposit.post(
    "refund/", "refund_deposit", BOOKS, releasing.refund_deposit, REFUND, DEPOSIT, needs_key=True
)
deposit.post(
    "reverse/", "reverse_deposit", BOOKS, releasing.reverse_deposit, REASON, DEPOSIT, needs_key=True
)
account.get("deposit-statement/", "get_deposit_statement", READ, statements.statement_of, STATEMENT)
account.file("deposit-statement/pdf/", "get_deposit_statement_pdf", READ, pdf, "application/pdf")

order = account.under("orders/<int:order_id>/")
order.get("deposit/", "get_deposit_terms", TAKE, deposit_terms, TERMS, asks={"usage_cents": USAGE})
order.post(
    "deposit/",
    "require_deposit",
    TAKE,
    require_deposit,
    REQUIREMENT,
    ORDER_SHAPE,
    about="The order's acceptance then waits on these amounts. Zero lifts either.",
)
