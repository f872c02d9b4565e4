"""Who is acting, and what they may do. Every business function takes an `Actor`."""

from dataclasses import dataclass

from django.db.models import TextChoices

from common.errors import NotPermitted


class Permission(TextChoices):
    """What staff may be allowed to do. Each is the Django permission `common.<value>`."""

    VIEW_ACCOUNTS = "view_accounts", "see accounts, orders and bills"
    TAKE_ORDERS = "take_orders", "keep accounts, orders, numbers and tickets"
    OVERRIDE_RULES = "override_rules", "override a tariff rule or waive a charge"
    VIEW_CALLS = "view_calls", "see call detail"
    IMPORT_CALLS = "import_calls", "import call records"
    RERATE_CALLS = "rerate_calls", "set up call sources, and re-rate or back out calls"
    RUN_BILLS = "run_bills", "run and release bills"
    POST_PAYMENTS = "post_payments", "record payments, deposits, disputes and small credits"
    KEEP_BOOKS = "keep_books", "handle bank files, returns, refunds, voids and collections"
    APPROVE = "approve", "approve large credits, write-offs and suspensions"
    VIEW_REPORTS = "view_reports", "see financial reports"
    EDIT_TARIFFS = "edit_tariffs", "draft filings and keep reference data"
    PUBLISH_FILINGS = "publish_filings", "publish filings"
    ADMINISTER = "administer", "manage staff, company details and the audit trail"


@dataclass(frozen=True)
class Actor:
    name: str
    user_id: int | None = None
    permissions: frozenset[Permission] = frozenset()

    @classmethod
    def system(cls, name: str) -> "Actor":
        """A task or command, which is trusted with everything."""
        return cls(name, permissions=frozenset(Permission))

    def can(self, permission: Permission) -> bool:
        return permission in self.permissions

    def require(self, permission: Permission) -> None:
        if not self.can(permission):
            raise NotPermitted(f"You do not have permission to {permission.label}.")
