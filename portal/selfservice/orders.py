"""Orders: the rep's builder under the customer's own address, with tracking."""

from functools import cached_property
from typing import Any, NamedTuple

import django_tables2 as tables
from django.db.models import QuerySet
from django.http import Http404
from django.http.response import HttpResponseBase
from django.views import View

from common.errors import Refusal
from orders.construction.charging import estimate_of
from orders.construction.estimates import accept_estimate
from orders.construction.models import Estimate
from orders.construction.terms import estimate_context, estimate_pdf
from orders.customers.models import Account
from orders.workflow.drafting import lock_order
from orders.workflow.models import Order
from orders.workflow.states import cancel_order
from portal.desk.numbers.pages import rehearsed
from portal.ordering.sites import Site
from portal.pages.access import PageRequest
from portal.pages.columns import DateColumn, StatusColumn
from portal.pages.lists import ListPage
from portal.pages.responses import pdf_download
from portal.pages.trouble_forms import AcceptEstimateForm
from portal.pages.views import ActionView, ReasonView
from portal.selfservice.frame import ORDER, OWN_IDS, READ, Links, Mine, ask_signature, url

State = Order.State
STEPS = {
    State.SUBMITTED: ("Received", "We are checking your order."),
    State.ACCEPTED: ("Accepted", "We are confirming the date."),
    State.CONFIRMED: ("Scheduled", "The work is scheduled for the service date."),
    State.COMPLETED: ("Done", "The work is done."),
}
OFF_TRACK = {
    State.DRAFT: "Not sent yet. Nothing happens until it is signed.",
    State.HELD: "On hold. Its history says why.",
    State.REJECTED: "We could not accept this order. Its history says why.",
    State.CANCELLED: "This order was canceled.",
}


class Progress(NamedTuple):
    steps: list[tuple[str, bool]]
    """Each with whether it has been reached. Empty for an order that is not under way."""
    news: str


def progress_of(order: Order) -> Progress:
    state = State(order.state)
    at = State(order.held_from) if state == State.HELD else state
    if at not in STEPS:
        return Progress([], OFF_TRACK[state])
    reached = list(STEPS).index(at)
    steps = [(label, index <= reached) for index, (label, _) in enumerate(STEPS.values())]
    if state == State.SUBMITTED and (estimate := estimate_of(order)) and not estimate.accepted_at:
        return Progress(steps, "It needs construction, which starts once you accept its price.")
    if state == State.SUBMITTED and order.security_owed_cents:
        return Progress(steps, "We need a deposit or an advance payment before we can accept it.")
    return Progress(steps, OFF_TRACK.get(state) or STEPS[state][1])


def may_cancel(order: Order) -> bool:
    """Not what another carrier asked for, nor what the company is doing for cause."""
    is_theirs = order.source in (Order.Source.CUSTOMER, Order.Source.DESK) and not order.for_cause
    is_suspension = order.kind == Order.Kind.SUSPEND
    return is_theirs and not is_suspension and order.is_open and order.state != State.DRAFT


class CustomerSite(Site):
    namespace = "selfservice:orders"
    read, write = READ, ORDER
    detail_template = "selfservice/order.html"

    def breadcrumbs(self, account: Account) -> Links:
        return [("Orders", url("orders:list", account))]

    def builder_links(self, request: PageRequest, order: Order) -> Links:
        if order.kind not in (Order.Kind.NEW, Order.Kind.ADD, Order.Kind.MOVE):
            return []
        return [("Add a location", f"{url('add_location', order.account)}?order={order.pk}")]

    def detail_context(self, request: PageRequest, order: Order) -> dict[str, Any]:
        estimate = estimate_of(order)
        construction = estimate_context(estimate) if estimate else {}
        return {"progress": progress_of(order), "may_cancel": may_cancel(order), **construction}


SITE = CustomerSite()


class OrderTable(tables.Table):
    number = tables.Column("Order", linkify=("selfservice:orders:detail", OWN_IDS), order_by="pk")
    kind = tables.Column("For")
    effective_on = DateColumn("Service date")
    authorised_by = tables.Column("Signed by")
    state = StatusColumn("Status")


class Orders(Mine, ListPage):
    title, table_class, exportable = "Orders", OrderTable, False
    empty_title = "No orders yet"
    empty_advice = "Add, change, move or disconnect service. You see the price before you sign."

    def get_actions(self) -> Links:
        return self.links({"orders:new": "New order"} if SITE.can_write(self.request) else {})

    def get_queryset(self) -> QuerySet[Order]:
        discarded = {"state": State.CANCELLED, "authorised_at": None}
        return SITE.orders(self.request).exclude(**discarded).defer("signed_quote")


class AboutOrder(Mine):
    parents = {"orders:list": "Orders"}

    @cached_property
    def order(self) -> Order:
        return SITE.order(self.request, self.kwargs)

    def get_breadcrumbs(self) -> Links:
        return [*super().get_breadcrumbs(), (str(self.order), SITE.url("detail", self.order))]


class CancelOrder(AboutOrder, ReasonView):
    access = ORDER
    title, submit_label = "Cancel this order?", "Cancel the order"
    template_name = "selfservice/priced_form.html"
    success_message = "The order was canceled."

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        cost = rehearsed(self.account, lambda: self.perform(reason="To see the cost"))
        return super().get_context_data(**cost, **kwargs)

    def perform(self, **data: Any) -> Order:
        order = SITE.order(self.request, self.kwargs)
        lock_order(order)
        if not may_cancel(order):
            raise Refusal(f"{order} is {order.status}, and cannot be canceled online.")
        return cancel_order(actor=self.actor, order=order, **data)


class AboutEstimate(AboutOrder):
    @cached_property
    def estimate(self) -> Estimate:
        if (estimate := estimate_of(self.order)) is None:
            raise Http404
        return estimate


class AcceptEstimate(AboutEstimate, ActionView):
    access = ORDER
    title, submit_label = "Accept the construction estimate", "Sign and accept"
    template_name = "selfservice/estimate.html"
    success_message = "You have accepted the estimate."

    def get_initial(self) -> dict[str, Any]:
        return {"revision": self.estimate.revision}

    def get_form(self, form_class: Any = None) -> AcceptEstimateForm:
        form = AcceptEstimateForm(**self.get_form_kwargs())
        form.fields["agreed"].label = "I accept this price and these terms."
        ask_signature(form, "accepted_by")
        return form

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**estimate_context(self.estimate), **kwargs)

    def form_invalid(self, form: Any) -> Any:
        """The page is drawn again with the present estimate, which must be signed afresh."""
        form.data = form.data.copy()
        form.data["revision"] = self.estimate.revision
        form.data.pop("agreed", None)
        return super().form_invalid(form)

    def perform(self, **data: Any) -> Estimate:
        return accept_estimate(actor=self.actor, order=self.order, **data)


class EstimatePdf(AboutEstimate, View):
    request: PageRequest

    def get(self, request: PageRequest, **kwargs: Any) -> HttpResponseBase:
        return pdf_download(estimate_pdf(self.estimate), f"estimate-{self.order.number}.pdf")
