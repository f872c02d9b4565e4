"""Starting an order and signing it."""

from typing import Any

from django import forms

from common import clock
from common.actors import Actor
from orders.customers.models import Account
from orders.inventory.models import Suspension
from orders.workflow.access_work import sells_only_by_asr
from orders.workflow.drafting import is_staff
from orders.workflow.models import Order
from portal.pages.forms import DateField

Kind = Order.Kind
KINDS = {
    Kind.NEW: "New service: lines, features and circuits",
    Kind.ADD: "Add lines, features or services",
    Kind.CHANGE: "Change features, line type, quantity or term",
    Kind.MOVE: "Move, within the building or to another location",
    Kind.NUMBER_CHANGE: "Change a telephone number",
    Kind.TRANSFER: "Transfer to another account",
    Kind.SUSPEND: "Suspend at the customer's request",
    Kind.RESTORE: "Restore",
    Kind.DISCONNECT: "Disconnect",
    Kind.RECORD: "Record a change or a fee",
}
STAFF_KINDS = (Kind.TRANSFER, Kind.SUSPEND, Kind.RESTORE, Kind.RECORD)
KINDS_WITHOUT_ASR = (Kind.TRANSFER, Kind.SUSPEND, Kind.RESTORE, Kind.DISCONNECT, Kind.RECORD)


def orders_by_asr(account: Account) -> bool:
    return sells_only_by_asr(account.catalogue().on(clock.today()))


def kinds_for(actor: Actor, account: Account) -> list[Order.Kind]:
    today = clock.today()
    kinds: list[Order.Kind]
    if account.services.not_ended_before(today).exists():
        kinds = [kind for kind in KINDS if kind != Kind.NEW]
        if not Suspension.objects.not_ended_before(today).filter(service__account=account).exists():
            kinds.remove(Kind.RESTORE)
    else:
        kinds = [Kind.NEW, Kind.RECORD]
    if orders_by_asr(account):
        kinds = [kind for kind in kinds if kind in KINDS_WITHOUT_ASR]
    return [kind for kind in kinds if is_staff(actor) or kind not in STAFF_KINDS]


def service_date_field() -> DateField:
    help_text = "The first day of what is added or changed, and the last day of what is removed."
    return DateField(label="Service date", initial=clock.today, help_text=help_text)


def term_field() -> forms.IntegerField:
    return forms.IntegerField(
        label="Term in months",
        required=False,
        min_value=0,
        max_value=240,
        help_text="A signed term fixes the monthly rates until it ends.",
    )


class StartForm(forms.Form):
    kind = forms.ChoiceField(label="What is the order for?", widget=forms.RadioSelect)
    to_account = forms.CharField(
        label="Account that takes over", required=False, help_text="Its account number."
    )
    effective_on = service_date_field()
    term_months = term_field()
    half_width = ["effective_on", "term_months"]

    def __init__(self, *, actor: Actor, account: Account, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        kinds = kinds_for(actor, account)
        self.fields["kind"].choices = [(kind, KINDS[kind]) for kind in kinds]  # type: ignore[attr-defined]
        if kinds and self.initial.get("kind") not in kinds:
            self.initial["kind"] = kinds[0]
        if Kind.TRANSFER not in kinds:
            del self.fields["to_account"]

    def clean_to_account(self) -> Account | None:
        if self.cleaned_data.get("kind") != Kind.TRANSFER:
            return None
        account = Account.objects.filter(number=self.cleaned_data["to_account"]).first()
        if account is None:
            raise forms.ValidationError("Enter the number of the account that takes over.")
        return account

    def clean_term_months(self) -> int:
        return self.cleaned_data["term_months"] or 0


class SignForm(forms.Form):
    shown = forms.CharField(widget=forms.HiddenInput)
    authorised_by = forms.CharField(max_length=200)
    agreed = forms.BooleanField(label="I authorize this order and the charges shown.")
    complete = forms.BooleanField(required=False)

    def __init__(self, *, actor: Actor, **kwargs: Any) -> None:
        super().__init__(**kwargs)
        name = self.fields["authorised_by"]
        if is_staff(actor):
            name.label, name.help_text = "Authorized by", "Who agreed to it, for the customer."
            del self.fields["agreed"]
        else:
            name.label, name.help_text = "Your full name", "Typing it is your signature."
            del self.fields["complete"]
