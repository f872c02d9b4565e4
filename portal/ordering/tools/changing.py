"""Tools that change a working service."""

from typing import Any

from django import forms

from common.periods import format_day
from orders.inventory.models import Service
from orders.workflow import changing
from orders.workflow.drafting import edition_for, update_draft
from orders.workflow.fulfilment.notice import earliest_type_change
from orders.workflow.models import Order
from portal.ordering.forms import term_field
from portal.ordering.tools.base import Tool, working_services
from portal.ordering.tools.numbering import NumberingTool
from tariffs.kinds import ItemKind


class ChangeType(Tool):
    slug, title = "type", "Line type"

    def build(self) -> None:
        line = self.choose_service("Line", [s for s in self.services if s.kind != ItemKind.SERVICE])
        if line is None:
            return
        offers = self.offers.instead_of(self.edition.item(line.item_code), line.location)
        offer = self.choose_offer("New type", offers)
        if offer is None:
            # Another line may have some, so the choice of line stays.
            self.nothing = ""
            self.fields["item"] = forms.ChoiceField(
                label="New type", choices=[("", "None offered")]
            )
            return
        self.ask_certificate([offer])
        rule = self.edition.rules.ordering
        self.earliest = earliest_type_change(self.order, rule) if rule else self.order.effective_on
        if self.earliest != self.order.effective_on and not self.order.override_reason:
            self.fields["redate"] = forms.BooleanField(
                label=f"Date the order {format_day(self.earliest)}",
                required=False,
                initial=True,
                help_text="The first day that the tariff's notice rule allows.",
            )

    def apply(self, **data: Any) -> None:
        changing.change_type(
            service=data["line"],
            item_code=data["item"].item.code,
            certificate=data.get("certificate", ""),
            **self.on_order,
        )
        if data.get("redate"):
            update_draft(effective_on=self.earliest, **self.on_order)


def _counted(order: Order) -> list[Service]:
    items = edition_for(order).items
    kinds = (ItemKind.SERVICE, ItemKind.FEATURE, ItemKind.LISTING)
    services = working_services(order).filter(kind__in=kinds)
    return [each for each in services if items[each.item_code].maximum_quantity != 1]


class ChangeQuantity(Tool):
    slug, title = "quantity", "Quantity"

    @classmethod
    def applies(cls, order: Order) -> bool:
        return bool(_counted(order))

    def build(self) -> None:
        if service := self.choose_service("Service", _counted(self.order)):
            self.fields["quantity"] = forms.IntegerField(
                label="New quantity",
                min_value=1,
                max_value=10_000,
                help_text=f"It is now {service.quantity}.",
            )

    def apply(self, **data: Any) -> None:
        changing.change_quantity(service=data["line"], quantity=data["quantity"], **self.on_order)


def _on_trial(order: Order) -> list[Service]:
    tried = working_services(order).filter(promotion__isnull=False).exclude(kind=ItemKind.PART)
    return [service for service in tried if service.is_on_trial]


class KeepTrial(Tool):
    slug, title = "keep", "Keep a trial"

    @classmethod
    def applies(cls, order: Order) -> bool:
        return bool(_on_trial(order))

    def build(self) -> None:
        self.tick_services("Keep at the regular price", _on_trial(self.order), "None is on trial.")

    def apply(self, **data: Any) -> None:
        for service in data["services"]:
            changing.keep_trial(service=service, **self.on_order)


class SignTerm(Tool):
    slug, title = "term", "Sign a term"

    def build(self) -> None:
        months = self.fields["count"] = term_field()
        months.required, months.initial = True, self.order.term_months or 12
        self.tick_services("Services", self.services, "No service is in use on this date.")

    def apply(self, **data: Any) -> None:
        update_draft(term_months=data["count"], **self.on_order)
        for service in data["services"]:
            changing.sign_term(service=service, **self.on_order)


class Move(Tool):
    slug, title = "move", "Move"

    def build(self) -> None:
        self.tick_services("What moves", self.services, "No service is in use on this date.")
        places = {str(each.pk): each for each in self.order.account.locations.all()}
        self.fields["to"] = forms.TypedChoiceField(
            label="Move to",
            required=False,
            choices=[
                ("", "Elsewhere in the same building"),
                *((k, str(v)) for k, v in places.items()),
            ],
            coerce=places.__getitem__,
            empty_value=None,
            help_text="A new address must first be added to the account as a location.",
        )
        if self.is_staff and any(self.edition.item(s.item_code).mileage for s in self.services):
            self.fields["miles"] = forms.IntegerField(
                required=False,
                min_value=0,
                max_value=10_000,
                help_text="A circuit's length at its new location.",
            )

    def apply(self, **data: Any) -> None:
        for service in data["services"]:
            miles = data.get("miles") if self.edition.item(service.item_code).mileage else 0
            changing.move_service(service=service, to=data["to"], miles=miles or 0, **self.on_order)


class ChangeNumber(NumberingTool):
    slug, title = "number", "Number"

    def build(self) -> None:
        line = self.choose_service("Line", [s for s in self.services if s.kind == ItemKind.LINE])
        if line:
            move = self.order.lines.filter(action="move", service=line).first()
            self.location, self.item = (move or line).location, self.edition.item(line.item_code)
            self.ask_numbers(self.location, self.item, "New number")

    def apply(self, **data: Any) -> None:
        changing.change_number(
            service=data["line"],
            number=self.one_number(self.location, self.item, data),
            number_choice=data.get("number_choice", ""),
            **self.on_order,
        )
