"""Pointing out a change of provider on the bill (47 CFR 64.2401)."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date

from common.bulk import Among
from common.periods import format_day
from orders.numbers.reserving import describe
from orders.presubscription.lookup import carrier_names, standing_choices
from orders.presubscription.models import NO_CARRIER, CarrierChange, Scope


def carrier_change_notices(
    last_bill_dates: Mapping[int, date | None], bill_date: date
) -> dict[int, list[str]]:
    """By account id: the changes from its last bill's date to the day before this bill's.

    One query, and a second if any account has a change.
    """
    choices = standing_choices().filter(
        Among("change__account_id", last_bill_dates), change__effective_on__lt=bill_date
    )
    rows = choices.exclude(change__kind=CarrierChange.Kind.MOVED_IN).values_list(
        "change__account",
        "change__account__tariff__company__name",
        "change__effective_on",
        "scope",
        "carrier",
        "number",
    )
    groups = defaultdict(list)
    for account_id, company, day, scope, carrier, number in rows:
        if day >= (last_bill_dates[account_id] or date.min):
            groups[account_id, company, day, scope, carrier].append(number)
    names = carrier_names("") if groups else {}
    notices = defaultdict(list)
    for (account_id, company, day, scope, carrier), numbers in groups.items():
        provider = "no carrier" if carrier == NO_CARRIER else names[carrier] or company
        notices[account_id].append(
            f"Change of provider: from {format_day(day)}, {Scope(scope).label} calls from "
            f"{describe(numbers)} go to {provider}. If you did not ask for this, call us."
        )
    return dict(notices)
