"""Changing the carriers of lines."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, NamedTuple

from django.db import transaction

from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_cents
from common.periods import format_day
from common.phones import format_number
from common.validation import save_valid
from orders.charges.charging import cancel_charges
from orders.customers.changes import lock_account
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.numbers.lineage import origins
from orders.numbers.lines import working_lines
from orders.numbers.reserving import describe
from orders.presubscription import charging
from orders.presubscription.carriers import carriers_offered, own_code
from orders.presubscription.freezes import check_not_frozen
from orders.presubscription.lookup import carrier_names, standing_choices
from orders.presubscription.mail import tell_customer
from orders.presubscription.models import (
    NO_CARRIER,
    OURS,
    TOLL_SCOPES,
    CarrierChange,
    CarrierChoice,
    Method,
    Scope,
)
from orders.presubscription.verification import Consent, check_consent

MOST_IN_A_MAIL = 40


class Switch(NamedTuple):
    line: Service
    first_id: int
    scope: str
    carrier: str
    present: CarrierChoice | None

    @property
    def previous(self) -> str:
        return self.present.carrier if self.present else OURS


@dataclass(frozen=True)
class Plan:
    """What a change would do and cost. Pages show it, and `change_carriers` carries it out."""

    day: date
    switches: list[Switch]
    charges: charging.Charges

    @property
    def lines(self) -> list[Service]:
        return list(dict.fromkeys(switch.line for switch in self.switches))

    @property
    def cents(self) -> int:
        return sum(charge.cents for charge in self.charges)


def latest_choice(first_id: int, scope: str) -> CarrierChoice | None:
    return standing_choices().filter(line=first_id, scope=scope).select_related("change").last()


def plan_change(
    *,
    account: Account,
    lines: Sequence[Service],
    intralata: str = "",
    interlata: str = "",
    effective_on: date | None = None,
) -> Plan:
    """Each carrier is a CIC, `OURS` or `NO_CARRIER`. Left empty, it stays as it is."""
    day = effective_on or clock.today()
    if day < clock.today():
        raise Refusal("A carrier change cannot be dated in the past.")
    wanted = _check_wanted(
        account, day, dict(zip(TOLL_SCOPES, (intralata, interlata), strict=True))
    )
    lines = working_lines(account, lines, day)
    first_of, switches = origins(line.pk for line in lines), []
    for line in lines:
        for scope, carrier in wanted.items():
            first_id = first_of[line.pk]
            switch = Switch(line, first_id, scope, carrier, latest_choice(first_id, scope))
            if switch.present and (later := switch.present.change).effective_on > day:
                raise Refusal(
                    f"{format_number(line.number)} already changes carrier on "
                    f"{format_day(later.effective_on)}. Cancel that change first."
                )
            if switch.previous != carrier:
                check_not_frozen(account, line, scope)
                switches.append(switch)
    if not switches:
        raise Refusal("Those lines already have those carriers.")
    paid = [
        each.line
        for each in switches
        if not charging.is_free_choice(account, each.line, each.first_id, each.scope, day)
    ]
    return Plan(day, switches, charging.price_change(account, day, paid))


def _check_wanted(account: Account, day: date, given: Mapping[Scope, str]) -> dict[Scope, str]:
    edition = account.catalogue().on(day)
    if edition.rules.presubscription is None:
        raise Refusal(f"{edition.tariff_name} does not provide for a choice of carrier.")
    wanted = {s: OURS if code == own_code(edition) else code for s, code in given.items() if code}
    if not wanted:
        raise Refusal("Choose an intraLATA carrier, an interLATA carrier or both.")
    for scope, code in wanted.items():
        if code not in dict(carriers_offered(edition, scope, "")):
            raise Refusal(f"No carrier with the code “{code}” offers {scope.label} here.")
    return wanted


@transaction.atomic
def change_carriers(
    *, actor: Actor, account: Account, consent: Consent, waive_reason: str = "", **wanted: Any
) -> CarrierChange:
    """`wanted` is what `plan_change` takes: `lines`, `intralata`, `interlata`, `effective_on`."""
    if waive_reason:
        actor.require(Permission.OVERRIDE_RULES)
    account = lock_account(account.pk)
    plan = plan_change(account=account, **wanted)
    check_consent(actor, consent, plan.lines)
    for switch in plan.switches:
        if consent.method == Method.CARRIER and switch.carrier in (OURS, NO_CARRIER):
            raise Refusal("Only a change to another carrier can come on that carrier's order.")
        if switch.present and switch.present.change.authorised_on > consent.authorised_on:
            day = format_day(switch.present.change.authorised_on)
            raise Refusal(f"The customer's later choice for {switch.line}, of {day}, stands.")
    if waive_reason:
        plan = Plan(plan.day, plan.switches, [])
    note = f"Charge waived: {waive_reason}" if waive_reason else ""
    return record_plan(actor, account, plan, note, **consent.fields(actor))


def record_plan(
    actor: Actor, account: Account, plan: Plan, note: str = "", **fields: Any
) -> CarrierChange:
    """Store a checked plan, charge for it and tell the customer. `fields` are the change's."""
    change = save_valid(
        CarrierChange(
            account=account,
            effective_on=plan.day,
            billing_name=account.name,
            billing_address=account.billing_address,
            **fields,
        )
    )
    choices = CarrierChoice.objects.bulk_create(
        CarrierChoice(
            change=change,
            line_id=switch.first_id,
            number=switch.line.number,
            scope=switch.scope,
            carrier=switch.carrier,
            previous=switch.previous,
        )
        for switch in plan.switches
    )
    charging.charge_for(change, plan.charges)
    day, names = format_day(plan.day), carrier_names(account.tariff.company.name)
    summary = f"{change} on {describe([line.number for line in plan.lines])} from {day}. {note}"
    audit.record(actor, "carrier.changed", summary.strip(), subject=change, account_id=account.pk)
    facts = [
        (f"{format_number(each.number)}, {each.get_scope_display()}", names[each.carrier])
        for each in choices[:MOST_IN_A_MAIL]
    ]
    facts.append(("Charge", format_cents(plan.cents)))
    news = f"Your long-distance carrier changes on {day}."
    tell_customer(account, f"carrier-change:{change.pk}", "Your carrier is changing", [news], facts)
    return change


@transaction.atomic
def cancel_change(*, actor: Actor, change: CarrierChange) -> CarrierChange:
    """Withdraw a change, and its charge, before its day."""
    account = lock_account(change.account_id)
    change.refresh_from_db()
    if change.cancelled_on:
        raise Refusal(f"{change} was already canceled.")
    if change.effective_on <= clock.today():
        raise Refusal(f"{change} has taken effect. Switch the lines back instead.")
    if any(latest_choice(each.line_id, each.scope) != each for each in change.choices.all()):
        raise Refusal("A later change follows this one. Cancel that first.")
    change.cancelled_on = clock.today()
    change.save(update_fields=["cancelled_on"])
    cancel_charges(list(charging.charges_of(change)))
    summary = f"{change} canceled"
    audit.record(actor, "carrier.cancelled", summary, subject=change, account_id=account.pk)
    news = f"The carrier change for {format_day(change.effective_on)} will not be made or charged."
    key = f"carrier-change:{change.pk}:cancelled"
    tell_customer(account, key, "Your carrier change was canceled", [news])
    return change
