"""Forms for what is not filed, and for the imports."""

from copy import copy
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile

from common.errors import Refusal
from tariffs.models import Company, Item, Promotion
from tariffs.reference.numbering import parse_state
from tariffs.reference.records import record_faults

LARGEST_LOGO = 2**20


class RecordForm(forms.ModelForm):
    """Shows the business function's objections beside their fields."""

    def clean(self) -> dict[str, Any] | None:
        if not self.errors:
            record = copy(self.instance)
            for field in record._meta.concrete_fields:
                if field.name in self.cleaned_data:
                    setattr(record, field.name, self.cleaned_data[field.name])
            for name, fault in record_faults(record):
                self.add_error(name if name in self.fields else None, fault)
        return super().clean()


class CompanyForm(RecordForm):
    logo = forms.ImageField(
        required=False, widget=forms.FileInput, help_text="PNG or JPEG, 1 MB at most."
    )
    remove_logo = forms.BooleanField(required=False)

    class Meta:
        model = Company
        fields = ["name", "address", "remittance_address", "logo"]
        widgets = dict.fromkeys(("address", "remittance_address"), forms.Textarea({"rows": 3}))

    def clean_logo(self) -> Any:
        logo = self.cleaned_data["logo"]
        if isinstance(logo, UploadedFile):
            if logo.content_type not in ("image/png", "image/jpeg"):
                raise forms.ValidationError("The logo must be a PNG or JPEG image.")
            if (logo.size or 0) > LARGEST_LOGO:
                raise forms.ValidationError("The logo is larger than 1 MB.")
            return logo
        return False if self.data.get("remove_logo") else logo


def _items_on_sale() -> list[tuple[str, str]]:
    """Those of every tariff and date. Saving checks the item against the offer's own."""
    published = Item.objects.filter(filing__serial__isnull=False)
    rows = published.order_by("name").values_list("code", "name", "terms")
    on_sale = {
        code: f"{name} ({code})"
        for code, name, terms in rows
        if terms.get("orderable", True) and not terms.get("withdrawn")
    }
    return [("", "—"), *on_sale.items()]


class PromotionForm(RecordForm):
    item_code = forms.ChoiceField(label="Item", choices=_items_on_sale)

    class Meta:
        model = Promotion
        fields = ["tariff", "name", "item_code"]


class NumberingForm(forms.Form):
    file = forms.FileField(help_text="NANPA's file, zipped or not, or a CSV or Excel sheet.")
    states = forms.CharField(
        label="Only these states", required=False, help_text="Such as WV, OH. Empty means all."
    )
    move = forms.BooleanField(
        label="Move known prefixes",
        required=False,
        help_text="Otherwise a prefix that is already in another exchange stays there.",
    )

    def clean_states(self) -> set[str]:
        names = filter(None, map(str.strip, self.cleaned_data["states"].split(",")))
        try:
            return set(map(parse_state, names))
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None


class FileForm(forms.Form):
    file = forms.FileField()
