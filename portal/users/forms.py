from typing import Any

from django import forms

from portal.users.roles import LEVEL_SUMMARIES, SUMMARIES


def _roles() -> forms.MultipleChoiceField:
    choices = [(role.value, f"{role.label}: {summary}") for role, summary in SUMMARIES.items()]
    return forms.MultipleChoiceField(choices=choices, widget=forms.CheckboxSelectMultiple)


class StaffInvitationForm(forms.Form):
    email = forms.EmailField(max_length=254)
    roles = _roles()


class StaffForm(forms.Form):
    name = forms.CharField(max_length=120)
    roles = _roles()
    is_active = forms.BooleanField(
        label="Can sign in", required=False, help_text="Clearing this signs them out at once."
    )


class LevelForm(forms.Form):
    level = forms.ChoiceField(
        label="Access",
        choices=[
            (level.value, f"{level.label}: {text}") for level, text in LEVEL_SUMMARIES.items()
        ],
        widget=forms.RadioSelect,
    )


class MemberInvitationForm(LevelForm):
    email = forms.EmailField(max_length=254)
    field_order = ["email"]


class EnrolmentForm(forms.Form):
    name = forms.CharField(label="Your name", max_length=120)
    password = forms.CharField(
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
        help_text="At least 12 characters. A few unrelated words work well.",
    )
    again = forms.CharField(
        label="Password again",
        strip=False,
        widget=forms.PasswordInput({"autocomplete": "new-password"}),
    )

    def clean_again(self) -> Any:
        if self.cleaned_data["again"] != self.cleaned_data.get("password"):
            raise forms.ValidationError("The two passwords differ.")
        return self.cleaned_data["again"]
