"""What the desk does for a retail customer: port numbers in, and guard them with a passcode."""

from typing import Any

from django import forms
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse

from common import clock
from common.actors import Permission
from orders.carriers import port_in
from orders.carriers.contents import PortIn
from orders.carriers.models import CarrierRequest, PortPasscode
from orders.carriers.passcodes import set_port_passcode
from orders.carriers.port_clock import OTHER_DAYS
from orders.customers.models import Account
from orders.presubscription.models import Method
from orders.workflow.eligibility import fits, why_not_offered
from portal.carrier.forms import LsrForm, checkboxes, location_field
from portal.carrier.sending import SendQuoted
from portal.desk.accounts.verification import verification_of, verification_url
from portal.desk.pages import AccountMixin
from portal.pages.access import PageRequest, staff
from portal.pages.forms import DateField
from portal.pages.responses import pdf_download
from portal.pages.views import ActionView
from tariffs.kinds import ItemKind

VIEW, TAKE = staff(Permission.VIEW_ACCOUNTS), staff(Permission.TAKE_ORDERS)


class PortInForm(LsrForm):
    content = PortIn
    sections = [
        ("With the present carrier", "other_carrier account_number zip_code passcode numbers"),
        ("Letter of agency", "consent_method consent_reference authorised_by authorised_on"),
        ("Service with us", "location_id item_code desired_on term_months"),
        ("Our codes", "ccna company_code nnsp initiator_phone remarks"),
    ]
    wide = [*LsrForm.wide, "block_code"]
    rarely_used = (
        "Features, blocks of numbers, and more LSR fields",
        f"block_code features initiator {LsrForm.rarely_used[1]}",
    )

    consent_method = forms.ChoiceField(
        choices=[choice for choice in Method.choices if choice[0] in port_in.CONSENT_METHODS]
    )
    authorised_on = DateField(initial=clock.today)
    term_months = forms.IntegerField(required=False)

    def fixed(self) -> dict[str, Any]:
        return {"is_authorised": True}

    def add_choices(self) -> None:
        edition = self.account.catalogue().on(clock.today())
        buyers = [self.account.buyer(location) for location in self.account.locations.all()]
        lines = [
            item
            for item in edition.items.values()
            if item.kind == ItemKind.LINE
            and any(not why_not_offered(edition, item, buyer, None) for buyer in buyers)
        ]
        features = [
            (item.code, item.name)
            for item in edition.items.values()
            if item.kind == ItemKind.FEATURE
            and any(
                fits(item, line) and not why_not_offered(edition, item, buyer, line)
                for line in lines
                for buyer in buyers
            )
        ]
        blocks = [(item.code, item.name) for item in edition.items.values() if item.numbers]
        self.fields |= {
            "location_id": location_field(self.account, required=True),
            "item_code": forms.ChoiceField(choices=[(item.code, item.name) for item in lines]),
            "features": checkboxes(features),
            "block_code": forms.ChoiceField(choices=[("", "None"), *blocks], required=False),
        }


class SendPortIn(SendQuoted):
    access, at_desk = TAKE, True
    kind, form_class = CarrierRequest.Kind.PORT_IN, PortInForm
    title, submit_label = "Port numbers in", "Make the request"
    subtitle = "Have the customer's authorization first. Then print the request for their carrier."
    remembered = ("ccna", "company_code", "nnsp", "initiator_phone")

    def get_actions(self) -> list[tuple[str, str]]:
        return [("Letter of agency to sign", reverse("carriers:letter", args=[self.account.pk]))]

    def senders_requests(self) -> Any:
        return CarrierRequest.objects.filter(account__tariff=self.account.tariff_id)

    def get_initial(self) -> dict[str, Any]:
        today = clock.today()
        day = self.account.catalogue().on(today).add_business_days(today, OTHER_DAYS + 1)
        return {"desired_on": day, "end_user_name": self.account.name} | super().get_initial()

    def send(self, **data: Any) -> CarrierRequest:
        data["port"] = data.pop("content")
        if self.is_existing:
            return port_in.supplement_port_in(actor=self.actor, request=self.record, **data)
        return port_in.request_port_in(actor=self.actor, account=self.account, **data)


@TAKE
def request_pdf(request: PageRequest, request_id: int) -> HttpResponseBase:
    record = get_object_or_404(CarrierRequest, pk=request_id, kind=CarrierRequest.Kind.PORT_IN)
    return pdf_download(port_in.request_pdf(record), f"{record.pon}-{record.version:02d}.pdf")


@VIEW
def letter_pdf(request: PageRequest, account_id: int) -> HttpResponseBase:
    account = get_object_or_404(Account, pk=account_id)
    return pdf_download(port_in.letter_pdf(account), f"letter-of-agency-{account.number}.pdf")


class PasscodeForm(forms.Form):
    passcode = forms.CharField(
        label="New passcode",
        required=False,
        help_text="4 to 15 letters or digits. Leave it empty to remove the passcode.",
        widget=forms.TextInput(attrs={"autocomplete": "off"}),
    )


class Passcode(AccountMixin, ActionView):
    access = TAKE
    title, form_class = "Port-out passcode", PasscodeForm
    success_message = "The passcode was changed, and the address of record is told."

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> HttpResponseBase:
        verification = verification_of(request, self.account)
        if not (verification and verification.customer_is_present):
            return redirect(verification_url(self.account, request.path))
        return super().dispatch(request, *args, **kwargs)

    def get_subtitle(self) -> str:
        has_one = PortPasscode.objects.filter(account=self.account).exists()
        now = "The account has one." if has_one else "The account has none."
        return f"{now} Set one only if the customer asks: a carrier must then give it to port."

    def perform(self, **data: Any) -> None:
        set_port_passcode(actor=self.actor, account=self.account, **data)
