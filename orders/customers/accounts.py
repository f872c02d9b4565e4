"""Opening accounts and adding their locations."""

import re
from collections.abc import Mapping
from typing import Any
from zoneinfo import available_timezones

from django.db import transaction

from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.models import Counter
from common.validation import save_valid
from orders.customers.models import Account, Customer, Location
from tariffs.catalogues import load_catalogue
from tariffs.models import Tariff
from tariffs.schema.rules import ServiceRule

FIRST_ACCOUNT_NUMBER = 100001
ZIP_CODE = re.compile(r"[0-9]{5}(-[0-9]{4})?")
TIME_ZONES = frozenset(available_timezones())


@transaction.atomic
def open_account(
    *,
    actor: Actor,
    tariff: Tariff,
    name: str,
    customer_class: str,
    billing_address: str,
    email: str = "",
    delivery: str = Account.Delivery.ELECTRONIC,
    customer: Customer | None = None,
    notice_address: str = "",
    carrier_code: str = "",
    number: str = "",
) -> Account:
    """Open an account, for a new customer of the same name unless one is given."""
    today = clock.today()
    edition = load_catalogue(tariff.pk).on(today)
    account = Account(
        number=number or _free_account_number(),
        customer=customer or save_valid(Customer(name=name)),
        tariff=tariff,
        customer_class=customer_class,
        name=name,
        billing_address=billing_address,
        notice_address=notice_address,
        email=email,
        delivery=delivery,
        opened_on=today,
        bill_day=edition.billing.bill_day,
        carrier_code=carrier_code,
    )
    check_class(account, edition.service)
    check_details(account)
    save_valid(account)
    account.addresses_of_record.create(
        email=email, postal=notice_address or billing_address, given_on=today
    )
    summary = f"Opened account {account.number} under {tariff}"
    audit.record(actor, "account.opened", summary, subject=account, account_id=account.pk)
    return account


@transaction.atomic
def open_account_at(*, actor: Actor, location: Mapping[str, Any], **fields: Any) -> Account:
    """Open an account with its first location, where bills go unless `billing_address` is given."""
    place = {"state": fields["tariff"].state, **location}
    fields["billing_address"] = fields.get("billing_address") or Location(**place).postal_address
    account = open_account(actor=actor, **fields)
    add_location(actor=actor, account=account, **place)
    return account


def check_class(account: Account, rule: ServiceRule) -> None:
    if account.customer_class not in rule.classes:
        served = " and ".join(rule.classes)
        raise Refusal(f"{account.tariff} serves only {served} customers ({rule.section}).")


def check_details(account: Account) -> None:
    if account.delivery == Account.Delivery.ELECTRONIC and not account.email:
        raise Refusal("Electronic bills need an email address.")


def _free_account_number() -> str:
    # Accounts moved in from another system keep their numbers, which may lie ahead of ours.
    while True:
        number = str(FIRST_ACCOUNT_NUMBER - 1 + Counter.take("account")[0])
        if not Account.objects.filter(number=number).exists():
            return number


@transaction.atomic
def add_location(*, actor: Actor, account: Account, **fields: Any) -> Location:
    """Add a service address. `fields` are those of `Location`."""
    location = Location(account=account, **{"state": account.tariff.state, **fields})
    check_location(location)
    save_valid(location)
    summary = f"Added location {location}"
    audit.record(actor, "location.added", summary, subject=location, account_id=account.pk)
    return location


def check_location(location: Location, rule: ServiceRule | None = None) -> None:
    """`rule` is the tariff's, for a caller that has it already."""
    tariff = location.account.tariff
    rule = rule or location.account.catalogue().on(clock.today()).service
    if not ZIP_CODE.fullmatch(location.zip_code):
        raise Refusal(f"“{location.zip_code}” is not a ZIP code.")
    if location.state != tariff.state:
        raise Refusal(f"{tariff} serves addresses in {tariff.state} only.")
    if location.exchange and location.exchange.state != tariff.state:
        raise Refusal(f"The {location.exchange} exchange is outside {tariff.state}.")
    served = {name.casefold() for name in rule.exchanges}
    if served and not (location.exchange and location.exchange.name.casefold() in served):
        raise Refusal(f"{tariff} serves only these exchanges: {', '.join(rule.exchanges)}.")
    if rule.territories and location.territory not in rule.territories:
        raise Refusal(f"{tariff} needs the incumbent's territory: {', '.join(rule.territories)}.")
    if location.time_zone not in TIME_ZONES:
        raise Refusal(f"“{location.time_zone}” is not a time zone.")
