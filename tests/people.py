"""Users for tests. Sign one in with `client.force_login(user)`, or use `client_for(user)`."""

from itertools import count

from allauth.mfa.totp.internal.auth import TOTP
from django.test import Client

from portal.users.models import User
from portal.users.roles import Level, Role

PASSWORD = "four unrelated test words"
TOTP_SECRET = "JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP"
_numbers = count(1)


def make_staff(*roles, two_factor=True, **fields):
    """A member of staff, by default a rep, with the second factor that staff must have."""
    roles = [Role(role).value for role in roles or [Role.REP]]
    user = _make_user(Role(roles[0]).label, roles=roles, **fields)
    if two_factor:
        TOTP.activate(user, TOTP_SECRET)
    return user


def make_member(account, level=Level.OWNER, **fields):
    """A customer's user or, on a carrier's account, a carrier's."""
    user = _make_user("Member", **fields)
    user.memberships.create(account=account, level=level)
    return user


def client_for(user):
    client = Client()
    if user:
        client.force_login(user)
    return client


def _make_user(label, **fields):
    defaults = {"email": f"user{next(_numbers)}@example.com", "name": f"Made-up {label}"}
    return User.objects.create_user(password=PASSWORD, **defaults | fields)
