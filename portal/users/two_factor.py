"""Where django-allauth's second factor meets encryption and the audit trail."""

from allauth.account.adapter import get_adapter
from allauth.core import context
from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.mfa.base import forms
from django.core.exceptions import ValidationError

from common import audit, encryption
from common.actors import Actor


class Adapter(DefaultMFAAdapter):
    def encrypt(self, text: str) -> str:
        return encryption.encrypt(text)

    def decrypt(self, encrypted_text: str) -> str:
        return encryption.decrypt(encrypted_text)


class _Recorded(forms.BaseAuthenticateForm):
    """A wrong code means that somebody has the password or a session, so it is worth noting."""

    def clean_code(self) -> str:
        try:
            return super().clean_code()
        except ValidationError as error:
            if error.code == "incorrect_code":
                address = get_adapter().get_client_ip(context.request)
                summary = f"Wrong two-factor code for {self.user.email} from {address}"
                audit.record(
                    Actor("A visitor"), "user.two_factor_failed", summary, subject=self.user
                )
            raise


class AuthenticateForm(_Recorded, forms.AuthenticateForm):
    pass


class ReauthenticateForm(_Recorded, forms.ReauthenticateForm):
    pass
