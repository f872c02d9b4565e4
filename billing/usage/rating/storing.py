"""Adding and removing calls. Callers are in a transaction, and lock the accounts first."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from datetime import date

from django.db.models import Max, Q

from billing.usage.models import Call, CallRating, RatingBasis, RetiredCall, Statement
from billing.usage.rating.directory import MIXED
from billing.usage.rating.rater import Rater
from billing.usage.rating.rows import COLUMNS, CallRow
from common.bulk import Among
from common.database import insert_rows
from common.periods import DAY, add_months
from orders.customers.changes import note_change
from orders.customers.models import Account
from tariffs.rating.ratings import Outcome

RATED = Outcome.RATED.value
AccountPeriod = tuple[int, date]


def lock_owners(rows: Iterable[CallRow]) -> None:
    """As `lock_accounts` does, without reading the accounts."""
    accounts = Account.objects.filter(Among("id", filter(None, {row.account_id for row in rows})))
    list(accounts.select_for_update(no_key=True).order_by("pk").values_list("pk"))


def note_calls(rater: Rater, rows: Iterable[CallRow]) -> None:
    """Tell the next bills of calls that are about to be added, and of how they were rated."""
    places = {(row.account_id, row.period, row.outcome) for row in rows}
    if pairs := {(pk, period) for pk, period, _ in places if pk and period}:
        _note_bases(rater, pairs)
        _note_changes(places)


def add_calls(
    rater: Rater, rows: Sequence[CallRow], meanwhile: Callable[[], object] | None = None
) -> None:
    """Use `note_calls` first. `meanwhile` is as for `insert_rows`."""
    if not rows:
        return
    _store_ratings(rater, {row.rating_id for row in rows})
    # Side by side, an account's calls are quicker to index, and its bill reads fewer pages.
    by_account = sorted(rows, key=lambda row: row.account_id or 0)
    insert_rows(Call, COLUMNS, by_account, typed=True, meanwhile=meanwhile)


def remove_calls(rows: Mapping[int, CallRow]) -> None:
    """Delete calls, given by id, and keep a copy of those that a bill shows."""
    charged = {pk: row for pk, row in rows.items() if row.outcome == RATED and row.account_id}
    owners = {row.account_id for row in charged.values() if row.account_id}
    reach = {
        account_id: rest
        for account_id, *rest in Statement.objects.filter(Among("invoice__account_id", owners))
        .values_list("invoice__account_id")
        .annotate(Max("invoice_id"), Max("last_call_id"), Max("until"))
    }
    retired = []
    for pk, row in charged.items():
        invoice_id, last_call_id, until = reach.get(row.account_id, (0, 0, date.min))
        if pk <= last_call_id and row.day < until:
            retired.append((pk, invoice_id, *row))
    insert_rows(RetiredCall, ("id", "last_invoice_id", *COLUMNS), retired)
    Call.objects.filter(Among("id", rows)).delete()
    _note_changes({(row.account_id, row.period, row.outcome) for row in charged.values()})


def stored_bases(pairs: Collection[AccountPeriod]) -> dict[AccountPeriod, int]:
    bases = RatingBasis.objects.filter(
        Among("account_id", {pk for pk, _ in pairs}), period__in={period for _, period in pairs}
    )
    rows = bases.values_list("account_id", "period", "digest")
    return {(pk, period): digest for pk, period, digest in rows}


def set_bases(digests: Mapping[AccountPeriod, int]) -> None:
    for period, account_ids in by_period(digests).items():
        RatingBasis.objects.filter(Among("account_id", account_ids), period=period).delete()
    columns = ("account_id", "period", "digest")
    insert_rows(RatingBasis, columns, ((*pair, digest) for pair, digest in digests.items()))


def by_period(pairs: Iterable[AccountPeriod]) -> dict[date, list[int]]:
    account_ids = defaultdict(list)
    for account_id, period in pairs:
        account_ids[period].append(account_id)
    return account_ids


def _store_ratings(rater: Rater, ids: set[int]) -> None:
    new = ids - set(CallRating.objects.filter(Among("id", ids)).values_list("pk", flat=True))
    stored = [
        CallRating(
            id=rating.id,
            outcome=rating.outcome,
            kind=rating.kind,
            hold=rating.hold,
            description=rating.description,
            basket=rating.basket,
            terms=rating.as_json(),
        )
        for rating in map(rater.ratings.__getitem__, sorted(new))
    ]
    CallRating.objects.bulk_create(stored, ignore_conflicts=True)


def _note_bases(rater: Rater, pairs: set[AccountPeriod]) -> None:
    """Mark the periods whose calls, old and new, may not all be rated under the same services."""
    bases, stored = rater.directory.bases, stored_bases(pairs)
    digests = {
        (pk, period): MIXED
        for pk, period in pairs & stored.keys()
        if stored[pk, period] not in (MIXED, bases[pk, period].digest)
    }
    for start, account_ids in by_period(pairs - stored.keys()).items():
        # Calls on these numbers that came before the order for them were not theirs at the time.
        numbers = {pk: bases[pk, start].numbers for pk in account_ids}
        days = (start - DAY, add_months(start, 1))
        earlier = Call.objects.filter(
            Among("number", set().union(*numbers.values())), day__range=days
        ).filter(Q(account=None) | ~Q(Among("account_id", account_ids)))
        strays = set(earlier.values_list("number", flat=True).distinct())
        for pk, own in numbers.items():
            digests[pk, start] = bases[pk, start].digest if strays.isdisjoint(own) else MIXED
    if digests:
        set_bases(digests)


def _note_changes(places: Iterable[tuple[int | None, date | None, str]]) -> None:
    charged = [(pk, period) for pk, period, outcome in places if pk and period and outcome == RATED]
    for period, account_ids in by_period(charged).items():
        unaware = Account.objects.filter(Among("id", account_ids)).exclude(recheck_from__lte=period)
        if ids := list(unaware.values_list("pk", flat=True)):
            note_change(ids, period)
