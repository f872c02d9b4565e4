"""Paying from a bank account, once or by autopay."""

from functools import cached_property
from typing import Any

from allauth.account.adapter import get_adapter
from django import forms
from django.contrib import messages
from django.shortcuts import redirect

from billing.bank import authorising
from billing.bank.models import Authorisation, BankAccount, Debit
from billing.bank.originating import takes_debits
from billing.receivables.released import owing_of
from common.money import format_cents
from common.periods import format_day
from portal.desk.payments.bank_forms import AutopayForm, BankAccountForm, DebitForm
from portal.pages.views import ActionView, ConfirmView
from portal.selfservice.frame import PAY, Mine, ask_signature
from portal.selfservice.payments import owing_context
from tariffs.kinds import CustomerClass


class BankAction(Mine):
    access = PAY
    parents = {"payments": "Payments"}


class NeedsDebits(BankAction, ActionView):
    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        if not takes_debits(self.account):
            messages.info(request, "We do not take payments online yet. Please pay by mail.")
            return redirect(self.url("payments"))
        return super().dispatch(request, *args, **kwargs)


class AddBankAccount(NeedsDebits):
    title, form_class = "Add a bank account", BankAccountForm
    subtitle = "We store the numbers encrypted, and take nothing until you authorize a payment."
    success_message = "The bank account was added."

    @property
    def then(self) -> str:
        """The page that sent the customer here."""
        wanted = self.request.GET.get("then", "")
        return wanted if wanted in ("pay", "autopay") else "payments"

    @property
    def submit_label(self) -> str:  # type: ignore[override]
        return "Add" if self.then == "payments" else "Add and continue"

    def get_initial(self) -> dict[str, Any]:
        is_business = self.account.customer_class != CustomerClass.RESIDENCE
        return {"holder": self.account.name, "is_business": is_business}

    def perform(self, **data: Any) -> BankAccount:
        return authorising.add_bank_account(actor=self.actor, account=self.account, **data)

    def get_next_url(self, result: BankAccount) -> str:
        return self.url(self.then)


class Consent(NeedsDebits):
    """An authorization that is signed on the page, under its wording."""

    template_name = "selfservice/consent.html"
    route: str

    def get(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        if not self.account.bank_accounts.filter(removed_on=None).exists():
            return redirect(f"{self.url('add_bank_account')}?then={self.route}")
        return super().get(request, *args, **kwargs)

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"account": self.account}

    def get_form(self, form_class: Any = None) -> Any:
        form = super().get_form(form_class)
        ask_signature(form)
        form.fields["agreed"] = forms.BooleanField(label=self.wording())
        return form

    def wording(self) -> str:
        raise NotImplementedError

    def signed(self, data: dict[str, Any]) -> dict[str, Any]:
        del data["agreed"]
        evidence = f"From {get_adapter().get_client_ip(self.request)}"
        how = {"channel": Authorisation.Channel.ONLINE, "evidence": evidence}
        return {"actor": self.actor, **how, **data}

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(**owing_context(self.account), **kwargs)


class PayForm(DebitForm):
    """An amount above the balance is asked about once, since it is usually a slip."""

    def __init__(self, *args: Any, balance: int, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.balance = max(0, balance)
        self.fields["debit_on"].help_text = "Leave it empty for the next banking day."

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if (extra := data.get("cents", 0) - self.balance) > 0:
            label = f"Keep the extra {format_cents(extra)} as credit toward my next bill."
            name = f"extra_{extra}"
            self.fields[name] = forms.BooleanField(label=label)
            self.order_fields(["bank_account", "cents", "debit_on", name])
            if name not in self.data:
                self.add_error(name, "This is more than you owe. Change the amount, or check this.")
        return data


class Pay(Consent):
    title, route, form_class, submit_label = "Make a payment", "pay", PayForm, "Pay"

    def wording(self) -> str:
        return authorising.payment_wording(self.account, "the amount above", "the date above")

    def get_form_kwargs(self) -> dict[str, Any]:
        owing = owing_of(self.account)
        initial = {"cents": owing.to_pay or None}
        return super().get_form_kwargs() | {"balance": owing.balance, "initial": initial}

    def perform(self, **data: Any) -> Debit:
        return authorising.authorise_payment(**self.signed(data))

    def get_success_message(self, result: Debit) -> str:
        amount, day = format_cents(result.cents), format_day(result.debit_on)
        return f"Thank you. We will take {amount} from your bank account on {day}."


class StartAutopay(Consent):
    title = submit_label = "Turn on autopay"
    subtitle = "Each bill is paid by its due date. One that is already past due goes with the next."
    route, form_class = "autopay", AutopayForm
    success_message = "Autopay is on."

    def wording(self) -> str:
        return authorising.autopay_wording(self.account)

    def perform(self, **data: Any) -> Authorisation:
        return authorising.start_autopay(**self.signed(data))


class Revoke(BankAction, ConfirmView):
    dangerous = True

    @cached_property
    def authorisation(self) -> Authorisation:
        return self.find(self.account.authorisations.all(), "authorisation_id")

    @property
    def is_autopay(self) -> bool:
        return self.authorisation.kind == Authorisation.Kind.AUTOPAY

    @property
    def submit_label(self) -> str:  # type: ignore[override]
        return "Turn off autopay" if self.is_autopay else "Cancel the payment"

    def get_title(self) -> str:
        return f"{self.submit_label}?"

    def get_subtitle(self) -> str:
        return f"{self.authorisation}. A debit that has already gone to the bank is still made."

    def perform(self, **data: Any) -> None:
        authorising.revoke_authorisation(
            actor=self.actor, authorisation=self.authorisation, reason="Ended online."
        )

    def get_success_message(self, result: None) -> str:
        return "Autopay is off." if self.is_autopay else "The payment was canceled."


class RemoveBankAccount(BankAction, ConfirmView):
    subtitle = "We erase its numbers. Its autopay and scheduled payments end."
    submit_label, success_message, dangerous = "Remove", "The bank account was removed.", True

    @cached_property
    def bank_account(self) -> BankAccount:
        return self.find(self.account.bank_accounts.filter(removed_on=None), "bank_account_id")

    def get_title(self) -> str:
        return f"Remove {self.bank_account}?"

    def perform(self, **data: Any) -> None:
        authorising.remove_bank_account(actor=self.actor, bank_account=self.bank_account)
