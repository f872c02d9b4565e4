"""Importing exchanges and prefixes, from NANPA's file of central office codes or a spreadsheet."""

import re
from collections.abc import Callable, Collection
from dataclasses import dataclass, field
from string import capwords

from django.db import transaction
from localflavor.us.us_states import STATES_NORMALIZED

from common import audit, tables
from common.actors import Actor, Permission
from common.database import insert_rows
from common.errors import Refusal
from common.models import Counter
from common.tables import Column, Row
from common.tables.unpacking import Stream
from tariffs.files.sheets import read_rows
from tariffs.models import Exchange, Prefix

COLUMNS = (
    Column("exchange", "rate center", "rate centre", "exchange name", "rc", "name"),
    Column("state", "st", "region"),
    Column("prefix", "prefixes", "npa-nxx", "digits", required=False),
    Column("npa", "area code", required=False),
    Column("v", "rc-v", "vertical", required=False),
    Column("h", "rc-h", "horizontal", required=False),
    Column("local_to", "local calling area", "local exchanges", required=False),
    *(Column(name, required=False) for name in ("nxx", "lata", "ocn", "use")),
)
PREFIX = re.compile(r"[2-9][0-9]{5,9}")
FIGURES = ("lata", "v", "h")
LARGEST_FIGURE = 99_999
REPORT_EVERY = 5000
Key = tuple[str, str]


@dataclass
class NumberingImported:
    rows: int = 0
    skipped: int = 0
    exchanges_added: int = 0
    exchanges_changed: int = 0
    prefixes_added: int = 0
    prefixes_changed: int = 0
    prefixes_kept: int = 0

    def __str__(self) -> str:
        words = (
            f"Read {self.rows:,} rows and skipped {self.skipped:,}. "
            f"Exchanges: {self.exchanges_added:,} added, {self.exchanges_changed:,} changed. "
            f"Prefixes: {self.prefixes_added:,} added, {self.prefixes_changed:,} changed"
        )
        if self.prefixes_kept:
            words += f", {self.prefixes_kept:,} left in another exchange than the file's"
        return f"{words}."


@dataclass
class _Described:
    """What the file says of one exchange."""

    name: str
    figures: dict[str, int] = field(default_factory=dict)
    local_to: dict[Key, int] = field(default_factory=dict)
    """With the line that names each."""


def parse_state(text: str) -> str:
    if len(text) == 2 and text.isascii() and text.isalpha():
        return text.upper()
    if text.casefold() not in STATES_NORMALIZED:
        raise Refusal(f"“{text[:60]}” is not a state.")
    return STATES_NORMALIZED[text.casefold()]


def import_numbering(
    *,
    stream: Stream,
    name: str,
    actor: Actor,
    states: Collection[str] = (),
    move: bool = False,
    progress: Callable[[int, int], None] | None = None,
) -> NumberingImported:
    """Add and update; an empty cell erases nothing.

    NANPA shortens names, so its exchange for a known prefix may only be another spelling of one
    that has a LATA and a calling area. A prefix therefore changes exchange only with `move`.
    """
    actor.require(Permission.EDIT_TARIFFS)
    reader = _Reader(states)
    read = _reporting(reader.read, progress, stream, name) if progress else reader.read
    used = read_rows(tables.read_table(stream, name, COLUMNS), read)
    result = NumberingImported(rows=len(used), skipped=used.count(False))
    with transaction.atomic():
        Counter.take("numbering-imports")  # Its lock makes two imports take turns.
        ids = _store_exchanges(reader.exchanges, result)
        _store_calling_areas(reader.exchanges, ids, name)
        _store_prefixes(reader.prefixes, ids, move, result)
        audit.record(actor, "numbering.imported", f"Imported {name}. {result}")
    return result


def _reporting(
    read: Callable[[Row], bool], progress: Callable[[int, int], None], stream: Stream, name: str
) -> Callable[[Row], bool]:
    last_line = max((row.line for row in tables.read_table(stream, name, COLUMNS)), default=0)

    def read_and_report(row: Row) -> bool:
        if row.line % REPORT_EVERY == 0 or row.line == last_line:
            progress(row.line, last_line)
        return read(row)

    return read_and_report


class _Reader:
    def __init__(self, states: Collection[str]) -> None:
        self.states = states
        self.exchanges: dict[Key, _Described] = {}
        self.prefixes: dict[str, tuple[Key, str]] = {}

    def read(self, row: Row) -> bool:
        """Whether the row was used. NANPA also lists codes that are not in any rate center."""
        if row["use"] and (row["use"].upper() != "AS" or not row["exchange"].strip("X")):
            return False
        state = row.required("state", parse_state)
        if self.states and state not in self.states:
            return False
        name = " ".join(row.required("exchange").split())
        if len(name) > 120:
            raise row.refusal("The exchange's name is longer than 120 characters.")
        key = (state, name.casefold())
        if key not in self.exchanges:
            self.exchanges[key] = _Described(capwords(name) if name.isupper() else name)
        self._read_exchange(row, state, self.exchanges[key])
        ocn = row.optional("ocn", _parse_ocn) or ""
        for digits in self._prefixes(row):
            if self.prefixes.setdefault(digits, (key, ocn))[0] != key:
                other = self.exchanges[self.prefixes[digits][0]].name
                raise row.refusal(f"An earlier line puts {digits} in {other}.")
        return True

    def _read_exchange(self, row: Row, state: str, exchange: _Described) -> None:
        for column in FIGURES:
            figure = row.optional(column, tables.parse_whole_number)
            if figure is None:
                continue
            if figure > LARGEST_FIGURE:
                raise row.refusal(f"{figure} is too large for {column.upper()}.")
            if exchange.figures.setdefault(column, figure) != figure:
                raise row.refusal(
                    f"An earlier line gives {exchange.name} another {column.upper()}."
                )
        for name, other_state in _NEIGHBOUR.findall(row["local_to"]):
            if name.strip():
                key = (other_state.upper() or state, " ".join(name.split()).casefold())
                exchange.local_to.setdefault(key, row.line)

    def _prefixes(self, row: Row) -> list[str]:
        npa, nxx, written = (row.optional(c, tables.parse_digits) for c in ("npa", "nxx", "prefix"))
        if npa and (exchange_code := nxx or (written if len(written or "") == 3 else None)):
            written = npa + exchange_code
        elif not written and (npa or nxx):
            raise row.refusal("A prefix needs both its NPA and its NXX.")
        prefixes = []
        for part in filter(str.strip, re.split(r"[;,|\n]", written or "")):
            digits = (
                re.sub(r"[\s()./\-\u2010-\u2015]", "", part).removeprefix("+").removeprefix("1")
            )
            if not PREFIX.fullmatch(digits):
                raise row.refusal(
                    f"“{part.strip()[:60]}” is not a prefix: 6 to 10 digits, such as 304-555."
                )
            prefixes.append(digits)
        return prefixes


# `Clarksburg; Oakland, MD`: an exchange in another state is followed by that state.
_NEIGHBOUR = re.compile(r"([^;,|\n]+)(?:, *([A-Za-z]{2}) *(?=$|[;,|\n]))?")


def _parse_ocn(text: str) -> str:
    ocn = text.upper() if len(text) == 4 else tables.parse_digits(text).upper()
    if len(ocn) > 4 or not ocn.isalnum():
        raise Refusal(f"“{text[:60]}” is not an OCN, which has four letters or digits.")
    return ocn.zfill(4)


def _store_exchanges(described: dict[Key, _Described], result: NumberingImported) -> dict[Key, int]:
    stored = {(e.state, e.name.casefold()): e for e in Exchange.objects.all()}
    new, changed = [], []
    for key, exchange in described.items():
        if key not in stored:
            new.append((key[0], exchange.name, *map(exchange.figures.get, FIGURES)))
        elif audit.assign(stored[key], **exchange.figures):
            changed.append(stored[key])
    insert_rows(Exchange, ("state", "name", *FIGURES), new)
    Exchange.objects.bulk_update(changed, FIGURES, batch_size=500)
    result.exchanges_added, result.exchanges_changed = len(new), len(changed)
    everything = Exchange.objects.values_list("state", "name", "pk")
    return {(state, name.casefold()): pk for state, name, pk in everything}


def _store_calling_areas(described: dict[Key, _Described], ids: dict[Key, int], name: str) -> None:
    for key, exchange in described.items():
        for other, line in exchange.local_to.items():
            if other not in ids:
                raise Refusal(
                    f"Nothing was imported from {name}.\nLine {line}: There is no exchange "
                    f"“{capwords(other[1])}, {other[0]}” to be local to. Give it a row of its own."
                )
        if exchange.local_to:
            Exchange(pk=ids[key]).local_to.set(ids[o] for o in exchange.local_to if o != key)


def _store_prefixes(
    prefixes: dict[str, tuple[Key, str]], ids: dict[Key, int], move: bool, result: NumberingImported
) -> None:
    known = Prefix.objects.order_by().values_list("digits", "exchange_id", "ocn")
    stored = {digits: (exchange_id, ocn) for digits, exchange_id, ocn in known.iterator(5000)}
    new, changed = [], []
    for digits, (key, ocn) in prefixes.items():
        if digits not in stored:
            new.append((digits, ids[key], ocn))
        elif stored[digits][0] != ids[key] and not move:
            result.prefixes_kept += 1
        elif stored[digits] != (ids[key], ocn := ocn or stored[digits][1]):
            changed.append(Prefix(digits=digits, exchange_id=ids[key], ocn=ocn))
    insert_rows(Prefix, ("digits", "exchange_id", "ocn"), new)
    Prefix.objects.bulk_create(
        changed,
        batch_size=1000,
        update_conflicts=True,
        unique_fields=["digits"],
        update_fields=["exchange", "ocn"],
    )
    result.prefixes_added, result.prefixes_changed = len(new), len(changed)
