"""The `deposit` and `dispute` steps."""

from datetime import date
from decimal import Decimal

from billing.collections.disputes import open_dispute
from billing.deposits.receiving import receive_deposit
from common.errors import Refusal
from common.money import to_cents
from portal.simulate.stage import Stage


def play_deposit(stage: Stage, day: date, dollars: Decimal) -> None:
    receive_deposit(
        actor=stage.actor, account=stage.account, cents=to_cents(dollars), received_on=day
    )


def play_dispute(stage: Stage, day: date, dollars: Decimal) -> None:
    invoice = stage.account.invoices.standing().first()
    if invoice is None:
        raise Refusal("There is no bill to dispute.")
    open_dispute(actor=stage.actor, invoice=invoice, cents=to_cents(dollars), reason="Scenario")


STEPS = {"deposit": play_deposit, "dispute": play_dispute}
