"""The letter of agency (47 CFR 64.1130), and the form that authorizes a freeze."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from common import clock
from common.pdf import data_uri, render_pdf
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.presubscription.changing import Plan
from orders.presubscription.lookup import carrier_names, load_presubscriptions
from orders.presubscription.models import NO_CARRIER, CarrierChange, CarrierChoice, Scope


@dataclass(frozen=True)
class Statement:
    """One kind of toll, which the subscriber agrees to separately."""

    scope: Scope
    carrier: str
    """Empty when the choice is to have none."""
    numbers: list[str]


def letter_for_plan(account: Account, plan: Plan) -> dict[str, Any]:
    """The context of `numbers/letter_text.html`, for a letter still to be signed."""
    rows = [(each.scope, each.carrier, each.line.number) for each in plan.switches]
    return _letter(account, rows, account.name, account.billing_address) | {"cents": plan.cents}


def letter_for_change(change: CarrierChange) -> dict[str, Any]:
    choices = CarrierChoice.objects.filter(change=change)
    rows = list(choices.values_list("scope", "carrier", "number"))
    letter = _letter(change.account, rows, change.billing_name, change.billing_address)
    return letter | {"change": change}


def _letter(
    account: Account, rows: Sequence[tuple[str, str, str]], name: str, address: str
) -> dict[str, Any]:
    company = account.tariff.company
    names = carrier_names(company.name) | {NO_CARRIER: ""}
    statements = [
        Statement(Scope(scope), names[carrier], [row[2] for row in rows if row[0] == scope])
        for scope, carrier in dict.fromkeys(row[:2] for row in rows)
    ]
    return {
        "company": company,
        "account": account,
        "billing_name": name,
        "billing_address": address,
        "statements": statements,
    }


def letter_pdf(letter: dict[str, Any]) -> bytes:
    page = {"title": "Letter of agency", "logo": data_uri(letter["company"].logo)}
    return render_pdf("numbers/letter_of_agency.html", letter | page)


def freeze_form_pdf(account: Account, lines: Sequence[Service], scope: str) -> bytes:
    company, names = account.tariff.company, carrier_names(account.tariff.company.name)
    carriers, today = load_presubscriptions(line.pk for line in lines), clock.today()
    rows = [(line.number, names[carriers.carrier(line.pk, scope, today)]) for line in lines]
    context = {"company": company, "account": account, "rows": rows, "scope": Scope(scope)}
    page = {"title": "Freeze authorization", "logo": data_uri(company.logo)}
    return render_pdf("numbers/freeze_form.html", context | page)
