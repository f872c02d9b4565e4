"""An order's page, and its quote or signed copy as a PDF."""

from typing import Any

from django.http.response import HttpResponseBase
from django.views import View

from billing.quotes import Quote, quote_order, signed_quote
from common import clock
from common.actors import Actor
from common.models import AuditEvent
from common.pdf import data_uri, render_pdf
from common.periods import format_day
from orders.workflow import hooks
from orders.workflow.drafting import is_staff
from orders.workflow.models import Order
from portal.ordering.pages import OrderMixin, lines_of, try_quote
from portal.ordering.sites import Links
from portal.pages.access import PageRequest
from portal.pages.responses import pdf_download
from portal.pages.views import Page

PUBLIC_EVENTS = [f"order.{event}" for event in (*Order.State.values, "resumed", "dated", "secured")]


class OrderPage(OrderMixin, Page):
    def get_template_names(self) -> list[str]:
        return [self.site.detail_template]

    def get_title(self) -> str:
        return str(self.order)

    def get_subtitle(self) -> str:
        return f"{self.order.get_kind_display()} · {format_day(self.order.effective_on)}"

    def get_breadcrumbs(self) -> Links:
        return self.site.breadcrumbs(self.order.account)

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        order = self.order
        signed = signed_quote(order)
        live, problem = try_quote(self.actor, order) if order.is_open else (None, "")
        history = AuditEvent.objects.filter(
            account_id=order.account_id, subject_type=order._meta.label_lower, subject_id=order.pk
        )
        charges = order.charges.filter(cancelled_on=None)
        if not is_staff(self.actor):
            history = history.filter(action__in=PUBLIC_EVENTS)
            charges = charges.filter(account=order.account)
        awaits_acceptance = order.state in (Order.State.DRAFT, Order.State.SUBMITTED)
        return super().get_context_data(
            lines=lines_of(order),
            quote=signed or live,
            is_signed=signed is not None,
            repriced=live if signed and live and _differs(signed, live) else None,
            problem=problem,
            waits=hooks.waiting_on(order) if awaits_acceptance else [],
            charges=list(charges),
            history=history.order_by("-pk"),
            can_write=self.site.can_write(self.request),
            **self.site.detail_context(self.request, order),
        )


def _differs(signed: Quote, live: Quote) -> bool:
    return (signed.one_time_cents, signed.monthly_cents) != (
        live.one_time_cents,
        live.monthly_cents,
    )


def order_pdf(actor: Actor, order: Order) -> bytes:
    """A draft's quote as of now, or the order as it was signed."""
    is_quote = order.state == Order.State.DRAFT
    company = order.account.tariff.company
    context = {
        "title": "Quote" if is_quote else "Service order",
        "company": company,
        "logo": data_uri(company.logo),
        "order": order,
        "lines": lines_of(order),
        "quote": quote_order(actor=actor, order=order) if is_quote else signed_quote(order),
        "is_staff": is_staff(actor),
        "today": clock.today(),
    }
    return render_pdf("ordering/pdf.html", context)


class OrderPdf(OrderMixin, View):
    request: PageRequest

    def get(self, request: PageRequest, **kwargs: Any) -> HttpResponseBase:
        order = self.order
        name = "quote" if order.state == Order.State.DRAFT else "order"
        return pdf_download(order_pdf(self.actor, order), f"{name}-{order.number}.pdf")
