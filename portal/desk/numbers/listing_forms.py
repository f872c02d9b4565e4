"""The form for a listing's text. It knows no page, so any portal can use it."""

from dataclasses import replace
from typing import Any

from django import forms

from common import clock
from common.phones import format_number
from orders.inventory.models import Service
from orders.listings.entries import Entry, privacy_of
from orders.listings.models import ListingKind
from orders.numbers.lines import voice_lines


class LineField(forms.ModelChoiceField):
    def label_from_instance(self, line: Service) -> str:
        return format_number(line.number)


class ListingForm(forms.Form):
    """Its cleaned data goes to `reword_listing`, with the entry's `service` and `position`."""

    name = forms.CharField(
        label="Listed name",
        max_length=200,
        help_text="As it should be filed, so a person's surname comes first.",
    )
    designation = forms.CharField(
        max_length=60, required=False, help_text="Such as “attorney”, “fax” or “after hours”."
    )
    line = LineField(Service.objects.none(), label="Number", empty_label=None)
    shows_address = forms.BooleanField(label="Show the street address", required=False)
    authorised_by = forms.CharField(label="Authorized by", max_length=200)

    def __init__(self, *args: Any, entry: Entry, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.entry = entry
        shown = ("name", "designation", "line", "shows_address")
        self.initial = {name: getattr(entry, name) for name in shown} | dict(self.initial)
        if entry.kind == ListingKind.PRIMARY:
            lines = voice_lines(entry.service.account, clock.today())
            field: Any = self.fields["line"]
            field.queryset = lines.filter(location=entry.location).order_by("number")
        else:
            del self.fields["line"]

    def preview(self) -> Entry:
        """The listing as typed so far, for `numbers/listing_preview.html`."""
        typed = self.cleaned_data if self.is_bound and self.errors is not None else {}
        texts = {
            name: typed[name] for name in ("name", "designation", "shows_address") if name in typed
        }
        entry = replace(self.entry, **texts)
        if line := typed.get("line"):
            account = line.account
            privacy = privacy_of(account.services.all(), account.tariff_id, clock.today())
            entry = replace(entry, number=line.number, privacy=privacy.get(line.number, ""))
        return entry
