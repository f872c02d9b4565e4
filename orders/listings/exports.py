"""The files for the directory's publisher and for directory assistance."""

import unicodedata
from collections.abc import Iterable, Iterator

from common import clock
from orders.inventory.models import Service
from orders.listings.entries import Entry, all_entries, privacy_of
from orders.listings.models import Directory
from tariffs.models import Tariff

HEADINGS = (
    "Name", "Designation", "Street", "City", "State", "ZIP", "Number", "Exchange", "Class",
    "Listing",
)  # fmt: skip
NUMBER = HEADINGS.index("Number")
Cells = list[str]


def cells_of(entry: Entry) -> Cells:
    place = entry.location
    return [
        entry.name,
        entry.designation,
        entry.street,
        place.city,
        place.state,
        place.zip_code if entry.shows_address else "",
        entry.number,
        place.exchange.name if place.exchange else "",
        entry.service.account.customer_class,
        (entry.privacy or entry.kind).replace("_", "-"),
    ]


def filing_key(name: str) -> str:
    """Directory order ignores case, accents and punctuation."""
    plain = unicodedata.normalize("NFKD", name.casefold())
    return "".join(letter for letter in plain if letter.isalnum() or letter == " ")


def _in_order(rows: Iterable[Cells]) -> Iterator[Cells]:
    """A name is listed once against a number, however many listings say the same."""
    seen = set()
    for row in sorted(rows, key=lambda row: (filing_key(row[0]), row[NUMBER])):
        if (key := (*row[:2], row[NUMBER])) not in seen:
            seen.add(key)
            yield row


def publisher_rows(directory: Directory) -> Iterator[Cells]:
    """What a closed edition holds, less any number made private since. Otherwise, a proof."""
    if not directory.closed_on:
        return _in_order(map(cells_of, printable_entries(directory)))
    services = Service.objects.filter(account__tariff=directory.tariff_id)
    private = privacy_of(services, directory.tariff_id, clock.today())
    rows = directory.appearances.values_list("cells", flat=True)
    return _in_order(row for row in rows.iterator() if row[NUMBER] not in private)


def printable_entries(directory: Directory) -> Iterator[Entry]:
    """Those that will be in service, as far as orders show, when the edition comes out."""
    day = max(directory.distributed_on, clock.today())
    return (entry for entry in all_entries(directory.tariff, day) if entry.in_directory)


def assistance_rows(tariff: Tariff) -> Iterator[Cells]:
    entries = all_entries(tariff, clock.today())
    return _in_order(cells_of(entry) for entry in entries if entry.in_assistance)
