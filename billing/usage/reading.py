"""Reading a batch's file into calls, a chunk to a transaction."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from operator import itemgetter
from typing import Any

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import transaction
from django.db.models import F, QuerySet

from billing.access import importing as access
from billing.usage.chunks import Chunk
from billing.usage.formats import read_calls
from billing.usage.lookahead import Lookahead
from billing.usage.models import Batch, Call, RejectedRow
from billing.usage.rating.rater import Rater
from billing.usage.rating.rerating import Progress, read_in_chunks, still_stored
from billing.usage.rating.rows import CallRow
from billing.usage.rating.storing import add_calls, lock_owners, note_calls, remove_calls
from billing.usage.turns import NotedAccounts
from common.bulk import Among, collection_paused
from common.database import insert_rows
from common.errors import Refusal
from common.locks import try_lock

ROWS_AT_ONCE = settings.CALL_BATCH_SIZE
_FEW = 2000


def read_batch(batch: Batch, progress: Progress | None = None) -> None:
    """Store what is not yet stored of a batch's file. A refused file leaves nothing behind."""
    with try_lock(lock_name(batch)) as held:
        batch.refresh_from_db()
        if not held or batch.state != Batch.State.IMPORTING:
            return
        try:
            _read(batch, progress)
        except Refusal as refusal:
            fail(batch, str(refusal))
            raise
        Batch.objects.filter(pk=batch.pk).update(state=Batch.State.DONE)
        batch.refresh_from_db()


def lock_name(batch: Batch) -> str:
    return f"calls:{batch.pk}"


def fail(batch: Batch, reason: str) -> None:
    take_back(batch)
    with transaction.atomic():
        batch.rejected_rows.all().delete()
        batch.repeats.clear()
        Batch.objects.filter(pk=batch.pk).update(
            state=Batch.State.FAILED, reason=reason, **dict.fromkeys(batch.counts, 0)
        )


def calls_of(batch: Batch) -> QuerySet[Call]:
    if batch.first_started is None:
        return Call.objects.none()
    return Call.objects.filter(
        batch=batch, started__range=(batch.first_started, batch.last_started)
    )


def take_back(batch: Batch, progress: Progress | None = None) -> None:
    """Remove a batch's calls and access records. The next bills credit any that were billed."""
    batch.refresh_from_db()
    while calls_of(batch).exists():  # A call that was re-rated meanwhile has a new id.
        for rows in read_in_chunks(calls_of(batch), progress):
            with transaction.atomic():
                lock_owners(rows.values())
                remove_calls({pk: rows[pk] for pk in still_stored(rows)})
    with transaction.atomic():
        access.back_out(batch)


def _read(batch: Batch, progress: Progress | None) -> None:
    folder, _, name = batch.path.rpartition("/")
    # Listing raises if the whole folder is away, and then the import waits for it.
    if not default_storage.exists(batch.path) and name not in default_storage.listdir(folder)[1]:
        raise Refusal(f"The stored copy of {batch.name} is missing. Import the file again.")
    rater, size, done = Rater(), default_storage.size(batch.path), batch.rows
    with default_storage.open(batch.path) as stream, collection_paused():
        outcomes = read_calls(
            stream, batch.name, format=batch.format, zone=batch.time_zone, mapping=batch.mapping
        )
        ahead = Lookahead(batch.pk, islice(outcomes, batch.rows, None), rater, ROWS_AT_ONCE)
        noted = NotedAccounts()
        while True:
            chunk, rows = ahead.take()
            if not chunk.rows:
                return
            done, position = done + chunk.rows, stream.tell()
            store_chunk(batch, rater, chunk, rows, noted, meanwhile=ahead.step)
            del chunk, rows  # Or three chunks would be in memory at once.
            if progress:  # The total is an estimate, from the share of the file that was read.
                progress(done, done * size // max(position, 1))


def store_chunk(
    batch: Batch,
    rater: Rater,
    chunk: Chunk,
    rows: Sequence[CallRow],
    noted: NotedAccounts,
    meanwhile: Callable[[], object] | None = None,
) -> list[CallRow]:
    """Store a chunk with its rated facts and count it in the batch. Returns the new calls."""
    _, facts, carriers, rejections = chunk
    with transaction.atomic():
        # Imports take turns from here to the commit, so each sees the other's calls.
        noted.take_turn()
        if rater.directory.has_mixed_bases:
            noted.forget()
        new = _without_duplicates(batch, rows)
        if unnoted := noted.others(new):
            lock_owners(unnoted)
            note_calls(rater, unnoted)
            noted.add(unnoted)
        add_calls(rater, new, meanwhile)
        insert_rows(
            RejectedRow,
            ("batch_id", "line", "reason", "text"),
            [(batch.pk, at, _storable(why), _storable(text)) for at, why, text in rejections],
        )
        counts = Counter([row.outcome for row in new])
        counts.update(
            rows=chunk.rows,
            duplicate=len(rows) - len(new),
            rejected=len(rejections),
            unanswered=chunk.rows - len(facts) - len(carriers) - len(rejections),
        )
        if carriers:
            counts.update(access.store_records(batch, carriers))
        changes: dict[str, object] = {name: F(name) + count for name, count in counts.items()}
        if times := [row.started for row in new]:
            # Only the batch's one reader writes these, and a resumed one has read them again.
            times += filter(None, (batch.first_started, batch.last_started))
            batch.first_started, batch.last_started = min(times), max(times)
            changes |= {"first_started": batch.first_started, "last_started": batch.last_started}
        Batch.objects.filter(pk=batch.pk).update(**changes)
    return new


def _without_duplicates(batch: Batch, rows: Sequence[CallRow]) -> list[CallRow]:
    if not rows:
        return []
    seen = {row[:4]: row[4] for row in _stored_at({row.started for row in rows})}
    keys = list(map(itemgetter(1, 2, 3, 4), rows))
    if len(different := set(keys)) == len(keys) and different.isdisjoint(seen):
        return list(rows)
    new, repeated = [], set()
    for key, row in zip(keys, rows, strict=True):
        if key in seen:
            repeated.add(seen[key])
        else:
            seen[key] = batch.pk
            new.append(row)
    batch.repeats.add(*repeated - {batch.pk})
    return new


def _stored_at(times: set[int]) -> Iterable[tuple[Any, ...]]:
    """Every call that began at one of those times, and perhaps a few more."""
    stored = Call.objects.values_list("started", "from_number", "to_number", "seconds", "batch_id")
    # A new file's calls mostly follow all that are stored, which one look at the index shows.
    nearby = stored.filter(started__range=(min(times), max(times))).order_by("started")
    few = list(nearby[:_FEW])
    return few if len(few) < _FEW else stored.filter(Among("started", times))


def _storable(text: str) -> str:
    return text.replace("\0", "\N{REPLACEMENT CHARACTER}")
