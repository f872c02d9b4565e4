"""Bringing recorded charges into line with what their cause now calls for."""

from collections.abc import Sequence

from django.db.models import QuerySet

from orders.charges.charging import cancel_charges, record_charges
from orders.charges.models import OneTimeCharge


def restate_charges(recorded: QuerySet[OneTimeCharge], due: Sequence[OneTimeCharge]) -> None:
    """Keep what is unchanged, so that a bill shows only real corrections."""
    standing = {_identity(charge): charge for charge in recorded.filter(cancelled_on=None)}
    wanted = {_identity(charge): charge for charge in due if charge.cents}
    if stale := [charge for key, charge in standing.items() if key not in wanted]:
        cancel_charges(stale)
    record_charges([charge for key, charge in wanted.items() if key not in standing])


def _identity(charge: OneTimeCharge) -> object:
    return charge.source, charge.cents, charge.charged_on
