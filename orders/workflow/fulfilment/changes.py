"""Carrying out changes to a service that stays where it is."""

from datetime import timedelta
from decimal import Decimal

from common.errors import Refusal
from common.periods import DAY
from orders.inventory.models import Service
from orders.numbers.assigning import assign_numbers, release_numbers
from orders.workflow.eligibility import can_become, check_offered
from orders.workflow.fulfilment.adding import check_certified, note_order_work
from orders.workflow.fulfilment.notice import check_type_change_notice
from orders.workflow.fulfilment.services import filed_rate, set_number
from orders.workflow.fulfilment.succession import Succession, check_no_later_change
from orders.workflow.fulfilment.work import Work
from orders.workflow.models import OrderLine
from tariffs.kinds import Element, FeeEvent, ItemKind, LineType, OrderClass
from tariffs.pricing.increases import increases
from tariffs.schema.items import ItemSpec

DIGITAL = {LineType.T1, LineType.PRI, LineType.BRI, LineType.CHANNELS}


def staying(work: Work, line: OrderLine) -> Service:
    service = work.service_of(line)
    if service in work.ended:
        raise Refusal(f"{service} cannot be both removed and changed on one order.")
    return service


def change_type(work: Work, line: OrderLine) -> Service:
    old = staying(work, line)
    was, item = work.edition.item(old.item_code), work.edition.item(line.item_code)
    if not can_become(was, item):
        raise Refusal(f"{old} cannot be changed to {item.name}.")
    if old.is_on_trial:
        raise Refusal(f"{old} is on trial. Keep it before changing its type.")
    check_offered(work.edition, item, work.account.buyer(old.location), None)
    check_certified(item, line)
    if _is_change_back(work, old, item):
        # The time on the other type is billed as though the customer had never changed.
        return Succession(work, old, day=old.starts_on).run(item=item, certificate=line.certificate)
    check_type_change_notice(work)
    is_free = was.free_type_change or item.free_type_change or _is_free_downgrade(work, old, item)
    succession = Succession(work, old, afresh=_needs_new_facility(was, item))
    already_installed = len(work.installed)
    new = succession.run(item=item, certificate=line.certificate)
    if is_free:
        del work.installed[already_installed:]
    else:
        work.note_order_work(new.location, item.service_order_class)
        work.note_event(FeeEvent.TYPE_CHANGE, new.location, new)
    return new


def _needs_new_facility(was: ItemSpec, item: ItemSpec) -> bool:
    types = {was.line_type, item.line_type}
    return item.kind == ItemKind.CIRCUIT or (len(types) > 1 and bool(types & DIGITAL))


def _is_change_back(work: Work, old: Service, item: ItemSpec) -> bool:
    days = work.edition.item(old.item_code).change_back_days
    return (
        bool(days)
        and work.day <= old.starts_on + timedelta(days=days)
        and old.follows is not None
        and old.follows.item_code == item.code
        and work.account.services.real().filter(item_code=old.item_code).count() == 1
    )


def _is_free_downgrade(work: Work, old: Service, item: ItemSpec) -> bool:
    rule = work.edition.rules.ordering
    if not rule or not rule.downgrade_waiver_days:
        return False
    since = work.day - timedelta(days=rule.downgrade_waiver_days)
    return _monthly(work, item, old) < _monthly(
        work, work.edition.item(old.item_code), old
    ) and any(
        increase.element == Element.MONTHLY and since <= increase.effective_on <= work.day
        for increase in increases(work.account.catalogue(), work.account.buyer(old.location))
    )


def _monthly(work: Work, item: ItemSpec, at: Service) -> Decimal:
    own = filed_rate(work, item, at.location, at.miles) or Decimal(0)
    parts = (_monthly(work, work.edition.item(p.item), at) * p.quantity for p in item.parts)
    return sum(parts, own)


def change_quantity(work: Work, line: OrderLine) -> Service:
    old = staying(work, line)
    new = Succession(work, old).run(quantity=line.quantity)
    work.resized.append((new, new.quantity - old.quantity))
    note_order_work(work, work.edition.item(new.item_code), new)
    return new


def sign_term(work: Work, line: OrderLine) -> Service:
    if not work.order.term_months:
        raise Refusal("Give the order a term, in months.")
    old = staying(work, line)
    if old.is_on_trial:
        raise Refusal(f"{old} is on trial. Keep it before signing a term.")
    return old if old in work.opened else Succession(work, old).run()


def change_number(work: Work, line: OrderLine) -> Service:
    service = staying(work, line)
    check_no_later_change(service, work.day)
    work.renumbered.append((service, service.number))
    release_numbers(service, work.day - DAY)
    set_number(service, line.number)
    assign_numbers(service, [line.number], work.day)
    if service.ends_on:
        release_numbers(service, service.ends_on)
    for opened in work.opened:
        if service.pk in (opened.pk, opened.parent_id):
            opened.number = line.number
    work.note_event(FeeEvent.NUMBER_CHANGE, service.location, service)
    work.note_order_fee_for(FeeEvent.NUMBER_CHANGE, service.location)
    if line.number_choice:
        work.note_event(FeeEvent(line.number_choice), service.location, service)
    return service


def record(work: Work, line: OrderLine) -> None:
    work.note_order_work(line.location, OrderClass(line.details["order_class"]))
