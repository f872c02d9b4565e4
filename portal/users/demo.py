"""Made-up sign-ins. They work only in demo mode, even if their database is used without it."""

from django.conf import settings
from django.contrib.auth.hashers import make_password

from common.errors import Refusal
from orders.customers.models import Account
from portal.users.models import User
from portal.users.roles import Level, Role
from tariffs.kinds import CustomerClass

DEMO_PASSWORD = "dialtone-demo"
_STAFF = {
    "rep": Role.REP,
    "billing": Role.BILLING,
    "supervisor": Role.SUPERVISOR,
    "tariffs": Role.TARIFF_ADMIN,
    "admin": Role.ADMINISTRATOR,
}


def create_demo_users(
    *, customer: Account | None = None, carrier: Account | None = None
) -> list[tuple[str, str]]:
    """Make a sign-in for each role, and an owner for each account. Returns (role, email) pairs.

    Calling it again with another account gives the same owner that account too.
    """
    if not settings.DEMO_MODE:
        raise Refusal("Demo sign-ins can be made only in demo mode.")
    password = make_password(DEMO_PASSWORD)

    def person(mailbox: str, label: str, roles: list[str]) -> User:
        fields = {"name": f"Demo {label}", "roles": roles, "password": password, "is_demo": True}
        return User.objects.get_or_create(email=f"{mailbox}@example.com", defaults=fields)[0]

    made = [(r.label, person(box, r.label, [r.value]).email) for box, r in _STAFF.items()]
    for label, account in (("Customer", customer), ("Carrier", carrier)):
        if account:
            user = person(label.lower(), label, [])
            user.memberships.get_or_create(account=account, defaults={"level": Level.OWNER})
            made.append((label, user.email))
    return made


def share_with_demo_customer(account: Account) -> None:
    """In the demo, an account that the rep opens can be seen at once, with no invitation."""
    if settings.DEMO_MODE and account.customer_class != CustomerClass.CARRIER:
        for user in User.objects.filter(is_demo=True, email="customer@example.com"):
            user.memberships.get_or_create(account=account, defaults={"level": Level.OWNER})
