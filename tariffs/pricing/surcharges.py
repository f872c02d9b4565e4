"""Surcharges that are counted by the line or the account."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import partial

from common.money import format_cents, format_percent, format_rate, to_cents, to_dollars
from common.periods import DAY, DAYS_IN_A_BILLING_MONTH, Period, format_day
from tariffs.kinds import CustomerClass, ItemKind, Total
from tariffs.pricing.catalogue import Catalogue, remembered
from tariffs.pricing.charges import Charge
from tariffs.pricing.edition import Edition
from tariffs.pricing.holdings import Choice, Holdings, Place, Subscription
from tariffs.pricing.proration import days_phrase, thirtieths
from tariffs.schema.surcharges import SurchargeSpec

PERCENT_KEY = "percent:"
Term = tuple[Fraction, str]
"""Exact dollars, and how they came about."""


def reaches(surcharge: SurchargeSpec, place: Place) -> bool:
    """Local taxes follow the service address."""
    return all(
        not wanted or _plain(wanted) == _plain(actual)
        for wanted, actual in (
            (surcharge.state, place.state),
            (surcharge.county, place.county),
            (surcharge.city, place.city),
        )
    )


def _plain(name: str) -> str:
    return name.strip().casefold().removesuffix(" county")


def is_owed(surcharge: SurchargeSpec, holdings: Holdings, day: date) -> bool:
    if surcharge.needs_rate:
        return False
    if surcharge.classes and holdings.customer_class not in surcharge.classes:
        return False
    choice = holdings.choice_on(day, surcharge.code)
    return bool(choice and choice.kind == "gift") if surcharge.basis == "gift" else choice is None


def covered_surcharges(edition: Edition, holdings: Holdings, day: date) -> dict[int, set[str]]:
    """By line: the surcharges that its item or its features spare it."""
    covered: dict[int, set[str]] = defaultdict(set)
    for held in holdings.subscriptions:
        if held.in_service(day) and (codes := edition.item(held.item_code).covers_surcharges):
            covered[held.parent_id or held.id].update(codes)
    return covered


def surcharge_charge(
    edition: Edition, surcharge: SurchargeSpec, period: date, cents: int, working: str
) -> Charge:
    is_percent = surcharge.basis == "percent"
    return Charge(
        key=f"{PERCENT_KEY if is_percent else 'surcharge:'}{surcharge.code}",
        period=period,
        total=Total.SURCHARGES,
        item_code=surcharge.code,
        description=surcharge.name,
        cents=cents,
        section=surcharge.section,
        working=working,
        basket=surcharge.basket,
        jurisdiction=surcharge.jurisdiction,
        rate=None if is_percent else surcharge.amount,
        filing_id=edition.surcharge_filings[surcharge.code],
        is_tax=surcharge.is_tax,
    )


def counted_surcharges(
    catalogue: Catalogue, holdings: Holdings, period: Period, in_arrears: bool = False
) -> tuple[Charge, ...]:
    """Each surcharge of a period that is not a percentage, rounded once.

    These depend only on the kinds of line that an account has, where and on which days. Most
    accounts have that in common with others, so it is stripped of their ids and worked out once.
    """
    (start, end), sparing = period, catalogue.sparing_items
    ids: dict[int, int] = {}
    places: dict[int, int] = {}
    # A line that moves or changes type on the day that it is counted is still in service.
    going_on = (
        {held.follows_id for held in holdings.subscriptions if held.first_day == end}
        if in_arrears
        else ()
    )
    shape = tuple(
        (
            ids.setdefault(held.id, len(ids) + 1),
            held.parent_id and ids.setdefault(held.parent_id, len(ids) + 1),
            places.setdefault(held.location_id, len(places)),
            held.item_code,
            held.quantity,
            max(held.first_day, start),
            end if held.id in going_on else min(held.last_day, end),
            max(held.billed_since or held.first_day, start),
        )
        for held in holdings.subscriptions
        if (held.parent_id is None or held.item_code in sparing)
        and held.first_day < end
        and held.last_day >= start
    )
    areas = tuple((p.state, p.county, p.city) for p in map(holdings.places.__getitem__, places))
    choices = tuple(holdings.choices)
    return _of_shape(catalogue, period, holdings.customer_class, areas, shape, choices, in_arrears)


@remembered
def _of_shape(
    catalogue: Catalogue,
    period: Period,
    customer_class: str,
    areas: tuple[tuple[str, str, str], ...],
    shape: tuple[tuple[int, int | None, int, str, int, date, date, date], ...],
    choices: tuple[Choice, ...],
    in_arrears: bool,
) -> tuple[Charge, ...]:
    places = {pk: Place(pk, "", *area, "", "", "") for pk, area in enumerate(areas)}
    subscriptions = [
        Subscription(
            pk, parent_id, place_id, code, quantity, "", 0, first, last, billed_since=since
        )
        for pk, parent_id, place_id, code, quantity, first, last, since in shape
    ]
    holdings = Holdings(customer_class, places, subscriptions, choices=choices)
    return tuple(_counted(catalogue, holdings, period, in_arrears))


def _counted(
    catalogue: Catalogue, holdings: Holdings, period: Period, in_arrears: bool = False
) -> Iterator[Charge]:
    lines = _Lines(catalogue, holdings)
    days = [
        period.start,
        *(day for day in catalogue.change_days if period.start < day < period.end),
    ]
    editions = [catalogue.on(day) for day in days if day >= catalogue.change_days[0]]
    latest = {code: edition for edition in editions for code in edition.surcharges}
    for code, edition in latest.items():
        surcharge = edition.surcharges[code]
        if surcharge.basis == "per_line" and surcharge.prorated:
            terms = lines.prorated_terms(code, period)
        elif surcharge.basis == "per_line" and in_arrears:
            terms = lines.counted_terms(surcharge, period.last_day, bill_date=period.end)
        elif editions[0].effective_on <= period.start and code in editions[0].surcharges:
            edition = editions[0]
            surcharge = edition.surcharges[code]
            terms = lines.counted_terms(surcharge, period.start, bill_date=period.start)
        else:
            continue
        if terms and (cents := to_cents(sum(dollars for dollars, _ in terms))):
            working = f"{' + '.join(words for _, words in terms)} = {format_cents(cents)}"
            charge = surcharge_charge(edition, surcharge, period.start, cents, working)
            yield charge._replace(first_day=period.start, last_day=period.last_day)


class _Lines:
    """An account's lines, and what each owes of a surcharge on a given day."""

    def __init__(self, catalogue: Catalogue, holdings: Holdings) -> None:
        self.catalogue, self.holdings = catalogue, holdings
        items = catalogue.editions[-1].items
        self.lines = [
            held
            for held in holdings.subscriptions
            if held.parent_id is None and items[held.item_code].kind == ItemKind.LINE
        ]
        self._days: dict[date, tuple[Counter[int], dict[int, set[str]]]] = {}

    def _on(self, day: date) -> tuple[Counter[int], dict[int, set[str]]]:
        if day not in self._days:
            edition = self.catalogue.on(day)
            at_location: Counter[int] = Counter()
            for line in self.lines:
                if line.in_service(day):
                    at_location[line.location_id] += edition.item(line.item_code).access_lines
            self._days[day] = at_location, covered_surcharges(edition, self.holdings, day)
        return self._days[day]

    def owed(self, code: str, line: Subscription, day: date) -> tuple[Decimal, int] | None:
        """The amount for each line equivalent, and how many of those the line counts as."""
        edition = self.catalogue.on(day)
        surcharge = edition.surcharges.get(code)
        if not surcharge or surcharge.amount is None or not is_owed(surcharge, self.holdings, day):
            return None
        at_location, covered = self._on(day)
        if code in covered[line.id] or not reaches(
            surcharge, self.holdings.places[line.location_id]
        ):
            return None
        item = edition.item(line.item_code)
        is_multi_line = item.line_type in surcharge.multi_line_types or (
            self.holdings.customer_class != CustomerClass.RESIDENCE
            and at_location[line.location_id] > 1
        )
        count = surcharge.line_equivalents.get(item.line_type, item.access_lines) * line.quantity
        if not count or (surcharge.multi_line_only and not is_multi_line):
            return None
        if is_multi_line and surcharge.multi_line_amount is not None:
            return surcharge.multi_line_amount, count
        return surcharge.amount, count

    def prorated_terms(self, code: str, period: Period) -> list[Term]:
        changes = list(self.catalogue.change_days)
        spans = [(held.first_day, held.last_day) for held in self.holdings.subscriptions]
        spans += [(choice.first_day, choice.last_day) for choice in self.holdings.choices]
        for first_day, last_day in spans:
            changes += [first_day] if last_day == date.max else [first_day, last_day + DAY]
        changes = [day for day in set(changes) if period.start < day < period.end]
        counts: Counter[tuple[Decimal, int]] = Counter()
        for line in self.lines:
            first, last = max(line.first_day, period.start), min(line.last_day, period.last_day)
            if first > last:
                continue
            for owed, days in thirtieths(
                period, first, last, changes, partial(self.owed, code, line), line.billed_since
            ):
                if owed and days:
                    counts[owed[0], days] += owed[1]
        return [
            (
                Fraction(amount) * count * days / DAYS_IN_A_BILLING_MONTH,
                f"{_lines(count)} × {format_rate(amount)}{days_phrase(days)}",
            )
            for (amount, days), count in counts.items()
        ]

    def counted_terms(self, surcharge: SurchargeSpec, day: date, bill_date: date) -> list[Term]:
        """At the rates of `day`, for those of its lines that are in service on the bill date."""
        if surcharge.basis == "percent" or not is_owed(surcharge, self.holdings, day):
            return []
        if surcharge.basis != "per_line":
            return self._account_terms(surcharge, day)
        counts: Counter[Decimal] = Counter()
        for line in self.lines:
            is_counted = line.first_day <= day and bill_date <= line.last_day
            if is_counted and (owed := self.owed(surcharge.code, line, day)):
                counts[owed[0]] += owed[1]
        terms, counted = [], 0
        for amount, count in sorted(counts.items()):
            terms += _tier_terms(surcharge, amount, counted, counted + count, bill_date)
            counted += count
        return terms

    def _account_terms(self, surcharge: SurchargeSpec, day: date) -> list[Term]:
        if not any(
            held.in_service(day) and reaches(surcharge, self.holdings.places[held.location_id])
            for held in self.holdings.subscriptions
        ):
            return []
        if choice := self.holdings.choice_on(day, surcharge.code):
            gift = to_dollars(choice.gift_cents)
            return [(Fraction(gift), f"Your voluntary gift of {format_rate(gift)} a month")]
        if surcharge.amount is None:
            return []
        return [(Fraction(surcharge.amount), f"{format_rate(surcharge.amount)} an account")]


def _tier_terms(
    surcharge: SurchargeSpec, amount: Decimal, after: int, through: int, day: date
) -> list[Term]:
    """Lines `after` + 1 to `through`, each paying the share of the tier that it falls in."""
    if not surcharge.tiers:
        count = through - after
        words = f"{_lines(count)} on {format_day(day)} × {format_rate(amount)}"
        return [(Fraction(amount) * count, words)]
    terms = []
    for tier in surcharge.tiers:
        count = min(through, tier.up_to or through) - after
        if count > 0:
            share = "" if tier.percent == 100 else f" × {format_percent(tier.percent)}"
            dollars = Fraction(amount) * count * Fraction(tier.percent) / 100
            terms.append((dollars, f"{_lines(count)} × {format_rate(amount)}{share}"))
            after += count
    return terms


def _lines(count: int) -> str:
    return "1 line" if count == 1 else f"{count} lines"
