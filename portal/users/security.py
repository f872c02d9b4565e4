"""What follows a change to somebody's password or second factor."""

from django.db import transaction
from django.db.models import F

from common import audit
from common.actors import Actor, Permission
from common.errors import Refusal
from common.mail import queue_mail
from orders.customers.notices import notify_address_of_record
from portal.users.models import User


@transaction.atomic
def note_security_change(*, actor: Actor, user: User, action: str, change: str) -> None:
    """Record it, and tell the user and each of their accounts' addresses of record."""
    event = audit.record(actor, action, f"{change} for {user.email}", subject=user)
    queue_mail(
        key=f"security:{event.pk}",
        to=user.email,
        subject=change,
        context={
            "paragraphs": [
                f"{change} for your sign-in, {user.email}.",
                "If you did not expect this, reset your password and call us at once.",
            ]
        },
    )
    for membership in user.memberships.select_related("account"):
        sentence = f"{change} for one of this account’s online users."
        notify_address_of_record(account=membership.account, change=sentence)


def end_sessions(user: User) -> None:
    User.objects.filter(pk=user.pk).update(session_epoch=F("session_epoch") + 1)
    user.refresh_from_db(fields=["session_epoch"])


@transaction.atomic
def reset_two_factor(*, actor: Actor, user: User, reason: str) -> None:
    """For somebody who has lost both their device and their recovery codes."""
    actor.require(Permission.ADMINISTER)
    if not user.has_two_factor:
        raise Refusal(f"{user.email} has no second factor to reset.")
    user.authenticator_set.all().delete()  # type: ignore[attr-defined]
    end_sessions(user)
    audit.record(actor, "user.reset_reason", f"Reason for the reset: {reason}", subject=user)
    note_security_change(
        actor=actor,
        user=user,
        action="user.two_factor_reset",
        change="Two-factor sign-in was reset",
    )
