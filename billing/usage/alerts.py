"""Noticing a line that runs up more toll in a day than its limit."""

from datetime import UTC, date, datetime

from django.conf import settings
from django.db import transaction
from django.db.models import Sum

from billing.usage.models import Batch, Call, TollAlert, TollLimit
from common import audit
from common.actors import Actor, Permission
from common.errors import Refusal
from common.mail import queue_mail
from common.money import format_cents
from common.periods import DAY, format_day
from common.phones import format_number
from orders.customers.changes import lock_account
from orders.customers.links import portal_link
from orders.customers.models import Account
from tariffs.kinds import Basket
from tariffs.rating.ratings import MICROS, to_whole_cents

DEFAULT_LIMIT_CENTS = 5000
_TWO_DAYS = 2 * 86_400


def toll_limit(account: Account | None = None) -> TollLimit:
    """The account's own limit, or else the default."""
    own = TollLimit.objects.filter(account=account).first() if account else None
    return (
        own
        or TollLimit.objects.filter(account=None).first()
        or TollLimit(cents=DEFAULT_LIMIT_CENTS)
    )


@transaction.atomic
def set_toll_limit(
    *, actor: Actor, cents: int | None, account: Account | None = None, notify: str = ""
) -> None:
    """With no account, the default. With no `cents`, the account goes back to the default."""
    if account:
        lock_account(account.pk)
    else:
        actor.require(Permission.RERATE_CALLS)
    if cents is None and account:
        TollLimit.objects.filter(account=account).delete()
    elif cents is None or cents <= 0:
        raise Refusal("The limit must be more than zero.")
    else:
        TollLimit.objects.update_or_create(
            account=account, defaults={"cents": cents, "notify": notify}
        )
    summary = f"Set the daily toll limit to {format_cents(cents) if cents else 'the default'}"
    audit.record(actor, "calls.limit_set", summary, account_id=account.pk if account else None)


@transaction.atomic
def clear_alert(*, actor: Actor, alert: TollAlert, note: str) -> None:
    if not TollAlert.objects.filter(pk=alert.pk, cleared_by="").update(
        cleared_by=actor.name, note=note
    ):
        raise Refusal("This alert was already cleared.")
    summary = f"Cleared the toll alert of {format_day(alert.day)}: {note}"
    audit.record(actor, "calls.alert_cleared", summary, subject=alert, account_id=alert.account_id)


def check_new_batches() -> None:
    """Total each line's toll on the days that new calls fell on, whichever files hold it."""
    for batch in Batch.objects.filter(state=Batch.State.DONE, alerts_checked=False):
        if batch.first_started and batch.last_started:
            _check(batch.first_started, batch.last_started)
        Batch.objects.filter(pk=batch.pk, rated=batch.rated).update(alerts_checked=True)


def _check(first: int, last: int) -> None:
    default = toll_limit()
    limits = dict(TollLimit.objects.exclude(account=None).values_list("account_id", "cents"))
    lowest = min([default.cents, *limits.values()])
    days = (datetime.fromtimestamp(first, UTC) - DAY, datetime.fromtimestamp(last, UTC) + DAY)
    totals = (
        Call.objects.filter(
            started__range=(first - _TWO_DAYS, last + _TWO_DAYS),
            day__range=(days[0].date(), days[1].date()),
            rating__basket=Basket.TOLL,
        )
        .values_list("account_id", "line_id", "day")
        .annotate(total=Sum("micros"))
        .filter(total__gt=lowest * MICROS // 100)
    )
    for account_id, line_id, day, micros in totals:
        cents = to_whole_cents(micros)
        if cents > (limit := limits.get(account_id, default.cents)):
            _raise(account_id, line_id, day, cents, limit, default.notify)


@transaction.atomic
def _raise(account_id: int, line_id: int, day: date, cents: int, limit: int, notify: str) -> None:
    alert, created = TollAlert.objects.update_or_create(
        line_id=line_id,
        day=day,
        defaults={"cents": cents},
        create_defaults={"account_id": account_id, "cents": cents, "limit_cents": limit},
    )
    if not created:
        return
    account, number = alert.account, format_number(alert.line.number)
    company = account.tariff.company
    facts = [
        ("Account", account.number),
        ("Line", number),
        ("Day", format_day(day)),
        ("Long distance", format_cents(cents)),
        ("Alert limit", format_cents(limit)),
    ]
    messages = {
        "customer": (
            account.email,
            "One of your lines made more long-distance calls than its daily alert limit. If you "
            "do not recognize them, call us at once: somebody may be using your phone system.",
            {"company": company, **portal_link(account, "calls")},
        ),
        "staff": (
            notify,
            f"A line of {account.name} went past its daily toll limit.",
            {"action_label": "Open the desk", "action_url": settings.SITE_URL},
        ),
    }
    for reader, (address, text, more) in messages.items():
        queue_mail(
            key=f"toll-alert:{alert.pk}:{reader}",
            to=address,
            subject=f"Unusual long-distance use on {number}",
            context={"paragraphs": [text], "facts": facts, **more},
            sender_name=company.name,
            reply_to=company.support_email,
            account_id=account_id if reader == "customer" else None,
        )
