"""Tools for fees, record changes and the order's own terms."""

from typing import Any

from django import forms

from orders.workflow import changing
from orders.workflow.drafting import update_draft
from portal.ordering.forms import service_date_field, term_field
from portal.ordering.tools.base import Tool
from portal.pages.forms import DateField, TextField


class RecordChange(Tool):
    slug, title, staff_only = "record", "Record change", True

    def build(self) -> None:
        self.choose_location()
        self.fields["description"] = forms.CharField(
            label="What changes", max_length=120, help_text="It brings the record order charge."
        )

    def apply(self, **data: Any) -> None:
        changing.record_change(**data, **self.on_order)


class RecordFee(Tool):
    slug, title, staff_only = "fee", "Fee", True

    def build(self) -> None:
        location = self.choose_location()
        offer = location and self.choose_offer("Fee", self.offers.fees(location))
        if not offer:
            return
        self.fields["item"].help_text = offer.item.description
        self.fields["quantity"] = forms.IntegerField(initial=1, min_value=1, max_value=10_000)
        services = {str(each.pk): each for each in self.services if each.location == location}
        self.fields["line"] = forms.TypedChoiceField(
            label="For",
            required=False,
            choices=[("", "The location"), *((key, str(each)) for key, each in services.items())],
            coerce=services.__getitem__,
            empty_value=None,
        )

    def apply(self, **data: Any) -> None:
        changing.record_fee(
            item_code=data["item"].item.code,
            location=data["location"],
            quantity=data["quantity"],
            service=data["line"],
            **self.on_order,
        )


class Terms(Tool):
    slug, title, button = "terms", "Date and terms", "Save"
    half_width = ["effective_on", "term_months", "notice_on", "instalment_months"]

    def build(self) -> None:
        self.fields["effective_on"] = service_date_field()
        self.fields["term_months"] = term_field()
        if self.is_staff:
            self.fields["notice_on"] = DateField(
                label="Notice given on",
                required=False,
                help_text="If the customer wrote before the day that the order is signed.",
            )
        items = [
            self.edition.item(line.item_code) for line in self.order.lines.filter(action="add")
        ]
        if most := max((item.instalment_months for item in items), default=0):
            self.fields["instalment_months"] = forms.IntegerField(
                label="Installments",
                required=False,
                min_value=0,
                max_value=most,
                help_text=f"Spread the installation over up to {most} bills.",
            )
        self.fields["note"] = TextField(
            required=False, max_length=2000, help_text="Printed on the order."
        )
        self.initial = {name: getattr(self.order, name) or None for name in self.fields}

    def apply(self, **data: Any) -> None:
        data |= {name: data[name] or 0 for name in data if name.endswith("_months")}
        update_draft(**data, **self.on_order)
