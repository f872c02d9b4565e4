"""Forms for an account and its locations. They hold no desk URLs, so the portal can use them."""

from typing import Any

from django import forms
from django.conf import settings

from orders.customers.models import Account, Customer, Location
from orders.customers.models.accounts import ZONE_NAMES
from orders.customers.offering import served_exchanges, service_rule
from portal.pages.forms import PhoneField, TextField
from tariffs.kinds import CustomerClass
from tariffs.models import Tariff

PLACE = ("street", "city", "zip_code", "county", "time_zone", "exchange", "territory")


def object_choice(objects: list[Any], *, blank: bool = False, **options: Any) -> forms.Field:
    """A choice among objects that are already loaded."""
    by_id = {str(each.pk): each for each in objects}
    choices = [("", "—")] * blank + [(pk, str(each)) for pk, each in by_id.items()]
    return forms.TypedChoiceField(choices=choices, coerce=by_id.get, empty_value=None, **options)


class LocationForm(forms.Form):
    """Its exchanges and territories are the tariff's."""

    name = forms.CharField(max_length=120, required=False, help_text="Such as “Head office”.")
    street = forms.CharField(max_length=200)
    city = forms.CharField(max_length=120)
    zip_code = forms.CharField(label="ZIP code", max_length=10)
    county = forms.CharField(max_length=120, required=False, help_text="Local taxes follow it.")
    half_width = ["city", "zip_code", "county", "exchange", "time_zone", "territory"]

    def __init__(self, *, tariff: Tariff, **options: Any) -> None:
        super().__init__(**options)
        rule, exchanges = service_rule(tariff), served_exchanges(tariff)
        self.fields["city"].label = f"City, in {tariff.state}"
        self.fields["exchange"] = object_choice(
            exchanges,
            blank=True,
            required=bool(rule.exchanges),
            help_text="Telephone lines need one."
            if exchanges
            else "There are none yet. A tariff admin imports them with the numbering data.",
        )
        zone = self.initial.setdefault("time_zone", settings.TIME_ZONE)
        self.fields["time_zone"] = forms.ChoiceField(choices={zone: zone} | ZONE_NAMES)
        if rule.territories:
            self.fields["territory"] = forms.ChoiceField(
                label="Incumbent’s territory", choices={"": "—", **rule.territories}
            )


def location_initial(location: Location) -> dict[str, Any]:
    names = [*LocationForm.base_fields, "time_zone", "territory"]
    return {name: getattr(location, name) for name in names} | {"exchange": location.exchange_id}


class DetailsForm(forms.Form):
    billing_address = TextField(max_length=500)
    notice_address = TextField(
        max_length=500, required=False, help_text="For legal notices, if not the billing address."
    )
    email = forms.EmailField(max_length=254, required=False)
    delivery = forms.ChoiceField(label="Bills", choices=Account.Delivery)
    half_width = ["email", "delivery"]


def carrier_code_field() -> forms.Field:
    return forms.RegexField(
        r"^[0-9A-Za-z]{3,4}$",
        label="Carrier code (CIC)",
        required=False,
        strip=True,
        help_text="Access records that carry it are billed to this account.",
    )


class OpeningForm(LocationForm):
    """An account and its first location. `cleaned_data` suits `open_account_at`."""

    name = forms.CharField(label="Billing name", max_length=200)
    email = forms.EmailField(max_length=254, required=False, help_text="For electronic bills.")
    delivery = forms.ChoiceField(label="Bills", choices=Account.Delivery)
    billing_address = TextField(
        max_length=500, required=False, help_text="If not the service address."
    )
    customer = forms.CharField(
        label="Same customer as account",
        max_length=20,
        required=False,
        help_text="The number of an account that they already have.",
    )
    half_width = [*LocationForm.half_width, "tariff", "customer_class", "email", "delivery"]

    def __init__(self, *, tariff: Tariff, tariffs: list[Tariff], **options: Any) -> None:
        super().__init__(tariff=tariff, **options)
        classes = service_rule(tariff).classes
        self.initial["tariff"] = tariff.pk
        self.fields["tariff"] = object_choice(tariffs)
        self.fields["customer_class"] = forms.ChoiceField(
            label="Class", choices=[(each.value, each.label) for each in classes]
        )
        if CustomerClass.CARRIER in classes:
            self.fields["carrier_code"] = carrier_code_field()
        self.order_fields(["tariff", "customer_class", "name", "carrier_code", *PLACE])
        if "territory" not in self.fields:
            self.half_width = [name for name in self.half_width if name != "exchange"]

    def clean_customer(self) -> Customer | None:
        number = self.cleaned_data["customer"]
        customer = Customer.objects.filter(accounts__number=number).first()
        if number and customer is None:
            raise forms.ValidationError(f"There is no account {number}.")
        return customer

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        data["location"] = {name: data.pop(name) for name in PLACE if name in data}
        data["billing_address"] = data.get("billing_address", "").replace("\r\n", "\n")
        return data


class ContactForm(forms.Form):
    name = forms.CharField(max_length=200)
    role = forms.CharField(max_length=120, required=False, help_text="Such as “Accounts payable”.")
    phone = PhoneField(required=False)
    email = forms.EmailField(max_length=254, required=False)
    half_width = ["phone", "email"]
