"""Telling from daily balances alone that most accounts cannot owe a late charge."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from django.db.models import Max, Min, Q, Value
from django.db.models.functions import Greatest
from django.utils import timezone

from billing.invoices.models import Invoice
from billing.ledger.balances import net_debit
from billing.ledger.models import Book, Entry
from common.bulk import Among
from common.periods import DAY, add_months
from orders.customers.models import Account
from tariffs.pricing.catalogue import Catalogue

RECENT_MONTHS = 3


class Screened(NamedTuple):
    since: date
    """The first day on which anything that a late charge depends on may have changed."""
    may_be_late: bool


class _Day(NamedTuple):
    """A day's movements. Everything before the recent months is gathered into one."""

    day: date
    first_day: date
    net: int
    last_id: int | None
    last_reversal_id: int | None


def screen(
    accounts: Sequence[Account], catalogues: Mapping[int, Catalogue], bill_date: date
) -> dict[int, Screened]:
    """Two queries. Accounts with no entries, or long closed and settled, are left out."""
    ids, horizon = [account.pk for account in accounts], add_months(bill_date, -RECENT_MONTHS)
    days: dict[int, list[_Day]] = defaultdict(list)
    for pk, *row in (
        Entry.objects.filter(
            Among("account_id", ids), Q(debit=Book.RECEIVABLE) | Q(credit=Book.RECEIVABLE)
        )
        .annotate(day=Greatest("posted_on", Value(horizon)))
        .values_list("account", "day")
        .annotate(
            first_day=Min("posted_on"),
            net=net_debit(Book.RECEIVABLE),
            last_id=Max("pk", filter=~Q(kind=Entry.Kind.INVOICE)),
            last_reversal_id=Max("pk", filter=Q(reverses__isnull=False)),
        )
        .order_by("day")
    ):
        days[pk].append(_Day(*row))
    recent = Invoice.objects.standing().filter(Among("account_id", days), bill_date__gt=horizon)
    last_bills = {
        pk: (day, moment, entry_id)
        for pk, day, moment, entry_id in recent.reverse().values_list(
            "account", "bill_date", "issued_at", "last_entry_id"
        )
    }
    graces = {pk: _shortest_grace(catalogue) for pk, catalogue in catalogues.items()}
    screened = {}
    for account in accounts:
        if not (own := days.get(account.pk)):
            continue
        if account.pk not in last_bills:
            if own[-1].day > horizon or own[-1].net > 0 or account.recheck_from:
                screened[account.pk] = Screened(own[0].first_day, True)
            continue
        billed_on, issued_at, seen_id = last_bills[account.pk]
        changes = [billed_on, timezone.localdate(issued_at), account.recheck_from or billed_on]
        changes += [each.first_day for each in own if (each.last_id or 0) > seen_id]
        if any((each.last_reversal_id or 0) > seen_id for each in own):
            changes.append(own[0].first_day)
        since = min(changes) - DAY
        screened[account.pk] = Screened(
            since,
            since <= horizon
            or any(each.last_reversal_id for each in own if each.day > horizon)
            or _owed_for(own, graces[account.tariff_id], since, bill_date),
        )
    return screened


def _shortest_grace(catalogue: Catalogue) -> timedelta:
    """No charge can fall on a debt that was paid within this long."""
    days = [
        rule.days if rule.method == "once_after_days" and not rule.toll_finance_percent else 0
        for edition in catalogue.editions
        if (rule := edition.rules.late_payment)
    ]
    return timedelta(days=min(days, default=0))


def _owed_for(days: Sequence[_Day], grace: timedelta, since: date, until: date) -> bool:
    """Whether the balance stayed above nothing for longer than `grace`, into the judged days."""
    balance, owing_from = 0, date.max
    for each, ends in zip(days, [*(later.day for later in days[1:]), until], strict=True):
        balance += each.net
        owing_from = min(owing_from, each.first_day) if balance > 0 else date.max
        # A month's finance charge reaches back over the whole month before it.
        if balance > 0 and ends - owing_from > max(grace, DAY) and (ends > since or not grace):
            return True
    return False
