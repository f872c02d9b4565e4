"""Tools that end, hand over, suspend or restore a service."""

from typing import Any

from django import forms

from orders.customers.accounts import add_location
from orders.customers.models import Account, Location
from orders.workflow import changing
from orders.workflow.drafting import remove_service
from orders.workflow.eligibility import AT_A_LOCATION
from orders.workflow.suspending import suspendable_services, suspended_services
from portal.ordering.tools.base import Tool

ADDRESS = ("street", "city", "county", "state", "zip_code", "exchange", "territory", "time_zone")


class Disconnect(Tool):
    slug, title = "disconnect", "Disconnect"

    def build(self) -> None:
        day = self.order.effective_on
        # A service that is due to start tomorrow can be withdrawn before it does.
        services = self.order.account.services.not_ended_before(day).filter(kind__in=AT_A_LOCATION)
        ending = [
            service
            for service in services.select_related("location")
            if (service.starts_on - day).days <= (0 if service.follows_id else 1)
        ]
        self.tick_services("What to disconnect", ending, "No service is in use on this date.")

    def apply(self, **data: Any) -> None:
        for service in data["services"]:
            remove_service(service=service, **self.on_order)


class Transfer(Tool):
    slug, title, staff_only = "transfer", "Transfer", True

    def build(self) -> None:
        self.tick_services(
            "What is transferred", self.services, "No service is in use on this date."
        )

    def apply(self, **data: Any) -> None:
        taker = Account.objects.get(transfers_in=self.order)
        for service in data["services"]:
            to = self._same_address(taker, service.location)
            changing.transfer_service(service=service, to=to, **self.on_order)

    def _same_address(self, account: Account, location: Location) -> Location:
        address = {name: getattr(location, name) for name in ADDRESS}
        known = account.locations.filter(
            street__iexact=location.street, zip_code=location.zip_code, exchange=location.exchange
        )
        return known.first() or add_location(actor=self.actor, account=account, **address)


class Suspend(Tool):
    slug, title, staff_only = "suspend", "Suspend", True

    def build(self) -> None:
        services = suspendable_services(self.order.account, self.order.effective_on)
        self.tick_services("What to suspend", services, "No service can be suspended on this date.")
        self.fields["toll_only"] = forms.BooleanField(label="Long distance only", required=False)

    def apply(self, **data: Any) -> None:
        for service in data["services"]:
            changing.suspend_service(service=service, toll_only=data["toll_only"], **self.on_order)


class Restore(Tool):
    slug, title, staff_only = "restore", "Restore", True

    def build(self) -> None:
        services = suspended_services(self.order.account, self.order.effective_on)
        self.tick_services("What to restore", services, "No service is suspended on this date.")

    def apply(self, **data: Any) -> None:
        for service in data["services"]:
            changing.restore_service(service=service, **self.on_order)
