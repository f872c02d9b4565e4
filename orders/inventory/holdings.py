"""Reading accounts into the plain values that pricing takes."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from django.db.models import Value
from django.db.models.functions import Coalesce, Greatest

from common.bulk import Among
from orders.customers.models import Account, ContractPrice, Location, SurchargeChoice
from orders.inventory.models import Service
from tariffs.pricing.holdings import Choice, Deal, Holdings, Place, Subscription


def load_holdings(accounts: Sequence[Account]) -> dict[int, Holdings]:
    """By account id, in four queries however many accounts there are."""
    ids = [account.pk for account in accounts]
    places, subscriptions = _places(ids), _subscriptions(ids)
    deals, choices = _deals(ids), _choices(ids)
    return {
        account.pk: Holdings(
            account.customer_class,
            places[account.pk],
            subscriptions[account.pk],
            deals[account.pk],
            choices[account.pk],
        )
        for account in accounts
    }


def holdings_of(account: Account) -> Holdings:
    return load_holdings([account])[account.pk]


def _or_forever(field: str) -> Coalesce:
    return Coalesce(field, Value(date.max))


def _places(ids: list[int]) -> dict[int, dict[int, Place]]:
    places: dict[int, dict[int, Place]] = defaultdict(dict)
    rows = Location.objects.filter(Among("account_id", ids)).values_list(
        "account_id", "pk", "name", "street", "zip_code", "state", "county", "city",
        Coalesce("exchange__name", Value("")), "territory", "time_zone",
    )  # fmt: skip
    for account_id, pk, name, street, zip_code, state, county, city, *rest in rows:
        label = Location.label(name, street, city, state, zip_code)
        places[account_id][pk] = Place(pk, label, state, county, city, *rest)
    return places


def _subscriptions(ids: list[int]) -> dict[int, list[Subscription]]:
    rows = Service.objects.filter(Among("account_id", ids)).annotate(
        first_day=Greatest("starts_on", Coalesce("billed_from", "starts_on")),
        billed_since=Greatest(
            Coalesce("continuous_since", "starts_on"),
            Coalesce("billed_from", "continuous_since", "starts_on"),
        ),
        last_day=_or_forever("ends_on"),
    )
    subscriptions = defaultdict(list)
    for row in rows.values_list(*Subscription._fields, "account_id"):
        subscriptions[row[-1]].append(Subscription._make(row[:-1]))
    return subscriptions


def _deals(ids: list[int]) -> dict[int, list[Deal]]:
    deals = defaultdict(list)
    for price in ContractPrice.objects.filter(Among("contract__account_id", ids)).select_related(
        "contract"
    ):
        contract = price.contract
        deals[contract.account_id].append(
            Deal(
                contract.reference,
                contract.section,
                contract.starts_on,
                contract.ends_on or date.max,
                price.item_code,
                price.element,
                price.amount,
                price.discount_percent,
                price.minimum_quantity,
                price.minimum_term_months,
            )
        )
    return deals


def _choices(ids: list[int]) -> dict[int, list[Choice]]:
    choices = defaultdict(list)
    for row in SurchargeChoice.objects.filter(Among("account_id", ids)):
        choices[row.account_id].append(
            Choice(
                row.surcharge_code, row.kind, row.gift_cents, row.starts_on, row.ends_on or date.max
            )
        )
    return choices
