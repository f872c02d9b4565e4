"""Who may reach an account online."""

from rest_framework.serializers import EmailField

from common.actors import Actor
from orders.customers.models import Account
from portal.api.kit.fields import Choice, Text
from portal.api.kit.routes import ACCOUNT, Routes
from portal.api.kit.rules import OWN
from portal.api.kit.shapes import shows, takes
from portal.api.resources import things
from portal.users.invitations import invite_member, withdraw_invitation
from portal.users.memberships import change_level, remove_member
from portal.users.models import Invitation, Membership
from portal.users.roles import Level

MEMBER = shows(
    "Member",
    Membership,
    "id account_id level",
    name=Text(source="user.name"),
    email=Text(source="user.email"),
)
INVITATION = shows("Invitation", Invitation, "id account_id email level created_at expires_at")
NEW_INVITATION = takes(
    "NewInvitation", email=EmailField(max_length=254), level=Choice(Level.values)
)


def invite(actor: Actor, account: Account, email: str, level: str) -> Invitation:
    """The link goes to the invited address alone, which is what proves that address."""
    invite_member(actor=actor, account=account, email=email, level=level)
    return account.invitations.filter(email__iexact=email).latest("pk")


routes = Routes("Online users")
member = routes.records("members", things.MEMBER, MEMBER, rule=OWN)
member.patch(
    "", "change_member", OWN, change_level, takes("NewLevel", level=Choice(Level.values)), MEMBER
)
member.delete("", "remove_member", OWN, remove_member)
invitation = routes.records("invitations", things.INVITATION, INVITATION, rule=OWN)
routes.create(f"{ACCOUNT}invitations/", "invite_member", OWN, invite, NEW_INVITATION, INVITATION)
invitation.delete("", "withdraw_invitation", OWN, withdraw_invitation)
