"""The account's details, contacts and locations, and the secrets that guard it."""

from functools import cached_property
from typing import Any

from django import forms

from orders.carriers.models import PortPasscode
from orders.carriers.passcodes import set_port_passcode
from orders.customers import editing
from orders.customers.accounts import add_location
from orders.customers.callers import set_caller_password
from orders.customers.contacts import remove_contact, save_contact
from orders.customers.locations import remove_location
from orders.customers.models import Account, Contact, Location
from orders.customers.offering import served_exchanges
from portal.desk.accounts.forms import ContactForm, DetailsForm, LocationForm
from portal.desk.numbers.pages import priced
from portal.pages.views import ActionView, ConfirmView, Page
from portal.selfservice.frame import ORDER, OWN, PAY, Links, Mine
from portal.selfservice.gifts import gifts_context
from portal.selfservice.orders import SITE


class Settings(Mine, Page):
    title = "Settings"
    template_name = "selfservice/settings.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        account = self.account
        used = account.services.values("location")
        return super().get_context_data(
            **gifts_context(account),
            is_paperless=account.delivery == Account.Delivery.ELECTRONIC,
            contacts=account.contacts.all(),
            locations=account.locations.all(),
            unused=account.locations.exclude(pk__in=used) if account.locations.count() > 1 else [],
            has_passcode=PortPasscode.objects.filter(account=account).exists(),
        )


class Setting(Mine, ActionView):
    access = OWN
    parents = {"settings": "Settings"}
    success_message = "The change was saved."


class DeliveryForm(forms.Form):
    delivery = forms.ChoiceField(
        label="Send bills",
        widget=forms.RadioSelect,
        choices=[
            (Account.Delivery.ELECTRONIC, "By email only (paperless)"),
            (Account.Delivery.PAPER, "On paper, by mail"),
        ],
    )


class Delivery(Setting):
    access = PAY
    title, form_class = "Paperless billing", DeliveryForm
    subtitle = "Either way, every bill is also here to read and download."

    def get_initial(self) -> dict[str, Any]:
        return {"delivery": self.account.delivery}

    def perform(self, **data: Any) -> None:
        editing.change_details(actor=self.actor, account=self.account, **data)


class Addresses(Delivery):
    access = OWN
    title, form_class = "Addresses", DetailsForm  # type: ignore[assignment]
    subtitle = (
        "For your safety we tell the old address of a change. To move service, place an order."
    )

    def get_initial(self) -> dict[str, Any]:
        return {name: getattr(self.account, name) for name in DetailsForm.base_fields}


class NameForm(forms.Form):
    name = forms.CharField(label="Billing name", max_length=200)


class Rename(Setting):
    title, form_class = "Change the billing name", NameForm
    subtitle = "For the same customer under a new name. A new owner needs a transfer: contact us."
    template_name = "selfservice/priced_form.html"

    def get_initial(self) -> dict[str, Any]:
        return {"name": self.account.name}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        charge = editing.name_change_charge(self.account)
        note = "Mending capitals, accents or punctuation is free."
        cost = priced([charge], note) if charge else priced([])
        return super().get_context_data(**cost, **kwargs)

    def perform(self, **data: Any) -> None:
        editing.rename_account(actor=self.actor, account=self.account, **data)


class SecretForm(forms.Form):
    secret = forms.CharField(max_length=100, widget=forms.PasswordInput({"autocomplete": "off"}))
    again = forms.CharField(max_length=100, widget=forms.PasswordInput({"autocomplete": "off"}))

    def __init__(self, *, name: str, advice: str, required: bool = True, **options: Any) -> None:
        super().__init__(**options)
        secret, again = self.fields.values()
        secret.label, secret.help_text, again.label = name, advice, f"{name} again"
        secret.required = again.required = required

    def clean_again(self) -> None:
        if self.cleaned_data["again"] != self.cleaned_data.get("secret"):
            raise forms.ValidationError("The two differ.")


class CallerPassword(Setting):
    title = "Password for calling us"
    subtitle = "We ask for it before we discuss your calls on the phone. It is not for signing in."

    def get_form(self, form_class: Any = None) -> SecretForm:
        advice = "At least six letters or digits, and not your name, address or number."
        return SecretForm(name="Password", advice=advice, **self.get_form_kwargs())

    def perform(self, **data: Any) -> None:
        set_caller_password(actor=self.actor, account=self.account, password=data["secret"])


class Passcode(Setting):
    title = "Passcode for moving numbers"
    subtitle = "Another carrier must give it to take your numbers, so nobody can move them unasked."

    def get_form(self, form_class: Any = None) -> SecretForm:
        advice = "From 4 to 15 letters or digits. Leave it empty to remove the passcode."
        return SecretForm(name="Passcode", advice=advice, required=False, **self.get_form_kwargs())

    def perform(self, **data: Any) -> None:
        set_port_passcode(actor=self.actor, account=self.account, passcode=data["secret"])


class EditContact(Setting):
    form_class = ContactForm
    subtitle = "Somebody whom we may call or write to. A contact cannot sign in."

    @cached_property
    def contact(self) -> Contact | None:
        is_new = "contact_id" not in self.kwargs
        return None if is_new else self.find(self.account.contacts.all(), "contact_id")

    def get_title(self) -> str:
        return "Change a contact" if self.contact else "Add a contact"

    def get_initial(self) -> dict[str, Any]:
        return {name: getattr(self.contact, name, "") for name in ContactForm.base_fields}

    def perform(self, **data: Any) -> None:
        save_contact(actor=self.actor, account=self.account, contact=self.contact, **data)


class Removal(Setting, ConfirmView):
    submit_label, success_message, dangerous = "Remove", "It was removed.", True


class RemoveContact(Removal):
    @cached_property
    def contact(self) -> Contact:
        return self.find(self.account.contacts.all(), "contact_id")

    def get_title(self) -> str:
        return f"Remove {self.contact} as a contact?"

    def perform(self, **data: Any) -> None:
        remove_contact(actor=self.actor, contact=self.contact)


class AddLocation(Setting):
    access = ORDER
    title, form_class = "Add a location", LocationForm
    subtitle = "Adding it is free. You can then order service there, or move service to it."
    submit_label, success_message = "Add", "The location was added."

    def get_breadcrumbs(self) -> Links:
        """A customer who came from a draft goes back to it."""
        drafts = SITE.orders(self.request).filter(state="draft").defer("signed_quote")
        for order in drafts:
            if str(order.pk) == self.request.GET.get("order"):
                return [(str(order), SITE.url("build", order))]
        return super().get_breadcrumbs()

    def get_form(self, form_class: Any = None) -> LocationForm:
        form = LocationForm(tariff=self.account.tariff, **self.get_form_kwargs())
        exchange = form.fields["exchange"]
        exchange.help_text = "The telephone exchange, usually the nearest town."
        exchange.required = bool(served_exchanges(self.account.tariff))  # No line without one.
        return form

    def perform(self, **data: Any) -> None:
        add_location(actor=self.actor, account=self.account, **data)


class RemoveLocation(Removal):
    access = ORDER

    @cached_property
    def location(self) -> Location:
        return self.find(self.account.locations.all(), "location_id")

    def get_title(self) -> str:
        return f"Remove {self.location}?"

    def perform(self, **data: Any) -> None:
        remove_location(actor=self.actor, location=self.location)
