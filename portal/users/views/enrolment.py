"""The page that an invitation's link opens."""

from typing import Any

from django import forms
from django.contrib.auth import logout
from django.shortcuts import render
from django.urls import reverse

from portal.pages.access import public
from portal.pages.views import ActionView
from portal.users.forms import EnrolmentForm
from portal.users.invitations import accept_invitation, find_invitation
from portal.users.models import User


class Accept(ActionView):
    access = public
    template_name = "users/accept.html"
    title = "Accept your invitation"

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        invitation = find_invitation(kwargs["token"])
        if invitation is None:
            return render(request, "users/invitation_closed.html", status=410)
        self.invitation = invitation
        self.invitee = User.objects.filter(email=invitation.email).first()
        return super().dispatch(request, *args, **kwargs)

    def get_form_class(self) -> type[forms.Form]:
        return forms.Form if self.invitee else EnrolmentForm

    def perform(self, name: str = "", password: str = "", **data: Any) -> None:
        accept_invitation(
            actor=self.actor, invitation=self.invitation, name=name, password=password
        )
        if not self.invitee:
            logout(self.request)

    def get_success_message(self, result: None) -> str:
        return (
            "The account was added." if self.invitee else "All set. Sign in with your new password."
        )

    def get_next_url(self, result: None) -> str:
        return reverse("users:accounts" if self.invitee else "account_login")
