"""The set-up page, the choice of tariffs, and each company's details."""

from functools import cached_property
from typing import Any

from django import forms
from django.shortcuts import get_object_or_404
from django.urls import reverse

from common.actors import Permission
from common.errors import Refusal
from common.pdf import data_uri
from common.phones import ten_digits
from orders.customers.offering import accept_unset_surcharges, choose_tariffs
from portal.desk.setup.checklist import checklist
from portal.desk.setup.logos import printable_logo
from portal.pages.access import staff
from portal.pages.forms import TextField
from portal.pages.views import ActionView, ButtonView, Page, PageMixin
from tariffs.models import Company, Tariff
from tariffs.reference.records import save_record

ADMINISTRATORS = staff(Permission.ADMINISTER)


class Setup(Page):
    access = ADMINISTRATORS
    title = "Company"
    template_name = "desk/setup/index.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(companies=Company.objects.all(), **checklist(self.actor))


class SetupMixin(PageMixin):
    access = ADMINISTRATORS

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [(Setup.title, reverse("setup:index"))]


class TariffsForm(forms.Form):
    tariffs = forms.ModelMultipleChoiceField(
        Tariff.objects.all(),
        widget=forms.CheckboxSelectMultiple,
        help_text="The shipped ones are dated copies. A tariff admin can load your own.",
    )


class ChooseTariffs(SetupMixin, ActionView):
    title = "Your tariffs"
    subtitle = "New accounts and applications are offered only these. Others go on being billed."
    form_class, success_message = TariffsForm, "Saved."

    def get_initial(self) -> dict[str, Any]:
        return {"tariffs": Tariff.objects.filter(in_use__isnull=False)}

    def perform(self, **data: Any) -> None:
        choose_tariffs(actor=self.actor, **data)


class AcceptSurcharges(SetupMixin, ButtonView):
    success_message = "They stay unbilled, and are still listed before each bill run."

    def perform(self, **data: Any) -> None:
        accept_unset_surcharges(actor=self.actor)


class CompanyForm(forms.Form):
    name = forms.CharField(max_length=120)
    address = TextField(max_length=300)
    remittance_address = TextField(max_length=300, help_text="Where customers mail payments.")
    support_phone = forms.CharField(max_length=30, help_text="Toll-free, for billing questions.")
    support_email = forms.EmailField(max_length=254, required=False)
    offers_third_party_blocking = forms.BooleanField(
        label="We offer blocking of third-party charges", required=False
    )
    new_logo = forms.FileField(
        label="Logo",
        required=False,
        widget=forms.FileInput(attrs={"accept": "image/png,image/jpeg"}),
        help_text="PNG or JPEG, 1 MB at most.",
    )
    remove_logo = forms.BooleanField(label="Remove the logo", required=False)
    half_width = ["address", "remittance_address", "support_phone", "support_email"]

    def clean_support_phone(self) -> str:
        phone: str = self.cleaned_data["support_phone"]
        if not ten_digits(phone):
            raise forms.ValidationError("Enter a ten-digit telephone number.")
        return phone

    def clean_new_logo(self) -> Any:
        upload = self.cleaned_data["new_logo"]
        try:
            return upload and printable_logo(upload)
        except Refusal as refusal:
            raise forms.ValidationError(str(refusal)) from None


class EditCompany(SetupMixin, ActionView):
    subtitle = "These print on bills from the next one on."
    template_name = "desk/setup/company.html"
    form_class, success_message = CompanyForm, "Saved."

    @cached_property
    def company(self) -> Company:
        return get_object_or_404(Company, pk=self.kwargs["company_id"])

    def get_title(self) -> str:
        return self.company.name

    def get_initial(self) -> dict[str, Any]:
        return {name: getattr(self.company, name, None) for name in CompanyForm.base_fields}

    def get_form(self, form_class: Any = None) -> Any:
        form = super().get_form(form_class)
        if not self.company.logo:
            del form.fields["remove_logo"]
        return form

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(logo=data_uri(self.company.logo), **kwargs)

    def perform(self, **data: Any) -> None:
        company = Company.objects.get(pk=self.company.pk)
        logo, remove = data.pop("new_logo"), data.pop("remove_logo", False)
        for name, value in data.items():
            setattr(company, name, value.replace("\r\n", "\n") if isinstance(value, str) else value)
        if logo:
            company.logo.save(logo.name, logo, save=False)
        elif remove:
            company.logo = ""
        save_record(record=company, actor=self.actor)
