"""The rows of a payments file, whatever its format, and reading them from CSV or Excel."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from hashlib import sha256
from unicodedata import normalize

from billing.payments.models import ImportRow, Payment
from common.errors import Refusal
from common.tables import Column, Row, RowRefusal, parse_cents, parse_date, parse_digits, read_table
from common.tables.unpacking import Stream

Method = Payment.Method

COLUMNS = (
    Column(
        "date",
        *("received on", "received", "date received", "received date", "payment date"),
        *("paid on", "date paid", "deposit date", "posted", "posting date", "transaction date"),
    ),
    Column(
        "amount",
        *("payment amount", "amount paid", "check amount", "paid", "payment", "amt", "credit"),
        "amount usd",
    ),
    Column(
        "account",
        *("account number", "acct", "acct number", "account id", "customer number", "customer id"),
        unless=["invoice", "memo", "payer"],
    ),
    Column("invoice", "invoice number", "inv", "inv number", "bill", "bill number", required=False),
    Column("method", "payment method", "payment type", "type", "tender", required=False),
    Column(
        "reference",
        *("check number", "cheque number", "check", "cheque", "ref", "reference number"),
        *("ref number", "transaction id"),
        required=False,
    ),
    Column("payer", "name", "customer", "customer name", "remitter", "from", required=False),
    Column("memo", "description", "note", "notes", "details", "remittance", required=False),
)
METHODS = {
    Method.CHEQUE: {"check", "cheque", "chk", "ck", "lockbox", "moneyorder", "cashierscheck"},
    Method.CASH: {"cash"},
    Method.WIRE: {"wire", "wiretransfer", "fedwire"},
    Method.ACH: {"ach", "achcredit", "eft", "echeck"},
}


def code_of(text: str) -> str:
    """A number without the case, punctuation and leading zeros that saving a file may change."""
    parts = re.findall(r"[^\W\d_]+|\d+", text.upper())
    return "".join(part.lstrip("0") or "0" for part in parts)


@dataclass(frozen=True)
class Remittance:
    line: int
    received_on: date
    cents: int
    method: str
    reference: str = ""
    account: str = ""
    invoice: str = ""
    payer: str = ""
    memo: str = ""

    @property
    def fingerprint(self) -> str:
        # Names come last, and without accented letters, which a change of encoding can lose.
        words = re.sub(r"[^0-9a-z]", "", normalize("NFC", self.payer + self.memo).lower())
        who = (self.account or self.invoice) and f"{code_of(self.account)}/{code_of(self.invoice)}"
        facts = f"{self.received_on}|{self.cents}|{code_of(self.reference)}|{who or words}"
        return sha256(facts.encode()).hexdigest()

    @property
    def description(self) -> str:
        named = [("Account", self.account), ("Invoice", self.invoice)]
        parts = [f"{label} {text}" for label, text in named if text]
        return " · ".join(filter(None, [*parts, self.memo]))


@dataclass(frozen=True)
class Passed:
    """A row that is not posted."""

    line: int
    outcome: ImportRow.Outcome
    reason: str
    cents: int | None = None


def read_remittances(stream: Stream, name: str) -> Iterator[Remittance | Passed]:
    table = read_table(stream, name, COLUMNS)
    for row in table:
        try:
            yield _remittance(row)
        except RowRefusal as refusal:
            yield Passed(refusal.line, ImportRow.Outcome.REJECTED, refusal.reason)
    for line in table.skipped_lines:
        yield Passed(line, ImportRow.Outcome.SKIPPED, "A total, heading or note.")


def _remittance(row: Row) -> Remittance:
    return Remittance(
        line=row.line,
        received_on=row.required("date", parse_date),
        cents=row.required("amount", parse_cents),
        method=row.optional("method", _parse_method) or Method.CHEQUE,
        reference=" ".join((row.optional("reference", parse_digits) or "").split()),
        account=row.optional("account", parse_digits) or "",
        invoice=row.optional("invoice", parse_digits) or "",
        payer=row["payer"],
        memo=row["memo"],
    )


def _parse_method(text: str) -> str:
    word = re.sub(r"\W", "", text.lower())
    for method, names in METHODS.items():
        if word in names:
            return method
    raise Refusal(f"“{text[:40]}” is not check, cash, wire or ACH.")
