"""Writing a NACHA file of debits."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import date, datetime
from itertools import groupby
from typing import NamedTuple

from billing.bank.models import Originator
from common.errors import Refusal

RECORD_LENGTH = 94
BLOCK = 10
DEBITS_ONLY = "225"
DESCRIPTION = "PHONE BILL"


class DebitEntry(NamedTuple):
    effective_on: date
    entry_class: str
    is_savings: bool
    routing_number: str
    account_number: str
    cents: int
    identification: str
    name: str
    is_recurring: bool
    trace: str


def text(value: str, width: int) -> str:
    """Printable ASCII of exactly that width, whatever was typed."""
    letters = unicodedata.normalize("NFKD", value.replace("’", "'"))
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " ".join(re.sub(r"[^!-~]", " ", plain).upper().split())[:width].ljust(width)


def figure(value: int, width: int) -> str:
    if not 0 <= value < 10**width:
        raise Refusal(f"{value:,} does not fit a {width}-digit field of a NACHA file.")
    return f"{value:0{width}d}"


def write_debits(
    originator: Originator, entries: Sequence[DebitEntry], *, created: datetime, modifier: str
) -> str:
    """`entries` come in order of date and class, which is how they are batched."""
    origin = text(originator.immediate_origin or originator.identification, 10).strip()
    records = [
        f"101 {originator.bank_routing}{origin:>10}{created:%y%m%d%H%M}{modifier}094101"
        f"{text(originator.bank_name, 23)}{text(originator.name, 23)}"
    ]
    batches = [list(batch) for _, batch in groupby(entries, key=lambda entry: entry[:2])]
    for number, batch in enumerate(batches, start=1):
        records += _batch(originator, batch, number)
    blocks = -(-(len(records) + 1) // BLOCK)
    records.append(
        f"9{figure(len(batches), 6)}{figure(blocks, 6)}{figure(len(entries), 8)}{_sums(entries)}"
    )
    records += ["9" * RECORD_LENGTH] * (blocks * BLOCK - len(records))
    return "".join(f"{record:<{RECORD_LENGTH}}\r\n" for record in records)


def _batch(originator: Originator, entries: list[DebitEntry], number: int) -> list[str]:
    company, first = text(originator.identification, 10), entries[0]
    ending = f"{originator.bank_routing[:8]}{figure(number, 7)}"
    return [
        f"5{DEBITS_ONLY}{text(originator.name, 16)}{'':20}{company}{first.entry_class}"
        f"{text(DESCRIPTION, 10)}{'':6}{first.effective_on:%y%m%d}{'':3}1{ending}",
        *map(_entry, entries),
        f"8{DEBITS_ONLY}{figure(len(entries), 6)}{_sums(entries)}{company}{'':25}{ending}",
    ]


def _entry(entry: DebitEntry) -> str:
    payment_type = ("R" if entry.is_recurring else "S") if entry.entry_class == "WEB" else ""
    # The name is mandatory, and one in another script leaves nothing.
    name = text(entry.name, 22).strip() or f"ACCOUNT {entry.identification}"
    return (
        f"6{'37' if entry.is_savings else '27'}{entry.routing_number}"
        f"{text(entry.account_number, 17)}{figure(entry.cents, 10)}"
        f"{text(entry.identification, 15)}{text(name, 22)}{payment_type:2}0{entry.trace}"
    )


def _sums(entries: Sequence[DebitEntry]) -> str:
    """The entry hash, total debits and total credits."""
    banks = sum(int(entry.routing_number[:8]) for entry in entries) % 10**10
    return f"{figure(banks, 10)}{figure(sum(entry.cents for entry in entries), 12)}{figure(0, 12)}"
