"""The public form on which a new business applies for service."""

from typing import Any

from allauth.account.adapter import get_adapter
from django import forms
from django.urls import reverse

from common.actors import Actor
from orders.customers.applications import apply_for_service
from orders.customers.offering import offered_tariffs, service_rule
from portal.pages.access import public
from portal.pages.forms import PhoneField, TextField
from portal.pages.views import ActionView
from tariffs.kinds import CustomerClass


class ApplicationForm(forms.Form):
    name = forms.CharField(label="Business name", max_length=200)
    street = forms.CharField(label="Street address for service", max_length=200)
    city = forms.CharField(max_length=120)
    zip_code = forms.CharField(label="ZIP code", max_length=10)
    contact_name = forms.CharField(label="Your name", max_length=200)
    email = forms.EmailField(max_length=254)
    phone = PhoneField()
    needs = TextField(
        label="What do you need?",
        max_length=2000,
        required=False,
        help_text="How many lines, by when, and any numbers that you want to keep.",
    )
    half_width = ["city", "zip_code", "email", "phone"]

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        tariffs = offered_tariffs(CustomerClass.BUSINESS)
        # A tariff for carriers also serves businesses, but is not where a new one starts.
        retail = [t for t in tariffs if CustomerClass.CARRIER not in service_rule(t).classes]
        by_code = {tariff.code: tariff for tariff in retail or tariffs}
        self.fields["tariff"] = forms.TypedChoiceField(
            label="Service from",
            choices=[(code, f"{each.name} ({each.state})") for code, each in by_code.items()],
            coerce=by_code.get,
        )
        self.order_fields(["name", "tariff"])


class Apply(ActionView):
    access = public
    title = "Apply for service"
    subtitle = "Tell us about your business. Nothing is ordered or charged until you sign an order."
    form_class = ApplicationForm
    submit_label = "Send the application"
    success_message = "Thank you. We have your application, and will be in touch."

    def get_cancel_url(self) -> str:
        return reverse("account_login")

    def perform(self, **data: Any) -> None:
        source = get_adapter().get_client_ip(self.request)
        apply_for_service(actor=Actor("An applicant"), source=source, **data)
