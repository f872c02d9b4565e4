"""Voluntary gifts that a tariff collects on the bill."""

from functools import cached_property
from typing import Any

from django import forms

from common import clock
from common.money import format_cents, to_cents
from common.periods import DAY
from orders.customers import surcharges
from orders.customers.models import Account, SurchargeChoice
from portal.pages.forms import MoneyField
from portal.pages.views import ActionView, ConfirmView
from portal.selfservice.frame import PAY, Mine

GIFT = SurchargeChoice.Kind.GIFT


def gifts_context(account: Account) -> dict[str, Any]:
    funds = surcharges.surcharges_open_to(account, GIFT)
    given = surcharges.choices_from(clock.today()).filter(account=account, kind=GIFT)
    names = surcharges.surcharge_names(account)
    return {
        "funds": list(funds.values()),
        "gifts": [(gift, names[gift.surcharge_code]) for gift in given],
    }


class GiftForm(forms.Form):
    surcharge_code = forms.ChoiceField(label="Give to")
    cents = MoneyField(label="Amount")
    often = forms.ChoiceField(
        label="How often",
        choices=[("monthly", "On every bill"), ("once", "Once, on the next bill")],
        widget=forms.RadioSelect,
    )

    def __init__(self, *, account: Account, **options: Any) -> None:
        super().__init__(**options)
        funds = surcharges.surcharges_open_to(account, GIFT).values()
        field: Any = self.fields["surcharge_code"]
        field.choices = [(fund.code, fund.name) for fund in funds]
        if amounts := sorted({to_cents(each) for fund in funds for each in fund.gift_amounts}):
            listed = ", ".join(map(format_cents, amounts))
            self.fields["cents"].help_text = f"Any amount once. A monthly gift is one of {listed}."


class Give(Mine, ActionView):
    access, parents = PAY, {"settings": "Settings"}
    title, submit_label, form_class = "Add a gift to your bill", "Give", GiftForm
    success_message = "Thank you. The gift will be on your next bill."

    def get_form_kwargs(self) -> dict[str, Any]:
        return super().get_form_kwargs() | {"account": self.account}

    def perform(self, **data: Any) -> None:
        to = {
            "actor": self.actor,
            "account": self.account,
            "surcharge_code": data["surcharge_code"],
        }
        if data["often"] == "once":
            surcharges.give_once(cents=data["cents"], **to)
        else:
            today = clock.today()
            surcharges.choose_surcharge(kind=GIFT, starts_on=today, gift_cents=data["cents"], **to)


class StopGiving(Mine, ConfirmView):
    access, parents = PAY, {"settings": "Settings"}
    submit_label, success_message = "Stop", "The gift has stopped."

    @cached_property
    def gift(self) -> SurchargeChoice:
        return self.find(self.account.surcharge_choices.filter(kind=GIFT), "gift_id")

    def get_title(self) -> str:
        return f"Stop giving {format_cents(self.gift.gift_cents)} a month?"

    def perform(self, **data: Any) -> None:
        last_day = max(clock.today(), self.gift.starts_on - DAY)
        surcharges.end_choice(actor=self.actor, choice=self.gift, last_day=last_day)
