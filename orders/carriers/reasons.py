"""Why a request is rejected or in jeopardy. No wording holds anything about an end user."""

from typing import Any

from django.db import transaction
from django.db.models import F, Q

from common import audit
from common.actors import Actor
from common.errors import Refusal
from common.validation import save_valid
from orders.carriers.models import Reason
from orders.customers.models import Account

_REJECTIONS = (
    ("NUMBER", "PORTED NBR", "A number is not in service with us on the due date."),
    ("ACCOUNT", "AN", "The account number does not match."),
    ("ZIP", "ZIP", "The ZIP code does not match."),
    ("PASSCODE", "PASSCODE", "The passcode is missing or does not match."),
    ("AUTHORITY", "AGAUTH", "The end user's authorization must be on file."),
    ("TYPE", "REQTYP", "We do not offer that type of request."),
    ("ACTIVITY", "ACT", "The activity does not fit the type of request."),
    ("DATE", "DDD", "The desired due date cannot be used."),
    ("FROZEN", "PORTED NBR", "A number cannot be ported until the end user contacts us."),
    ("PENDING", "PORTED NBR", "A number is on another open request."),
    ("BLOCK", "PORTED NBR", "A block of numbers must be ported whole."),
    ("ATTEMPTS", "", "Too many attempts have failed today. Send a supplement tomorrow."),
    ("ADDRESS", "ACTL", "The location or its coordinates cannot be confirmed."),
    ("CODES", "NC", "The channel and interface codes do not agree."),
    ("QUERY", "", "We have a question about the request. Please call us."),
)
_JEOPARDIES = (
    ("FACILITIES", True, "Facilities or equipment are not ready."),
    ("WORKLOAD", True, "Our work force cannot meet the date."),
    ("NOT-READY", False, "The customer is not ready to accept the service."),
    ("NO-ACCESS", False, "We could not get into the premises."),
)


def reasons_for(carrier: Account | None) -> list[Reason]:
    """The standard reasons, overlaid by the operator's, overlaid by those for this carrier."""
    standard = [Reason(kind="reject", code=c, field=field, text=t) for c, field, t in _REJECTIONS]
    standard += [Reason(kind="jeopardy", code=c, is_our_delay=o, text=t) for c, o, t in _JEOPARDIES]
    own = Reason.objects.filter(Q(carrier=None) | Q(carrier=carrier))
    overlaid = [*standard, *own.order_by(F("carrier").asc(nulls_first=True), "pk")]
    return list({(reason.kind, reason.code): reason for reason in overlaid}.values())


def find_reason(carrier: Account, kind: str, code: str) -> Reason:
    for reason in reasons_for(carrier):
        if (reason.kind, reason.code) == (kind, code):
            return reason
    raise Refusal(f"There is no {Reason.Kind(kind).label.lower()} reason “{code}”.")


@transaction.atomic
def set_reason(
    *, actor: Actor, kind: str, code: str, carrier: Account | None = None, **fields: Any
) -> Reason:
    """Add or reword a reason. `fields` are `text`, `field` and `is_our_delay`."""
    key = {"carrier": carrier, "kind": kind, "code": code.strip().upper()}
    reason = Reason.objects.filter(**key).last() or Reason(**key)
    changes = audit.assign(reason, **fields)
    save_valid(reason)
    audit.record(actor, "reason.set", f"Set reason {reason}", subject=reason, changes=changes)
    return reason
