"""Knowing who is asking before call detail is given out (47 CFR 64.2010)."""

import re
from datetime import timedelta

from django.contrib.auth.hashers import check_password, make_password
from django.db import transaction
from django.db.models import TextChoices

from common import audit, clock
from common.actors import Actor
from common.errors import Refusal
from common.models import AuditEvent
from orders.customers.changes import lock_account
from orders.customers.models import Account
from orders.customers.notices import notify_address_of_record

MOST_WRONG_PASSWORDS = 5
LOCKOUT_MINUTES = 30
SHORTEST_PASSWORD = 6
_SHORTEST_FACT = 4
_WRONG = "caller.refused"


class Method(TextChoices):
    PASSWORD = "password", "The caller gave the account’s password"
    CALL_BACK = "call_back", "I called back the number of record"
    PHOTO_ID = "photo_id", "I saw matching photo ID in person"
    NO_CUSTOMER = "no_customer", "No customer is on the line"


@transaction.atomic
def verify_caller(
    *, actor: Actor, account: Account, method: str, password: str = "", detail: str = ""
) -> str | None:
    """The grounds for showing call detail, in words, or None if the password was wrong.

    `detail` is the number called back, the name on the ID, or the purpose. A wrong password is
    returned rather than raised, because a refusal would undo the record that limits guesses.
    """
    account = lock_account(account.pk)
    if method == Method.PASSWORD:
        if not _password_is_right(account, password):
            audit.record(actor, _WRONG, "A caller gave the wrong password", account_id=account.pk)
            return None
        grounds = "the caller gave the password"
    elif method == Method.CALL_BACK:
        grounds = f"called back {_needed(detail, 'Say which number you called.')}"
    elif method == Method.PHOTO_ID:
        grounds = f"saw the photo ID of {_needed(detail, 'Give the name on the ID.')}"
    elif method == Method.NO_CUSTOMER:
        grounds = f"no customer on the line; {_needed(detail, 'Say why you need the detail.')}"
    else:
        raise Refusal("Say how the caller was verified.")
    audit.record(actor, "caller.verified", f"Opened call detail: {grounds}", account_id=account.pk)
    return grounds


def _needed(text: str, request: str) -> str:
    if not text.strip():
        raise Refusal(request)
    return text.strip()


def _password_is_right(account: Account, password: str) -> bool:
    if not account.caller_password:
        raise Refusal("This account has no password. Call back the number of record instead.")
    _needed(password, "Type the password that the caller gave.")
    since = clock.now() - timedelta(minutes=LOCKOUT_MINUTES)
    wrong = AuditEvent.objects.filter(account_id=account.pk, action=_WRONG, at__gt=since)
    if wrong.count() >= MOST_WRONG_PASSWORDS:
        raise Refusal(
            f"There have been {MOST_WRONG_PASSWORDS} wrong passwords in {LOCKOUT_MINUTES} minutes."
            " Call back the number of record instead."
        )
    return check_password(_as_spoken(password), account.caller_password)


def _as_spoken(text: str) -> str:
    """Case, spaces and punctuation cannot be heard on the telephone."""
    return re.sub(r"[\W_]", "", text.casefold())


@transaction.atomic
def set_caller_password(*, actor: Actor, account: Account, password: str) -> None:
    """The caller of this function has already authenticated the customer."""
    account = lock_account(account.pk)
    spoken = _as_spoken(password)
    if len(spoken) < SHORTEST_PASSWORD:
        raise Refusal(f"The password needs at least {SHORTEST_PASSWORD} letters or digits.")
    if any(spoken in fact or fact in spoken for fact in _facts(account)):
        raise Refusal(
            "The password must not be made from the account’s name, number, addresses or"
            " telephone numbers, which others can find out."
        )
    account.caller_password = make_password(spoken)
    account.save(update_fields=["caller_password"])
    summary = "Set the password for telephone calls"
    audit.record(actor, "caller.password_set", summary, subject=account, account_id=account.pk)
    notify_address_of_record(
        account=account, change="The password that you give when you call us was set or changed."
    )


def _facts(account: Account) -> set[str]:
    facts = [account.number, account.name, account.email, account.email.partition("@")[0]]
    facts += [*account.billing_address.splitlines(), *account.notice_address.splitlines()]
    for location in account.locations.all():
        facts += [location.street, location.city, location.zip_code]
    for contact in account.contacts.all():
        facts += [contact.name, contact.phone[-7:]]
    facts += [number[-7:] for number in account.services.values_list("number", flat=True)]
    return {spoken for fact in facts if len(spoken := _as_spoken(fact)) >= _SHORTEST_FACT}
