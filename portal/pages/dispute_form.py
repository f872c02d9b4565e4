"""The form that opens a dispute, on the desk and in the customer portal."""

from typing import Any

from django import forms

from billing.collections.disputes import card_fraud_cap, disputable
from billing.collections.models import Dispute
from billing.invoices.models import Invoice, InvoiceLine
from common.money import format_cents
from common.phones import format_number
from portal.pages.forms import MoneyField, TextField


class DisputeForm(forms.Form):
    """Its cleaned data are keywords of `open_dispute`."""

    cents = MoneyField(label="Amount", required=False)
    reason = TextField(label="Why", max_length=2000)

    def __init__(self, *args: Any, invoice: Invoice, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        most, lines = disputable(invoice)
        by_id = {str(line.pk): line for line in lines}
        self.fields["line"] = forms.TypedChoiceField(
            label="Line of the bill",
            choices=[
                ("", "No one line: an amount of the whole bill"),
                *((pk, _label(line, lines[line])) for pk, line in by_id.items()),
            ],
            coerce=by_id.__getitem__,
            required=False,
            empty_value=None,
        )
        self.order_fields(["line"])
        advice = f"Leave it empty for the whole of a line. At most {format_cents(most)}."
        self.fields["cents"].help_text = advice
        if (cap := card_fraud_cap(invoice)) is not None:
            self.fields["kind"] = forms.ChoiceField(
                choices=Dispute.Kind.choices,
                required=False,
                help_text=f"Liability for calling-card fraud is at most {format_cents(cap)}.",
            )
            self.fields["after_report_cents"] = MoneyField(
                label="Charged after the card was reported",
                required=False,
                min_cents=0,
                help_text="For card fraud only. None of this part has to be paid.",
            )

    def clean(self) -> dict[str, Any]:
        return {name: value for name, value in (super().clean() or {}).items() if value}


def _label(line: InvoiceLine, cents: int) -> str:
    return f"{line.description} {format_number(line.number)}".strip() + f": {format_cents(cents)}"
