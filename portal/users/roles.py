"""What each staff role may do, and the levels of access to an account."""

from django.db.models import TextChoices

from common.actors import Permission


class Role(TextChoices):
    REP = "rep"
    BILLING = "billing"
    SUPERVISOR = "supervisor"
    TARIFF_DRAFTER = "tariff_drafter", "Tariff drafter"
    TARIFF_ADMIN = "tariff_admin", "Tariff admin"
    ADMINISTRATOR = "administrator"


_REP = {
    Permission.VIEW_ACCOUNTS,
    Permission.TAKE_ORDERS,
    Permission.VIEW_CALLS,
    Permission.IMPORT_CALLS,
    Permission.RUN_BILLS,
    Permission.POST_PAYMENTS,
}
_BILLING = _REP | {Permission.RERATE_CALLS, Permission.KEEP_BOOKS, Permission.VIEW_REPORTS}

PERMISSIONS: dict[str, set[Permission]] = {
    Role.REP: _REP,
    Role.BILLING: _BILLING,
    Role.SUPERVISOR: _BILLING | {Permission.OVERRIDE_RULES, Permission.APPROVE},
    Role.TARIFF_DRAFTER: {Permission.EDIT_TARIFFS},
    Role.TARIFF_ADMIN: {Permission.EDIT_TARIFFS, Permission.PUBLISH_FILINGS},
    Role.ADMINISTRATOR: {Permission.ADMINISTER, Permission.VIEW_ACCOUNTS},
}
SUMMARIES = {
    Role.REP: "accounts, orders, calls, bill runs and payments",
    Role.BILLING: "a rep’s work, and the books, bank files and reports",
    Role.SUPERVISOR: "billing’s work, and overrides and approvals",
    Role.TARIFF_DRAFTER: "drafts filings, but cannot publish them",
    Role.TARIFF_ADMIN: "drafts and publishes filings",
    Role.ADMINISTRATOR: "staff, company details and the audit trail",
}


class Level(TextChoices):
    """Every level may read. Orders and billing each add their own actions; an owner has all."""

    OWNER = "owner"
    ORDERS = "orders"
    BILLING = "billing"
    READ_ONLY = "read_only", "Read-only"


LEVEL_SUMMARIES = {
    Level.OWNER: "everything, including who has access",
    Level.ORDERS: "sees everything, and places orders",
    Level.BILLING: "sees everything, and pays and disputes bills",
    Level.READ_ONLY: "sees everything, and changes nothing",
}
