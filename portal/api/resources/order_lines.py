"""Filling a draft. It takes the same work as the builder's tools allow for its kind."""

from collections.abc import Callable
from typing import Any

from django.http import Http404
from rest_framework.exceptions import ValidationError

from common.actors import Actor
from common.errors import Refusal
from orders.customers.models import Location
from orders.inventory.models import Service
from orders.numbers.reserving import reserve_for_order
from orders.workflow import changing, drafting
from orders.workflow.eligibility import AT_A_LOCATION
from orders.workflow.models import Order, OrderLine
from orders.workflow.offers import Offer, Offers
from orders.workflow.trials import open_trials
from portal.api.kit.fields import Choice, Count, Flag, Related, Text
from portal.api.kit.routes import ACCOUNT, Routes
from portal.api.kit.rules import ORDER, READ, TAKE
from portal.api.kit.shapes import optional, shows, staff_only, takes
from portal.api.resources import things
from portal.api.resources.orders import LINE
from portal.ordering.tools import adding, ending, records, tools_for
from portal.ordering.tools import changing as changes
from portal.ordering.tools.base import Tool
from portal.ordering.tools.numbering import NumberingTool
from tariffs.kinds import ItemKind
from tariffs.schema.items import ItemSpec

OFFER = shows(
    "Offer",
    Offer,
    "monthly one_time",
    item_code=Text(source="item.code"),
    name=Text(source="item.name"),
    kind=Choice(ItemKind.values, source="item.kind"),
    section=Text(source="item.section"),
    minimum_quantity=Count(source="item.minimum_quantity"),
    is_priced_by_mile=Flag(source="item.mileage"),
)
WHERE = {
    "location": optional(Related(things.LOCATION, help_text="For a line, circuit or service.")),
    "service": optional(Related(things.SERVICE, help_text="For a feature on a working line.")),
    "parent": optional(Related(things.ORDER_LINE, help_text="For one on a line of this order.")),
}
NUMBERING = {
    "number": staff_only(Text(53, help_text="Left out, it is the next free number.")),
    "number_choice": staff_only(Choice(OrderLine.NumberChoice.values)),
}
SERVICE = Related(things.SERVICE)
CERTIFICATE = optional(Text(120, help_text="The reference of the proof, where one is needed."))
MILES = staff_only(Count(0))


class Numbers(NumberingTool):
    """The builder's way of choosing numbers, without its form."""

    def build(self) -> None:
        pass

    def take(self, location: Location, item: ItemSpec, number: str, run: int = 1) -> str:
        return number or self.one_number(location, item, {}, run)


def _allow(actor: Actor, order: Order, tool: type[Tool]) -> None:
    drafting.lock_draft(order)
    if tool not in tools_for(actor, order):
        raise Refusal(f"That work cannot go on {order}, whose kind is {order.kind}.")


def _place(order: Order, data: dict[str, Any]) -> tuple[Location, Service | OrderLine | None]:
    given = [data.pop(name) for name in WHERE if name in data]
    if len(given) != 1:
        raise ValidationError("Give one of location_id, service_id and parent_id.")
    [place] = given
    if isinstance(place, OrderLine) and place.order_id != order.pk:
        raise ValidationError({"parent_id": "There is no such order line here."})
    return (place, None) if isinstance(place, Location) else (place.location, place)


def offers(actor: Actor, order: Order, **data: Any) -> list[Offer]:
    location, host = _place(order, data)
    offered = Offers(actor, order)
    if host is None:
        return offered.at(location, *AT_A_LOCATION)
    working = host.children.on(order.effective_on) if isinstance(host, Service) else ()
    item = offered.edition.item(drafting.type_after(order, host))
    return offered.on(item, location, [each.item_code for each in working])


def add(actor: Actor, order: Order, item_code: str, trial: bool = False, **data: Any) -> OrderLine:
    location, host = _place(order, data)
    item = drafting.orderable_item(actor, order, item_code)
    is_line = item.kind == ItemKind.LINE
    whole = adding.AddLines if is_line else adding.AddService
    _allow(actor, order, adding.Features if host else whole)
    if item.kind in (ItemKind.LINE, ItemKind.CIRCUIT) and data.get("quantity", 1) != 1:
        raise ValidationError({"quantity": f"Add each {item.name} separately."})
    if item.mileage and "miles" not in data:
        raise Refusal(f"{item.name} is priced by distance, so our staff must give its miles.")
    if is_line or item.numbers:
        run = 1 if is_line else item.numbers * data.get("quantity", item.minimum_quantity)
        numbers = Numbers(actor, order, None, {})
        data["number"] = numbers.take(location, item, data.get("number", ""), run)
    if trial:
        running = open_trials(order.account, location, order.effective_on)
        data["promotion"] = next((each for each in running if each.item_code == item.code), None)
        if data["promotion"] is None:
            raise Refusal(f"No trial of {item.name} is open to this location.")
    return drafting.add_item(
        actor=actor, order=order, item_code=item.code, location=location, on=host, **data
    )


def remove(actor: Actor, order: Order, service: Service) -> OrderLine:
    is_whole = service.kind in AT_A_LOCATION
    _allow(actor, order, ending.Disconnect if is_whole else adding.Features)
    return drafting.remove_service(actor=actor, order=order, service=service)


def renumber(actor: Actor, order: Order, service: Service, **data: Any) -> OrderLine:
    moved = order.lines.filter(action=OrderLine.Action.MOVE, service=service).first()
    item = drafting.edition_for(order).item(service.item_code)
    numbers = Numbers(actor, order, None, {})
    data["number"] = numbers.take((moved or service).location, item, data.get("number", ""))
    return changing.change_number(actor=actor, order=order, service=service, **data)


def transfer(actor: Actor, order: Order, service: Service) -> OrderLine:
    ending.Transfer(actor, order, None, {}).apply(services=[service])
    return order.lines.get(action=OrderLine.Action.TRANSFER, service=service)


def drop(actor: Actor, order: Order, order_line: OrderLine) -> None:
    if order_line.order_id != order.pk:
        raise Http404
    drafting.drop_line(actor=actor, order=order, line_id=order_line.pk)
    reserve_for_order(actor=actor, order=order)


routes = Routes("Orders", f"{ACCOUNT}orders/<int:order_id>/")


def work(
    action: str, tool: type[Tool] | None, does: Callable[..., OrderLine], about: str, **fields: Any
) -> None:
    """Without `tool`, the function checks for itself that the work belongs on the order."""

    def put(actor: Actor, order: Order, **data: Any) -> OrderLine:
        if tool:
            _allow(actor, order, tool)
        line = does(actor=actor, order=order, **data)
        reserve_for_order(actor=actor, order=order)
        return line

    body = takes(f"{action.title().replace('_', '')}Line", **fields)
    rule = TAKE if tool and tool.staff_only else ORDER
    at = f"lines/{action.replace('_', '-')}/"
    routes.create(at, f"put_{action}_line", rule, put, body, LINE, about=about)


routes.page(
    "offers/",
    "list_offers",
    READ,
    offers,
    OFFER,
    asks=WHERE,
    about="What may be added at a location or on a line, with the price of one unit.",
)
work(
    "add",
    None,
    add,
    "Adds a line, circuit or service at a location, or a feature or listing on a line.",
    item_code=Text(60),
    quantity=optional(Count(1, 500)),
    miles=MILES,
    certificate=CERTIFICATE,
    trial=optional(Flag(help_text="Take it on the tariff's running trial.")),
    **WHERE,
    **NUMBERING,
)
work("remove", None, remove, "Ends a feature, or a line with all that is on it.", service=SERVICE)
work(
    "change_type",
    changes.ChangeType,
    changing.change_type,
    "Makes a line another type.",
    service=SERVICE,
    item_code=Text(60),
    certificate=CERTIFICATE,
)
work(
    "quantity",
    changes.ChangeQuantity,
    changing.change_quantity,
    "Changes how many.",
    service=SERVICE,
    quantity=Count(),
)
work("term", changes.SignTerm, changing.sign_term, "Signs the order's term.", service=SERVICE)
work("keep", changes.KeepTrial, changing.keep_trial, "Keeps what is on trial.", service=SERVICE)
work(
    "move",
    changes.Move,
    changing.move_service,
    "Moves a service to another location, or without one within its building.",
    service=SERVICE,
    to=optional(Related(things.LOCATION)),
    miles=MILES,
)
work("renumber", changes.ChangeNumber, renumber, "Changes a number.", service=SERVICE, **NUMBERING)
work("transfer", ending.Transfer, transfer, "Hands a service over.", service=SERVICE)
work(
    "suspend",
    ending.Suspend,
    changing.suspend_service,
    "Suspends at the customer's request.",
    service=SERVICE,
    toll_only=optional(Flag()),
)
work("restore", ending.Restore, changing.restore_service, "Ends a suspension.", service=SERVICE)
work(
    "record",
    records.RecordChange,
    changing.record_change,
    "Work that changes no service. It brings the record-order charge.",
    description=Text(120),
    location=Related(things.LOCATION),
)
work(
    "fee",
    records.RecordFee,
    changing.record_fee,
    "Charges one of the tariff's fees.",
    item_code=Text(60),
    location=Related(things.LOCATION),
    quantity=optional(Count()),
    service=optional(SERVICE),
)
routes.delete("lines/<int:order_line_id>/", "drop_order_line", ORDER, drop)
