"""Carriers that lines already had in the previous system."""

from collections.abc import Sequence

from django.db import transaction

from common import clock
from common.actors import Actor
from common.errors import Refusal
from orders.customers.models import Account
from orders.inventory.models import Service
from orders.presubscription.carriers import own_code
from orders.presubscription.lookup import carrier_names
from orders.presubscription.models import OURS, TOLL_SCOPES, CarrierChange, CarrierChoice


@transaction.atomic
def record_carriers(*, actor: Actor, choices: Sequence[tuple[Service, str, str]]) -> None:
    """Each is a newly stored line, a kind of toll, and a CIC or `none`. Nothing is charged."""
    known, today = carrier_names(""), clock.today()
    accounts = Account.objects.in_bulk({line.account_id for line, _, _ in choices})
    ours = {
        account.tariff_id: (OURS, own_code(account.catalogue().on(today)))
        for account in {account.tariff_id: account for account in accounts.values()}.values()
    }
    changes: dict[tuple[int, object], CarrierChange] = {}
    rows = []
    for line, scope, carrier in choices:
        account = accounts[line.account_id]
        if carrier in ours[account.tariff_id]:
            continue
        if scope not in TOLL_SCOPES:
            raise Refusal(f"“{scope}” is neither intralata nor interlata.")
        if carrier not in known:
            raise Refusal(f"No long-distance carrier has the code “{carrier}”. Add it first.")
        change = changes.setdefault(
            (account.pk, line.starts_on),
            CarrierChange(
                account=account,
                kind=CarrierChange.Kind.MOVED_IN,
                effective_on=line.starts_on,
                billing_name=account.name,
                billing_address=account.billing_address,
                authorised_by=account.name,
                authorised_on=min(line.starts_on, today),
                recorded_by=actor.name,
            ),
        )
        facts = {"number": line.number, "scope": scope, "carrier": carrier, "previous": OURS}
        rows.append(CarrierChoice(change=change, line=line, **facts))
    CarrierChange.objects.bulk_create(changes.values())
    CarrierChoice.objects.bulk_create(rows)
