"""Opening a call file of any format."""

from collections.abc import Callable, Iterator, Mapping
from datetime import UTC, tzinfo

from billing.usage.formats.emi import read_emi_file
from billing.usage.formats.headed import read_headed_file
from billing.usage.formats.layouts import ASTERISK, FREESWITCH
from billing.usage.formats.records import Outcome, Rejection
from billing.usage.formats.switches import read_switch_file
from billing.usage.formats.zones import find_zone
from common.errors import Refusal
from common.tables.unpacking import Stream

FORMATS = {
    ASTERISK: "Asterisk Master.csv",
    FREESWITCH: "FreeSWITCH Master.csv",
    "csv": "CSV or Excel with a header row",
    "emi": "EMI category 11 (carrier access)",
}


def read_calls(
    stream: Stream,
    name: str,
    *,
    format: str,
    zone: str | tzinfo,
    mapping: Mapping[str, str] | None = None,
) -> Iterator[Outcome]:
    """One `CallRecord` or `Rejection` for each data row, in the order of the file.

    A file of another format is refused at once. Damage, a limit or a day-first date can still
    raise `Refusal` part-way through, so the caller must be able to take back what it stored.
    """
    if format not in FORMATS:
        raise Refusal(f"“{format}” is not a call format. Use one of: {', '.join(FORMATS)}.")
    if format == "csv":
        return read_headed_file(stream, name, find_zone(zone), mapping)
    if mapping:
        raise Refusal(f"A column mapping is for the csv format; {format} has fixed columns.")
    if format == "emi":
        return read_emi_file(stream, name, find_zone(zone))
    return read_switch_file(stream, name, format, find_zone(zone))


def check_file(
    stream: Stream,
    name: str,
    *,
    format: str,
    zone: str | tzinfo = UTC,
    mapping: Mapping[str, str] | None = None,
    on_rejection: Callable[[Rejection], object] | None = None,
) -> dict[str, int]:
    """Count a file's rows, rejected ones included, and the billable seconds of the answered."""
    rows = answered = seconds = rejected = 0
    for outcome in read_calls(stream, name, format=format, zone=zone, mapping=mapping):
        rows += 1
        if isinstance(outcome, Rejection):
            rejected += 1
            if on_rejection:
                on_rejection(outcome)
        elif outcome.answered:
            answered += 1
            seconds += outcome.seconds
    return {"rows": rows, "answered": answered, "seconds": seconds, "rejected": rejected}
