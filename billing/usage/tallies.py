"""Summing calls by line, period and rating. Nothing here writes."""

from collections import defaultdict
from collections.abc import Mapping
from datetime import date

from django.db.models import Min, Q, Sum

from billing.usage.models import Call, CallRating
from billing.usage.rating.rater import Rater
from billing.usage.rating.rerating import calls_that_may_belong, rate_again, read_in_chunks
from billing.usage.rating.storing import RATED, AccountPeriod, by_period, stored_bases
from billing.usage.rating.subscribers import Subscriber
from common.bulk import Among
from tariffs.rating.ratings import Rating
from tariffs.rating.totals import Tally

LineTallies = dict[int, dict[int, Tally]]
"""By the id of the line's first service, then by rating id."""


def load_ratings(ids: set[int]) -> dict[int, Rating]:
    rows = CallRating.objects.filter(Among("id", ids)).values_list("pk", "terms")
    return {pk: Rating.from_json(terms) for pk, terms in rows}


class Tallies:
    """The chargeable calls of some accounts' periods, under their services as they now stand.

    The database sums the stored ratings. Where an order or a filing, even a draft, has since
    reached back to a period, its calls are rated again in memory.
    """

    def __init__(self, subscribers: Mapping[int, Subscriber], pairs: set[AccountPeriod]) -> None:
        self.lines: dict[AccountPeriod, LineTallies] = defaultdict(lambda: defaultdict(dict))
        self.subscribers = subscribers
        self.outdated: set[AccountPeriod] = set()
        """The periods that have calls and whose stored ratings were not used."""
        stored = stored_bases(pairs)
        fresh = {
            (pk, day)
            for pk, day in pairs & stored.keys()
            if stored[pk, day] == subscribers[pk].digest(day)
        }
        self._sum_stored(subscribers, fresh)
        self._rate_afresh(subscribers, pairs - fresh)

    def _sum_stored(self, subscribers: Mapping[int, Subscriber], pairs: set[AccountPeriod]) -> None:
        wanted = Q(pk__in=[])
        for start, account_ids in by_period(pairs).items():
            days = (start, subscribers[account_ids[0]].period(start).last_day)
            wanted |= Q(Among("account_id", account_ids), day__range=days)
        sums = list(
            Call.objects.filter(wanted, outcome=RATED)
            .values_list("account_id", "period", "line_id", "rating_id")
            .annotate(Sum("quantity"), Sum("billable_seconds"), Min("started"))
        )
        ratings = load_ratings({row[3] for row in sums})
        for pk, period, line_id, rating_id, calls, seconds, first in sums:
            self._add(pk, period, line_id, Tally(ratings[rating_id], calls, int(seconds), first))

    def _rate_afresh(
        self, subscribers: Mapping[int, Subscriber], pairs: set[AccountPeriod]
    ) -> None:
        rater = Rater({each.account.tariff_id: each.catalogue for each in subscribers.values()})
        for old in read_in_chunks(calls_that_may_belong(pairs, subscribers)):
            new = rate_again(rater, old)
            self.outdated |= pairs & {
                (r.account_id, r.period) for r in (*old.values(), *new.values())
            }
            for row in new.values():
                if row.outcome == RATED and (row.account_id, row.period) in pairs:
                    assert row.account_id and row.period and row.line_id
                    rating = rater.ratings[row.rating_id]
                    tally = Tally(rating, row.quantity, row.billable_seconds, row.started)
                    self._add(row.account_id, row.period, row.line_id, tally)

    def _add(self, account_id: int, period: date, line_id: int, tally: Tally) -> None:
        if also := tally.rating.also:
            self._add(account_id, period, line_id, tally._replace(rating=also, seconds=0))
            tally = tally._replace(rating=tally.rating.alone)
        tallies = self.lines[account_id, period][self.subscribers[account_id].original(line_id)]
        if earlier := tallies.get(tally.rating.id):
            tally = Tally(
                tally.rating,
                earlier.calls + tally.calls,
                earlier.seconds + tally.seconds,
                min(earlier.first_started, tally.first_started),
            )
        tallies[tally.rating.id] = tally
