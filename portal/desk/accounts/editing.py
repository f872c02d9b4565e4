"""Pages that change an account's details, locations and contacts."""

from functools import cached_property
from typing import Any

from django import forms
from django.shortcuts import get_object_or_404
from django.urls import reverse

from common.actors import Permission
from common.money import format_cents
from orders.customers import editing
from orders.customers.accounts import add_location
from orders.customers.contacts import remove_contact, save_contact
from orders.customers.locations import correct_location, remove_location
from orders.customers.models import Contact, Customer, Location
from portal.desk.accounts import forms as account_forms
from portal.desk.pages import AccountMixin
from portal.pages.access import staff
from portal.pages.forms import ReasonForm
from portal.pages.views import ActionView, ConfirmView, Page
from tariffs.kinds import CustomerClass


class Edit(AccountMixin, ActionView):
    access = staff(Permission.TAKE_ORDERS)
    success_message = "Saved."


class EditDetails(Edit):
    title = "Addresses and bills"
    subtitle = "The address of record is told of a change. A new one takes its place after 30 days."
    form_class = account_forms.DetailsForm

    def get_initial(self) -> dict[str, Any]:
        return {name: getattr(self.account, name) for name in editing.DETAILS}

    def get_form(self, form_class: Any = None) -> Any:
        form = super().get_form(form_class)
        if self.account.customer_class == CustomerClass.CARRIER:
            form.fields["carrier_code"] = account_forms.carrier_code_field()
        return form

    def perform(self, **data: Any) -> None:
        editing.change_details(actor=self.actor, account=self.account, **data)


class NameForm(forms.Form):
    name = forms.CharField(
        label="Billing name",
        max_length=200,
        help_text="The same customer under a new name. A new owner needs a transfer order.",
    )
    waive_reason = forms.CharField(
        label="Reason to waive the charge", max_length=300, required=False
    )


class Rename(Edit):
    title = "Change the billing name"
    form_class = NameForm

    def get_subtitle(self) -> str:
        charge = editing.name_change_charge(self.account)
        if charge is None:
            return "There is no charge."
        return (
            f"Tell the customer: it costs {format_cents(charge.cents)} on the next bill"
            f" ({charge.section}). Mending capitals, accents or punctuation is free."
        )

    def get_initial(self) -> dict[str, Any]:
        return {"name": self.account.name}

    def get_form(self, form_class: Any = None) -> Any:
        form = super().get_form(form_class)
        if not self.actor.can(Permission.OVERRIDE_RULES):
            del form.fields["waive_reason"]
        return form

    def perform(self, **data: Any) -> None:
        editing.rename_account(actor=self.actor, account=self.account, **data)


class CreditForm(ReasonForm):
    standing = forms.ChoiceField(choices=Customer.Credit, widget=forms.RadioSelect)
    field_order = ["standing"]


class EditCredit(Edit):
    title = "Credit standing"
    subtitle = "It holds for all of this customer’s accounts, and bears on deposits."
    form_class = CreditForm

    def get_initial(self) -> dict[str, Any]:
        return {"standing": self.account.customer.credit_standing}

    def perform(self, **data: Any) -> None:
        editing.set_credit_standing(actor=self.actor, account=self.account, **data)


class Places(AccountMixin, Page):
    access = staff(Permission.VIEW_ACCOUNTS)
    title = "Locations and contacts"
    template_name = "desk/accounts/places.html"

    def get_actions(self) -> list[tuple[str, str]]:
        if not self.actor.can(Permission.TAKE_ORDERS):
            return []
        pages = {"Add a location": "accounts:add_location", "Add a contact": "accounts:add_contact"}
        return [(label, reverse(name, args=[self.account.pk])) for label, name in pages.items()]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(locations=self.account.locations.select_related("exchange"))


class PlaceMixin(AccountMixin):
    access = staff(Permission.TAKE_ORDERS)

    @cached_property
    def location(self) -> Location:
        return get_object_or_404(self.account.locations, pk=self.kwargs["location_id"])

    @cached_property
    def contact(self) -> Contact | None:
        pk = self.kwargs.get("contact_id")
        return None if pk is None else get_object_or_404(self.account.contacts, pk=pk)

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        places = (Places.title, reverse("accounts:places", args=[self.account.pk]))
        return [*super().get_breadcrumbs(), places]


class AddLocation(PlaceMixin, Edit):
    title = "Add a location"
    form_class = account_forms.LocationForm

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"tariff": self.account.tariff}

    def perform(self, **data: Any) -> None:
        add_location(actor=self.actor, account=self.account, **data)


class EditLocation(AddLocation):
    title = "Correct a location"
    subtitle = "For a mistake in the record. If the customer is moving, take a move order."

    def get_initial(self) -> dict[str, Any]:
        return account_forms.location_initial(self.location)

    def get_form(self, form_class: Any = None) -> Any:
        form = super().get_form(form_class)
        if self.actor.can(Permission.OVERRIDE_RULES):
            form.fields["reprice_reason"] = forms.CharField(
                label="Reason to reprice the past",
                max_length=300,
                required=False,
                help_text="Needed if prices or taxes depend on what you change. The next bill"
                " corrects the earlier ones.",
            )
        return form

    def perform(self, **data: Any) -> None:
        correct_location(actor=self.actor, location=self.location, **data)


class RemoveLocation(PlaceMixin, ConfirmView):
    title = "Remove this location?"
    submit_label, success_message, dangerous = "Remove", "The location was removed.", True

    def get_subtitle(self) -> str:
        return str(self.location)

    def perform(self, **data: Any) -> None:
        remove_location(actor=self.actor, location=self.location)


class EditContact(PlaceMixin, Edit):
    form_class = account_forms.ContactForm

    def get_title(self) -> str:
        return "Change a contact" if self.contact else "Add a contact"

    def get_initial(self) -> dict[str, Any]:
        return {name: getattr(self.contact, name, "") for name in self.form_class.base_fields}

    def perform(self, **data: Any) -> None:
        save_contact(actor=self.actor, account=self.account, contact=self.contact, **data)


class RemoveContact(PlaceMixin, ConfirmView):
    title = "Remove this contact?"
    submit_label, success_message, dangerous = "Remove", "The contact was removed.", True

    def get_subtitle(self) -> str:
        return str(self.contact)

    def perform(self, **data: Any) -> None:
        if self.contact:
            remove_contact(actor=self.actor, contact=self.contact)
