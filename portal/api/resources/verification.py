"""The desk's check of a caller, carried in a signed ticket since the API has no session."""

from datetime import timedelta
from typing import Any

from django.core import signing
from rest_framework.exceptions import PermissionDenied

from common import audit, clock
from common.actors import Permission
from orders.customers.callers import verify_caller
from portal.api.kit.describing import VERIFICATION_HEADER
from portal.api.kit.errors import error
from portal.api.kit.scope import Call
from portal.desk.accounts.verification import LIFETIME_MINUTES, Verification

_SALT = "api.verification"


def verify(call: Call, method: str, **data: Any) -> Any:
    grounds = verify_caller(actor=call.actor, account=call.account, method=method, **data)
    if grounds is None:
        # Returned, since raising would undo the record that limits guesses.
        return error(403, "That is not the account's password.")
    until = clock.now() + timedelta(minutes=LIFETIME_MINUTES)
    facts = [call.user.pk, call.account.pk, until.timestamp(), method, grounds]
    return {"ticket": signing.dumps(facts, salt=_SALT), "grounds": grounds, "expires_at": until}


def _shown(call: Call) -> Verification:
    ticket = call.request.headers.get(VERIFICATION_HEADER, "")
    try:
        user_id, account_id, until, method, grounds = signing.loads(ticket, salt=_SALT)
    except signing.BadSignature:
        pass
    else:
        is_fresh = clock.now().timestamp() < until
        if is_fresh and (user_id, account_id) == (call.user.pk, call.account.pk):
            return Verification(method, grounds)
    raise PermissionDenied(
        "First POST to this account's verifications/, and send the ticket as "
        f"{VERIFICATION_HEADER}. It lasts {LIFETIME_MINUTES} minutes."
    )


def need_customer(call: Call) -> None:
    """The gate before changing a secret: staff must have verified the customer themself."""
    if call.is_staff and not _shown(call).customer_is_present:
        raise PermissionDenied("This takes a verified customer, and not only a purpose.")


def record_viewing(call: Call, what: str) -> None:
    """The gate before all call detail."""
    grounds = "as the account's own user"
    if call.is_staff:
        call.actor.require(Permission.VIEW_CALLS)
        grounds = _shown(call).grounds
    summary, account = f"Viewed {what} through the API ({grounds})", call.account
    audit.record(call.actor, "calls.viewed", summary, subject=account, account_id=account.pk)
