"""Forms for payments and corrections."""

from typing import Any

from django import forms

from billing.corrections.creditable import CreditRoom
from billing.invoices.models import InvoiceLine
from billing.payments.matching import find_account
from billing.payments.models import Payment
from billing.payments.refunding import CLOSED
from common import clock
from common.money import format_cents
from common.phones import format_number
from orders.customers.models import Account
from orders.workflow.models import Order
from portal.pages.forms import DateField, MoneyField, TextField


def _reason(help_text: str = "Kept on record with your name.") -> TextField:
    return TextField(max_length=500, help_text=help_text)


class AmountForm(forms.Form):
    cents = MoneyField(label="Amount")


class RefundForm(AmountForm):
    method = forms.ChoiceField(choices=Payment.Method.choices)
    reference = forms.CharField(max_length=120, required=False, help_text="Such as a check number.")
    half_width = ["method", "reference"]


class PaymentForm(RefundForm):
    received_on = DateField(initial=clock.today)
    order = forms.ModelChoiceField(
        Order.objects.none(),
        required=False,
        label="Advance payment for",
        empty_label="No order: an ordinary payment",
    )
    field_order = ["cents", "received_on"]
    half_width = ["cents", "received_on", "method", "reference"]

    def __init__(self, *args: Any, account: Account, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        orders = account.orders.exclude(state__in=CLOSED)
        if orders:
            self.fields["order"].queryset = orders  # type: ignore[attr-defined]
        else:
            self.fields["order"].widget = forms.HiddenInput()


class MatchForm(forms.Form):
    account = forms.CharField(label="Account or invoice number", max_length=40)

    def clean_account(self) -> Account:
        account = find_account(self.cleaned_data["account"])
        if account is None:
            raise forms.ValidationError("No account or invoice has that number.")
        return account


class MoveForm(MatchForm):
    reason = _reason()


class ReturnForm(forms.Form):
    returned_on = DateField(initial=clock.today)
    reason = _reason("The bank's reason. The customer is told it.")
    waive_fee = forms.BooleanField(label="Waive the returned payment fee", required=False)


class WriteOffForm(AmountForm):
    reason = _reason()


class CreditForm(forms.Form):
    line = forms.TypedChoiceField(label="Credit against", required=False, coerce=int)
    cents = MoneyField(
        label="Amount",
        help_text="A line's percentage taxes are credited on top. "
        "An amount of the whole bill includes them.",
    )
    reason = _reason("The customer sees it beside the bill.")

    def __init__(self, *args: Any, room: CreditRoom, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.lines = {line.pk: line for line in room.lines}
        self.fields["line"].choices = [  # type: ignore[attr-defined]
            ("", f"The whole bill (up to {format_cents(room.total)})"),
            *(
                (
                    line.pk,
                    f"{line.description} {format_number(line.number)} "
                    f"(up to {format_cents(cents)})",
                )
                for line, cents in room.by_line.items()
            ),
        ]

    def clean_line(self) -> InvoiceLine | None:
        return self.lines.get(self.cleaned_data["line"])


class LimitForm(forms.Form):
    cents = MoneyField(label="Limit", min_cents=0)


class UploadForm(forms.Form):
    file = forms.FileField()
