"""Contracts: prices set case by case, and discounts for a term or a volume."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any

from django.db import transaction

from common import audit
from common.actors import Actor, Permission
from common.errors import Refusal
from common.money import format_percent, format_rate
from common.periods import DAY, format_day
from common.validation import save_valid
from orders.customers.changes import lock_account, note_change
from orders.customers.mail import mail_customer
from orders.customers.models import Account, Contract, ContractPrice
from orders.inventory.holdings import holdings_of
from tariffs.kinds import Element
from tariffs.pricing.edition import Edition, MissingPrice
from tariffs.pricing.recurring import monthly_price


@transaction.atomic
def add_contract(
    *,
    actor: Actor,
    account: Account,
    reference: str,
    section: str,
    starts_on: date,
    ends_on: date | None = None,
    prices: Sequence[Mapping[str, Any]],
) -> Contract:
    """Each of `prices` holds fields of `ContractPrice`. A past start corrects the next bill."""
    actor.require(Permission.OVERRIDE_RULES)
    account = lock_account(account.pk)
    if ends_on and ends_on < starts_on:
        raise Refusal("A contract cannot end before it starts.")
    if not prices:
        raise Refusal("A contract needs at least one price or discount.")
    if account.contracts.filter(reference=reference, starts_on=starts_on, ends_on=ends_on).exists():
        raise Refusal(f"Contract {reference} is already on this account for those dates.")
    catalogue = account.catalogue()
    catalogue.on(starts_on)
    contract = Contract(reference=reference, section=section, starts_on=starts_on, ends_on=ends_on)
    contract.account = account
    save_valid(contract)
    terms = []
    for fields in prices:
        price = ContractPrice(contract=contract, **fields)
        _check_price(catalogue.editions[-1], price)
        terms.append(describe_price(catalogue.editions[-1], save_valid(price)))
    note_change([account.pk], starts_on)
    text = f"Contract {reference} applies from {format_day(starts_on)}: {'; '.join(terms)}."
    _announce(actor, contract, "added", text)
    return contract


def _check_price(edition: Edition, price: ContractPrice) -> None:
    item = edition.item(price.item_code)
    rates = edition.rates.get((item.code, price.element))
    if not rates:
        raise Refusal(f"{item.name} has no {price.element.replace('_', ' ')} rate to replace.")
    if (price.amount is None) == (price.discount_percent is None):
        raise Refusal(f"Give {item.name} either a price or a discount.")
    if price.amount is not None and price.amount < 0:
        raise Refusal(f"The price of {item.name} cannot be negative.")
    if price.discount_percent is not None and not 0 < price.discount_percent <= 100:
        raise Refusal(f"The discount on {item.name} must be more than 0% and at most 100%.")
    if price.amount is None and all(rate.spec.amount is None for rate in rates):
        raise Refusal(f"The tariff gives {item.name} no price to discount. Give a price.")


def describe_price(edition: Edition, price: ContractPrice) -> str:
    if price.amount is not None:
        figure = format_rate(price.amount)
    else:
        figure = f"{format_percent(price.discount_percent)} off"  # type: ignore[arg-type]
    words = [f"{edition.item(price.item_code).name}, {figure} {Element(price.element).label}"]
    if price.minimum_quantity:
        words.append(f"with {price.minimum_quantity} or more")
    if price.minimum_term_months:
        words.append(f"on a term of {price.minimum_term_months} months or more")
    return " ".join(words)


@transaction.atomic
def end_contract(*, actor: Actor, contract: Contract, last_day: date, reason: str) -> Contract:
    """The day before its start withdraws it altogether."""
    actor.require(Permission.OVERRIDE_RULES)
    account = lock_account(contract.account_id)
    contract = account.contracts.get(pk=contract.pk)
    if not reason.strip():
        raise Refusal("Give a reason.")
    if contract.ends_on and contract.ends_on <= last_day:
        raise Refusal(f"Contract {contract} already ends on {format_day(contract.ends_on)}.")
    if last_day < contract.starts_on - DAY:
        raise Refusal(f"Contract {contract} does not start until {format_day(contract.starts_on)}.")
    contract.ends_on = last_day
    contract.save(update_fields=["ends_on"])
    _check_still_priced(account, contract, last_day + DAY)
    note_change([account.pk], last_day + DAY)
    text = f"The last day of contract {contract} is {format_day(last_day)}."
    _announce(actor, contract, "ended", text, reason)
    return contract


def _check_still_priced(account: Account, contract: Contract, day: date) -> None:
    catalogue, holdings = account.catalogue(), holdings_of(account)
    codes = set(contract.prices.values_list("item_code", flat=True))
    for held in holdings.subscriptions:
        first_day = max(day, held.first_day)
        if held.item_code in codes and first_day <= held.last_day:
            try:
                monthly_price(catalogue, holdings, held, first_day)
            except MissingPrice as missing:
                advice = "Add the contract that follows, or disconnect it, first."
                raise Refusal(f"{missing} {advice}") from None


def _announce(actor: Actor, contract: Contract, verb: str, text: str, reason: str = "") -> None:
    summary = f"{text} {reason}".strip()
    event = audit.record(
        actor, f"contract.{verb}", summary, subject=contract, account_id=contract.account_id
    )
    mail_customer(contract.account, f"contract:{event.pk}", f"Contract {contract}", [text])
