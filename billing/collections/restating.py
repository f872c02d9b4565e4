"""Bringing recorded charges into line with what is now known to be due."""

from collections.abc import Iterable

from orders.charges.charging import cancel_charges, record_charges
from orders.charges.models import OneTimeCharge
from orders.customers.changes import note_change


def restate_charges(due: Iterable[OneTimeCharge], recorded: Iterable[OneTimeCharge]) -> None:
    """Match them by source. If one was already billed, the next bill carries the difference."""
    standing = {(charge.account_id, charge.source): charge for charge in recorded}
    new, changed = [], []
    for charge in due:
        earlier = standing.pop((charge.account_id, charge.source), None)
        if earlier is None:
            new.append(charge)
        elif earlier.cents != charge.cents:
            earlier.cents, earlier.working = charge.cents, charge.working
            changed.append(earlier)
    record_charges(new)
    cancel_charges(list(standing.values()))
    OneTimeCharge.objects.bulk_update(changed, ["cents", "working"])
    for day in {charge.charged_on for charge in changed}:
        note_change({charge.account_id for charge in changed if charge.charged_on == day}, day)
