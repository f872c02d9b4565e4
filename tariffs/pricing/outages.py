"""Outages: their credit, and the right to cancel that they may give."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import UTC, date, datetime, time, timedelta, tzinfo
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from dateutil.relativedelta import relativedelta

from common.money import format_cents, format_rate, to_cents
from common.periods import DAY, Period, format_day
from tariffs.kinds import Basket
from tariffs.pricing.catalogue import Catalogue
from tariffs.pricing.holdings import Holdings, Subscription
from tariffs.pricing.recurring import monthly_charge, monthly_price
from tariffs.schema.rules import OutageRule

HOUR, SECOND = timedelta(hours=1), timedelta(seconds=1)


class Outage(NamedTuple):
    """Unbroken time out of service. Its times are in UTC, so a clock change cannot skew it."""

    start: datetime
    end: datetime
    ticket_ids: tuple[int, ...] = ()

    @property
    def length(self) -> timedelta:
        return self.end - self.start


class Credit(NamedTuple):
    """With no cents, `working` says why there is none."""

    cents: int
    working: str
    section: str = ""


def format_length(length: timedelta) -> str:
    hours, minutes = divmod(length // timedelta(minutes=1), 60)
    parts = [(hours, "hour"), (minutes, "minute")]
    words = [f"{count:,} {unit}{'s' * (count != 1)}" for count, unit in parts if count]
    return " ".join(words) or "under a minute"


def merged(outages: Iterable[Outage]) -> list[Outage]:
    """In order, with those that overlap or touch made one."""
    runs: list[Outage] = []
    for outage in sorted(outages):
        if runs and outage.start <= runs[-1].end:
            start, end, ids = runs.pop()
            outage = Outage(start, max(end, outage.end), ids + outage.ticket_ids)
        runs.append(outage)
    return runs


def why_free_to_cancel(outages: Sequence[Outage], rule: OutageRule, zone: tzinfo) -> str:
    """What in these merged outages frees the circuit, or nothing."""
    for outage in outages:
        day = format_day(outage.start.astimezone(zone))
        if rule.cancel_after_hours and outage.length >= rule.cancel_after_hours * HOUR:
            return f"out for {format_length(outage.length)} from {day}"
        year_on = outage.start + relativedelta(years=1)
        within = [each for each in outages if outage.start <= each.start < year_on]
        total = sum((min(each.end, year_on) - each.start for each in within), timedelta())
        if rule.cancel_after_yearly_hours and total >= rule.cancel_after_yearly_hours * HOUR:
            return f"out for {format_length(total)} in the 12 months from {day}"
    return ""


class Crediting:
    """Credits one line's outages in order, never giving back more than a period's charge."""

    def __init__(
        self,
        catalogue: Catalogue,
        holdings: Holdings,
        line_ids: Collection[int],
        zone: tzinfo,
        *,
        toll: bool,
    ) -> None:
        """`toll` takes the long-distance items on the line; otherwise it takes the rest."""
        self.catalogue, self.holdings, self.zone, self.toll = catalogue, holdings, zone, toll
        self.items = [
            held
            for held in holdings.subscriptions
            if (held.id in line_ids or held.parent_id in line_ids)
            and (catalogue.on(held.first_day).item(held.item_code).basket == Basket.TOLL) == toll
        ]
        self.given: Counter[Period] = Counter()

    def credit(self, outage: Outage) -> Credit:
        edition = self.catalogue.on(outage.start.astimezone(self.zone).date())
        rule = edition.rules.outages
        if rule is None:
            return Credit(0, "The tariff gives no outage credit.")
        section, least, extra = rule.section, 0, timedelta()
        if self.toll and rule.toll_step_minutes:
            section, least = rule.toll_section or section, to_cents(rule.toll_minimum_credit)
            step = timedelta(minutes=rule.toll_step_minutes)
            if outage.length < step:
                return Credit(0, f"An outage under {format_length(step)} earns none.", section)
            extra = -outage.length % step
        elif outage.length <= rule.more_than_hours * HOUR:
            return Credit(0, f"It must last more than {rule.more_than_hours} hours.", section)
        pieces = self._pieces(outage, extra, edition.billing.bill_day)
        cents, working, shares = self._price(pieces, rule.hours_in_month)
        if cents < least:
            return Credit(0, f"{working}, and less than {format_cents(least)} earns none.", section)
        self.given.update(shares)
        return Credit(cents, working, section)

    def _pieces(
        self, outage: Outage, extra: timedelta, bill_day: int
    ) -> dict[tuple[Period, Decimal], timedelta]:
        """The time out, by billing period and monthly rate. `extra` joins the last day."""
        pieces: dict[tuple[Period, Decimal], timedelta] = defaultdict(timedelta)
        for day, length, is_last in self._days(outage):
            if monthly := sum((self._rate(held, day) for held in self.items), Decimal()):
                pieces[Period.containing(day, bill_day), monthly] += length + extra * is_last
        return pieces

    def _days(self, outage: Outage) -> Iterator[tuple[date, timedelta, bool]]:
        start = outage.start
        while start < outage.end:
            day = start.astimezone(self.zone).date()
            end = min(outage.end, datetime.combine(day + DAY, time(), self.zone).astimezone(UTC))
            yield day, end - start, end == outage.end
            start = end

    def _rate(self, held: Subscription, day: date) -> Decimal:
        if not held.in_service(day):
            return Decimal()
        price = monthly_price(self.catalogue, self.holdings, held, day)
        return price.amount * held.quantity if price else Decimal()

    def _price(
        self, pieces: dict[tuple[Period, Decimal], timedelta], hours_in_month: int
    ) -> tuple[int, str, dict[Period, int]]:
        earned: dict[Period, Fraction] = defaultdict(Fraction)
        lengths: dict[Decimal, timedelta] = defaultdict(timedelta)
        for (period, monthly), length in pieces.items():
            earned[period] += Fraction(monthly) * (length // SECOND) / (3600 * hours_in_month)
            lengths[monthly] += length
        if not earned:
            return 0, "There is no monthly charge to credit.", {}
        allowed = {period: min(due, self._room(period)) for period, due in earned.items()}
        cents = max(0, to_cents(sum(allowed.values(), Fraction())))
        terms = " + ".join(
            f"{format_rate(monthly)} a month × {format_length(length)} ÷ {hours_in_month} hours"
            for monthly, length in lengths.items()
        )
        limit = "" if allowed == earned else ", limited to what is left of each month's charge,"
        shares = {period: to_cents(share) for period, share in allowed.items()}
        return cents, f"{terms}{limit} = {format_cents(cents)}", shares

    def _room(self, period: Period) -> Fraction:
        charges = (
            monthly_charge(self.catalogue, self.holdings, each, period) for each in self.items
        )
        charged = sum(charge.cents for charge in charges if charge)
        return Fraction(max(0, charged - self.given[period]), 100)
