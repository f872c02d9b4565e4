"""Billing name and address (BNA) requests."""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import Q

from billing.access.models import BnaRequest, Measure
from billing.access.tallying import record_traffic
from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.phones import format_number, parse_number
from common.validation import save_valid
from orders.customers.changes import lock_account
from orders.customers.models import Account
from orders.numbers.models import Assignment

MOST_NUMBERS = 500


@transaction.atomic
def answer_bna(
    *, actor: Actor, account: Account, numbers: Sequence[str], recipient: str
) -> BnaRequest:
    """Look numbers up among the company's own customers. Each is charged, found or not."""
    today = clock.today()
    lock_account(account.pk)
    edition = account.catalogue().on(today)
    services = account.services.on(today)
    if not any(edition.item(each.item_code).access_service == "bna" for each in services):
        raise Refusal("This carrier has not ordered billing name and address service.")
    wanted = list(dict.fromkeys(map(parse_number, numbers)))
    if not 1 <= len(wanted) <= MOST_NUMBERS:
        raise Refusal(f"A request has from 1 to {MOST_NUMBERS} telephone numbers.")
    held = Assignment.objects.filter(
        Q(ends_on=None) | Q(ends_on__gte=today),
        number__in=wanted,
        starts_on__lte=today,
        service__account__tariff__company=account.tariff.company_id,
    )
    holders = {
        each.number: each.service.account for each in held.select_related("service__account")
    }
    answers = [
        [number, holder.name, ", ".join(holder.billing_address.splitlines())]
        if (holder := holders.get(number))
        else [number, "", ""]
        for number in wanted
    ]
    request = save_valid(
        BnaRequest(account=account, requested_on=today, recipient=recipient, answers=answers)
    )
    record_traffic(
        actor=actor,
        account=account,
        day=today,
        measure=Measure.BNA_QUERY,
        quantity=len(wanted),
        note=str(request),
    )
    for number, holder in holders.items():
        summary = f"Gave {account.name} the billing name and address of {format_number(number)}"
        audit.record(actor, "bna.disclosed", summary, subject=request, account_id=holder.pk)
    return request
