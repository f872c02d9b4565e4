"""Listings as they read on a day, and where each may be shown."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from common import clock
from orders.customers.models import Account, Location
from orders.inventory.models import Service, ServiceQuerySet
from orders.listings.models import ListingKind, Wording
from orders.numbers.lineage import origins
from orders.numbers.models import Assignment, not_ended_before
from orders.presubscription.models import HuntMember
from tariffs.catalogues import load_catalogue
from tariffs.kinds import ItemKind
from tariffs.models import Tariff

ACCOUNTS_AT_ONCE = 500
PRIVATE = (ListingKind.NON_LISTED, ListingKind.NON_PUBLISHED)


@dataclass(frozen=True)
class Entry:
    service: Service
    first_id: int
    position: int
    kind: ListingKind
    line: Service
    number: str
    name: str
    designation: str
    shows_address: bool
    privacy: str
    """The strictest that any listing of this number asks for, or empty."""
    wording: Wording | None

    @property
    def location(self) -> Location:
        return self.service.location

    @property
    def street(self) -> str:
        return self.location.street if self.shows_address else ""

    @property
    def in_directory(self) -> bool:
        return not self.privacy

    @property
    def in_assistance(self) -> bool:
        return self.privacy != ListingKind.NON_PUBLISHED

    @property
    def shown_in(self) -> str:
        if self.in_directory:
            return "Directory and assistance"
        return "Directory assistance only" if self.in_assistance else "Not given out"


def listing_kinds(tariff_id: int, day: date) -> dict[str, ListingKind]:
    """By item code."""
    items = load_catalogue(tariff_id).on(day).items.values()
    return {item.code: ListingKind(item.listing) for item in items if item.listing}


def privacy_of(services: ServiceQuerySet, tariff_id: int, day: date) -> dict[str, ListingKind]:
    """By number. Privacy that is due to start counts already, since print cannot be recalled."""
    kinds = listing_kinds(tariff_id, day)
    found: dict[str, ListingKind] = {}
    for kind in PRIVATE:
        codes = [code for code in kinds if kinds[code] == kind]
        asking = services.not_ended_before(day).filter(item_code__in=codes)
        held = Assignment.objects.filter(not_ended_before(day), service__in=asking.values("parent"))
        found |= dict.fromkeys(held.values_list("number", flat=True), kind)
    return found


def entries_of(account: Account, day: date | None = None) -> list[Entry]:
    """An account's listings, with those that are due to start."""
    return _Reader(account.tariff_id, [account.pk], day or clock.today()).entries()


def all_entries(tariff: Tariff, day: date) -> Iterator[Entry]:
    """Every listing in service under a tariff, read a batch of accounts at a time."""
    ids = list(tariff.accounts.values_list("pk", flat=True))
    for start in range(0, len(ids), ACCOUNTS_AT_ONCE):
        for entry in _Reader(tariff.pk, ids[start : start + ACCOUNTS_AT_ONCE], day).entries():
            if entry.service.starts_on <= day:
                yield entry


class _Reader:
    def __init__(self, tariff_id: int, account_ids: Sequence[int], day: date) -> None:
        self.day, self.kinds = day, listing_kinds(tariff_id, day)
        items = load_catalogue(tariff_id).on(day).items
        owned = Service.objects.filter(account__in=account_ids)
        live = owned.not_ended_before(day).filter(kind__in=(ItemKind.LINE, ItemKind.LISTING))
        loaded = live.select_related("account", "location__exchange").in_bulk()
        self.services = {pk: each for pk, each in loaded.items() if each.follows_id not in loaded}
        followed = origins(each.follows_id for each in self.services.values() if each.follows_id)
        self.first_of = {
            pk: followed.get(each.follows_id or 0, pk) for pk, each in self.services.items()
        }
        held = Assignment.objects.filter(not_ended_before(day), service__in=live)
        self.numbers = dict(held.order_by("-starts_on").values_list("service", "number"))
        self.privacy = privacy_of(owned, tariff_id, day)
        self.wordings = {
            (wording.account_id, wording.service_id, wording.position): wording
            for wording in Wording.objects.filter(account__in=account_ids)
        }
        pilots = HuntMember.objects.filter(group__location__account__in=account_ids, position=1)
        self.pilots = set(pilots.values_list("line", flat=True))
        self.lines_at = defaultdict(list)
        for each in self.services.values():
            if each.item_code in items and items[each.item_code].is_voice_line:
                self.lines_at[each.location_id].append(each)

    def entries(self) -> list[Entry]:
        listings = [each for each in self.services.values() if each.item_code in self.kinds]
        listings.sort(key=lambda each: (each.location_id, each.parent_id is not None, each.pk))
        found = []
        names: dict[int, str] = {}
        for service in listings:
            kind = self.kinds[service.item_code]
            for position in range(1, (service.quantity if kind not in PRIVATE else 1) + 1):
                name = names.get(service.location_id, service.account.name)
                if entry := self._entry(service, kind, position, name):
                    found.append(entry)
                    if kind == ListingKind.PRIMARY:
                        names[service.location_id] = entry.name
        return found

    def _entry(self, service: Service, kind: ListingKind, position: int, name: str) -> Entry | None:
        first_id = self.first_of[service.pk]
        wording = self.wordings.get((service.account_id, first_id, position))
        line = self._line(service, wording)
        if line is None or line.pk not in self.numbers:
            return None
        number = self.numbers[line.pk]
        return Entry(
            service=service,
            first_id=first_id,
            position=position,
            kind=kind,
            line=line,
            number=number,
            name=(wording and wording.name) or name,
            designation=wording.designation if wording else "",
            shows_address=wording.shows_address if wording else True,
            privacy=self.privacy.get(number, ""),
            wording=wording,
        )

    def _line(self, listing: Service, wording: Wording | None) -> Service | None:
        """A primary listing shows the chosen line, or the head of a hunt group, or the oldest."""
        if listing.parent_id:
            return self.services.get(listing.parent_id)
        chosen = wording.line_id if wording else None

        def rank(line: Service) -> tuple[bool, bool, bool, int]:
            first_id = self.first_of[line.pk]
            is_later = line.starts_on > self.day
            return is_later, first_id != chosen, first_id not in self.pilots, first_id

        return min(self.lines_at[listing.location_id], key=rank, default=None)
