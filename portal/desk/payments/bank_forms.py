"""Forms for bank accounts and debits. They name no desk page, so a portal can use them too."""

from collections.abc import Callable
from typing import Any

from django import forms

from billing.bank.models import Authorisation, BankAccount, Originator
from billing.bank.routing import parse_account_number, parse_routing_number
from common.errors import Refusal
from orders.customers.models import Account
from portal.pages.forms import DateField, MoneyField


class BankNumberField(forms.CharField):
    widget = forms.TextInput(attrs={"inputmode": "numeric", "autocomplete": "off"})

    def __init__(self, parse: Callable[[str], str], **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.parse = parse

    def to_python(self, value: Any) -> str:
        text = super().to_python(value)
        try:
            return self.parse(text) if text else ""
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None


class BankAccountForm(forms.Form):
    """Its cleaned data are the arguments of `add_bank_account`."""

    holder = forms.CharField(label="Name on the account", max_length=200)
    is_business = forms.TypedChoiceField(
        label="Held by",
        choices=[(True, "A business or government"), (False, "A person")],
        coerce=lambda value: value == "True",
    )
    kind = forms.ChoiceField(label="Type", choices=BankAccount.Kind.choices)
    routing_number = BankNumberField(
        parse_routing_number, help_text="The nine digits at the bottom left of a check."
    )
    number = BankNumberField(parse_account_number, label="Account number")
    number_again = BankNumberField(parse_account_number, label="Account number again")
    half_width = ["is_business", "kind", "number", "number_again"]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        again = data.pop("number_again", None)
        if again and data.get("number", again) != again:
            self.add_error("number_again", "The two account numbers differ.")
        return data


class AutopayForm(forms.Form):
    bank_account = forms.ModelChoiceField(
        BankAccount.objects.none(), label="From", empty_label=None
    )
    authorised_by = forms.CharField(label="Authorized by", max_length=200, help_text="Full name.")

    def __init__(self, *args: Any, account: Account, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        usable = account.bank_accounts.filter(removed_on=None).defer("number", "routing_number")
        self.fields["bank_account"].queryset = usable  # type: ignore[attr-defined]


class DebitForm(AutopayForm):
    cents = MoneyField(label="Amount")
    debit_on = DateField(label="On", required=False, help_text="If not the next banking day.")
    field_order = ["bank_account", "cents", "debit_on"]
    half_width = ["cents", "debit_on"]


class Signed(forms.Form):
    """Staff record only consent that is in writing."""

    evidence = forms.CharField(label="Where the signed form is kept", max_length=250)

    def clean(self) -> dict[str, Any]:
        return {**self.cleaned_data, "channel": Authorisation.Channel.SIGNED}


class SignedAutopayForm(Signed, AutopayForm):
    pass


class SignedDebitForm(Signed, DebitForm):
    pass


class OriginatorForm(forms.ModelForm):
    half_width = ["name", "identification", "bank_name", "bank_routing"]

    class Meta:
        model = Originator
        fields = [
            "name",
            "identification",
            "bank_name",
            "bank_routing",
            "immediate_origin",
            "lead_days",
        ]
