"""What every page about one order has in common."""

from functools import cached_property
from typing import Any

from billing.quotes import Quote, quote_order
from common.actors import Actor
from common.errors import Refusal
from orders.workflow.drafting import is_staff
from orders.workflow.models import Order, OrderLine
from portal.ordering.sites import Links, Site
from portal.pages.views import PageMixin


class OrderMixin(PageMixin):
    site: Site
    kwargs: dict[str, Any]

    @cached_property
    def order(self) -> Order:
        return self.site.order(self.request, self.kwargs)

    def url(self, name: str) -> str:
        return self.site.url(name, self.order)

    def get_breadcrumbs(self) -> Links:
        return [*self.site.breadcrumbs(self.order.account), (str(self.order), self.url("detail"))]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        names = ("detail", "pdf", "build", "preview", "drop", "sign", "discard")
        shared = {
            "order": self.order,
            "order_urls": {name: self.url(name) for name in names},
            "is_staff": is_staff(self.actor),
        }
        return super().get_context_data(**shared | kwargs)


def lines_of(order: Order) -> list[OrderLine]:
    """The order's lines, each new line followed by what is added on it."""
    lines = order.lines.select_related("location", "service", "promotion")
    return sorted(lines, key=lambda line: (line.parent_id or line.pk, line.pk))


def try_quote(actor: Actor, order: Order) -> tuple[Quote | None, str]:
    """The live quote, or else what is wrong with the order. An empty order has neither."""
    try:
        return quote_order(actor=actor, order=order) if order.lines.exists() else None, ""
    except Refusal as refusal:
        return None, str(refusal)
