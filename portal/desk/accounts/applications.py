"""The desk's side of applications for service."""

from functools import cached_property
from typing import Any

import django_filters
import django_tables2 as tables
from django import forms
from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import reverse

from common.actors import Permission
from orders.customers.applications import decline_application
from orders.customers.models import Account, Application
from portal.desk.accounts.approval import approve_application
from portal.desk.accounts.opening import AccountTabs, OpenAccount
from portal.pages.access import staff
from portal.pages.columns import DateColumn, PhoneColumn, StatusColumn
from portal.pages.forms import ReasonForm
from portal.pages.lists import ListPage, SearchFilter
from portal.pages.views import PageMixin, ReasonView
from tariffs.kinds import CustomerClass
from tariffs.models import Exchange


class ApplicationTable(tables.Table):
    name = tables.Column(linkify=("accounts:application", [tables.A("pk")]))
    city = tables.Column()
    contact_name = tables.Column("Contact")
    phone = PhoneColumn()
    received_at = DateColumn("Received")
    state = StatusColumn("Status")


class ApplicationFilter(django_filters.FilterSet):
    q = SearchFilter("name", "contact_name", "email")
    state = django_filters.ChoiceFilter(choices=Application.State.choices, label="Status")


class Applications(AccountTabs, ListPage):
    access = staff(Permission.VIEW_ACCOUNTS)
    title = "Applications for service"
    table_class, filterset_class = ApplicationTable, ApplicationFilter
    empty_title = "No applications yet"
    empty_advice = "A new business applies from the link on the sign-in page."

    def get_queryset(self) -> QuerySet[Application]:
        return Application.objects.order_by("-pk")

    def get_table(self, rows: Any) -> tables.Table:
        may_review = self.actor.can(Permission.TAKE_ORDERS)
        unlinked = [] if may_review else [("name", tables.Column())]
        return ApplicationTable(rows, extra_columns=unlinked)


class ApplicationMixin(PageMixin):
    access = staff(Permission.TAKE_ORDERS)
    kwargs: dict[str, Any]

    @cached_property
    def application(self) -> Application:
        return get_object_or_404(Application, pk=self.kwargs["application_id"])

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [("Applications", reverse("accounts:applications"))]


class Review(ApplicationMixin, OpenAccount):
    template_name = "desk/accounts/application.html"
    submit_label = "Approve and invite"

    def get_title(self) -> str:
        return f"Application from {self.application}"

    def get_initial(self) -> dict[str, Any]:
        given = self.application
        exchange = Exchange.objects.filter(state=given.tariff.state, name__iexact=given.city)
        return {
            **{
                name: getattr(given, name)
                for name in ("name", "email", "street", "city", "zip_code")
            },
            "tariff": given.tariff_id,
            "customer_class": CustomerClass.BUSINESS,
            "exchange": exchange.values_list("pk", flat=True).first(),
            **super().get_initial(),
        }

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        namesakes = Account.objects.filter(name_words__has_words=self.application.name).order_by()
        return super().get_context_data(
            application=self.application, namesakes=namesakes[:3], **kwargs
        )

    def perform(self, **data: Any) -> Account:
        return approve_application(actor=self.actor, application=self.application, **data)

    def get_success_message(self, result: Account) -> str:
        return f"Account {result.number} is open, and {self.application.email} has been invited."


class DeclineForm(ReasonForm):
    tell_applicant = forms.BooleanField(
        label="Email this reason to the applicant", initial=True, required=False
    )


class Decline(ApplicationMixin, ReasonView):
    form_class = DeclineForm
    submit_label, success_message = "Decline", "The application was declined."

    def get_title(self) -> str:
        return f"Decline {self.application}?"

    def perform(self, **data: Any) -> None:
        decline_application(actor=self.actor, application=self.application, **data)
