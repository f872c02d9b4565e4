"""Forms for choosing and freezing carriers. They know no page, so any portal can use them."""

from typing import Any

from django import forms

from common import clock
from common.phones import format_number
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.numbers.lines import voice_lines
from orders.presubscription.carriers import carriers_offered
from orders.presubscription.models import TOLL_SCOPES, Freeze, Method, Scope
from orders.presubscription.verification import Consent
from portal.pages.forms import DateField, PhoneField


class LinesField(forms.ModelMultipleChoiceField):
    widget = forms.CheckboxSelectMultiple

    def clean(self, value: Any) -> Any:
        # Django passes a list of ids to SQLite without seeing that each fits its integers.
        if any(len(str(pk)) > 18 for pk in value or ()):
            raise forms.ValidationError("Choose among the lines that are listed.")
        return super().clean(value)

    def label_from_instance(self, line: Service) -> str:
        return f"{format_number(line.number)} · {line.location.name or line.location.street}"


class LinesForm(forms.Form):
    def __init__(self, *args: Any, account: Account, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        lines = voice_lines(account, clock.today()).select_related("location")
        self.fields = {"lines": LinesField(lines.order_by("location", "number")), **self.fields}


class ChoiceForm(LinesForm):
    """Its cleaned data is what `plan_change` takes."""

    intralata = forms.ChoiceField(label="IntraLATA carrier", required=False)
    interlata = forms.ChoiceField(label="InterLATA carrier", required=False)
    effective_on = DateField(label="From", initial=clock.today)
    half_width = ["intralata", "interlata", "authorised_by", "authorised_on"]

    def __init__(self, *args: Any, account: Account, **kwargs: Any) -> None:
        super().__init__(*args, account=account, **kwargs)
        edition, company = account.catalogue().on(clock.today()), account.tariff.company.name
        for scope in TOLL_SCOPES:
            field: Any = self.fields[scope]
            field.choices = [("", "No change"), *carriers_offered(edition, scope, company)]


class ScopeForm(LinesForm):
    scope = forms.ChoiceField(
        label="Service to freeze",
        choices=Scope.choices,
        widget=forms.RadioSelect,
        help_text="Each kind is authorized separately. A local freeze stops a port-out.",
    )
    half_width = ["authorised_by", "authorised_on"]


class ConsentForm(forms.Form):
    method = forms.ChoiceField(label="Verified by", choices=Method.choices)
    authorised_by = forms.CharField(label="Authorized by", max_length=200)
    authorised_on = DateField(label="Authorized on", initial=clock.today)
    reference = forms.CharField(
        max_length=160,
        required=False,
        help_text="Where the letter is filed, the third party and recording, or the carrier's "
        "order number. Keep the proof for two years.",
    )
    called_from = PhoneField(required=False, help_text="For an automated call.")


def take_consent(data: dict[str, Any]) -> Consent:
    """Remove a `ConsentForm`'s part from cleaned data."""
    return Consent(**{name: data.pop(name) for name in ConsentForm.base_fields})


class ChangeForm(ConsentForm, ChoiceForm):
    waive_reason = forms.CharField(label="Waive the charge because", max_length=200, required=False)


class FreezeForm(ConsentForm, ScopeForm):
    method = forms.ChoiceField(
        label="Verified by", choices=[pair for pair in Method.choices if pair[0] != Method.CARRIER]
    )


class LiftForm(forms.Form):
    method = forms.ChoiceField(
        label="How", choices=Freeze.LiftMethod.choices, widget=forms.RadioSelect
    )
    lifted_by = forms.CharField(label="Who asked", max_length=200)


class RequestForm(forms.Form):
    requested_by = forms.CharField(label="Who asked", max_length=200)
