"""One account's bank details, autopay and debits."""

from typing import Any

from billing.bank import authorising
from billing.bank.models import Authorisation, BankAccount, Debit
from billing.bank.originating import takes_debits
from common.money import format_cents
from common.periods import format_day
from orders.customers.models import Account
from portal.desk.pages import AccountMixin, account_breadcrumb
from portal.desk.payments import bank_forms
from portal.desk.payments.frame import POST, VIEW, About, url
from portal.pages.views import ActionView, ConfirmView, Page, ReasonView
from tariffs.kinds import CustomerClass

TITLE = "Autopay and bank accounts"


def _breadcrumbs(account: Account) -> list[tuple[str, str]]:
    return [account_breadcrumb(account), (TITLE, url("bank", account.pk))]


class BankPage(AccountMixin, Page):
    access = VIEW
    template_name = "desk/payments/bank.html"
    title = TITLE

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        account = self.account
        return super().get_context_data(
            takes_debits=takes_debits(account),
            bank_accounts=account.bank_accounts.filter(removed_on=None),
            autopay=authorising.autopay_of(account),
            debits=account.debits.select_related("authorisation__bank_account")[:24],
            authorisations=account.authorisations.select_related("bank_account")[:24],
            **kwargs,
        )


class BankAction(AccountMixin, ActionView):
    access = POST

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return _breadcrumbs(self.account)


class AddBankAccount(BankAction):
    title = "Add a bank account"
    subtitle = "The numbers are stored encrypted. Only the last digits are shown again."
    form_class = bank_forms.BankAccountForm
    submit_label = "Add"
    success_message = "The bank account was added."

    def get_initial(self) -> dict[str, Any]:
        is_business = self.account.customer_class != CustomerClass.RESIDENCE
        return {"holder": self.account.name, "is_business": is_business}

    def perform(self, **data: Any) -> BankAccount:
        return authorising.add_bank_account(actor=self.actor, account=self.account, **data)


class Consent(BankAction):
    template_name = "desk/payments/consent.html"
    subtitle = "Record a form that the customer has signed."

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"account": self.account}


class StartAutopay(Consent):
    title = "Start autopay"
    form_class = bank_forms.SignedAutopayForm
    submit_label = "Start autopay"
    success_message = "Autopay is on. It pays the bills that are not yet past due."

    def wording(self) -> str:
        return authorising.autopay_wording(self.account)

    def perform(self, **data: Any) -> Authorisation:
        return authorising.start_autopay(actor=self.actor, **data)


class DebitOnce(Consent):
    title = "Debit one payment"
    form_class = bank_forms.SignedDebitForm
    submit_label = "Schedule"

    def wording(self) -> str:
        return authorising.payment_wording(self.account, "this amount", "this date")

    def get_initial(self) -> dict[str, Any]:
        return {"cents": authorising.left_to_pay(self.account) or None}

    def perform(self, **data: Any) -> Debit:
        return authorising.authorise_payment(actor=self.actor, **data)

    def get_success_message(self, result: Debit) -> str:
        return f"{format_cents(result.cents)} will be debited on {format_day(result.debit_on)}."


class RemoveBankAccount(About[BankAccount], ConfirmView):
    access, model = POST, BankAccount
    subtitle = "Its numbers are erased, and its autopay and scheduled payments end."
    submit_label = "Remove"
    success_message = "The bank account was removed."
    dangerous = True

    def get_title(self) -> str:
        return f"Remove {self.subject}"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return _breadcrumbs(self.subject.account)

    def perform(self, **data: Any) -> None:
        authorising.remove_bank_account(actor=self.actor, bank_account=self.subject)


class Revoke(About[Authorisation], ReasonView):
    access, model = POST, Authorisation
    title = "End an authorization"
    submit_label = "End authorization"
    success_message = "The authorization has ended."

    def get_subtitle(self) -> str:
        return f"{self.subject}. A debit that is already in a file will still be made."

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return _breadcrumbs(self.subject.account)

    def perform(self, **data: Any) -> None:
        authorising.revoke_authorisation(actor=self.actor, authorisation=self.subject, **data)
