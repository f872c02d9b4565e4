from typing import Any

from django import forms

from billing.reports.tables import Scope
from portal.pages.forms import DateField
from tariffs.models import Company


class ScopeForm(forms.Form):
    company = forms.ModelChoiceField(
        Company.objects.all(), required=False, to_field_name="code", empty_label="All companies"
    )
    first_day = DateField(label="From")
    last_day = DateField(label="Through")

    def __init__(self, data: dict[str, Any], *, is_of_one_day: bool) -> None:
        super().__init__(data)
        if is_of_one_day:
            del self.fields["first_day"]
            self.fields["last_day"].label = "As of"

    def clean(self) -> None:
        first, last = (self.cleaned_data.get(name) for name in ("first_day", "last_day"))
        if first and last and last < first:
            self.add_error("last_day", "This is before the first day.")

    @property
    def scope(self) -> Scope:
        last_day = self.cleaned_data["last_day"]
        return Scope(
            self.cleaned_data["company"], self.cleaned_data.get("first_day", last_day), last_day
        )
