"""Forms about trouble, leaving and construction, for the desk and the portals alike."""

from typing import Any

from django import forms

from common import clock
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.trouble.models import Ticket
from orders.trouble.tickets import reportable
from portal.pages.forms import DateField, TextField


class ServiceField(forms.ModelChoiceField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(Service.objects.none(), **kwargs)

    def label_from_instance(self, service: Any) -> str:
        return f"{service} · {service.location}"


class ServiceForm(forms.Form):
    """Its `service` field offers the account's lines and circuits."""

    def __init__(self, *args: Any, account: Account, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        field = self.fields["service"]
        if isinstance(field, ServiceField):
            field.queryset = services = reportable(account)
            if field.required and len(only := services[:2]) == 1:
                field.initial = only[0]


class TicketForm(ServiceForm):
    """Its data is what `open_ticket` takes."""

    service = ServiceField(label="Line or circuit", empty_label="Choose…")
    impact = forms.ChoiceField(label="What is wrong", choices=Ticket.Impact, initial="out")
    description = TextField(label="Details", max_length=2000)
    contact = forms.CharField(
        label="Who to call",
        max_length=200,
        required=False,
        help_text="A name, and a number that works.",
    )


class NoteForm(forms.Form):
    """Its data is what `add_note` takes."""

    text = TextField(label="Add a note", max_length=2000)


class LeavingForm(ServiceForm):
    """Its data is what `quote_termination` takes."""

    service = ServiceField(label="What would end", empty_label="The whole account", required=False)
    last_day = DateField(label="Last day of service", initial=clock.today)


class AcceptEstimateForm(forms.Form):
    """Its data is what `accept_estimate` takes. Give the estimate's `revision` as initial data."""

    accepted_by = forms.CharField(max_length=200, help_text="The full name of whoever signs.")
    agreed = forms.BooleanField(label="The price and terms are accepted in writing")
    revision = forms.IntegerField(widget=forms.HiddenInput)

    def clean(self) -> dict[str, Any]:
        return {name: value for name, value in self.cleaned_data.items() if name != "agreed"}
