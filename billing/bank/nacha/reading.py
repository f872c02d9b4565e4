"""Reading a NACHA file's entries, with their returns and change notices."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from billing.bank.nacha.writing import RECORD_LENGTH
from common.errors import Refusal
from common.tables.text import read_lines
from common.tables.unpacking import Stream

# The types of record that may come after each. A file starts as if after another's end.
FOLLOWS = {"9": "1", "1": "59", "5": "68", "6": "678", "7": "678", "8": "59"}


@dataclass
class ReadEntry:
    is_debit: bool
    bank: int
    cents: int
    trace: str
    addenda: int = 0
    code: str = ""
    """Such as R01 for a return or C02 for a change notice. Empty for an ordinary entry."""
    original_trace: str = ""
    corrected_data: str = field(default="", repr=False)


@dataclass
class Record:
    line: int
    text: str

    def at(self, first: int, last: int) -> str:
        return self.text[first - 1 : last]

    def number(self, first: int, last: int) -> int:
        if not re.fullmatch(r"[0-9]+", self.at(first, last)):
            raise Refusal(f"Line {self.line}: positions {first} to {last} must be digits.")
        return int(self.at(first, last))


def read_entries(stream: Stream, name: str) -> list[ReadEntry]:
    """All the entries, once every count, hash and total has been checked."""
    entries: list[ReadEntry] = []
    previous, file_start, batch_start = "9", 0, 0
    for record in _records(stream, name):
        kind = record.text[0]
        if previous == "9" and set(record.text) == {"9"}:
            continue
        if kind not in FOLLOWS[previous] or (kind == "1" and record.at(35, 37) != "094"):
            raise Refusal(f"Line {record.line} of {name} is not the NACHA record expected there.")
        if kind == "1":
            file_start = len(entries)
        elif kind == "5":
            batch_start = len(entries)
        elif kind == "6":
            is_debit, bank = record.number(3, 3) >= 5, record.number(4, 11)
            entries.append(ReadEntry(is_debit, bank, record.number(30, 39), record.at(80, 94)))
        elif kind == "7":
            _add_addenda(entries[-1], record)
        elif kind == "8":
            _check(record, entries[batch_start:], record.number(5, 10), 11)
        else:
            _check(record, entries[file_start:], record.number(14, 21), 22)
        previous = kind
    if previous != "9":
        raise Refusal(f"{name} is cut short: it has no file control record.")
    return entries


def _records(stream: Stream, name: str) -> Iterator[Record]:
    """Banks send records with or without line ends, and editors trim trailing spaces."""
    for line, whole in read_lines(stream, name):
        text = whole.rstrip()
        for start in range(0, len(text), RECORD_LENGTH):
            piece = text[start : start + RECORD_LENGTH]
            if len(piece) < RECORD_LENGTH and piece[0] in "5678":
                raise Refusal(f"Line {line} of {name} is not a 94-character NACHA record.")
            yield Record(line, piece.ljust(RECORD_LENGTH))


def _add_addenda(entry: ReadEntry, record: Record) -> None:
    entry.addenda += 1
    if letter := {"98": "C", "99": "R"}.get(record.at(2, 3)):
        if record.at(4, 4) != letter:
            raise Refusal(f"Line {record.line}: the code must start with {letter}.")
        entry.code = f"{letter}{record.number(5, 6):02d}"
        entry.original_trace = f"{record.number(7, 21):015d}"
        entry.corrected_data = record.at(36, 64) if letter == "C" else ""


def _check(control: Record, entries: list[ReadEntry], count: int, hash_at: int) -> None:
    debits_at, credits_at = hash_at + 10, hash_at + 22
    figures = {
        "count of entries": (count, sum(1 + entry.addenda for entry in entries)),
        "entry hash": (
            control.number(hash_at, debits_at - 1),
            sum(entry.bank for entry in entries) % 10**10,
        ),
        "total of debits": (
            control.number(debits_at, credits_at - 1),
            sum(entry.cents for entry in entries if entry.is_debit),
        ),
        "total of credits": (
            control.number(credits_at, credits_at + 11),
            sum(entry.cents for entry in entries if not entry.is_debit),
        ),
    }
    for what, (stated, actual) in figures.items():
        if stated != actual:
            raise Refusal(
                f"Line {control.line}: the {what} is given as {stated} but comes to {actual}. "
                "The file is damaged: get it from the bank again."
            )
