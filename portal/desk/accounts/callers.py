"""The pages that verify a caller and set the account's password."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db.models import Q
from django.http.response import HttpResponseBase
from django.utils.http import url_has_allowed_host_and_scheme

from common import clock
from common.actors import Permission
from common.phones import format_number
from orders.customers.callers import Method, set_caller_password, verify_caller
from orders.customers.models import Account
from portal.desk.accounts import verification
from portal.desk.pages import AccountMixin
from portal.pages.access import staff
from portal.pages.responses import whole_page_redirect
from portal.pages.views import ActionView, ButtonView

NUMBERS_OFFERED = 50


def _secret(**options: Any) -> forms.CharField:
    widget = forms.PasswordInput(attrs={"autocomplete": "new-password"})
    return forms.CharField(max_length=100, widget=widget, **options)


class VerificationForm(forms.Form):
    method = forms.ChoiceField(label="Who is asking?", choices=Method, widget=forms.RadioSelect)
    password = _secret(required=False, help_text="Give no hints. Case and spaces do not matter.")
    call_back = forms.ChoiceField(
        label="Number you called",
        required=False,
        help_text="Only a number in service on the account, never one that the caller offers.",
    )
    photo_id = forms.CharField(label="Name on the ID", max_length=120, required=False)
    no_customer = forms.CharField(
        label="Purpose", max_length=200, required=False, help_text="Such as “checking a dispute”."
    )

    def __init__(self, *, account: Account, **options: Any) -> None:
        super().__init__(**options)
        today = clock.today()
        in_service = account.services.filter(
            Q(ends_on=None) | Q(ends_on__gte=today), starts_on__lte=today
        ).exclude(number="")
        numbers = in_service.order_by("number").values_list("number", flat=True).distinct()
        choices = ["", *map(format_number, numbers[:NUMBERS_OFFERED])]
        self.fields["call_back"].choices = [(c, c) for c in choices]  # type: ignore[attr-defined]
        self.initial["method"] = Method.PASSWORD if account.caller_password else Method.CALL_BACK


class VerifyCaller(AccountMixin, ActionView):
    access = staff(Permission.VIEW_CALLS)
    title = "Verify the caller"
    subtitle = (
        "An account number, address or bill amount proves nothing. Verification lasts"
        f" {verification.LIFETIME_MINUTES} minutes, and each viewing is recorded with your name."
    )
    template_name = "desk/accounts/verify.html"
    form_class = VerificationForm
    submit_label = "Continue"

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"account": self.account}

    def perform(self, **data: Any) -> HttpResponseBase | None:
        method = data["method"]
        grounds = verify_caller(
            actor=self.actor,
            account=self.account,
            method=method,
            password=data["password"],
            detail="" if method == Method.PASSWORD else data[method],
        )
        if grounds is None:
            messages.error(self.request, "That is not the password.")
            return whole_page_redirect(self.request, self.request.get_full_path())
        verified = verification.Verification(method, grounds)
        verification.remember(self.request, self.account, verified)
        return None

    def get_next_url(self, result: Any) -> str:
        then = self.request.GET.get("next", "")
        is_ours = then.startswith("/") and url_has_allowed_host_and_scheme(then, None)
        return then if is_ours else self.get_cancel_url()


class EndVerification(AccountMixin, ButtonView):
    access = staff(Permission.VIEW_CALLS)
    success_message = "Call detail is closed again."

    def perform(self, **data: Any) -> None:
        verification.forget(self.request)


class PasswordForm(forms.Form):
    password = _secret(
        label="New password",
        help_text="The customer’s own choice, not made from their name, address or numbers.",
    )


class SetPassword(AccountMixin, ActionView):
    access = staff(Permission.TAKE_ORDERS)
    title = "Set the password for calls"
    subtitle = "The address of record is told that it changed, but not what it is."
    form_class = PasswordForm
    success_message = "The password was set."

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> HttpResponseBase:
        verified = verification.verification_of(request, self.account)
        # An account with no service yet has no number to call back, and no calls to protect.
        if (verified and verified.customer_is_present) or not self.account.services.exists():
            return super().dispatch(request, *args, **kwargs)
        messages.info(request, "Verify the customer before you set a password.")
        return whole_page_redirect(
            request, verification.verification_url(self.account, request.path)
        )

    def perform(self, **data: Any) -> None:
        set_caller_password(actor=self.actor, account=self.account, **data)
