"""What every linked reversal has in common."""

from datetime import date

from django.db.models import QuerySet

from billing.ledger.models import Entry
from billing.ledger.posting import reverse
from common import clock
from common.actors import Actor
from common.errors import Refusal


def required_reason(reason: str) -> str:
    if not reason.strip():
        raise Refusal("Give the reason, which is kept on record.")
    return reason.strip()


def standing_entries(source: str, account_id: int | None) -> QuerySet[Entry]:
    """A document's entries on an account, or on none, that are not reversed or reversals."""
    return Entry.objects.filter(account=account_id, source=source, reverses=None, reversal=None)


def reverse_document(
    source: str,
    account_id: int | None,
    *,
    actor: Actor,
    memo: str,
    kind: Entry.Kind = Entry.Kind.REVERSAL,
    day: date | None = None,
) -> None:
    entries = list(standing_entries(source, account_id))
    # Dated before its entry, a reversal would count alone in balances between the two days.
    day = max([day or clock.today(), *(entry.posted_on for entry in entries)])
    reverse(entries, actor=actor, day=day, kind=kind, memo=memo)
