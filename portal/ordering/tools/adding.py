"""Tools that add lines, features, circuits and services."""

from collections.abc import Iterable, Sequence
from typing import Any

from django import forms

from common.errors import Refusal
from common.phones import format_number
from orders.customers.models import Location
from orders.inventory.models import Service
from orders.workflow.drafting import add_item, drop_line, remove_service, type_after
from orders.workflow.eligibility import ON_A_LINE, displaces
from orders.workflow.models import OrderLine
from orders.workflow.offers import Offer
from orders.workflow.trials import open_trials
from portal.ordering.tools.base import grouped, offer_label
from portal.ordering.tools.numbering import NumberingTool
from tariffs.kinds import ItemKind
from tariffs.models import Promotion
from tariffs.schema.items import ItemSpec

Action = OrderLine.Action
MOST_LINES = 100


class AddingTool(NumberingTool):
    trials: dict[str, Promotion]

    def tick_features(
        self, offers: Sequence[Offer], ticked: Iterable[str] = (), others: Iterable[ItemSpec] = ()
    ) -> None:
        choices = [(each.item.group, each.item.code, offer_label(each)) for each in offers]
        choices += [(item.group, item.code, item.name) for item in others]
        if choices:
            self.fields["features"] = forms.MultipleChoiceField(
                required=False,
                choices=grouped(choices),
                initial=list(ticked),
                widget=forms.CheckboxSelectMultiple({"class": "ticks"}),
            )

    def ask_extras(self, location: Location, offers: Sequence[Offer]) -> None:
        self.ask_certificate(offers)
        codes = {offer.item.code for offer in offers}
        running = open_trials(self.order.account, location, self.order.effective_on)
        self.trials = {each.item_code: each for each in running if each.item_code in codes}
        if self.trials:
            names = ", ".join(f"{each.name} ({each.days} days)" for each in self.trials.values())
            self.fields["trial"] = forms.BooleanField(
                label=f"Start as a trial, if chosen: {names}",
                required=False,
                help_text="A trial ends by itself unless it is kept.",
            )

    def add(self, code: str, data: dict[str, Any], **fields: Any) -> OrderLine:
        needs_proof = self.edition.item(code).certification
        return add_item(
            item_code=code,
            certificate=data.get("certificate", "") if needs_proof else "",
            promotion=self.trials.get(code) if data.get("trial") else None,
            **self.on_order,
            **fields,
        )


class AddLines(AddingTool):
    slug, title = "lines", "Lines"

    @classmethod
    def applies(cls, order: Any) -> bool:
        items = order.account.catalogue().on(order.effective_on).items.values()
        return any(item.kind == ItemKind.LINE for item in items)

    def build(self) -> None:
        location = self.choose_location(needs_exchange=True)
        offer = location and self.choose_offer("Line type", self.offers.at(location, ItemKind.LINE))
        if not location or not offer:
            return
        self.fields["count"] = forms.IntegerField(
            label="How many", initial=offer.item.minimum_quantity, min_value=1, max_value=MOST_LINES
        )
        self.ask_numbers(location, offer.item, "Telephone numbers")
        features = self.offers.on(offer.item, location)
        self.tick_features(features)
        self.ask_extras(location, [offer, *features])

    def apply(self, **data: Any) -> None:
        location, item = data["location"], data["item"].item
        for number in self.numbers_for(location, item, data, data["count"]):
            choice = data.get("number_choice", "")
            line = self.add(item.code, data, location=location, number=number, number_choice=choice)
            for code in data.get("features", ()):
                self.add(code, data, on=line)


class Features(AddingTool):
    """Shows what a line will have after the order. Ticks are added, and cleared ones removed."""

    slug, title, button = "features", "Features", "Update order"

    def build(self) -> None:
        hosts = (ItemKind.LINE, ItemKind.CIRCUIT)
        lines: dict[str, Service | OrderLine] = {
            f"new-{line.pk}": line
            for line in self.order.lines.filter(action=Action.ADD).select_related("location")
            if self.edition.item(line.item_code).kind in hosts
        }
        lines |= {str(each.pk): each for each in self.services if each.kind in hosts}
        line = self.choose("line", "Line", lines, _line_label, lambda each: str(each.location))
        if line is None:
            self.nothing = "Add a line first."
            return
        self.held: dict[str, list[Service]] = {}
        if isinstance(line, Service):
            for child in line.children.on(self.order.effective_on).filter(kind__in=ON_A_LINE):
                self.held.setdefault(child.item_code, []).append(child)
            self.coming = self.order.lines.filter(action=Action.ADD, service=line)
        else:
            self.coming = line.children.all()
        self.going = self.order.lines.filter(
            action=Action.REMOVE, service__in=[each for same in self.held.values() for each in same]
        )
        self.ticked = set(self.held) - {each.item_code for each in self.going}
        self.ticked |= {each.item_code for each in self.coming}
        host = self.edition.item(type_after(self.order, line))
        offers = self.offers.on(host, line.location, self.held)
        unsold = {*self.held, *self.ticked} - {offer.item.code for offer in offers}
        self.tick_features(offers, self.ticked, map(self.edition.item, sorted(unsold)))
        if "features" not in self.fields:
            self.fields["line"].help_text = "No feature goes on this one."
        if any(offer.item.maximum_quantity != 1 for offer in offers):
            self.fields["quantity"] = forms.IntegerField(
                required=False,
                min_value=1,
                max_value=10_000,
                help_text="Of newly checked items that come in units, such as extra listings.",
            )
        self.ask_extras(line.location, [each for each in offers if each.item.code not in self.held])

    def apply(self, **data: Any) -> None:
        wanted = set(data.get("features", ()))
        new = [
            self.edition.item(code) for code in data.get("features", ()) if code not in self.ticked
        ]
        # Ticking a plan takes off the one that it replaces.
        wanted -= {
            code
            for code in self.ticked
            if any(displaces(item, self.edition.item(code)) for item in new)
        }
        undone = [each for each in self.coming if each.item_code not in wanted]
        undone += [each for each in self.going if each.item_code in wanted]
        for each in undone:
            drop_line(line_id=each.pk, **self.on_order)
        for code in self.held.keys() - wanted:
            for service in self.held[code]:
                remove_service(service=service, **self.on_order)
        for item in new:
            if item.code not in self.held:
                units = data.get("quantity") if item.maximum_quantity != 1 else None
                self.add(item.code, data, on=data["line"], quantity=units or item.minimum_quantity)


def _line_label(line: Service | OrderLine) -> str:
    label = f"{format_number(line.number)} {line.name}".strip()
    return label if isinstance(line, Service) else f"{label} (new)"


class AddService(AddingTool):
    slug, title = "services", "Other services"

    def build(self) -> None:
        location = self.choose_location()
        kinds = (ItemKind.SERVICE, ItemKind.CIRCUIT)
        offer = location and self.choose_offer("Service", self.offers.at(location, *kinds))
        if not location or not offer:
            return
        item = offer.item
        self.fields["item"].help_text = item.description
        if item.kind == ItemKind.SERVICE and item.maximum_quantity != 1:
            self.fields["quantity"] = forms.IntegerField(
                initial=item.minimum_quantity,
                min_value=1,
                max_value=item.maximum_quantity or 500,
            )
        if item.numbers:
            self.ask_numbers(location, item, "First number of the block")
        if item.kind == ItemKind.CIRCUIT and self.is_staff:
            self.fields["circuit"] = forms.CharField(
                label="Circuit ID", max_length=53, required=False
            )
        if item.mileage and self.is_staff:
            self.fields["miles"] = forms.IntegerField(min_value=0, max_value=10_000)
        self.ask_extras(location, [offer])

    def apply(self, **data: Any) -> None:
        location, item, quantity = data["location"], data["item"].item, data.get("quantity", 1)
        if item.mileage and "miles" not in data:
            raise Refusal(f"{item.name} is priced by distance. Please call us for a quote.")
        number = data.get("circuit", "")
        if item.numbers:
            number = self.one_number(location, item, data, item.numbers * quantity)
        self.add(
            item.code,
            data,
            location=location,
            quantity=quantity,
            number=number,
            number_choice=data.get("number_choice", ""),
            miles=data.get("miles", 0),
        )
