"""The account page, made of the panels and actions that the areas declare, and its timeline."""

from functools import cached_property
from typing import Any

from django import forms
from django.core.paginator import Paginator
from django.shortcuts import get_object_or_404

from common.actors import Permission
from common.models import AuditEvent
from orders.customers.editing import LONGEST_NOTE, NOTE, add_note
from orders.customers.models import Account
from portal.desk import areas
from portal.desk.accounts.verification import verification_of
from portal.desk.pages import AccountMixin
from portal.pages.access import PageRequest, staff
from portal.pages.views import ButtonView, Page

RECENT_EVENTS = 8
EVENTS_A_PAGE = 50
LISTED = 5
_EVENT = ("at", "actor", "action", "summary")


class AccountPage(AccountMixin, Page):
    access = staff(Permission.VIEW_ACCOUNTS)
    template_name = "desk/accounts/overview.html"

    @cached_property
    def account(self) -> Account:
        accounts = Account.objects.select_related("customer", "tariff")
        return get_object_or_404(accounts, pk=self.kwargs["account_id"])

    def get_title(self) -> str:
        return self.account.name

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            breadcrumbs=[],
            verified=verification_of(self.request, self.account),
            page_actions=areas.account_actions(self.actor, self.account, primary=True),
            more_actions=areas.account_actions(self.actor, self.account, primary=False),
            main_panels=areas.account_panels(self.request, self.account, side=False),
            side_panels=areas.account_panels(self.request, self.account, side=True),
        )


def details_panel(request: PageRequest, account: Account) -> dict[str, Any]:
    others = Account.objects.filter(customer=account.customer_id).exclude(pk=account.pk)
    return {
        "others": others.values("pk", "number", "name")[:LISTED],
        "locations": account.locations.all()[: LISTED + 1],
        "contacts": account.contacts.all()[: LISTED + 1],
        "listed": LISTED,
    }


def timeline_panel(request: PageRequest, account: Account) -> dict[str, Any]:
    events = AuditEvent.objects.filter(account_id=account.pk).exclude(action="calls.viewed")
    return {"events": events.values(*_EVENT)[:RECENT_EVENTS], "longest_note": LONGEST_NOTE}


class Timeline(AccountMixin, Page):
    access = staff(Permission.VIEW_ACCOUNTS)
    title = "Timeline"
    template_name = "desk/accounts/timeline.html"

    def get_tabs(self) -> list[tuple[str, str]]:
        return [("Everything", self.request.path), ("Notes", f"{self.request.path}?only=notes")]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        events = AuditEvent.objects.filter(account_id=self.account.pk)
        if self.request.GET.get("only") == "notes":
            events = events.filter(action=NOTE)
        pages = Paginator(events.values(*_EVENT, "changes"), EVENTS_A_PAGE)
        return super().get_context_data(events=pages.get_page(self.request.GET.get("page")))


class NoteForm(forms.Form):
    text = forms.CharField(max_length=LONGEST_NOTE, error_messages={"required": "Write a note."})


class AddNote(AccountMixin, ButtonView):
    access = staff(Permission.TAKE_ORDERS)
    form_class = NoteForm
    success_message = "The note was added."

    def perform(self, **data: Any) -> None:
        add_note(actor=self.actor, account=self.account, **data)
