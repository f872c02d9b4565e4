from typing import NamedTuple

from django.db.models import TextChoices


class Check(TextChoices):
    CHARGES = "charges", "Bills against services and calls"
    CALLS = "calls", "Call totals against the calls"
    INVOICES = "invoices", "Bills against their lines and each other"
    LEDGER = "ledger", "The ledger against its documents"
    RECEIVABLES = "receivables", "Unpaid bills against the ledger"
    UNBILLED = "unbilled", "Services in use that were never billed"


class Finding(NamedTuple):
    check: Check
    text: str
    account_id: int | None = None
    is_pending: bool = False
    """A recorded change explains it and the next bill will carry it, so it is not a fault."""
    account: str = ""
    """The account's number, which the audit fills in."""

    def __str__(self) -> str:
        about = f"account {self.account}: " if self.account else ""
        return f"{'Pending' if self.is_pending else 'FAULT'} [{self.check}] {about}{self.text}"
