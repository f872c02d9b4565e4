"""Carriers' traffic in call files."""

from collections.abc import Mapping, Sequence

from billing.usage.formats import CallRecord
from billing.usage.models import Batch
from common.errors import Refusal


def store_records(batch: Batch, records: Sequence[CallRecord]) -> Mapping[str, int]:
    raise Refusal("Carrier access records cannot be imported yet.")


def back_out(batch: Batch) -> None:
    pass


def rerate(batch: Batch) -> None:
    pass
