"""Replacing a service from a day on, with what is on it.

The old service ends the day before and a new one `follows` it, so that every past day keeps the
item, place and quantity that it was billed for.
"""

from datetime import date
from typing import Any, NamedTuple

from common.errors import Refusal
from common.periods import DAY, format_day, last_day_of_term
from orders.customers.models import Location
from orders.inventory.models import Service, Suspension
from orders.workflow.eligibility import displaces, fits, why_not_here
from orders.workflow.fulfilment.services import close, filed_rate, open_alone, part_quantity
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import OrderLine
from tariffs.kinds import ItemKind
from tariffs.schema.items import ItemSpec


class _Before(NamedTuple):
    """What ending a service forgets, and its successor needs."""

    ends_on: date | None
    ended_by_id: int | None
    numbers: list[str]
    suspensions: list[Suspension]


class Succession:
    """With `afresh`, the old services are given up and the new ones installed and committed to."""

    def __init__(
        self, work: Work, old: Service, *, day: date | None = None, afresh: bool = False
    ) -> None:
        self.work, self.old, self.day, self.afresh = work, old, day or work.day, afresh
        self.children = list(old.children.not_ended_before(self.day))
        self.before = {each: self._remember(each) for each in (old, *self.children)}
        self.heirs: dict[int | None, Service] = {}

    def _remember(self, service: Service) -> _Before:
        numbers = service.assignments.exclude(ends_on__lt=self.day).order_by("number")
        suspensions = list(service.suspensions.not_ended_before(self.day))
        held = [assignment.number for assignment in numbers]
        return _Before(service.ends_on, service.ended_by_id, held, suspensions)

    def run(
        self, *, item: ItemSpec | None = None, location: Location | None = None, **fields: Any
    ) -> Service:
        work, old = self.work, self.old
        check_no_later_change(old, self.day)
        was = work.edition.item(old.item_code)
        item, location = item or was, location or old.location
        for each in self.before:
            close(work, each, self.day - DAY)
        if self.afresh:
            work.disconnected += self.before
        new = self._continue(old, item, location, old.parent, **fields)
        own_parts = {part.item for part in was.parts}
        self._continue_parts(item, new)
        others = [child for child in self.children if child.item_code not in own_parts]
        for child in others if item == was else self._still_fitting(others, item):
            self._continue(child, work.edition.item(child.item_code), location, new)
        return new

    def _continue_parts(self, item: ItemSpec, new: Service) -> None:
        existing = {child.item_code: child for child in self.children}
        for part in item.parts:
            spec, quantity = self.work.edition.item(part.item), part_quantity(part, new)
            fields: dict[str, Any] = {"quantity": quantity, "miles": new.miles}
            if quantity and part.item in existing:
                self._continue(existing[part.item], spec, new.location, new, **fields)
            elif quantity:
                fields |= {"starts_on": new.starts_on, "ends_on": new.ends_on}
                opened = open_alone(self.work, spec, new.location, parent=new, **fields)
                self.work.installed.append(opened)

    def _still_fitting(self, children: list[Service], host: ItemSpec) -> list[Service]:
        items = {child: self.work.edition.item(child.item_code) for child in children}
        kept = [c for c in children if fits(items[c], host) and not displaces(host, items[c])]
        coming = self.work.order.lines.filter(action=OrderLine.Action.ADD, service=self.old)
        given = {host.code, *host.includes, *coming.values_list("item_code", flat=True)}
        while True:
            present = given.union(*((items[c].code, *items[c].includes) for c in kept))
            still = [c for c in kept if not items[c].needs or present & set(items[c].needs)]
            if still == kept:
                return kept
            kept = still

    def _continue(
        self,
        old: Service,
        item: ItemSpec,
        location: Location,
        parent: Service | None,
        **changed: Any,
    ) -> Service:
        work, before = self.work, self.before[old]
        moves = location != old.location and item.kind != ItemKind.PART
        if moves and (reason := why_not_here(work.edition, item, location.account.buyer(location))):
            raise Refusal(f"{item.name} {reason} ({item.section}).")
        same_account = location.account_id == old.account_id
        if item.certification and not same_account:
            raise Refusal(f"{item.name} is certified for one customer, so remove it first.")
        fields = {
            "follows": self.heirs.get(old.follows_id, old),
            "continuous_since": (old.continuous_since or old.starts_on) if same_account else None,
            "starts_on": max(self.day, old.starts_on),
            "ends_on": before.ends_on,
            "ended_by_id": before.ended_by_id,
            "billed_from": old.billed_from,
            "number": parent.number if parent else old.number,
            "quantity": old.quantity,
            "miles": parent.miles if parent else old.miles,
            "certificate": old.certificate,
            **changed,
        }
        if item.code == old.item_code and old.promotion_id:
            fields |= {"promotion_id": old.promotion_id, "free_until": old.free_until}
        fields |= self._commitment(old, item, location, fields["miles"])
        count = item.numbers * fields["quantity"] or len(before.numbers)
        numbers = before.numbers[:count]
        new = open_alone(work, item, location, parent=parent, numbers=numbers, **fields)
        for suspension in before.suspensions if same_account else ():
            suspension.pk, suspension.service = None, new
            suspension.starts_on = max(suspension.starts_on, new.starts_on)
            suspension.save()
        self.heirs[old.pk] = new
        work.replaced.append((old, new))
        if self.afresh:
            work.installed.append(new)
        return new

    def _commitment(
        self, old: Service, item: ItemSpec, location: Location, miles: int
    ) -> dict[str, Any]:
        """What the successor inherits. An order with a term of its own replaces the old term."""
        if self.afresh:
            months = item.minimum_months
            months = self.work.edition.service.minimum_months if months is None else months
            return {"minimum_ends_on": last_day_of_term(self.day, months) if months else None}
        kept: dict[str, Any] = {"minimum_ends_on": old.minimum_ends_on}
        if months := self.work.order.term_months:
            if old.term_ends_on and last_day_of_term(self.day, months) < old.term_ends_on:
                day = format_day(old.term_ends_on)
                raise Refusal(f"{old} has a term to {day}, and a new one cannot end sooner.")
            return kept
        rate = old.term_rate
        if old.term_ends_on and item.code != old.item_code:
            rate = filed_rate(self.work, item, location, miles)
        term = {"term_months": old.term_months, "term_ends_on": old.term_ends_on, "term_rate": rate}
        return kept | term


def check_no_later_change(service: Service, day: date) -> None:
    later = service.successor() or service.assignments.filter(starts_on__gt=day).first()
    if later:
        when = format_day(later.starts_on)
        raise Refusal(f"{service} already changes on {when}. Date this order on or after that.")
