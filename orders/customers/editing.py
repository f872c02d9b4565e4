"""Changing an account's name, addresses and credit standing, and adding notes to it."""

from typing import Any

from django.db import transaction
from django.db.models import Min

from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.models import AuditEvent
from common.money import format_cents
from common.searching import words_of
from common.validation import save_valid
from orders.charges.charging import FeePricer, record_charges
from orders.charges.models import OneTimeCharge
from orders.customers.accounts import check_details
from orders.customers.changes import lock_account
from orders.customers.models import Account, Customer
from orders.customers.notices import notify_address_of_record
from tariffs.kinds import OrderClass

DETAILS = {
    "billing_address": "billing address",
    "notice_address": "notice address",
    "email": "email address",
    "delivery": "way of sending bills",
    "carrier_code": "carrier code",
}
NOTE = "account.note"
LONGEST_NOTE = 4000


@transaction.atomic
def change_details(*, actor: Actor, account: Account, **values: Any) -> Account:
    """Change any of `DETAILS`. The address of record hears of a new address, and keeps 30 days."""
    if unknown := values.keys() - DETAILS.keys():
        raise Refusal(f"An account's {min(unknown)} cannot be changed here.")
    account = lock_account(account.pk)
    # Browsers send line breaks as CR LF, which is no change of address.
    values = {name: value.replace("\r\n", "\n").strip() for name, value in values.items()}
    changes = audit.assign(account, **values)
    if not changes:
        return account
    check_details(account)
    save_valid(account)
    what = " and ".join(DETAILS[name] for name in changes)
    _record(actor, account, "account.changed", f"Changed the {what}", changes)
    if changes.keys() & {"billing_address", "notice_address", "email"}:
        _follow_address(account, what)
    return account


def _follow_address(account: Account, what: str) -> None:
    today = clock.today()
    address = {"email": account.email, "postal": account.notice_address or account.billing_address}
    if account.opened_on == today and not account.services.exists():
        # Mending a slip at the start of service: the mistyped address was never the customer's.
        account.addresses_of_record.update(**address)
        return
    notify_address_of_record(account=account, change=f"The {what} on your account changed.")
    if account.addresses_of_record.values(*address).last() != address:
        account.addresses_of_record.create(given_on=today, **address)


def name_change_charge(account: Account) -> OneTimeCharge | None:
    """The tariff's record-order charge, unsaved, if a new billing name would bring it today."""
    today = clock.today()
    rule = account.catalogue().on(today).rules.ordering
    began = account.services.aggregate(day=Min("starts_on"))["day"]
    if rule is None or began is None or OrderClass.RECORD not in rule.order_fees:
        return None
    if rule.free_order_days is not None and (today - began).days <= rule.free_order_days:
        return None
    charge = FeePricer(account, today).item(rule.order_fees[OrderClass.RECORD])
    charge.description += ": change of billing name"
    return charge if charge.cents else None


@transaction.atomic
def rename_account(*, actor: Actor, account: Account, name: str, waive_reason: str = "") -> Account:
    """Change the billing name. Mending its capitals, accents or punctuation is free."""
    account = lock_account(account.pk)
    before = account.name
    changes = audit.assign(account, name=" ".join(name.split()))
    if not changes:
        return account
    save_valid(account)
    if not account.customer.accounts.filter(name=before).exists():
        Customer.objects.filter(pk=account.customer_id, name=before).update(name=account.name)
    summary = f"Changed the billing name from {before} to {account.name}"
    charge = name_change_charge(account) if words_of(before) != words_of(name) else None
    if charge and waive_reason.strip():
        actor.require(Permission.OVERRIDE_RULES)
        summary += f", waiving {format_cents(charge.cents)}: {waive_reason}"
    elif charge:
        record_charges([charge])
        summary += f", for {format_cents(charge.cents)} ({charge.section})"
    _record(actor, account, "account.renamed", summary, changes)
    notify_address_of_record(account=account, change="The billing name on your account changed.")
    return account


@transaction.atomic
def set_credit_standing(*, actor: Actor, account: Account, standing: str, reason: str) -> None:
    """It belongs to the customer, and so holds for all their accounts."""
    actor.require(Permission.TAKE_ORDERS)
    customer = Customer.objects.select_for_update(no_key=True).get(pk=account.customer_id)
    if not reason.strip():
        raise Refusal("Give a reason.")
    if changes := audit.assign(customer, credit_standing=standing):
        save_valid(customer)
        summary = f"Credit standing is now {customer.get_credit_standing_display().lower()}"
        for each in customer.accounts.all():
            _record(actor, each, "customer.credit_changed", f"{summary}: {reason}", changes)


def add_note(*, actor: Actor, account: Account, text: str) -> AuditEvent:
    """A note is an event of the audit trail, so it stays as written."""
    text = text.strip()
    if not text or len(text) > LONGEST_NOTE:
        raise Refusal(f"A note has from 1 to {LONGEST_NOTE:,} characters.")
    return _record(actor, account, NOTE, text, {})


def _record(
    actor: Actor, account: Account, action: str, summary: str, changes: dict[str, Any]
) -> AuditEvent:
    return audit.record(
        actor, action, summary, subject=account, account_id=account.pk, changes=changes
    )
