"""The `payment` and `returned_payment` steps."""

from datetime import date
from decimal import Decimal

from billing.payments.models import Payment
from billing.payments.receiving import record_payment
from billing.payments.returning import return_payment
from common.errors import Refusal
from common.money import to_cents
from portal.simulate.stage import Stage


def play_payment(stage: Stage, day: date, dollars: Decimal) -> None:
    record_payment(
        actor=stage.actor, account=stage.account, cents=to_cents(dollars), received_on=day
    )


def play_returned_payment(stage: Stage, day: date, is_returned: bool) -> None:
    if not is_returned:
        return
    payment = stage.account.payments.filter(state=Payment.State.POSTED).first()
    if payment is None:
        raise Refusal("There is no payment to return.")
    return_payment(actor=stage.actor, payment=payment, reason="Insufficient funds", returned_on=day)


STEPS = {"payment": play_payment, "returned_payment": play_returned_payment}
