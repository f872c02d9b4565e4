"""Turning what records said into rated rows."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import reduce
from operator import or_
from typing import Any

from django.conf import settings
from django.db.models import Q

from billing.usage.rating.directory import QUARTER_HOUR, Directory, Stretch
from billing.usage.rating.rows import CallRow, Extras, Fact
from common.bulk import chunked
from common.phones import TOLL_FREE_AREA_CODES
from orders.numbers.models import Assignment
from tariffs.kinds import LineType
from tariffs.pricing.catalogue import Catalogue
from tariffs.rating.destinations import TOLL_FREE, Reach, split_feature_code
from tariffs.rating.plans import Plan, with_use
from tariffs.rating.ratings import Hold, Rating, UsageKind, free, held

_LEARNED_AT_ONCE = 4000
_UNREAD: set[str] = set()
_INCOMING = free("Incoming call", UsageKind.INCOMING)
_NO_TALK = free("No time on the line")
_STAR_CODE = free("Feature code", UsageKind.SERVICE)
_WAIVED = free("Not charged, by decision of the staff")
_UNKNOWN_NUMBER = held(Hold.NUMBER, "No customer had the number at the time")


class Rater:
    """It keeps what it reads, so use one for a piece of work and then let it go."""

    def __init__(self, catalogues: Mapping[int, Catalogue] | None = None) -> None:
        self.directory = Directory(catalogues)
        self.ratings: dict[int, Rating] = {}
        """Every rating given so far, by id."""
        self._toll_free = _UNREAD

    def rate(self, facts: Sequence[Fact]) -> list[CallRow]:
        return self.rate_the_rest(facts, self.rate_familiar(facts))

    def rate_familiar(self, facts: Sequence[Fact]) -> list[CallRow | None]:
        """The loop that a month's calls go through. It needs no database.

        It rates ordinary calls between places that were met before, and gives None for the rest.
        """
        directory, new = self.directory, tuple.__new__
        stretches, areas, locate = directory.stretches, directory.areas, directory.numbering.locate
        rows: list[CallRow | None] = []
        for fact in facts:
            _, started, caller, called, seconds, ring, quantity, _, extras = fact
            row = None
            is_ordinary = seconds and not extras and called.isdigit() and called[:2] != "11"
            for stretch in stretches.get(caller, ()) if is_ordinary else ():
                begins, ends, account_id, line_id, period, times, plan, ratings = stretch
                if not (begins <= started < ends and called[-10:-7] in areas):
                    continue
                to = locate(called, caller)
                if isinstance(plan, Rating) or (to is TOLL_FREE and called in self._toll_free):
                    break
                has_peak = plan.peak_minutes is not None
                off_peak = has_peak and _is_off_peak(stretch, plan, started + ring)
                rating = ratings.get((to, off_peak))
                if rating is None:
                    rating = self._keep(plan.rate_call(to, off_peak=off_peak))
                    ratings[to, off_peak] = rating
                day = times[started // QUARTER_HOUR][0]
                number = called if to is TOLL_FREE and len(called) == 10 else caller
                rated = (number, account_id, line_id, day, period, rating.id, rating.outcome)
                row = new(CallRow, fact + rated + rating.measure(seconds, quantity))
                break
            rows.append(row)
        return rows

    def rate_the_rest(self, facts: Sequence[Fact], rows: Sequence[CallRow | None]) -> list[CallRow]:
        """Fill in what `rate_familiar` left, reading the database for what is new."""
        rated: list[Any] = list(rows)
        for places in chunked((at for at, row in enumerate(rows) if row is None), _LEARNED_AT_ONCE):
            rest = [facts[at] for at in places]
            self._learn(rest)
            for at, fact, row in zip(places, rest, self.rate_familiar(rest), strict=True):
                rated[at] = row or self._rate_with_care(fact)
        return rated

    def _learn(self, facts: Sequence[Fact]) -> None:
        directory = self.directory
        if self._toll_free is _UNREAD:
            self._toll_free = _our_toll_free_numbers()
        directory.learn_areas({fact[3][-10:-7] for fact in facts} | {f[2][:3] for f in facts})
        wanted = [(fact[2], fact[1]) for fact in facts]
        wanted += [(f[3][-10:], f[1]) for f in facts if f[3][-10:] in self._toll_free]
        wanted += [(Extras.unpack(fact[8]).billed_number, fact[1]) for fact in facts if fact[8]]
        directory.learn_calls(call for call in wanted if call[0])
        # A stranger's call is an incoming one if the number called is ours.
        directory.learn_calls((f[3], f[1]) for f in facts if not directory.find(f[2], f[1]))

    def _keep(self, rating: Rating) -> Rating:
        return self.ratings.setdefault(rating.id, rating)

    def _rate_with_care(self, fact: Fact) -> CallRow:
        _, started, caller, called, seconds, _, quantity, _, packed = fact
        extras, find = Extras.unpack(packed), self.directory.find
        number = extras.billed_number or caller
        stretch, inbound = find(number, started), False
        if _is_toll_free(called) and not (extras.item or extras.billed_number):
            number = called[-10:]
            if owner := find(number, started):
                stretch, inbound = owner, True
        if extras.waived:
            rating = _WAIVED
        elif stretch is None:
            is_plain = not (extras.item or extras.billed_number)
            rating = _INCOMING if is_plain and find(called, started) else _UNKNOWN_NUMBER
        elif isinstance(stretch.plan, Rating):
            rating = stretch.plan
        elif inbound:
            rating = self._rate_call(stretch, stretch.plan, fact, extras, inbound=True)
        else:
            rating = self._rate_record(stretch, stretch.plan, fact, extras)
        rating = self._keep(rating)
        times = stretch.times if stretch else self.directory.times(settings.TIME_ZONE)
        account_id, line_id, period = stretch[2:5] if stretch else (None, None, None)
        return CallRow(
            *fact,
            number,
            account_id,
            line_id,
            times[started // QUARTER_HOUR][0],
            period,
            rating.id,
            rating.outcome,
            *rating.measure(seconds, quantity),
        )

    def _rate_record(self, stretch: Stretch, plan: Plan, fact: Fact, extras: Extras) -> Rating:
        """A record may be a use, a call, or both."""
        item, called = extras.item, "" if fact[3] == extras.item else fact[3]
        star_code, called = split_feature_code(called)
        if star_code and not item:
            item = plan.feature_dialed_by(star_code) or ""
            if not item:
                return _STAR_CODE
        fact = (*fact[:3], called, *fact[4:])
        if not item:
            return self._rate_call(stretch, plan, fact, extras)
        key = (item, extras.payphone)
        if key not in stretch.ratings:
            stretch.ratings[key] = plan.rate_use(item, payphone=extras.payphone)
        use = stretch.ratings[key]
        if not (called and fact[4]) or use.kind not in (UsageKind.FEATURE, UsageKind.OPERATOR):
            return use
        return use if use.is_timed else with_use(self._rate_call(stretch, plan, fact, extras), use)

    def _rate_call(
        self, stretch: Stretch, plan: Plan, fact: Fact, extras: Extras, *, inbound: bool = False
    ) -> Rating:
        """The rating of a call, which is worked out once for each plan and pair of places."""
        _, started, caller, called, seconds, ring, *_ = fact
        if not seconds:
            return _NO_TALK
        locate, payphone = self.directory.numbering.locate, extras.payphone
        from_elsewhere = inbound or extras.billed_number not in ("", caller)
        is_card = plan.line_type == LineType.CARD
        origin, to = locate(caller) if from_elsewhere or is_card else None, locate(called, caller)
        off_peak = _is_off_peak(stretch, plan, started + ring)
        key = (origin, to, off_peak, payphone, inbound)
        if key in stretch.ratings:
            return stretch.ratings[key]
        if origin is None:
            rating = plan.rate_call(to, off_peak=off_peak, payphone=payphone)
        elif inbound:
            rating = plan.rate_toll_free_call(origin, payphone=payphone)
        elif is_card:
            rating = plan.rate_card_call(origin, to, payphone=payphone)
        elif origin.reach is not Reach.DOMESTIC:
            rating = held(Hold.EXCHANGE, "The caller is in no known state")
        else:
            # Our operator carried it, whoever the payer's own long-distance carrier is.
            home = self.directory.home(origin)
            away = replace(plan, home=home, intralata_elsewhere=False, interlata_elsewhere=False)
            rating = away.rate_call(to, off_peak=off_peak, payphone=payphone)
        stretch.ratings[key] = rating
        return rating


def _our_toll_free_numbers() -> set[str]:
    begins = reduce(or_, (Q(number__startswith=area) for area in TOLL_FREE_AREA_CODES))
    return set(Assignment.objects.filter(begins).order_by().values_list("number", flat=True))


def _is_toll_free(dialed: str) -> bool:
    """With or without a code such as *67 before it."""
    number = dialed[-10:]
    return (
        number[:3] in TOLL_FREE_AREA_CODES
        and len(number) == 10
        and (len(dialed) == 10 or dialed.startswith("*"))
    )


def _is_off_peak(stretch: Stretch, plan: Plan, answered: int) -> bool:
    if plan.peak_minutes is None:
        return False
    quarter, seconds = divmod(answered, QUARTER_HOUR)
    return stretch.times[quarter][1] + seconds // 60 not in plan.peak_minutes
