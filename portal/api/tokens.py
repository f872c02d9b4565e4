"""Making, finding and revoking API tokens."""

import secrets
from datetime import timedelta
from hashlib import sha256

from django.db import transaction

from common import clock
from common.actors import Actor
from common.errors import NotPermitted, Refusal
from common.validation import save_valid
from portal.api.models import Token
from portal.users.models import User
from portal.users.security import note_security_change

PREFIX = "dt_"
MOST_TOKENS = 20
LONGEST_DAYS = 730


def _digest(secret: str) -> str:
    """A secret is 256 random bits, so it needs no salt and no slow hash."""
    return sha256(secret.encode()).hexdigest()


@transaction.atomic
def make_token(
    *, actor: Actor, user: User, name: str, days: int = 365, is_read_only: bool = False
) -> str:
    """Returns the secret, which cannot be had again."""
    user = User.objects.select_for_update(no_key=True).get(pk=user.pk)
    if actor.user_id != user.pk:
        raise NotPermitted("Only its own user can make a token.")
    if not user.may_sign_in or user.owes_two_factor:
        raise NotPermitted("A token needs a working sign-in, with a second factor for staff.")
    if not 1 <= days <= LONGEST_DAYS:
        raise Refusal(f"A token lasts from 1 to {LONGEST_DAYS} days.")
    if Token.objects.live().filter(user=user).count() >= MOST_TOKENS:
        raise Refusal(f"You have {MOST_TOKENS} tokens already. Revoke one first.")
    secret = PREFIX + secrets.token_urlsafe(32)
    save_valid(
        Token(
            user=user,
            name=name,
            digest=_digest(secret),
            ending=secret[-4:],
            is_read_only=is_read_only,
            session_epoch=user.session_epoch,
            expires_at=clock.now() + timedelta(days=days),
        )
    )
    note_security_change(
        actor=actor, user=user, action="user.token_made", change="An API token was made"
    )
    return secret


@transaction.atomic
def revoke_token(*, actor: Actor, token: Token) -> None:
    if actor.user_id != token.user_id:
        raise NotPermitted("Only its own user can revoke a token.")
    if not Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=clock.now()):
        raise Refusal("That token was already revoked.")
    note_security_change(
        actor=actor, user=token.user, action="user.token_revoked", change="An API token was revoked"
    )


def use_token(secret: str) -> Token | None:
    """The token, if it is live and its user could sign in."""
    token = Token.objects.live().filter(digest=_digest(secret)).select_related("user").first()
    if token is None or not token.user.may_sign_in:
        return None
    if token.last_used_on != clock.today():
        Token.objects.filter(pk=token.pk).update(last_used_on=clock.today())
    return token
