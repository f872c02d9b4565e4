"""The passcode that a customer may set to guard their numbers.

It is not the password for calling us, which must never be given to another carrier.
"""

from django.contrib.auth.hashers import check_password, make_password
from django.db import transaction

from common import audit
from common.actors import Actor
from common.errors import Refusal
from orders.carriers.models import PortPasscode
from orders.customers.changes import lock_account
from orders.customers.models import Account
from orders.customers.notices import notify_address_of_record


@transaction.atomic
def set_port_passcode(*, actor: Actor, account: Account, passcode: str) -> None:
    """An empty passcode removes it. The caller has already authenticated the customer."""
    account, passcode = lock_account(account.pk), passcode.strip().upper()
    if passcode and not (passcode.isascii() and passcode.isalnum() and 4 <= len(passcode) <= 15):
        raise Refusal("A passcode has 4 to 15 letters or digits.")
    had_one, _ = PortPasscode.objects.filter(account=account).delete()
    if passcode:
        PortPasscode.objects.create(account=account, digest=make_password(passcode))
    elif not had_one:
        raise Refusal("This account has no passcode to remove.")
    change = f"The passcode for moving numbers away was {'set' if passcode else 'removed'}."
    audit.record(actor, "port_passcode.changed", change, account_id=account.pk)
    notify_address_of_record(account=account, change=change)


def passcode_is_right(account: Account, passcode: str) -> bool:
    """Anything is right for a customer who set none."""
    own = PortPasscode.objects.filter(account=account).first()
    return own is None or check_password(passcode.strip().upper(), own.digest)
