"""What the builder's tools share."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, ClassVar, TypeVar

from django import forms
from django.db.models import QuerySet

from common.actors import Actor
from common.money import format_rate
from orders.customers.models import Location
from orders.inventory.models import Service
from orders.workflow.drafting import edition_for, is_staff
from orders.workflow.eligibility import AT_A_LOCATION
from orders.workflow.models import Order
from orders.workflow.offers import Offer, Offers

T = TypeVar("T")


def working_services(order: Order) -> QuerySet[Service]:
    services = order.account.services.on(order.effective_on)
    return services.select_related("location__exchange").order_by("location", "number", "id")


def offer_label(offer: Offer) -> str:
    prices = [
        f"{format_rate(amount)}{per}"
        for amount, per in ((offer.monthly, "/mo"), (offer.one_time, " once"))
        if amount
    ]
    if offer.item.mileage:
        prices.append("mileage")
    return f"{offer.item.name} · {' + '.join(prices)}" if prices else offer.item.name


def grouped(choices: Iterable[tuple[str, str, str]]) -> list[Any]:
    """(group, value, label) as Django's choices. A lone group needs no heading."""
    groups: dict[str, list[tuple[str, str]]] = {}
    for group, value, label in choices:
        groups.setdefault(group or "Other", []).append((value, label))
    return next(iter(groups.values())) if len(groups) == 1 else list(groups.items())


class Tool(forms.Form):
    """`build` adds the fields, offering only what is valid, and `apply` changes the draft."""

    slug: ClassVar[str]
    title: ClassVar[str]
    button = "Add to order"
    staff_only: ClassVar[bool] = False
    half_width = ["location", "item", "line", "count", "quantity", "miles", "number_choice"]
    do_not_call_in_templates = True

    def __init__(self, actor: Actor, order: Order, data: Any, query: Mapping[str, Any]) -> None:
        super().__init__(data)
        self.actor, self.order, self.edition = actor, order, edition_for(order)
        self.is_staff = is_staff(actor)
        self.picked = query if data is None else data
        self.on_order: dict[str, Any] = {"actor": actor, "order": order}
        self.nothing = ""
        """Why the tool has nothing to offer, if so."""
        self.build()

    @classmethod
    def applies(cls, order: Order) -> bool:
        return True

    def build(self) -> None:
        raise NotImplementedError

    def apply(self, **data: Any) -> None:
        raise NotImplementedError

    def clean(self) -> dict[str, Any] | None:
        if self.nothing:
            raise forms.ValidationError(self.nothing)
        return super().clean()

    @cached_property
    def offers(self) -> Offers:
        return Offers(self.actor, self.order)

    @cached_property
    def services(self) -> list[Service]:
        """The lines, circuits and services in use on the order's date."""
        return list(working_services(self.order).filter(kind__in=AT_A_LOCATION))

    def choose(
        self,
        name: str,
        label: str,
        options: Mapping[str, T],
        describe: Callable[[T], str] = str,
        group: Callable[[T], str] = lambda option: "",
    ) -> T | None:
        """Add a select that later fields depend on, and return what it is set to."""
        if not options:
            self.nothing = self.nothing or f"There is no {label.lower()} that this applies to."
            return None
        key = self.picked.get(name)
        key = key if key in options else next(iter(options))
        self.fields[name] = forms.TypedChoiceField(
            label=label,
            choices=grouped((group(each), key, describe(each)) for key, each in options.items()),
            coerce=options.__getitem__,
            initial=key,
            widget=forms.Select({"data-decides": ""}),
        )
        return options[str(key)]

    def choose_location(self, *, needs_exchange: bool = False) -> Location | None:
        locations = self.order.account.locations.select_related("exchange", "account")
        if needs_exchange and not (locations := locations.exclude(exchange=None)):
            advice = "Choose one under the account’s Locations and contacts."
            self.nothing = "A line needs a location with an exchange. " + (
                advice if self.is_staff else "Please contact us."
            )
        return self.choose("location", "Location", {str(each.pk): each for each in locations})

    def choose_offer(self, label: str, offers: Sequence[Offer]) -> Offer | None:
        options = {offer.item.code: offer for offer in offers}
        return self.choose("item", label, options, offer_label, lambda offer: offer.item.group)

    def choose_service(self, label: str, services: Iterable[Service]) -> Service | None:
        options = {str(service.pk): service for service in services}
        return self.choose("line", label, options, group=lambda service: str(service.location))

    def tick_services(self, label: str, services: Iterable[Service], nothing: str) -> None:
        options = {str(service.pk): service for service in services}
        self.nothing = self.nothing if options else nothing
        self.fields["services"] = forms.TypedMultipleChoiceField(
            label=label,
            choices=grouped((str(each.location), key, str(each)) for key, each in options.items()),
            coerce=options.__getitem__,
            widget=forms.CheckboxSelectMultiple({"class": "ticks"}),
            error_messages={"required": "Check at least one."},
        )

    def ask_certificate(self, offers: Iterable[Offer]) -> None:
        if names := [offer.item.name for offer in offers if offer.item.certification]:
            self.fields["certificate"] = forms.CharField(
                label="Certification",
                required=False,
                max_length=120,
                help_text=f"Needed for {' and '.join(names)}: the reference of the proof on file.",
            )
