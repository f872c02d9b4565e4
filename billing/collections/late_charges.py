"""Recording late charges for a batch that is about to be billed, and waiving one."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from django.db import transaction

from billing.collections.disputed import load_disputes
from billing.collections.lateness import LateCharge, Lateness
from billing.collections.models import CollectionCase, LateChargeWaiver
from billing.collections.restating import restate_charges
from billing.collections.screening import screen
from billing.corrections.reversing import required_reason
from billing.payments.mail import tell_customer
from billing.receivables.loading import load_histories
from common import audit, clock
from common.actors import Actor, Permission
from common.bulk import Among
from common.errors import Refusal
from common.money import format_cents
from common.periods import add_months
from orders.charges.charging import cancel_charges
from orders.charges.models import OneTimeCharge
from orders.customers.changes import lock_account
from orders.customers.models import Account
from tariffs.catalogues import load_catalogue
from tariffs.kinds import Basket, Total

SOURCE = "late:"


def assess_late_charges(
    accounts: Sequence[Account], bill_date: date, actor: Actor
) -> dict[int, str]:
    """Returns the reason for each account that could not be dealt with, whose bill is held.

    Each deadline since the last bill is judged, and any earlier one that news has reached: a
    backdated or returned payment, a void, a dispute. A charge that is no longer owed is withdrawn.
    """
    catalogues = {pk: load_catalogue(pk) for pk in {account.tariff_id for account in accounts}}
    if not (screened := screen(accounts, catalogues, bill_date)):
        return {}
    recorded = [
        charge
        for charge in OneTimeCharge.objects.filter(
            Among("account_id", screened),
            source__startswith=SOURCE,
            charged_on__gte=min(each.since for each in screened.values()),
            cancelled_on=None,
        )
        if screened[charge.account_id].since <= _judged_on(charge) <= bill_date
    ]
    ids = {pk for pk, each in screened.items() if each.may_be_late}
    if not (ids := ids | {charge.account_id for charge in recorded}):
        return {}
    today, since = clock.today(), min(screened[pk].since for pk in ids)
    histories = load_histories(ids, since=add_months(since, -1), as_of=today)
    disputes, with_agency = load_disputes(ids, only_open=False), _agency_spans(ids)
    waivers = LateChargeWaiver.objects.filter(charge__account__in=ids)
    waived = set(waivers.values_list("charge__account", "charge__source"))
    due: list[OneTimeCharge] = []
    held = {}
    for account in accounts:
        if account.pk not in ids:
            continue
        lateness = Lateness(
            catalogue=catalogues[account.tariff_id],
            bill_day=account.bill_day,
            history=histories[account.pk],
            disputes=disputes[account.pk],
            with_agency=with_agency[account.pk],
            since=screened[account.pk].since,
            until=min(today, bill_date),
        )
        try:
            due += [_as_row(account, charge, bill_date) for charge in lateness.charges()]
        except Refusal as refusal:
            held[account.pk] = str(refusal)
    restate_charges(
        (charge for charge in due if (charge.account_id, charge.source) not in waived),
        (charge for charge in recorded if charge.account_id not in held),
    )
    return held


def _agency_spans(account_ids: set[int]) -> dict[int, list[tuple[date, date]]]:
    spans = defaultdict(list)
    for case in CollectionCase.objects.filter(account__in=account_ids):
        if case.assigned_on:
            spans[case.account_id].append((case.assigned_on, case.closed_on or date.max))
    return spans


def _as_row(account: Account, charge: LateCharge, bill_date: date) -> OneTimeCharge:
    return OneTimeCharge(
        account=account,
        charged_on=bill_date,
        total=Total.LATE_CHARGES,
        basket=Basket.LATE,
        item_code="late-charge",
        description=charge.description,
        cents=charge.cents,
        section=charge.section,
        working=charge.working,
        source=f"{SOURCE}{charge.judged_on}:{charge.cause}",
    )


def _judged_on(charge: OneTimeCharge) -> date:
    return date.fromisoformat(charge.source.split(":")[1])


@transaction.atomic
def waive_late_charge(*, actor: Actor, charge: OneTimeCharge, reason: str) -> LateChargeWaiver:
    """If the charge was billed, the next bill credits it."""
    actor.require(Permission.OVERRIDE_RULES)
    reason = required_reason(reason)
    account = lock_account(charge.account_id)
    charge.refresh_from_db()
    if not charge.source.startswith(SOURCE):
        raise Refusal(f"“{charge}” is not a late charge.")
    if charge.cancelled_on:
        raise Refusal("This late charge has already been withdrawn.")
    cancel_charges([charge])
    waiver = LateChargeWaiver.objects.create(charge=charge, waived_by=actor.name, reason=reason)
    amount = format_cents(charge.cents)
    summary = f"{charge} waived: {amount}. {reason}"
    audit.record(actor, "late_charge.waived", summary, subject=charge, account_id=account.pk)
    tell_customer(
        account,
        key=f"waiver:{waiver.pk}",
        subject=f"We have waived a late charge of {amount}",
        paragraphs=[f"“{charge}” is waived. If it was billed, your next bill will credit it."],
    )
    return waiver
