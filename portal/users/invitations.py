"""Enrolment. It is by invitation alone, never by facts about an account (47 CFR 64.2010)."""

import hashlib
import secrets
from collections.abc import Sequence
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import transaction
from django.urls import reverse

from common import audit, clock
from common.actors import Actor, Permission
from common.errors import Refusal
from common.mail import queue_mail
from common.validation import save_valid
from orders.customers.models import Account
from orders.customers.notices import notify_address_of_record
from portal.users.memberships import lock_as_manager
from portal.users.models import Invitation, User
from portal.users.roles import Level
from portal.users.staff import known_roles

VALID_DAYS = 7
DAILY_LIMIT = 50


@transaction.atomic
def invite_staff(*, actor: Actor, email: str, roles: Sequence[str]) -> str:
    """Email an invitation, and return its link. Only the invited person should ever see it."""
    actor.require(Permission.ADMINISTER)
    email = email.strip().lower()
    if User.objects.filter(email=email).exists():
        raise Refusal(f"{email} already has a sign-in.")
    return _invite(actor, email, "the Dialtone desk", account=None, roles=known_roles(roles))


@transaction.atomic
def invite_member(*, actor: Actor, account: Account, email: str, level: str) -> str:
    """Email an invitation, and return its link. Only the invited person should ever see it."""
    lock_as_manager(actor, account)
    email = email.strip().lower()
    if level not in Level.values:
        raise Refusal(f"“{level}” is not a level of access.")
    if account.memberships.filter(user__email=email).exists():
        raise Refusal(f"{email} already has access to this account.")
    if account.invitations.filter(created_at__gt=clock.now() - timedelta(1)).count() >= DAILY_LIMIT:
        raise Refusal(f"An account can send {DAILY_LIMIT} invitations a day. Try again tomorrow.")
    return _invite(actor, email, f"the telephone account of {account.name}", account, level=level)


def _invite(actor: Actor, email: str, place: str, account: Account | None, **offer: Any) -> str:
    Invitation.objects.open().filter(email=email, account=account).update(closed_at=clock.now())
    token = secrets.token_urlsafe(32)
    invitation = Invitation(
        email=email,
        account=account,
        token_hash=_hash(token),
        invited_by_id=actor.user_id,
        expires_at=clock.now() + timedelta(VALID_DAYS),
        **offer,
    )
    save_valid(invitation)
    link = settings.SITE_URL.rstrip("/") + reverse("users:accept", args=[token])
    _record(actor, invitation, "sent", f"Invited {email} ({invitation.offer})")
    queue_mail(
        key=f"invitation:{invitation.pk}",
        to=email,
        subject=f"Your invitation to {place}",
        context={
            "paragraphs": [
                f"You are invited to {place}.",
                f"The link works once, for {VALID_DAYS} days. Please do not pass it on.",
            ],
            "facts": [("Your access", invitation.offer)],
            "action_label": "Accept the invitation",
            "action_url": link,
        },
        account_id=invitation.account_id,
        secret=True,
    )
    return link


@transaction.atomic
def withdraw_invitation(*, actor: Actor, invitation: Invitation) -> None:
    if invitation.account:
        lock_as_manager(actor, invitation.account)
    else:
        actor.require(Permission.ADMINISTER)
    _close(invitation)
    _record(actor, invitation, "withdrawn", f"Withdrew the invitation of {invitation.email}")


def find_invitation(token: str) -> Invitation | None:
    return Invitation.objects.open().filter(token_hash=_hash(token)).first()


@transaction.atomic
def accept_invitation(
    *, actor: Actor, invitation: Invitation, name: str = "", password: str = ""
) -> User:
    """Make a sign-in, or add the account to one that exists, whose user must be the actor."""
    _close(invitation)
    user = User.objects.filter(email=invitation.email).first()
    if user is None:
        user = User(email=invitation.email, name=name, roles=invitation.roles)
        try:
            validate_password(password, user)
        except ValidationError as error:
            raise Refusal(" ".join(error.messages)) from None
        user.set_password(password)
        save_valid(user)
    elif actor.user_id != user.pk:
        raise Refusal(f"Sign in as {invitation.email} to accept this invitation.")
    elif user.is_staff or invitation.roles:
        raise Refusal("One sign-in cannot be both staff and a customer. Use another address.")
    if account := invitation.account:
        account.memberships.get_or_create(user=user, defaults={"level": invitation.level})
        notify_address_of_record(account=account, change="An online user was added.")
    summary = f"{user.name} accepted an invitation ({invitation.offer})"
    _record(Actor(user.email, user.pk), invitation, "accepted", summary)
    return user


def _close(invitation: Invitation) -> None:
    if not Invitation.objects.open().filter(pk=invitation.pk).update(closed_at=clock.now()):
        raise Refusal("This invitation has expired, or was already used or withdrawn.")


def _record(actor: Actor, invitation: Invitation, event: str, summary: str) -> None:
    audit.record(
        actor, f"invitation.{event}", summary, subject=invitation, account_id=invitation.account_id
    )


def _hash(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()
