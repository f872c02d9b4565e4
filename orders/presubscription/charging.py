"""What carrier changes cost. Callers hold the locks."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

from django.db.models import QuerySet

from common import clock
from common.money import format_cents
from common.phones import format_number
from orders.charges.charging import FeePricer, record_charges
from orders.charges.models import OneTimeCharge
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.presubscription.lookup import standing_choices
from orders.presubscription.models import CarrierChange, CarrierChoice
from tariffs.kinds import Basket, CustomerClass, FeeEvent
from tariffs.schema.rules import CarrierChangePrice

Charges = list[OneTimeCharge]


def is_free_choice(account: Account, line: Service, first_id: int, scope: str, day: date) -> bool:
    """The first choice is free when it comes with the line, or soon enough after."""
    rule = account.catalogue().on(day).rules.presubscription
    grace = timedelta(days=rule.free_choice_days if rule else 0)
    earlier = standing_choices().filter(
        change__account=account,
        change__kind=CarrierChange.Kind.CHOICE,
        change__disputed_on=None,
        line=first_id,
        scope=scope,
    )
    installed_on = line.continuous_since or line.starts_on
    return day <= installed_on or (day <= installed_on + grace and not earlier.exists())


def price_change(account: Account, day: date, changed: Sequence[Service]) -> Charges:
    """The lowest of the tariff's prices. A line is given once for each carrier that it changes."""
    pricer = FeePricer(account, day)
    rule = pricer.edition.rules.presubscription
    if not (rule and rule.change_prices and changed):
        return []
    options = sorted((_price(pricer, price, changed) for price in rule.change_prices), key=_total)
    if len(options) > 1:
        totals = ", ".join(format_cents(_total(option)) for option in options)
        for charge in options[0]:
            charge.working += f"; the lowest of the tariff's totals for this change ({totals})"
            # A later filing could make the other price the lower, so it must not reprice this.
            charge.element = ""
    return options[0]


def _price(pricer: FeePricer, price: CarrierChangePrice, changed: Sequence[Service]) -> Charges:
    per_order = [price.per_order] if price.per_order else []
    return [pricer.item(code, location=changed[0].location) for code in per_order] + [
        pricer.item(
            price.per_line, service=line, quantity=changed.count(line) if price.each_kind else 1
        )
        for line in dict.fromkeys(changed)
    ]


def _total(charges: Charges) -> int:
    return sum(charge.cents for charge in charges)


def price_switch_back(account: Account, day: date, changed: Sequence[Service]) -> Charges:
    """The tariff's own price for it, or else that of any change."""
    pricer, event = FeePricer(account, day), FeeEvent.CARRIER_SWITCHBACK
    if not pricer.edition.fees_for(event):
        return price_change(account, day, changed)
    return [fee for line in dict.fromkeys(changed) for fee in pricer.event(event, service=line)]


def _source(change: CarrierChange) -> str:
    return f"carrier-change:{change.pk}:"


def charge_for(change: CarrierChange, charges: Charges) -> None:
    for index, charge in enumerate(charges):
        charge.source = f"{_source(change)}{index}"
    record_charges([charge for charge in charges if charge.cents])


def charges_of(change: CarrierChange) -> QuerySet[OneTimeCharge]:
    """What the customer was charged for a change, credited or not."""
    return change.account.one_time_charges.filter(source__startswith=_source(change))


def carrier_accounts(change: CarrierChange) -> dict[str, Account]:
    """By CIC: the accounts that the change's new carriers hold with the customer's company."""
    accounts = Account.objects.filter(
        customer_class=CustomerClass.CARRIER,
        carrier_code__in=change.choices.values("carrier"),
        tariff__company=change.account.tariff.company_id,
    )
    return {account.carrier_code: account for account in accounts.order_by("-pk")}


def unauthorised_fees(change: CarrierChange, choices: Sequence[CarrierChoice]) -> Charges:
    """Priced by the customer's tariff, for the bill of the carrier that took the lines."""
    pricer = FeePricer(change.account, change.effective_on)
    # The customer's contract does not speak for the carrier.
    pricer.holdings = replace(pricer.holdings, deals=[])
    rule, payers = pricer.edition.rules.presubscription, carrier_accounts(change)
    taken = dict.fromkeys(
        (choice.carrier, choice.number)
        for choice in choices
        if rule and choice.scope in rule.unauthorised_fee_for and choice.carrier in payers
    )
    fees = []
    for carrier, number in taken:
        for fee in pricer.event(FeeEvent.UNAUTHORISED_CARRIER_CHANGE):
            fee.account, fee.charged_on = payers[carrier], clock.today()
            fee.description += f", {format_number(number)}"
            fee.section = f"{fee.section} of {pricer.edition.tariff_name}"[:120]
            fee.element, fee.filing, fee.basket = "", None, Basket.OTHER
            fee.source = f"{_source(change)}{number}:{fee.item_code}"[:80]
            fees.append(fee)
    return fees
