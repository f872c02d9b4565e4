"""Where django-allauth meets Dialtone's own rules."""

from typing import Any
from uuid import uuid4

from allauth.account.adapter import DefaultAccountAdapter
from allauth.account.auth_backends import AuthenticationBackend
from allauth.mfa.totp.internal.auth import SECRET_SESSION_KEY
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest

from common import audit
from common.actors import Actor
from common.mail import queue_mail
from portal.users.actors import actor_for
from portal.users.models import User
from portal.users.security import end_sessions, note_security_change

_CHANGES = {
    "password_changed": "The password was changed",
    "password_reset": "The password was reset",
    "password_set": "A password was set",
    "totp_activated": "Two-factor sign-in was turned on",
    "totp_deactivated": "Two-factor sign-in was turned off",
    "recovery_codes_generated": "New recovery codes were made",
}


class Backend(AuthenticationBackend):
    def user_can_authenticate(self, user: Any) -> bool:
        return bool(user.may_sign_in)


class AccountAdapter(DefaultAccountAdapter):
    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def pre_login(self, request: HttpRequest, user: Any, **kwargs: Any) -> Any:
        # allauth looks only at `is_active`; the change is never saved.
        user.is_active = user.may_sign_in
        return super().pre_login(request, user, **kwargs)

    def login(self, request: HttpRequest, user: Any) -> None:
        super().login(request, user)
        summary = f"Signed in from {self.get_client_ip(request)}"
        audit.record(actor_for(user), "user.signed_in", summary, subject=user)

    def authentication_failed(self, request: HttpRequest, **credentials: Any) -> None:
        # Only known addresses are recorded: people type passwords into the wrong box.
        if user := User.objects.filter(email=credentials.get("email", "").lower()).first():
            summary = f"Failed sign-in as {user.email} from {self.get_client_ip(request)}"
            audit.record(Actor("A visitor"), "user.sign_in_failed", summary, subject=user)

    def add_message(self, request: HttpRequest, level: int, *args: Any, **kwargs: Any) -> None:
        if not args or args[0] != "account/messages/logged_in.txt":
            super().add_message(request, level, *args, **kwargs)

    def send_password_reset_mail(self, user: Any, email: str, context: dict[str, Any]) -> None:
        if not user.may_sign_in:
            return
        queue_mail(
            key=f"password-reset:{uuid4()}",
            to=user.email,
            subject="Reset your password",
            context={
                "paragraphs": [
                    "Somebody asked to reset your password. The link works once, for two hours.",
                    "If it was not you, ignore this message. Nothing has changed.",
                ],
                "action_label": "Choose a new password",
                "action_url": context["password_reset_url"],
            },
            secret=True,
        )

    def send_notification_mail(self, template_prefix: str, user: Any, *_: Any, **__: Any) -> None:
        event = template_prefix.rpartition("/")[2]
        if event in ("totp_activated", "password_changed", "password_reset"):
            # Sessions and API tokens that came from the old credentials must not outlive them.
            end_sessions(user)
            update_session_auth_hash(self.request, user)
            # allauth leaves the new secret in the session, which is stored unencrypted.
            self.request.session.pop(SECRET_SESSION_KEY, None)
        change = _CHANGES.get(event, "A sign-in setting was changed")
        note_security_change(
            actor=actor_for(user), user=user, action=f"user.{event}", change=change
        )
