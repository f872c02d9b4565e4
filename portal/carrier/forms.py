"""The LSR and ASR forms, for the portal and the desk. Labels and checks come from the contents."""

import re
from collections.abc import Iterator
from typing import Any

from django import forms
from pydantic import ValidationError

from common import clock
from common.phones import format_number, ten_digits
from orders.carriers.contents import (
    MOST_NUMBERS,
    Activity,
    Asr,
    Content,
    Lsr,
    field_errors,
    without_blanks,
)
from orders.carriers.wording import DIRECTIONS
from orders.customers.models import Account
from orders.numbers.reserving import run_of
from orders.workflow.eligibility import fits, why_not_offered
from portal.pages.forms import DateField, PhoneField, TextField
from tariffs.kinds import CustomerClass, ItemKind

Section = tuple[str, str]
"""A heading, and the names of its fields with spaces between."""


_RUN = re.compile(r"(.{10,20}?) ?(?:to|through) ?([0-9]{4})", re.IGNORECASE)


def _numbers_from(first: str, last_four: str) -> list[str]:
    start = ten_digits(first)
    if start is None or not 0 <= int(last_four) - int(start[6:]) < MOST_NUMBERS:
        raise forms.ValidationError(f"“{first} to {last_four}” is not a run that can be ported.")
    return run_of(start, int(last_four) - int(start[6:]) + 1)


class NumbersField(TextField):
    def prepare_value(self, value: Any) -> Any:
        return "\n".join(map(format_number, value)) if isinstance(value, list | tuple) else value

    def clean(self, value: Any) -> list[str]:
        numbers: list[str] = []
        for piece in filter(None, map(str.strip, re.split(r"[\n,;]", super().clean(value)))):
            if run := _RUN.fullmatch(piece):
                numbers += _numbers_from(*run.groups())
                if len(numbers) > MOST_NUMBERS:
                    raise forms.ValidationError(f"Give at most {MOST_NUMBERS:,} numbers.")
                continue
            words = piece.split()
            numbers += words if all(map(ten_digits, words)) else [piece]
        return numbers


class PointField(forms.CharField):
    def prepare_value(self, value: Any) -> Any:
        return ", ".join(map(str, value)) if isinstance(value, list | tuple) else value

    def clean(self, value: Any) -> tuple[int, int] | None:
        if not (text := super().clean(value)):
            return None
        if match := re.fullmatch(r"([0-9]{1,5})[\s,/]+([0-9]{1,5})", text):
            return int(match[1]), int(match[2])
        raise forms.ValidationError("Give V and then H, such as 6272, 2992.")


def checkboxes(choices: list[tuple[str, str]], help_text: str = "") -> forms.Field:
    widget = forms.CheckboxSelectMultiple
    return forms.MultipleChoiceField(
        choices=choices, widget=widget, required=False, help_text=help_text
    )


def location_field(account: Account, *, required: bool) -> forms.Field:
    choices = [(location.pk, str(location)) for location in account.locations.all()]
    return forms.TypedChoiceField(choices=choices, coerce=int, required=required)


class ContentForm(forms.Form):
    """Cleans to `content`, and to whatever other fields it declares."""

    content: type[Content]
    sections: list[Section]
    rarely_used: Section
    wide = ["numbers", "remarks", "features", "location_id", "service_id", "item_code", "street"]

    pon = forms.CharField(label="Your order number (PON)", max_length=16)
    version = forms.IntegerField(label="Version (VER)", min_value=1, max_value=99, initial=1)
    desired_on = DateField()
    remarks = TextField(required=False)

    def __init__(self, *, account: Account, is_supplement: bool = False, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        self.account = account
        self.add_choices()
        names = " ".join(names for _, names in (*self.sections, self.rarely_used)).split()
        self.fields = {name: self._field(name) for name in names}
        if is_supplement:
            self.fields["remarks"].required = True
            self.fields["remarks"].help_text = "Say what this supplement changes."
            if "pon" in self.fields:
                self.fields["pon"].disabled = True

    def add_choices(self) -> None:
        """Set the fields and sections that depend on the account."""

    def _field(self, name: str) -> forms.Field:
        spec = self.content.model_fields.get(name)
        if spec is None:
            return self.fields[name]
        field = self.fields.get(name) or forms.CharField(required=spec.is_required())
        field.label = field.label or spec.title
        field.help_text = field.help_text or spec.description or ""
        if field.initial is None and isinstance(spec.default, str):
            field.initial = spec.default
        return field

    def groups(self) -> Iterator[dict[str, Any]]:
        for section in (*self.sections, self.rarely_used):
            bound = [self[name] for name in section[1].split()]
            is_folded = section is self.rarely_used and not any(each.errors for each in bound)
            yield {"title": section[0], "fields": bound, "is_folded": is_folded}

    def fixed(self) -> dict[str, Any]:
        """Content that the form has no field for."""
        return {}

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        values = {name: data.pop(name) for name in self.content.model_fields if name in data}
        try:
            data["content"] = self.content.model_validate(without_blanks(values | self.fixed()))
        except ValidationError as error:
            for name, text in field_errors(error):
                if name not in self.errors:
                    self.add_error(name if name in self.fields else None, text)
        return data


class LsrForm(ContentForm):
    content: type[Content] = Lsr
    wide = [*ContentForm.wide, "is_authorised"]
    sections = [
        ("Request", "pon version desired_on npdi numbers"),
        ("End user", "account_number zip_code passcode is_authorised"),
        ("Sender", "ccna company_code nnsp initiator_phone initiator email remarks"),
    ]
    rarely_used = (
        "More LSR fields",
        "reqtyp act end_user_name atn tos locqty sano sasd sasn sath city state actl nc nci secnci",
    )

    numbers = NumbersField(help_text="One to a line, or a run such as 304-555-0120 to 0139.")
    npdi = forms.ChoiceField(choices=list(DIRECTIONS.items()))
    passcode = forms.CharField(
        required=False,
        max_length=40,
        help_text="Only if the end user has set one.",
        widget=forms.TextInput(attrs={"autocomplete": "off"}),
    )
    is_authorised = forms.BooleanField()
    initiator_phone = PhoneField()
    atn = PhoneField(required=False)


_ADDRESS = "location_id street city zip_code far_end a z"
_SERVICE_FIELDS = {
    Activity.NEW: "item_code quantity piu features",
    Activity.CHANGE: "service_id piu features",
    Activity.DISCONNECT: "service_id quantity",
    Activity.INSIDE_MOVE: "service_id",
    Activity.OUTSIDE_MOVE: "service_id",
    Activity.RECORD: "service_id",
}


class AsrForm(ContentForm):
    content = Asr
    wide = [*ContentForm.wide, "far_end", "is_expedited"]
    rarely_used = (
        "Other contacts, and more ASR fields",
        "confirmation_contact design_contact installation_contact billing_contact"
        " acna reqtyp actl nc nci secnci",
    )

    is_expedited = forms.BooleanField(
        required=False, help_text="Needed for a date inside the standard interval."
    )
    quantity = forms.IntegerField(required=False, min_value=1)
    piu = forms.IntegerField(
        required=False, help_text="For switched access. Left empty, the one on file stands."
    )
    a = PointField(required=False, help_text="For circuits priced by the mile: 6272, 2992.")
    z = PointField(required=False)
    contact_phone = PhoneField()

    def __init__(self, *, act: Activity, **kwargs: Any) -> None:
        self.act = act
        super().__init__(**kwargs)

    def fixed(self) -> dict[str, Any]:
        return {"act": self.act}

    def add_choices(self) -> None:
        account, today = self.account, clock.today()
        edition = account.catalogue().on(today)
        items = [item for item in edition.items.values() if item.access_service]
        offered = [i for i in items if not why_not_offered(edition, i, account.buyer(), None)]
        options = [
            (option.code, option.name)
            for option in edition.items.values()
            if option.kind == ItemKind.FEATURE and any(fits(option, item) for item in offered)
        ]
        services = account.services.not_ended_before(today).filter(parent=None)
        self.fields |= {
            "item_code": forms.ChoiceField(choices=[(item.code, item.name) for item in offered]),
            "service_id": forms.TypedChoiceField(
                choices=[("", "Choose"), *((each.pk, str(each)) for each in services)], coerce=int
            ),
            "location_id": location_field(account, required=False),
            "features": checkboxes(
                options,
                "Check all that it should have afterward." * (self.act == Activity.CHANGE),
            ),
            "ccna": forms.CharField(required=account.customer_class == CustomerClass.CARRIER),
        }
        is_disconnect = self.act == Activity.DISCONNECT
        self.fields["quantity"].help_text = f"Left empty, {'all' if is_disconnect else 'one'}."
        has_interval = self.act not in (Activity.DISCONNECT, Activity.RECORD)
        self.sections = [
            ("Request", "pon version ccna desired_on" + " is_expedited" * has_interval),
            ("Service", _SERVICE_FIELDS[self.act]),
            *([("Where", _ADDRESS)] * (self.act in (Activity.NEW, Activity.OUTSIDE_MOVE))),
            ("Contact", "contact contact_phone email remarks"),
        ]


class NewDateForm(forms.Form):
    desired_on = DateField(label="Desired due date (DDD)")


class CancelForm(forms.Form):
    reason = TextField(max_length=500, help_text="It goes on the cancellation notice.")
    waive_fee = forms.BooleanField(label="Waive the cancellation fee", required=False)


class PiuForm(forms.Form):
    percent = forms.IntegerField(label="Percent interstate use (PIU)", min_value=0, max_value=100)
