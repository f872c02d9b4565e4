"""A company's settings for sending debits."""

import re

from django.db import transaction

from billing.bank.models import Originator
from billing.bank.routing import parse_routing_number
from common import audit
from common.actors import Actor, Permission
from common.errors import Refusal
from common.validation import save_valid
from orders.customers.models import Account
from tariffs.models import Company


def takes_debits(account: Account) -> bool:
    return Originator.objects.filter(company__tariffs=account.tariff_id).exists()


@transaction.atomic
def set_originator(
    *,
    actor: Actor,
    company: Company,
    name: str,
    identification: str,
    bank_name: str,
    bank_routing: str,
    immediate_origin: str = "",
    lead_days: int = 2,
) -> Originator:
    actor.require(Permission.KEEP_BOOKS)
    for label, value in (("company ID", identification), ("immediate origin", immediate_origin)):
        if value and not re.fullmatch(r"[0-9A-Za-z]{9,10}", value):
            raise Refusal(f"The {label} has nine or ten digits or letters.")
    if not 1 <= lead_days <= 5:
        raise Refusal("Lead days must be from 1 to 5.")
    originator = Originator.objects.filter(company=company).first() or Originator(company=company)
    changes = audit.assign(
        originator,
        name=name,
        identification=identification,
        bank_name=bank_name,
        bank_routing=parse_routing_number(bank_routing),
        immediate_origin=immediate_origin,
        lead_days=lead_days,
    )
    save_valid(originator)
    summary = f"ACH settings of {company}"
    audit.record(actor, "originator.set", summary, subject=originator, changes=changes)
    return originator
