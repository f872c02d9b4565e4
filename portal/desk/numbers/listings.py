"""Changing a listing's text, and ending a printed one early."""

from functools import cached_property
from typing import Any

from django import forms
from django.shortcuts import get_object_or_404, render

from common import clock
from common.actors import Permission
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.listings.contract_period import Exemption, bound_until
from orders.listings.ending import end_listing_early
from orders.listings.entries import Entry
from orders.listings.wording import find_entry, reword_listing, why_free
from portal.desk.numbers.hunting import AuthorityForm
from portal.desk.numbers.listing_forms import ListingForm
from portal.desk.numbers.pages import KEEP, UnderLines, rehearsed
from portal.pages.views import ActionView


class AboutListing(UnderLines):
    access = KEEP

    @cached_property
    def service(self) -> Service:
        return get_object_or_404(Service, pk=self.kwargs["listing_id"])

    def get_account(self) -> Account:
        return self.service.account


class Reword(AboutListing, ActionView):
    template_name = "desk/numbers/listing.html"
    form_class = ListingForm
    success_message = "The listing was changed."

    @cached_property
    def entry(self) -> Entry:
        return find_entry(self.account, self.service.pk, self.kwargs["position"])

    def get_title(self) -> str:
        return f"{self.entry.kind.label} listing"

    def get_subtitle(self) -> str:
        return str(self.entry.location)

    def get_form(self, form_class: Any = None) -> ListingForm:
        form = ListingForm(entry=self.entry, **self.get_form_kwargs())
        if self.actor.can(Permission.OVERRIDE_RULES):
            form.fields["waive_reason"] = forms.CharField(
                label="Waive the charge because", max_length=200, required=False
            )
        return form

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        other = {"name": self.entry.name[1:] or "Another", "authorised_by": self.actor.name[:200]}
        return super().get_context_data(
            entry=self.get_form().preview(),
            bound_until=bound_until(self.service, clock.today()),
            **rehearsed(self.account, lambda: self.perform(**other), why_free(self.entry)),
            **kwargs,
        )

    def post(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        if "preview" not in request.GET:
            return super().post(request, *args, **kwargs)
        return render(request, "numbers/listing_preview.html", {"entry": self.get_form().preview()})

    def perform(self, **data: Any) -> Entry:
        which: dict[str, Any] = {"service": self.service, "position": self.entry.position}
        return reword_listing(actor=self.actor, **which, **data)


class EndEarlyForm(AuthorityForm):
    reason = forms.ChoiceField(choices=Exemption.choices, widget=forms.RadioSelect)
    field_order = ["reason"]


class EndEarly(AboutListing, ActionView):
    title = "End a listing early"
    subtitle = "For one of these reasons, its charges stop today and not with the directory period."
    form_class = EndEarlyForm
    submit_label, dangerous = "End the listing", True
    success_message = "The listing ends today."

    def perform(self, **data: Any) -> object:
        return end_listing_early(actor=self.actor, service=self.service, **data)
