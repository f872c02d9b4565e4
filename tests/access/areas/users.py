from portal.users.invitations import invite_member, invite_staff
from portal.users.models import Invitation


def parameters(world):
    invite_member(actor=world.actor, account=world.account, email="a@example.com", level="orders")
    link = invite_staff(actor=world.actor, email="b@example.com", roles=["rep"])
    return {
        "token": link.split("/")[-2],
        "user_id": world.users["rep"].pk,
        "membership_id": world.account.memberships.get(level="orders").pk,
        "invitation_id": world.account.invitations.get().pk,
        "users:withdraw_staff": {"invitation_id": Invitation.objects.get(account=None).pk},
    }
