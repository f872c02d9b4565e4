"""Everything about an account that the rating of its calls depends on."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property
from itertools import zip_longest
from typing import Any, NamedTuple

from django.db.models import Value
from django.db.models.functions import Coalesce

from common.bulk import Among
from common.periods import DAY, Period
from orders.customers.models import Account
from orders.inventory.holdings import load_holdings
from orders.inventory.models import Service
from orders.numbers.models import Assignment
from orders.presubscription.lookup import Presubscriptions, load_presubscriptions
from orders.presubscription.models import OURS, TOLL_SCOPES
from tariffs.catalogues import load_catalogue
from tariffs.kinds import ItemKind
from tariffs.pricing.catalogue import Catalogue
from tariffs.pricing.holdings import Holdings, Subscription
from tariffs.rating.ratings import digest


class Tenure(NamedTuple):
    """A number's time with one service."""

    number: str
    service_id: int
    first_day: date
    last_day: date


class Elsewhere(NamedTuple):
    """Days on which another carrier has a line's toll."""

    line_id: int
    intralata: bool
    interlata: bool
    first_day: date
    last_day: date


@dataclass(eq=False)
class Subscriber:
    account: Account
    catalogue: Catalogue
    holdings: Holdings
    tenures: Sequence[Tenure]
    elsewhere: Sequence[Elsewhere]
    follows: Mapping[int, int]
    """The service that each one replaced, on a move, a new term or a change of type."""
    _digests: dict[date, int] = field(default_factory=dict)

    @cached_property
    def services(self) -> dict[int, Subscription]:
        return {held.id: held for held in self.holdings.subscriptions}

    @cached_property
    def features(self) -> dict[int | None, list[Subscription]]:
        """By the id of their line."""
        features = defaultdict(list)
        for held in self.holdings.subscriptions:
            features[held.parent_id].append(held)
        return features

    def line_of(self, service_id: int, day: date) -> Subscription:
        """The line whose plan rates a number. For a block of DID numbers, that is its trunk."""
        service = self.services[service_id]
        while service.parent_id in self.services:
            service = self.services[service.parent_id]
        if day < self.catalogue.change_days[0]:
            return service
        items = self.catalogue.on(day).items
        if service.item_code not in items or items[service.item_code].kind == ItemKind.LINE:
            return service
        needed = [service.item_code]
        for code in needed:
            needed += [each for each in items[code].needs if each in items and each not in needed]
        lines = [
            held
            for held in self.holdings.subscriptions
            if held.location_id == service.location_id
            and held.in_service(day)
            and held.item_code in items
            and items[held.item_code].is_voice_line
        ]
        trunks = [
            held
            for held in lines
            if not set(needed).isdisjoint((held.item_code, *items[held.item_code].needs))
        ]
        return next(iter(trunks or lines), service)

    def original(self, line_id: int) -> int:
        """The first of a line's services. They share one set of allowances and caps."""
        while self.follows.get(line_id) in self.services:
            line_id = self.follows[line_id]
        return line_id

    def period(self, start: date) -> Period:
        return Period.containing(start, self.account.bill_day)

    def numbers_in(self, period: Period) -> set[str]:
        return {held[0] for held in _during(self.tenures, period)}

    def digest(self, start: date) -> int:
        """It changes whenever an order, contract or filing touches a day of the period."""
        if start not in self._digests:
            period, holdings = self.period(start), self.holdings
            services = [
                (*held[:5], held.term_months, *held[7:9]) for held in self.services.values()
            ]
            deals = [(*deal[:2], *deal[4:], *deal[2:4]) for deal in holdings.deals]
            dated = (services, deals, self.tenures, self.elsewhere)
            parts = (
                [sorted(map(str, _during(rows, period))) for rows in dated],
                [each.id for each in self.catalogue.filings if each.effective_on < period.end],
                [(p.id, p.state, *p[5:]) for p in holdings.places.values()],
                str(holdings.customer_class),
                self.account.usage_billed_from,
            )
            self._digests[start] = digest(parts)
        return self._digests[start]


def _during(rows: Sequence[Any], period: Period) -> Iterator[tuple[Any, ...]]:
    """Rows that end in a first and a last day, cut to the period and counted from its start."""
    start, end = period
    for row in rows:
        first, last = max(row[-2], start), row[-1]
        if first < end and first <= last:
            yield (*row[:-2], (first - start).days, (last - start).days if last < end else None)


def load_subscribers(
    accounts: Sequence[Account],
    holdings: Mapping[int, Holdings] | None = None,
    catalogues: Mapping[int, Catalogue] | None = None,
) -> dict[int, Subscriber]:
    """By account id, in a fixed number of queries. `catalogues` are by tariff id."""
    ids = [account.pk for account in accounts]
    holdings, catalogues = holdings or load_holdings(accounts), dict(catalogues or {})
    for tariff_id in {account.tariff_id for account in accounts} - catalogues.keys():
        catalogues[tariff_id] = load_catalogue(tariff_id)
    tenures = defaultdict(list)
    assignments = Assignment.objects.filter(Among("service__account_id", ids)).order_by()
    for account_id, *values in assignments.values_list(
        "service__account_id",
        "number",
        "service_id",
        "starts_on",
        Coalesce("ends_on", Value(date.max)),
    ):
        tenures[account_id].append(Tenure(*values))
    services = Service.objects.filter(Among("account_id", ids)).order_by()
    starts, follows = {}, {}
    for pk, starts_on, billed_from, earlier in services.exclude(
        billed_from=None, follows=None
    ).values_list("pk", "starts_on", "billed_from", "follows_id"):
        if billed_from:
            starts[pk] = starts_on
        if earlier:
            follows[pk] = earlier
    book = load_presubscriptions(
        [held.id for pk in ids for held in holdings[pk].subscriptions if held.parent_id is None]
    )
    return {
        account.pk: Subscriber(
            account,
            catalogues[account.tariff_id],
            _from_their_start(holdings[account.pk], starts),
            tenures[account.pk],
            list(_elsewhere(book, holdings[account.pk])) if book.choices else (),
            follows,
        )
        for account in accounts
    }


def _from_their_start(holdings: Holdings, starts: dict[int, date]) -> Holdings:
    """A previous system billed some months in advance, but not the calls made in them."""
    if not starts:
        return holdings
    subscriptions = [
        held._replace(first_day=starts[held.id]) if held.id in starts else held
        for held in holdings.subscriptions
    ]
    return replace(holdings, subscriptions=subscriptions)


def _elsewhere(book: Presubscriptions, holdings: Holdings) -> Iterator[Elsewhere]:
    for held in holdings.subscriptions:
        days = sorted({choice[0] for choice in book.choices.get(held.id, ())})
        for first, following in zip_longest(days, days[1:]):
            away = [book.carrier(held.id, scope, first) != OURS for scope in TOLL_SCOPES]
            if any(away):
                last = following - DAY if following else date.max
                yield Elsewhere(held.id, away[0], away[1], first, last)
