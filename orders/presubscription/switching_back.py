"""Returning lines to the carrier they had, at the customer's wish or after a disputed change."""

from typing import Any

from django.db import transaction

from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.money import format_cents
from orders.charges.charging import cancel_charges, record_charges
from orders.customers.changes import lock_account, lock_accounts
from orders.numbers.lineage import origins
from orders.numbers.lines import voice_lines
from orders.presubscription import charging
from orders.presubscription.changing import Plan, Switch, latest_choice, record_plan
from orders.presubscription.freezes import check_not_frozen
from orders.presubscription.lookup import standing_choices
from orders.presubscription.mail import tell_customer
from orders.presubscription.models import CarrierChange
from orders.workflow.drafting import require_staff


def why_not_reversible(change: CarrierChange) -> str:
    if change.kind != CarrierChange.Kind.CHOICE:
        return "Only a carrier change can be switched back."
    if change.cancelled_on:
        return f"{change} was canceled."
    if change.disputed_on:
        return f"{change} was already disputed."
    if change.effective_on > clock.today():
        return f"{change} has not taken effect. Cancel it instead."
    return ""


def _reversal(change: CarrierChange) -> list[Switch]:
    """A switch for each working line that still has what the change gave it."""
    if reason := why_not_reversible(change):
        raise Refusal(reason)
    today = clock.today()
    working = voice_lines(change.account, today).in_bulk()
    lines = {first: working[pk] for pk, first in origins(working).items()}
    in_force = standing_choices().filter(change__effective_on__lte=today)
    return [
        Switch(lines[choice.line_id], choice.line_id, choice.scope, choice.previous, choice)
        for choice in change.choices.all()
        if choice.line_id in lines
        and in_force.filter(line=choice.line_id, scope=choice.scope).last() == choice
    ]


def plan_switch_back(change: CarrierChange) -> Plan:
    switches, today = _reversal(change), clock.today()
    if not switches:
        raise Refusal("Those lines have since ended or changed carrier again.")
    for switch in switches:
        check_not_frozen(change.account, switch.line, switch.scope)
        if latest_choice(switch.first_id, switch.scope) != switch.present:
            raise Refusal(f"{switch.line} has another change waiting. Cancel that first.")
    lines = [switch.line for switch in switches]
    return Plan(today, switches, charging.price_switch_back(change.account, today, lines))


@transaction.atomic
def switch_back(*, actor: Actor, change: CarrierChange, requested_by: str) -> CarrierChange:
    """The customer did ask for the change, and now wants the earlier carrier again."""
    account = lock_account(change.account_id)
    change.refresh_from_db()
    fields = _request(actor, requested_by, CarrierChange.Kind.SWITCH_BACK, change)
    return record_plan(actor, account, plan_switch_back(change), **fields)


@transaction.atomic
def dispute_change(*, actor: Actor, change: CarrierChange, requested_by: str) -> CarrierChange:
    """The customer denies asking for the change. It is undone free, and its charge credited."""
    require_staff(actor, "record a disputed carrier change")
    payers = charging.carrier_accounts(change).values()
    lock_accounts([change.account_id, *(payer.pk for payer in payers)])
    change.refresh_from_db()
    account, today = change.account, clock.today()
    fields = _request(actor, requested_by, CarrierChange.Kind.RESTORED, change)
    if switches := _reversal(change):
        record_plan(actor, account, Plan(today, switches, []), **fields)
    change.disputed_on = today
    change.save(update_fields=["disputed_on"])
    credited = list(charging.charges_of(change))
    # A customer who first paid to be switched back should not have had to.
    for back in account.carrier_changes.filter(
        kind=CarrierChange.Kind.SWITCH_BACK, reference=fields["reference"]
    ):
        credited += charging.charges_of(back)
    cancel_charges(credited)
    fees = charging.unauthorised_fees(change, list(change.choices.all()))
    record_charges(fees)
    credit = format_cents(sum(charge.cents for charge in credited))
    summary = f"{change} disputed by {requested_by}: {credit} credited"
    if fees:
        summary += f", and {format_cents(sum(fee.cents for fee in fees))} charged to the carrier"
    audit.record(actor, "carrier.disputed", summary, subject=change, account_id=account.pk)
    commission = account.tariff.commission or "your state's utility commission"
    paragraphs = [
        f"You told us that you did not ask for a carrier change. We have withdrawn {credit} in "
        "charges for it, and there is no charge for switching back.",
        "If you have not paid that carrier, you owe nothing for its first 30 days of calls. You "
        f"may also complain to the Federal Communications Commission or to {commission}.",
    ]
    key = f"carrier-change:{change.pk}:disputed"
    tell_customer(account, key, "The carrier change that you disputed", paragraphs)
    return change


def _request(actor: Actor, requested_by: str, kind: str, undone: CarrierChange) -> dict[str, Any]:
    if not requested_by.strip():
        raise Refusal("Say who asked for it.")
    return {
        "kind": kind,
        "authorised_by": requested_by.strip(),
        "authorised_on": clock.today(),
        "reference": f"Undoes {undone}",
        "recorded_by": actor.name,
    }
