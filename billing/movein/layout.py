"""The move-in file's columns. It has one row for each line, circuit or other service."""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple
from unicodedata import normalize

from common import tables
from common.errors import Refusal
from common.tables.cells import quoted
from orders.customers.models import Account
from tariffs.kinds import CustomerClass

ZONES = {
    "eastern": "America/New_York",
    "central": "America/Chicago",
    "mountain": "America/Denver",
    "pacific": "America/Los_Angeles",
}
# Soft hyphens, zero-width spaces and direction marks would keep a name from being found.
_INVISIBLE = re.compile(r"[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")


def _text(text: str) -> str:
    if "\ufffd" in text:
        raise Refusal(f"{quoted(text)} has a character that was lost or is a zero byte. Retype it.")
    return " ".join(normalize("NFC", _INVISIBLE.sub("", text)).split())


def _place(text: str) -> str:
    """Local taxes find their city and county by name."""
    return normalize("NFKC", _text(text)).rstrip(".,; ")


def _lines(text: str) -> str:
    return "\n".join(filter(None, map(_text, re.split(r"[\r\n|]", text))))


def _one_of(words: Mapping[str, str]) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if text.casefold() not in words:
            raise Refusal(f"“{text}” is not one of: {', '.join(dict.fromkeys(words.values()))}.")
        return str(words[text.casefold()])

    return parse


def _items(text: str) -> tuple[str, ...]:
    return tuple(filter(None, map(_text, re.split(r"[;,|\n]", text))))


def _number(text: str) -> str:
    """Ten digits, or else as written: only the item tells a circuit id from a bad number."""
    try:
        return tables.parse_phone(text)
    except Refusal:
        return tables.parse_digits(text)


def _count(most: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if (count := tables.parse_whole_number(text)) > most:
            raise Refusal(f"{count} is more than {most}.")
        return count

    return parse


def _carrier(text: str) -> str:
    """A spreadsheet drops the zeros at the front of a CIC."""
    code = tables.parse_digits(text)
    return code.zfill(4) if code.isdigit() else "none" if code.casefold() == "none" else code


def _zone(text: str) -> str:
    return ZONES.get(text.casefold(), text)


_class = _one_of(
    {value: value for value in CustomerClass.values}
    | {"residential": "residence", "res": "residence", "bus": "business", "gov": "government"}
)
_delivery = _one_of(
    {value: value for value in Account.Delivery.values} | {"email": "electronic", "mail": "paper"}
)
_credit = _one_of({word: word for word in ("good", "doubtful", "unknown")})


class Field(NamedTuple):
    name: str
    parse: Callable[[str], Any]
    meaning: str
    synonyms: tuple[str, ...] = ()

    @property
    def heading(self) -> str:
        return self.name.replace("_", " ").capitalize()


ACCOUNT = (
    Field(
        "account",
        tables.parse_digits,
        "Its number, which it keeps. Needed on every row",
        ("account number", "acct number", "acct", "account id"),
    ),
    Field("name", _text, "The billing name", ("billing name", "customer name", "account name")),
    Field("tariff", _text, "Its code or name, if not the one chosen for the file"),
    Field("class", _class, "Needed if the tariff serves several", ("customer class",)),
    Field("customer_id", tables.parse_digits, "Accounts that share one belong to one customer"),
    Field("billing_address", _lines, "If not the first service address. | starts a new line"),
    Field("notice_address", _lines, "If not the billing address"),
    Field("email", _text, "Where bills and notices go", ("email address",)),
    Field("delivery", _delivery, "Electronic or paper. Paper if left empty"),
    Field("credit_standing", _credit, "Good, doubtful or unknown"),
    Field("carrier_code", _carrier, "A carrier's CIC", ("cic",)),
    Field(
        "last_bill_date",
        tables.parse_date,
        "The old system's last bill, if not the date chosen for the file",
        ("last bill", "last billed"),
    ),
    Field(
        "balance",
        tables.parse_cents,
        "Owed today, that bill included. Negative for a credit",
        ("opening balance", "balance due"),
    ),
    Field("deposit", tables.parse_cents, "The deposit that you hold", ("deposit held",)),
    Field("deposit_date", tables.parse_date, "When you received it"),
    Field("interest_from", tables.parse_date, "The first day of unpaid interest, if later"),
)
LOCATION = (
    Field(
        "street",
        _text,
        "The service address. Empty means that of the account's row above",
        ("service address", "street address", "address"),
    ),
    Field("city", _place, "In the tariff's state", ("town",)),
    Field("state", str.upper, "Checked against the tariff's"),
    Field("zip", tables.parse_zip, "Five or nine digits", ("zip code", "postal code")),
    Field("county", _place, "Local taxes follow it"),
    Field(
        "exchange", _place, "Found from the first number's prefix if left empty", ("rate center",)
    ),
    Field("territory", _text, "The incumbent's, where the tariff prices by it"),
    Field("time_zone", _zone, "Such as Central. The company's if left empty"),
    Field("location_name", _text, "Such as Head office"),
)
SERVICE = (
    Field("item", _text, "The tariff's code or name for the line or service", ("item code",)),
    Field(
        "number",
        _number,
        "The telephone number, a block's first number, or a circuit id",
        ("phone number", "telephone number", "phone", "tn"),
    ),
    Field("features", _items, "Features and listings on this line, between semicolons"),
    Field("on_line", _number, "For a feature with a row of its own: its line, if not Number"),
    Field("quantity", _count(100_000), "If more than one", ("qty",)),
    Field("miles", _count(10_000), "For a circuit that is priced by the mile"),
    Field("start_date", tables.parse_date, "When it really began", ("install date", "start")),
    Field("term_months", _count(240), "The length of a signed term", ("term",)),
    Field("term_start", tables.parse_date, "If the term began after the service did"),
    Field("monthly_rate", tables.parse_money, "The rate that a running term or a contract fixed"),
    Field("certificate", _text, "For Lifeline and the like"),
    Field(
        "intralata_carrier",
        _carrier,
        "The line's carrier code, or none. You if left empty",
        ("lpic",),
    ),
    Field("interlata_carrier", _carrier, "The same, for calls between LATAs", ("pic",)),
    Field("listed_name", _text, "The directory listing, if not the billing name"),
)
FIELDS = ACCOUNT + LOCATION + SERVICE
COLUMNS = [
    tables.Column(field.name, *field.synonyms, required=field.name in ("account", "name", "street"))
    for field in FIELDS
]
HEADINGS = [field.heading for field in FIELDS]
