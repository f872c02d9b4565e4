"""Changing who may reach an account. Its owners may, and so may a rep."""

from django.db import transaction

from common import audit, clock
from common.actors import Actor, Permission
from common.errors import NotPermitted, Refusal
from orders.customers.models import Account
from orders.customers.notices import notify_address_of_record
from portal.users.models import Membership
from portal.users.roles import Level


def lock_as_manager(actor: Actor, account: Account) -> None:
    Account.objects.select_for_update().get(pk=account.pk)
    owners = account.memberships.filter(level=Level.OWNER)
    if (
        not actor.can(Permission.TAKE_ORDERS)
        and not owners.filter(user=actor.user_id or 0).exists()
    ):
        raise NotPermitted("Only the account's owner can change who has access.")


@transaction.atomic
def change_level(*, actor: Actor, membership: Membership, level: str) -> None:
    membership = _current(actor, membership)
    if level not in Level.values:
        raise Refusal(f"“{level}” is not a level of access.")
    if level == membership.level:
        return
    _give_up_level(actor, membership)
    changes = audit.assign(membership, level=str(level))
    membership.save()
    summary = f"Gave {membership.user.email} {Level(level).label.lower()} access"
    audit.record(
        actor, "membership.changed", summary, account_id=membership.account_id, changes=changes
    )
    notify_address_of_record(account=membership.account, change="An online user’s access changed.")


@transaction.atomic
def remove_member(*, actor: Actor, membership: Membership) -> None:
    membership = _current(actor, membership)
    _give_up_level(actor, membership)
    membership.delete()
    summary = f"Removed the online access of {membership.user.email}"
    audit.record(actor, "membership.removed", summary, account_id=membership.account_id)
    notify_address_of_record(account=membership.account, change="An online user was removed.")


def _current(actor: Actor, membership: Membership) -> Membership:
    lock_as_manager(actor, membership.account)
    current = Membership.objects.filter(pk=membership.pk).first()
    if current is None:
        raise Refusal("That person's access was already removed.")
    return current


def _give_up_level(actor: Actor, membership: Membership) -> None:
    account = membership.account
    other_owners = account.memberships.filter(level=Level.OWNER).exclude(pk=membership.pk)
    if not actor.can(Permission.TAKE_ORDERS) and not other_owners.exists():
        raise Refusal("An account needs an owner. Make somebody else an owner first.")
    # An owner who is leaving must not be able to come back by an invitation of their own.
    account.invitations.open().filter(invited_by=membership.user).update(closed_at=clock.now())
