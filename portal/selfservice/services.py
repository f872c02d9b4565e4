"""What the account has, and its directory listings."""

from functools import cached_property
from typing import Any

from django.core.paginator import Paginator
from django.http import Http404
from django.shortcuts import render

from common.errors import Refusal
from orders.listings.entries import Entry, entries_of
from orders.listings.wording import find_entry, reword_listing, why_free
from portal.desk.numbers.listing_forms import ListingForm
from portal.desk.numbers.pages import rehearsed
from portal.ordering.forms import kinds_for
from portal.ordering.inventory import service_rows
from portal.pages.views import ActionView, Page
from portal.selfservice.frame import ORDER, Mine, ask_signature

SERVICE_TABS = {"services": "Services", "listings": "Directory listings", "carriers": "Carriers"}
ROWS_A_PAGE = 100
SHORTCUTS = {
    "new": "Order service",
    "add": "Add lines or features",
    "change": "Change features or line type",
    "move": "Move service",
    "number_change": "Change a number",
    "disconnect": "Disconnect",
}


class Services(Mine, Page):
    title, siblings = "Services", SERVICE_TABS
    template_name = "selfservice/services.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        rows = Paginator(service_rows(self.account), ROWS_A_PAGE)
        kinds = kinds_for(self.actor, self.account) if self.request.membership.can_order else []
        return super().get_context_data(
            page=rows.get_page(self.request.GET.get("page")),
            shortcuts=[
                {"label": SHORTCUTS[kind], "url": f"{self.url('orders:new')}?kind={kind}"}
                for kind in kinds
                if kind in SHORTCUTS
            ],
        )


class Listings(Mine, Page):
    title, siblings = "Directory listings", SERVICE_TABS
    template_name = "selfservice/listings.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(entries=entries_of(self.account))


class RewordListing(Mine, ActionView):
    access = ORDER
    parents = {"listings": "Directory listings"}
    title, submit_label = "Change a listing", "Sign and change"
    template_name = "selfservice/listing.html"
    success_message = "The listing was changed."

    @cached_property
    def entry(self) -> Entry:
        try:
            return find_entry(self.account, self.kwargs["listing_id"], self.kwargs["position"])
        except Refusal:
            raise Http404 from None

    def get_subtitle(self) -> str:
        return f"{self.entry.kind.label} listing at {self.entry.location}"

    def get_form(self, form_class: Any = None) -> ListingForm:
        form = ListingForm(entry=self.entry, **self.get_form_kwargs())
        ask_signature(form)
        return form

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        other = {"name": self.entry.name[1:] or "Another", "authorised_by": "The customer"}
        cost = rehearsed(self.account, lambda: self.perform(**other), why_free(self.entry))
        return super().get_context_data(entry=self.get_form().preview(), **cost, **kwargs)

    def post(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        if "preview" not in request.GET:
            return super().post(request, *args, **kwargs)
        return render(request, "numbers/listing_preview.html", {"entry": self.get_form().preview()})

    def perform(self, **data: Any) -> Entry:
        which: dict[str, Any] = {"service": self.entry.service, "position": self.entry.position}
        return reword_listing(actor=self.actor, **which, **data)
