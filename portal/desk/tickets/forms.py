from typing import Any

from django import forms

from common import clock
from orders.construction.models import Estimate
from orders.customers.models import Location
from orders.trouble.models import Ticket
from portal.pages.forms import DateTimeField, MoneyField, TextField
from portal.pages.trouble_forms import LeavingForm, NoteForm, TicketForm


class OptionalNumbersForm(forms.Form):
    """A number that may be left empty is then zero."""

    def clean(self) -> dict[str, Any]:
        numbers = (forms.IntegerField, MoneyField)
        return {
            name: value or 0 if isinstance(self.fields[name], numbers) else value
            for name, value in self.cleaned_data.items()
        }


class DeskTicketForm(TicketForm):
    reported_at = DateTimeField(
        label="Reported", required=False, help_text="If earlier than now. An outage runs from it."
    )
    half_width = ["contact", "reported_at"]


class DeskNoteForm(NoteForm):
    is_internal = forms.BooleanField(label="Internal: keep it from the customer", required=False)


class CloseForm(OptionalNumbersForm):
    restored_at = DateTimeField(label="Restored", initial=clock.now)
    delay_minutes = forms.IntegerField(
        label="Minutes of delay",
        min_value=0,
        max_value=500_000,
        required=False,
        help_text="From an appointment that the customer missed. They earn no credit.",
    )
    cause = forms.ChoiceField(
        choices=[("", "Choose…"), *Ticket.Cause.choices],
        help_text="It decides the credit, and who pays for visits.",
    )
    resolution = TextField(
        label="What was done", max_length=2000, help_text="The customer sees it."
    )
    half_width = ["restored_at", "delay_minutes"]


class CorrectOpenForm(forms.Form):
    impact = forms.ChoiceField(label="What is wrong", choices=Ticket.Impact)
    reported_at = DateTimeField(label="Reported")
    reason = TextField(max_length=500, help_text="The customer sees it.")
    half_width = ["impact", "reported_at"]


class CorrectClosedForm(CorrectOpenForm, CloseForm):
    field_order = ["impact", "reported_at"]
    half_width = [*CorrectOpenForm.half_width, *CloseForm.half_width]


class VisitForm(forms.Form):
    technician = forms.CharField(max_length=120)
    started_at = DateTimeField(label="Started")
    minutes = forms.IntegerField(
        min_value=1, max_value=1440, help_text="With travel, where the tariff counts it."
    )
    after_hours = forms.BooleanField(
        label="Outside business hours, at the customer's request", required=False
    )
    half_width = ["started_at", "minutes"]


class TicketVisitForm(VisitForm):
    emergency = forms.BooleanField(
        required=False, help_text="A threat to life or property, or many customers are out."
    )


class OrderVisitForm(VisitForm):
    location = forms.ModelChoiceField(Location.objects.none(), empty_label=None)
    field_order = ["location"]


class DeskLeavingForm(LeavingForm):
    for_cause = forms.BooleanField(label="The company is ending it, for cause", required=False)


class CostsForm(OptionalNumbersForm):
    third_party_cents = MoneyField(
        label="Third-party costs",
        min_cents=0,
        required=False,
        help_text="Cancellation charges paid to others for this customer.",
    )
    avoided_cents = MoneyField(
        label="Costs avoided",
        min_cents=0,
        required=False,
        help_text="With any salvage or reuse. They reduce the charge, to nothing at most.",
    )
    reason = TextField(label="What they are", max_length=500, help_text="Printed on the bill.")
    field_order = half_width = ["third_party_cents", "avoided_cents"]


class EstimateForm(OptionalNumbersForm):
    description = TextField(label="The work", max_length=2000)
    cost_cents = MoneyField(
        label="Estimated cost", help_text="The whole job, before any allowance."
    )
    basis = forms.ChoiceField(choices=Estimate.Basis)
    feet = forms.IntegerField(
        label="Feet of line extension", min_value=0, max_value=1_000_000, required=False
    )
    advance_cents = MoneyField(label="Advance payment", min_cents=0, required=False)
    liability_cents = MoneyField(
        label="Maximum termination liability",
        min_cents=0,
        required=False,
        help_text="Further costs that the company bears, unless the service ends early.",
    )
    life_months = forms.IntegerField(
        label="Service life in months", min_value=0, max_value=600, required=False
    )
    half_width = ["cost_cents", "basis", "liability_cents", "life_months"]


class SpentForm(OptionalNumbersForm):
    spent_cents = MoneyField(label="Amount spent", min_cents=0, help_text="In all, so far.")
    salvage_cents = MoneyField(
        label="Net salvage", min_cents=0, required=False, help_text="Counts only on cancellation."
    )
    half_width = ["spent_cents", "salvage_cents"]
