"""What an account should have been billed, by day-by-day arithmetic that shares no product code."""

from collections import Counter
from datetime import timedelta
from fractions import Fraction
from math import ceil, floor

from dateutil.relativedelta import relativedelta

from orders.numbers.models import Assignment

DAY, MONTH = timedelta(days=1), relativedelta(months=1)


def half_up(cents):
    return floor(abs(cents) + Fraction(1, 2)) * (1 if cents >= 0 else -1)


def in_force(filings, day):
    """Of (day, value) pairs in the order filed. The later filing of one day wins."""
    return [0, *(value for at, value in sorted(filings, key=lambda f: f[0]) if at <= day)][-1]


def thirtieths(service, start):
    """Each day served in the period, with what it costs. The last day of a whole one makes 30."""
    began, day = max(service.continuous_since or service.starts_on, start), start
    while day < start + MONTH:
        if service.in_service(day):
            before = (day - began).days
            closes = began == start and day + DAY == start + MONTH
            yield day, 30 - before if closes else int(before < 30)
        day += DAY


def monthly(service, start, rates):
    def price(day):
        if service.term_rate is not None and day <= service.term_ends_on:
            return Fraction(service.term_rate) * 100
        return in_force(rates.get(service.item_code, []), day)

    exact = sum(price(day) * share for day, share in thirtieths(service, start))
    return half_up(Fraction(exact * service.quantity, 30))


def subscriber_line_fee(lines, start):
    """Hardy's: $5.00 for a lone line, and $7.00 each where a location has several."""
    exact = 0
    for line in lines:
        for day, share in thirtieths(line, start):
            beside = sum(o.location_id == line.location_id and o.in_service(day) for o in lines)
            exact += share * (700 if beside > 1 else 500)
    return half_up(Fraction(exact, 30))


def holder(number, day):
    held = Assignment.objects.filter(number=number).select_related("service")
    return next((a.service.account_id for a in held if a.starts_on <= day <= (a.ends_on or day)), 0)


def due(account, first_period, bill_date, rates, calls):
    """Cents by key and period, through the bill of `bill_date`. Percentages are left out."""
    is_hardy = account.tariff.code == "hardy-wv"
    services, owed = list(account.services.all()), Counter()
    lines = [each for each in services if each.kind == "line"]
    own_calls = [(day, seconds) for at, day, seconds in calls if holder(at, day) == account.pk]
    charges = list(account.one_time_charges.filter(cancelled_on=None, charged_on__lte=bill_date))
    start = first_period
    while start <= bill_date:
        for service in services:
            owed[f"monthly:{service.pk}", start] = monthly(service, start, rates)
        if is_hardy:
            owed["surcharge:subscriber-line-fee", start] = subscriber_line_fee(lines, start)
            owed["surcharge:trs", start] = 5 * sum(line.in_service(start) for line in lines)
        lengths = [s for day, s in own_calls if start <= day < min(start + MONTH, bill_date)]
        owed["usage", start] = (
            sum(14 * ceil(Fraction(seconds, 60)) for seconds in lengths)
            if is_hardy
            else half_up(Fraction(49, 10) * sum(lengths) / 60)
        )
        for charge in charges:
            if start <= charge.charged_on < start + MONTH:
                owed[f"charge:{charge.pk}", start] = charge.cents
        start += MONTH
    return owed
