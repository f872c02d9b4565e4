"""The search box's ways to an account. Each is answered from an index."""

import re
from datetime import date

from django.db.models import F, Q
from django.db.models.lookups import Exact

from common import clock
from common.periods import format_day
from common.phones import format_number, ten_digits
from common.searching import without_area_code
from orders.customers.models import Account, Contact, Location
from orders.inventory.models import Service
from orders.numbers.models import Assignment
from portal.desk.areas import Row
from portal.desk.pages import account_url
from tariffs.kinds import ItemKind

_DECORATION = re.compile(r"^tel:|(?:ext\.?|x|#)\s*[0-9]{1,5}$", re.IGNORECASE)
_SEVEN_DIGITS = re.compile(r"([2-9][0-9]{2})[-. ]?([0-9]{4})")
_ACCOUNT = ("account_id", "account__name", "account__number")

# None of the word searches sorts in SQL: a common word would mean reading every match.


def by_name_or_number(text: str, limit: int) -> list[Row]:
    number = text.removeprefix("#").strip()
    wanted = Q(name_words__has_words=text)
    accounts = Account.objects.order_by().values_list("pk", "name", "number", "billing_address")
    found = list(accounts.filter(number=number)) if _has_digit(text) else []
    found += sorted(set(accounts.filter(wanted)[:limit]) - set(found), key=lambda row: row[1:])
    return [
        Row(name, account_url(pk), _one_line(address), own_number, exact=own_number == number)
        for pk, name, own_number, address in found
    ]


def by_phone_number(text: str, limit: int) -> list[Row]:
    """Today's holder opens at once. Otherwise past holders and contacts are listed."""
    digits = _digits_meant(text)
    if not digits:
        return []
    today, rows = clock.today(), []
    held = Assignment.objects.filter(_is("number", digits)).order_by(F("starts_on").desc())
    holders = held.values_list(
        "number", "starts_on", "ends_on", *(f"service__{name}" for name in _ACCOUNT)
    )[:limit]
    for number, starts_on, ends_on, pk, name, account_number in holders:
        status, detail = "in service", format_number(number)
        if today < starts_on:
            status, detail = "pending", f"{detail}, from {format_day(starts_on)}"
        elif (ends_on or date.max) < today:
            status, detail = "past holder", f"{detail}, until {format_day(ends_on)}"
        is_sole = len(digits) == 10 and len({holder[3] for holder in holders}) == 1
        rows.append(Row(name, account_url(pk), detail, account_number, status, exact=is_sole))
    if not any(row.exact for row in rows):
        contacts = Contact.objects.filter(_is("phone", digits)).values_list(
            "name", "phone", *_ACCOUNT
        )
        rows += [
            Row(name, account_url(pk), f"{format_number(phone)}, {person}", number, "contact")
            for person, phone, pk, name, number in contacts[:limit]
        ]
    return rows


def _digits_meant(text: str) -> str:
    """Ten, seven or none."""
    bare = _DECORATION.sub("", text).strip()
    local = _SEVEN_DIGITS.fullmatch(bare)
    return ten_digits(bare) or (local[1] + local[2] if local else "")


def _is(field: str, digits: str) -> Exact:
    return Exact(F(field) if len(digits) == 10 else without_area_code(field), digits)


def by_address(text: str, limit: int) -> list[Row]:
    if ten_digits(text):
        return []
    locations = Location.objects.filter(address_words__has_words=text).order_by()
    found = {
        pk: Row(name, account_url(pk), f"{street}, {city}", number)
        for street, city, pk, name, number in locations.values_list("street", "city", *_ACCOUNT)[
            :limit
        ]
    }
    if len(found) < limit:
        billed = Account.objects.filter(address_words__has_words=text).order_by()
        for pk, name, number, address in billed.values_list(
            "pk", "name", "number", "billing_address"
        )[:limit]:
            detail = f"Bills go to {_one_line(address)}"
            found.setdefault(pk, Row(name, account_url(pk), detail, number))
    return sorted(found.values(), key=lambda row: row.label)


def by_circuit(text: str, limit: int) -> list[Row]:
    if not _has_digit(text) or ten_digits(text):
        return []
    begins = Q(number__startswith=text) | Q(number__startswith=text.upper())
    circuits = Service.objects.filter(begins, kind=ItemKind.CIRCUIT).order_by()
    if text.isdigit():  # A few digits begin thousands of telephone numbers in the same index.
        circuits = circuits.filter(number=text)
    return [
        Row(circuit, account_url(pk), f"{item}, {name}", number)
        for circuit, item, pk, name, number in circuits.values_list("number", "name", *_ACCOUNT)[
            :limit
        ]
    ]


def _has_digit(text: str) -> bool:
    return any(character.isdigit() for character in text)


def _one_line(address: str) -> str:
    return ", ".join(address.splitlines())
