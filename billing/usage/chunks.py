"""Sorting a file's rows by who deals with them. Nothing here touches the database."""

from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from itertools import chain
from typing import NamedTuple

from billing.usage.formats import NO_DETAILS, CallRecord, Rejection
from billing.usage.formats.records import Outcome
from billing.usage.rating.rows import Extras, Fact

LONGEST_CODE = 60
LONGEST_RING = 86_400


class Chunk(NamedTuple):
    """Customers' calls, carriers' traffic and rejections. The other rows were unanswered."""

    rows: int
    facts: list[Fact]
    carriers: list[CallRecord]
    rejections: list[Rejection]

    @classmethod
    def joined(cls, pieces: Sequence["Chunk"]) -> "Chunk":
        return cls(
            sum(piece.rows for piece in pieces),
            list(chain.from_iterable(piece.facts for piece in pieces)),
            list(chain.from_iterable(piece.carriers for piece in pieces)),
            list(chain.from_iterable(piece.rejections for piece in pieces)),
        )


def sort_rows(batch_id: int, outcomes: Iterable[Outcome]) -> Chunk:
    facts, carriers, rejections = [], [], []
    rows = 0
    for outcome in outcomes:
        rows += 1
        if isinstance(outcome, Rejection):
            rejections.append(outcome)
            continue
        line, caller, called, start, answer, seconds, answered, code, _, _, details = outcome
        quantity, extras = 1, ""
        if details is not NO_DETAILS:
            if details.carrier or details.direction:
                carriers += [outcome] if answered or details.toll_free_query else []
                continue
            if len(details.item) > LONGEST_CODE or len(details.billed_number) > LONGEST_CODE:
                why = f"An item or billed number has at most {LONGEST_CODE} characters."
                when = datetime.fromtimestamp(start, UTC)
                rejections.append(Rejection(line, why, f"{caller},{called},{when}"))
                continue
            item = details.item.lower()
            # Two features that are used in one second are not the same call.
            called, quantity = called or item, details.quantity
            extras = Extras(item, details.payphone, details.billed_number).pack()
        if answered:
            ring = answer - start if answer else 0
            if not 0 <= ring <= LONGEST_RING:
                ring = 0 if ring < 0 else LONGEST_RING
            facts.append(
                (
                    batch_id,
                    start,
                    caller,
                    called,
                    seconds,
                    ring,
                    quantity,
                    code[:LONGEST_CODE],
                    extras,
                )
            )
    return Chunk(rows, facts, carriers, rejections)
