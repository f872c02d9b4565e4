"""Who had a number at a moment, and on what plan.

Accounts are read as their numbers are met, boiled down to small stretches, and then let go, so
that a file which touches half a million lines fits in a worker's memory.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from datetime import date, datetime, time
from functools import lru_cache
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo

from django.db.models.functions import Substr

from billing.usage.models import InternationalRate
from billing.usage.rating.subscribers import Subscriber, Tenure, load_subscribers
from common.bulk import Among
from common.periods import DAY
from orders.customers.models import Account
from orders.numbers.models import Assignment
from tariffs.models import Exchange, Prefix
from tariffs.pricing.catalogue import Catalogue
from tariffs.pricing.holdings import Place
from tariffs.rating.destinations import Destination, ForeignRate, Numbering
from tariffs.rating.plans import Home, Plan
from tariffs.rating.ratings import Hold, Rating, free, held

QUARTER_HOUR = 900
WEEKEND = -10_000
_ACCOUNTS_KEPT = 1000
MIXED = 0
"""Stands for the digest of a period whose calls were not all rated under the same services."""
_BILLED_BEFORE = free("Billed by the previous system")
_NO_TARIFF = held(Hold.RATE, "The account's tariff was not yet in force")


class LocalTimes(dict[int, tuple[date, int]]):
    """By quarter hour of Unix time: the local day, and the minute of a weekday."""

    def __init__(self, zone: str) -> None:
        self.zone = ZoneInfo(zone)

    def __missing__(self, quarter: int) -> tuple[date, int]:
        local = datetime.fromtimestamp(quarter * QUARTER_HOUR, self.zone)
        minute = local.hour * 60 + local.minute if local.weekday() < 5 else WEEKEND
        self[quarter] = found = local.date(), minute
        return found


class Stretch(NamedTuple):
    """A run of Unix time, inside one billing period, in which nothing about a number changes."""

    begins: int
    ends: int
    account_id: int
    line_id: int
    period: date
    times: LocalTimes
    plan: Plan | Rating
    """A rating, where it is the same for every call."""
    ratings: dict[Any, Rating]
    """The plan's ratings so far, by all else that they depend on."""


class Basis(NamedTuple):
    """What an account's calls of one period were rated under."""

    digest: int
    numbers: tuple[str, ...]


class ForeignTable(NamedTuple):
    rates: dict[str, list[ForeignRate]]
    days: list[date]


class Directory:
    def __init__(self, catalogues: Mapping[int, Catalogue] | None = None) -> None:
        self.catalogues = dict(catalogues or {})
        self.numbering = Numbering()
        self.subscribers: dict[int, Subscriber] = {}
        self._holders: dict[str, list[tuple[Subscriber, Tenure]]] = defaultdict(list)
        self.stretches: dict[str, tuple[Stretch, ...]] = {}
        self.bases: dict[tuple[int, date], Basis] = {}
        self.has_mixed_bases = False
        self.areas: set[str] = set()
        self._homes: dict[tuple[str, str], Home] = {}
        self._foreign: dict[int, ForeignTable] = {}
        self._plans: dict[tuple[object, ...], tuple[Plan, dict[Any, Rating]]] = {}
        self._times: dict[str, LocalTimes] = {}

    def learn_calls(self, calls: Iterable[tuple[str, int]]) -> None:
        """Work out the stretch, if there is one, of each number at its moment."""
        unknown = [call for call in calls if not self.find(*call)]
        if not unknown:
            return
        if len(self.subscribers) > _ACCOUNTS_KEPT:
            self.subscribers, self._holders = {}, defaultdict(list)
        found = Assignment.objects.filter(Among("number", {number for number, _ in unknown}))
        self.learn_accounts(set(found.order_by().values_list("service__account_id", flat=True)))
        for number, moment in unknown:
            for subscriber, tenure in self._holders.get(number, ()):
                if not self.find(number, moment) and self._add_stretch(subscriber, tenure, moment):
                    # Its other lines will be calling too, perhaps when it has been let go.
                    for other in subscriber.tenures:
                        if not self.find(other.number, moment):
                            self._add_stretch(subscriber, other, moment)

    def learn_accounts(self, account_ids: Collection[int]) -> None:
        if ids := set(account_ids) - self.subscribers.keys():
            accounts = list(Account.objects.filter(Among("id", ids)))
            loaded = load_subscribers(accounts, catalogues=self.catalogues)
            self.subscribers |= loaded
            for subscriber in loaded.values():
                self.catalogues[subscriber.account.tariff_id] = subscriber.catalogue
                self._learn_foreign(subscriber.account.tariff_id)
                for tenure in subscriber.tenures:
                    self._holders[tenure.number].append((subscriber, tenure))
            places = [p for each in loaded.values() for p in each.holdings.places.values()]
            self._learn_homes({(place.state, place.exchange) for place in places})
            self.learn_areas({held.number[:3] for each in loaded.values() for held in each.tenures})

    def learn_areas(self, areas: set[str]) -> None:
        if new := areas - self.areas:
            self.areas |= new
            prefixes = Prefix.objects.annotate(area=Substr("digits", 1, 3)).order_by()
            columns = ("digits", "exchange__name", "exchange__state", "exchange__lata")
            for row in prefixes.filter(Among("area", new)).values_list(*columns):
                self.numbering.add_prefix(*row)

    def times(self, zone: str) -> LocalTimes:
        if zone not in self._times:
            self._times[zone] = LocalTimes(zone)
        return self._times[zone]

    def home(self, origin: Destination) -> Home:
        key = (origin.state, origin.exchange)
        self._learn_homes({key})
        return self._homes[key]

    def find(self, number: str, moment: int) -> Stretch | None:
        """Among those that were learned."""
        for stretch in self.stretches.get(number, ()):
            if stretch.begins <= moment < stretch.ends:
                return stretch
        return None

    def _add_stretch(self, subscriber: Subscriber, tenure: Tenure, moment: int) -> bool:
        location_id = subscriber.services[tenure.service_id].location_id
        times = self.times(subscriber.holdings.places[location_id].time_zone)
        day = times[moment // QUARTER_HOUR][0]
        if not tenure.first_day <= day <= tenure.last_day:
            return False
        stretch = self._stretch(subscriber, tenure, day, times)
        self.stretches[tenure.number] = (*self.stretches.get(tenure.number, ()), stretch)
        key, digest = (stretch.account_id, stretch.period), subscriber.digest(stretch.period)
        if key not in self.bases:
            self.bases[key] = Basis(digest, tuple(subscriber.numbers_in(subscriber.period(day))))
        elif self.bases[key].digest != digest:  # An order was completed since it was last read.
            self.bases[key] = self.bases[key]._replace(digest=MIXED)
            self.has_mixed_bases = True
        return True

    def _stretch(
        self, subscriber: Subscriber, tenure: Tenure, day: date, times: LocalTimes
    ) -> Stretch:
        account, holdings = subscriber.account, subscriber.holdings
        line, period = subscriber.line_of(tenure.service_id, day), subscriber.period(day)
        features = subscriber.features.get(line.id, [])
        carriers = [each for each in subscriber.elsewhere if each.line_id == line.id]
        # A volume discount, and which trunk carries a DID number, can turn on any service.
        is_plain = (
            not holdings.deals and line.id == tenure.service_id and line.number == tenure.number
        )
        services = features if is_plain else holdings.subscriptions
        dated: list[Any] = [tenure, *services, *carriers, *holdings.deals]
        changes = [
            *period,
            *subscriber.catalogue.change_days,
            *self._foreign[account.tariff_id].days,
            account.usage_billed_from or period.start,
            *(each.first_day for each in dated),
            *(each.last_day + DAY for each in dated if each.last_day < period.end),
        ]
        first = max(each for each in changes if each <= day)
        end = min(each for each in changes if each > day)
        span = (_midnight(first, times.zone), _midnight(end, times.zone))
        head = (*span, account.pk, line.id, period.start, times)
        if account.usage_billed_from and day < account.usage_billed_from:
            return Stretch(*head, _BILLED_BEFORE, {})
        if not bisect_right(subscriber.catalogue.change_days, day):
            return Stretch(*head, _NO_TARIFF, {})
        carriers = [each for each in carriers if each.first_day <= day <= each.last_day]
        shared = (
            subscriber.catalogue.on(day),
            (*sorted(each.item_code for each in features if each.in_service(day)), line.item_code),
            holdings.buyer(line.location_id),
            self._home_of(holdings.places[line.location_id], tenure.number),
        )
        toll = (any(c.intralata for c in carriers), any(c.interlata for c in carriers))
        foreign = self._foreign[account.tariff_id]
        own = (account.pk, first, line.term_months) if holdings.deals else None
        key = (shared, toll, bisect_right(foreign.days, day), own)
        if key not in self._plans:
            plan = Plan(*shared, holdings, day, foreign.rates, *toll, line.term_months)
            self._plans[key] = (plan, {})
        return Stretch(*head, *self._plans[key])

    def _home_of(self, place: Place, number: str) -> Home:
        if place.exchange:
            return self._homes[place.state, place.exchange]
        origin = self.numbering.locate(number)
        return self.home(origin) if origin.exchange else Home(place.state)

    def _learn_homes(self, keys: set[tuple[str, str]]) -> None:
        if not (new := keys - self._homes.keys()):
            return
        latas, neighbors = {}, defaultdict(set)
        exchanges = Exchange.objects.filter(Among("name", {name for _, name in new})).order_by()
        for state, name, lata, *neighbor in exchanges.values_list(
            "state", "name", "lata", "local_to__state", "local_to__name"
        ):
            latas[state, name] = lata
            if neighbor[0]:
                neighbors[state, name].add((neighbor[0], neighbor[1]))
        for key in new:
            self._homes[key] = Home(*key, latas.get(key), frozenset(neighbors[key]))

    def _learn_foreign(self, tariff_id: int) -> None:
        if tariff_id in self._foreign:
            return
        rates: dict[str, list[ForeignRate]] = {}
        rows = InternationalRate.objects.filter(tariff=tariff_id).order_by("-effective_on")
        for prefix, *values in rows.values_list("prefix", *ForeignRate._fields):
            rates.setdefault(prefix, []).append(ForeignRate(*values))
        days = sorted({rate.effective_on for each in rates.values() for rate in each})
        self._foreign[tariff_id] = ForeignTable(rates, days)
        self.numbering.foreign.update(rates)


@lru_cache(maxsize=4096)
def _midnight(day: date, zone: ZoneInfo) -> int:
    return int(datetime.combine(day, time(), zone).timestamp())
