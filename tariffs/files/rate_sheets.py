"""Rates as a spreadsheet: out from what is in force, and back into a draft."""

import re
from collections.abc import Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from django.db import transaction
from pydantic import ValidationError

from common import audit, tables
from common.actors import Actor, Permission
from common.tables import Column, Row, Table
from common.tables.unpacking import Stream
from tariffs.catalogues import load_catalogue
from tariffs.files.sheets import one_of, read_rows
from tariffs.filings.drafting import edition_with, put_rates
from tariffs.filings.rows import plain_amount
from tariffs.filings.wording import faults_of
from tariffs.kinds import CustomerClass, Element
from tariffs.models import Filing, Rate
from tariffs.pricing.edition import Edition
from tariffs.schema.items import RateSpec

HEADINGS = (
    *("Tariff", "Item", "Name", "Element", "Class", "Territory", "Exchange", "From miles"),
    *("Amount", "Section", "Note"),
)
COLUMNS = (
    Column("item", "item code", "code"),
    Column("element", "rate element"),
    Column("amount", "new amount", "price", "rate"),
    Column("customer_class", "class", required=False),
    Column("from_miles", "from mile", "miles", required=False),
    *(Column(n, required=False) for n in ("tariff", "territory", "exchange", "section", "note")),
)
CONDITIONS = ("customer_class", "territory", "exchange", "from_miles")
# What an amount cell may say instead of a figure.
WORDS: dict[str, dict[str, bool]] = {
    "icb": {"icb": True},
    "not set": {},
    "withdrawn": {"withdrawn": True},
}


class RatesImported(NamedTuple):
    drafted: int
    unchanged: int


def sheet_rows(rates: Iterable[Rate], day: date) -> Iterator[tuple[Any, ...]]:
    """A row under `HEADINGS` for each rate, all of which are in force on `day`."""
    editions: dict[int, Edition] = {}
    for rate in rates:
        tariff = rate.filing.tariff
        if tariff.pk not in editions:
            editions[tariff.pk] = load_catalogue(tariff.pk).on(day)
        item = editions[tariff.pk].item(rate.item_code)
        yield (
            *(tariff.code, item.code, item.name, rate.element, rate.customer_class),
            *(rate.territory, rate.exchange, rate.from_miles or None, _amount_cell(rate)),
            *(rate.section or item.section, rate.note),
        )


def _amount_cell(rate: Rate) -> Decimal | str:
    if rate.withdrawn or rate.icb:
        return "withdrawn" if rate.withdrawn else "ICB"
    return "not set" if rate.amount is None else Decimal(plain_amount(rate.amount))


@transaction.atomic
def import_rates(*, filing: Filing, stream: Stream, name: str, actor: Actor) -> RatesImported:
    """Draft each row that differs from the tariff as the draft would leave it."""
    actor.require(Permission.EDIT_TARIFFS)
    table = tables.read_table(stream, name, COLUMNS)
    rates = read_rows(table, _RateReader(filing, table).read)
    changed = [rate for rate in rates if rate]
    put_rates(filing=filing, rates=changed, actor=actor)
    summary = f"Imported {len(changed)} changed rates from {name} into {filing}"
    audit.record(actor, "filing.rates_imported", summary, subject=filing)
    return RatesImported(len(changed), len(rates) - len(changed))


class _RateReader:
    def __init__(self, filing: Filing, table: Table) -> None:
        self.tariff, self.table, self.edition = filing.tariff, table, edition_with(filing)
        service = self.edition.rules.service
        self.item = one_of(((c, c) for c in self.edition.items), f"an item of {self.tariff}")
        self.element = one_of(Element.choices, "a rate element")
        self.customer_class = one_of(CustomerClass.choices, "a class of customer")
        self.territory = one_of(service.territories.items() if service else (), "a territory")
        self.lines: dict[tuple[Any, ...], int] = {}

    def read(self, row: Row) -> tuple[str, RateSpec] | None:
        """The row's item code and rate, or None if it changes nothing."""
        if row["tariff"].casefold() not in ("", self.tariff.code, self.tariff.name.casefold()):
            raise row.refusal(f"This row is for “{row['tariff']}”, not {self.tariff.code}.")
        code, element = row.required("item", self.item), row.required("element", self.element)
        siblings = [rate.spec for rate in self.edition.rates.get((code, element), ())]
        for name in CONDITIONS:
            if not self.table.has(name) and any(getattr(rate, name) for rate in siblings):
                column = self.table.heading(name)
                raise row.refusal(f"{code} is priced by {column}, and there is no such column.")
        exchanges = {rate.exchange.casefold(): rate.exchange for rate in siblings}
        word = WORDS.get(row.required("amount").casefold())
        values = {
            "element": element,
            "customer_class": row.optional("customer_class", self.customer_class),
            "territory": row.optional("territory", self.territory) or "",
            "exchange": exchanges.get(row["exchange"].casefold(), row["exchange"]),
            "from_miles": row.optional("from_miles", tables.parse_whole_number) or 0,
            **({"amount": row.required("amount", tables.parse_money)} if word is None else word),
        }
        slot = _validate(row, values).slot
        if (first := self.lines.setdefault((code, slot), row.line)) != row.line:
            raise row.refusal(f"Line {first} already gives this rate.")
        old = next((rate for rate in siblings if rate.slot == slot), None)
        values["section"] = self._section(row["section"], code, old)
        values["note"] = old.note if old else ""
        if self.table.has("note") and row["note"].split() != str(values["note"]).split():
            values["note"] = row["note"]
        new = _validate(row, values)
        return None if new == old or (new.withdrawn and old is None) else (code, new)

    def _section(self, written: str, code: str, old: RateSpec | None) -> str:
        own = old.section if old else ""
        standing = own or self.edition.items[code].section
        # A spreadsheet takes section 9.10 for a number, and saves it as 9.1.
        figures = all(re.fullmatch(r"[0-9]+(\.[0-9]+)?", text) for text in (written, standing))
        same = Decimal(written) == Decimal(standing) if figures else written in ("", standing)
        return own if same else written


def _validate(row: Row, values: dict[str, Any]) -> RateSpec:
    try:
        return RateSpec.model_validate(values)
    except ValidationError as invalid:
        raise row.refusal(f"{faults_of(invalid)}.") from None
