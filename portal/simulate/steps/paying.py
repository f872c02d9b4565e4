"""The `payment` and `returned_payment` steps."""

from datetime import date
from decimal import Decimal

from billing.payments.receiving import record_payment
from common.money import to_cents
from portal.simulate.stage import Stage


def play_payment(stage: Stage, day: date, dollars: Decimal) -> None:
    record_payment(
        actor=stage.actor, account=stage.account, cents=to_cents(dollars), received_on=day
    )


STEPS = {"payment": play_payment}
