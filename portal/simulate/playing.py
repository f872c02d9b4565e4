"""Playing a scenario through the real business functions. There is no arithmetic here."""

from collections import defaultdict
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Any

from billing.invoices.merging import merge_surcharges
from billing.ledger.balances import balance
from billing.runs.models import RunAccount
from billing.runs.running import run_here
from common import clock
from common.database import rehearsal
from common.errors import Refusal
from common.money import to_dollars
from common.periods import DAY, periods_between
from portal.simulate.schema import Scenario, Step
from portal.simulate.stage import Stage, set_stage
from portal.simulate.steps import (
    access_usage,
    calling,
    carrier_orders,
    filing,
    ordering,
    outage,
    owing,
    paying,
)
from tariffs.kinds import Total

STEPS: dict[str, Callable[[Stage, date, Any], None]] = {
    name: step
    for module in (access_usage, calling, carrier_orders, filing, ordering, outage, owing, paying)
    for name, step in module.STEPS.items()
}
TOTALS = (*Total.values, "new_charges")
Bill = dict[str, Any]


def play(scenario: Scenario) -> list[Bill]:
    """The scenario's bills. Nothing that it does is kept."""
    steps: dict[date, list[tuple[int, Step]]] = defaultdict(list)
    for position, step in enumerate(scenario.steps, 1):
        steps[step.date].append((position, step))
    first_day = min(steps)
    bills = []
    with rehearsal():
        with clock.pretend(first_day):
            stage = set_stage(scenario)
        periods = periods_between(first_day, scenario.bill_through, stage.account.bill_day)
        bill_days = {period.start for period in periods if period.start >= first_day}
        pay_days = {day + DAY for day in bill_days} if scenario.pays_on_time else set()
        for day in sorted({*steps, *bill_days, *pay_days}):
            with clock.pretend(day):
                if day in pay_days and (owed := balance(stage.account.pk)) > 0:
                    paying.play_payment(stage, day, to_dollars(owed))
                for position, step in steps[day]:
                    _play_step(stage, position, step)
                if day in bill_days:
                    bills.append(_bill(stage, day))
    return bills


def _play_step(stage: Stage, position: int, step: Step) -> None:
    name, value = step.actions[0]
    try:
        STEPS[name](stage, step.date, value)
    except Refusal as refusal:
        raise Refusal(f"Step {position} ({name}, {step.date}): {refusal}") from refusal


def _bill(stage: Stage, day: date) -> Bill:
    outcome = run_here(actor=stage.actor, bill_date=day).accounts.get(account=stage.account)
    if outcome.state == RunAccount.State.HELD:
        raise Refusal(f"The bill of {day} is held: {outcome.reason}")
    invoice = outcome.invoice
    lines = merge_surcharges(line.as_charge() for line in invoice.lines.all()) if invoice else []
    return {
        "date": day.isoformat(),
        "lines": [
            {
                "description": f"{line.description} {line.number}".strip(),
                "amount": _dollars(line.cents),
                "section": line.section,
                "working": line.working,
            }
            for line in lines
        ],
        **{name: _dollars(getattr(invoice, name, 0)) for name in TOTALS},
        "balance": _dollars(balance(stage.account.pk)),
    }


def _dollars(cents: int) -> str:
    return f"{to_dollars(cents):.2f}"


def missed_expectations(scenario: Scenario, bills: list[Bill]) -> list[str]:
    by_date = {bill["date"]: bill for bill in bills}
    missed = []
    for day, totals in scenario.expect.items():
        bill = by_date.get(day.isoformat())
        if bill is None:
            missed.append(f"{day}: expected a bill, but none was run that day")
            continue
        missed += [
            f"{day}: expected {name} {amount}, but it is {bill[name]}"
            for name, amount in totals.items()
            if Decimal(bill[name]) != amount
        ]
    return missed
