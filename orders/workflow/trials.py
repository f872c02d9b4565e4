"""Promotional trials: who may have one, and the reminder that it is about to end."""

from datetime import date, timedelta

from common import clock
from common.periods import format_day
from orders.customers.links import portal_link
from orders.customers.mail import mail_customer
from orders.customers.models import Account, Location
from orders.inventory.models import Service
from tariffs.kinds import ItemKind
from tariffs.models import Promotion

REMINDER = timedelta(days=7)


def why_no_trial(
    promotion: Promotion, location: Location, day: date, order_id: int | None = None
) -> str | None:
    """The reason that this customer cannot start the trial here. One order may put it on
    several lines."""
    account = location.account
    rule = account.catalogue().on(day).rules.promotions
    if promotion.tariff_id != account.tariff_id or rule is None:
        return f"is not offered under {account.tariff}"
    if not promotion.offered_from <= day <= promotion.offered_until:
        return f"is not offered on {format_day(day)}"
    if rule.longest_days and promotion.days > rule.longest_days:
        return f"is longer than the {rule.longest_days} days allowed ({rule.section})"
    # By address, so that a second account or location record is still the same premises.
    earlier = Service.objects.real().filter(
        account__customer=account.customer_id,
        item_code=promotion.item_code,
        location__street__iexact=location.street,
        location__zip_code__startswith=location.zip_code[:5],
    )
    if (earlier.exclude(opened_by=order_id) if order_id else earlier).exists():
        return f"is only for a customer who has never had the service here ({rule.section})"
    return None


def open_trials(account: Account, location: Location, day: date) -> list[Promotion]:
    running = account.tariff.promotions.filter(offered_from__lte=day, offered_until__gte=day)
    return [each for each in running if not why_no_trial(each, location, day)]


def remind_of_ending_trials() -> None:
    today = clock.today()
    ending = Service.objects.filter(
        promotion__isnull=False, ended_by=None, ends_on__range=(today, today + REMINDER)
    )
    for service in ending.exclude(kind=ItemKind.PART).select_related("account__tariff__company"):
        last_day = format_day(service.ends_on or today)
        paragraphs = [
            f"Your trial of {service} ends on {last_day}.",
            "To keep it at the regular price, tell us by then. Otherwise it ends at no charge.",
        ]
        subject = f"Your trial of {service.name} ends on {last_day}"
        link = portal_link(service.account, "services")
        mail_customer(service.account, f"trial:{service.pk}", subject, paragraphs, link=link)
