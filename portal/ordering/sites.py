"""Where the order pages are mounted. The desk and the customer portal each have a `Site`."""

from collections.abc import Mapping
from typing import Any

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse

from orders.customers.models import Account
from orders.workflow.models import Order
from portal.pages.access import PageRequest, Rule

Links = list[tuple[str, str]]


class Site:
    """As it stands this serves an account's own users, under a URL that holds `account_id`.

    Set `namespace`, `read` and `write`, and include `portal.ordering.urls.order_patterns(site)`.
    """

    namespace: str
    read: Rule
    write: Rule
    detail_template = "ordering/order.html"

    def account(self, request: PageRequest, kwargs: Mapping[str, Any]) -> Account:
        return request.account

    def orders(self, request: PageRequest) -> QuerySet[Order]:
        """A rep's draft is not the customer's to see until it is authorised."""
        theirs = Q(source=Order.Source.CUSTOMER) | Q(authorised_at__isnull=False)
        return request.account.orders.filter(theirs)

    def order(self, request: PageRequest, kwargs: Mapping[str, Any]) -> Order:
        orders = self.orders(request).select_related("account__tariff__company", "to_account")
        return get_object_or_404(orders, pk=kwargs["order_id"])

    def can_write(self, request: PageRequest) -> bool:
        return request.membership.can_order

    def url(self, name: str, order: Order) -> str:
        kwargs = {"account_id": order.account_id, "order_id": order.pk}
        return reverse(f"{self.namespace}:{name}", kwargs=kwargs)

    def breadcrumbs(self, account: Account) -> Links:
        return []

    def asr_url(self, account: Account) -> str | None:
        """Where this user enters an access service request, if they can."""
        return None

    def builder_links(self, request: PageRequest, order: Order) -> Links:
        """Further buttons above the builder."""
        return []

    def detail_context(self, request: PageRequest, order: Order) -> dict[str, Any]:
        """Whatever `detail_template` needs besides."""
        return {}
