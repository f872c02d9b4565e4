"""Changing a member of staff."""

from collections.abc import Sequence

from django.db import transaction
from django.db.models import QuerySet

from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.validation import save_valid
from portal.users.models import User
from portal.users.roles import Role
from portal.users.security import end_sessions


def all_staff() -> QuerySet[User]:
    return User.objects.exclude(roles=[])


def administrators() -> list[User]:
    return [u for u in all_staff() if u.may_sign_in and Role.ADMINISTRATOR in u.roles]


def known_roles(roles: Sequence[str]) -> list[str]:
    if not roles or set(roles) - set(Role.values):
        raise Refusal(f"Choose one or more of these roles: {', '.join(Role.values)}.")
    return [role for role in Role.values if role in roles]


@transaction.atomic
def change_staff(
    *, actor: Actor, user: User, name: str, roles: Sequence[str], is_active: bool
) -> None:
    actor.require(Permission.ADMINISTER)
    # All are locked, so that two administrators cannot remove each other at once.
    locked = {person.pk: person for person in all_staff().select_for_update().order_by("pk")}
    if user.pk not in locked:
        raise Refusal(f"{user.email} is not a member of staff.")
    user = locked[user.pk]
    was_administrator = Permission.ADMINISTER in user.permissions
    changes = audit.assign(user, name=name, roles=known_roles(roles), is_active=is_active)
    if not changes:
        return
    save_valid(user)
    if was_administrator and Permission.ADMINISTER not in user.permissions:
        if not administrators():
            raise Refusal("This is the only administrator. Make another one first.")
        user.invitations_sent.filter(account=None, closed_at=None).update(closed_at=clock.now())
    if not is_active:
        end_sessions(user)
    summary = f"Changed {user.email}: {user.role_names if is_active else 'cannot sign in'}"
    audit.record(actor, "user.changed", summary, subject=user, changes=changes)
