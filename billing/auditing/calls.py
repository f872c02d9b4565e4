"""Stored figures about calls, against the calls themselves."""

from collections import Counter
from collections.abc import Iterator, Sequence

from django.db.models import Count, Q, Sum

from billing.access.models import Measure, Record, Tally
from billing.auditing.findings import Check, Finding
from billing.usage.models import Batch, Call
from billing.usage.tallies import load_ratings
from common.bulk import chunked
from common.jobs import UNFINISHED
from tariffs.rating.ratings import Outcome

ROWS_AT_ONCE = 20_000
HELD_RECORD = Q(account=None)
FREE_RECORD = Q(jurisdiction="local") & ~Q(direction=Measure.TERMINATING)


def call_measures(account_ids: Sequence[int]) -> Iterator[Finding]:
    """A bill sums each call's billable seconds, so those must follow from its length."""
    alike = (
        Call.objects.filter(account__in=account_ids)
        .values_list("account", "rating", "outcome", "seconds", "quantity", "billable_seconds")
        .annotate(Count("pk"))
    )
    wrong: Counter[int] = Counter()
    for rows in chunked(alike.iterator(ROWS_AT_ONCE), ROWS_AT_ONCE):
        ratings = load_ratings({row[1] for row in rows})
        for account_id, rating_id, outcome, seconds, quantity, billable, count in rows:
            rating = ratings.get(rating_id)
            due = (rating.outcome, rating.measure(seconds, quantity)[0]) if rating else None
            if due != (outcome, billable):
                wrong[account_id] += count
    for account_id, count in sorted(wrong.items()):
        text = f"The billable time of {count:,} of its calls does not follow from their rating."
        yield Finding(Check.CALLS, text, account_id)


def file_totals() -> Iterator[Finding]:
    """Each file's counts, and the access totals that were made from its records."""
    stored: Counter[tuple[int, str]] = Counter()
    for pk, outcome, count in Call.objects.values_list("batch", "outcome").annotate(Count("pk")):
        stored[pk, outcome] += count
    for outcome, wanted in (
        (Outcome.HELD, HELD_RECORD),
        (Outcome.FREE, ~HELD_RECORD & FREE_RECORD),
        (Outcome.RATED, ~HELD_RECORD & ~FREE_RECORD),
    ):
        for pk, count in Record.objects.filter(wanted).values_list("batch").annotate(Count("pk")):
            stored[pk, outcome] += count
    recorded, tallied = _access_totals()
    # A file that is being read or backed out changes over several transactions.
    settled = Batch.objects.exclude(state=Batch.State.IMPORTING).exclude(job__state__in=UNFINISHED)
    for batch in settled.order_by("pk").iterator():
        is_kept = batch.state == Batch.State.DONE
        for outcome in Outcome:
            counted = batch.counts[outcome] if is_kept else 0
            if counted != (found := stored[batch.pk, outcome]):
                text = f"{batch} should have {counted:,} {outcome} calls, but {found:,} are stored."
                yield Finding(Check.CALLS, text)
        ours, theirs = recorded.get(batch.pk, (0, 0)), tallied.get(batch.pk, (0, 0))
        if ours != theirs:
            text = (
                f"The access records of {batch} come to {_traffic(*ours)}, "
                f"but its totals to {_traffic(*theirs)}."
            )
            yield Finding(Check.CALLS, text)


Totals = dict[int | None, tuple[int, int]]


def _access_totals() -> tuple[Totals, Totals]:
    """Tenths of a second and queries, by file: from the records, and from the daily totals."""
    records = Record.objects.exclude(HELD_RECORD | FREE_RECORD).values_list("batch")
    recorded = records.annotate(Sum("tenths"), queries=Count("pk", filter=Q(is_query=True)))
    standing = Tally.objects.filter(batch__isnull=False, reverses=None, reversal=None).order_by()
    tallied = standing.values_list("batch").annotate(
        Sum("tenths"), queries=Sum("count", filter=Q(measure=Measure.TOLL_FREE_QUERY), default=0)
    )
    return (
        {pk: (int(tenths), int(queries)) for pk, tenths, queries in recorded},
        {pk: (int(tenths), int(queries)) for pk, tenths, queries in tallied},
    )


def _traffic(tenths: int, queries: int) -> str:
    return f"{tenths // 10:,}.{tenths % 10} seconds and {queries:,} queries"
