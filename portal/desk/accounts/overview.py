"""The account page, made of the panels and actions that the areas declare, and its timeline."""

from functools import cached_property
from typing import Any, cast

from django import forms
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import Http404

from common.actors import Permission
from common.models import AuditEvent
from common.prepared import prepared
from orders.customers.editing import LONGEST_NOTE, NOTE, add_note
from orders.customers.models import Account, Contact, Location
from portal.desk import areas
from portal.desk.accounts.change_words import describe_changes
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
        if not (found := _account(self.kwargs["account_id"])):
            raise Http404
        return cast(Account, found[0])

    def get_title(self) -> str:
        return self.account.name

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            breadcrumbs=[],
            verified=verification_of(self.request, self.account),
            page_actions=areas.account_actions(self.actor, self.account, primary=True),
            more_actions=areas.account_actions(self.actor, self.account, primary=False),
            **areas.account_panels(self.request, self.account),
        )


@prepared
def _account(account_id: int) -> QuerySet[Account]:
    return Account.objects.select_related("customer", "tariff").filter(pk=account_id)


def details_panel(request: PageRequest, account: Account) -> dict[str, Any]:
    return {
        "others": _other_accounts(account.customer_id, account.pk),
        "locations": _locations(account.pk),
        "contacts": _contacts(account.pk),
        "listed": LISTED,
    }


@prepared
def _other_accounts(customer_id: int, account_id: int) -> QuerySet[Account, Any]:
    others = Account.objects.filter(customer=customer_id).exclude(pk=account_id)
    return others.values("pk", "number", "name")[:LISTED]


@prepared
def _locations(account_id: int) -> QuerySet[Location]:
    return Location.objects.filter(account=account_id)[: LISTED + 1]


@prepared
def _contacts(account_id: int) -> QuerySet[Contact]:
    return Contact.objects.filter(account=account_id)[: LISTED + 1]


def timeline_panel(request: PageRequest, account: Account) -> dict[str, Any]:
    return {"events": _recent_events(account.pk), "longest_note": LONGEST_NOTE}


@prepared
def _recent_events(account_id: int) -> QuerySet[AuditEvent, Any]:
    events = AuditEvent.objects.filter(account_id=account_id).exclude(action="calls.viewed")
    return events.values(*_EVENT)[:RECENT_EVENTS]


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
        pages = Paginator(events.values(*_EVENT, "subject_type", "changes"), EVENTS_A_PAGE)
        page = pages.get_page(self.request.GET.get("page"))
        for event in page:
            event["changes"] = describe_changes(event["subject_type"], event["changes"])
        return super().get_context_data(events=page)


class NoteForm(forms.Form):
    text = forms.CharField(max_length=LONGEST_NOTE, error_messages={"required": "Write a note."})


class AddNote(AccountMixin, ButtonView):
    access = staff(Permission.TAKE_ORDERS)
    form_class = NoteForm
    success_message = "The note was added."

    def perform(self, **data: Any) -> None:
        add_note(actor=self.actor, account=self.account, **data)
