"""The `calls` and `uses` steps, which write a call file and import it."""

import csv
import io
from collections.abc import Iterable, Sequence
from datetime import date, datetime, time, timedelta

from billing.usage.importing import import_file
from billing.usage.models import Batch, Call
from billing.usage.sources import default_source
from common.errors import Refusal
from portal.simulate import schema
from portal.simulate.stage import Stage
from tariffs.rating.ratings import Outcome

SECOND = timedelta(seconds=1)


def play_calls(stage: Stage, day: date, calls: Sequence[schema.Call]) -> None:
    rows = (
        (call.caller, call.to, (call.at + repeat * SECOND).isoformat(), call.seconds, "")
        for call in calls
        for repeat in range(call.count)
    )
    _import(stage, rows)


def play_uses(stage: Stage, day: date, uses: schema.Uses) -> None:
    # Another step of the same day must not look like a repeat of this one.
    first = datetime.combine(day, time()) + Call.objects.filter(day=day).count() * SECOND
    times = ((first + repeat * SECOND).isoformat() for repeat in range(uses.count))
    batch = _import(stage, ((uses.number, "", at, 0, uses.item) for at in times))
    if held := Call.objects.filter(batch=batch, outcome=Outcome.HELD).first():
        raise Refusal(f"{held.rating.description}.")


def _import(stage: Stage, rows: Iterable[Sequence[object]]) -> Batch:
    text = io.StringIO()
    csv.writer(text).writerows([("from", "to", "start", "seconds", "item"), *rows])
    batch = import_file(
        actor=stage.actor,
        stream=io.BytesIO(text.getvalue().encode()),
        name="scenario.csv",
        source=default_source("csv"),
        time_zone=stage.location.time_zone,
    )
    if rejected := batch.rejected_rows.first():
        raise Refusal(f"A call was rejected: {rejected.reason}")
    return batch


STEPS = {"calls": play_calls, "uses": play_uses}
