"""The administrator's pages for staff and their sign-ins."""

from functools import cached_property
from typing import Any

import django_tables2 as tables
from allauth.mfa.models import Authenticator
from django import forms
from django.db.models import Exists, OuterRef
from django.shortcuts import get_object_or_404
from django.urls import reverse

from common.actors import Permission
from common.errors import Refusal
from portal.pages.access import staff
from portal.pages.columns import DateTimeColumn
from portal.pages.forms import ReasonForm
from portal.pages.lists import ListPage
from portal.pages.templatetags.components import pill
from portal.pages.views import ActionView, ButtonView, PageMixin, ReasonView
from portal.users.forms import StaffForm, StaffInvitationForm
from portal.users.invitations import VALID_DAYS, invite_staff, withdraw_invitation
from portal.users.models import Invitation, User
from portal.users.security import reset_two_factor
from portal.users.staff import all_staff, change_staff


class StaffTable(tables.Table):
    name = tables.Column(linkify=("users:change_staff", [tables.A("pk")]))
    email = tables.Column()
    role_names = tables.Column("Roles", orderable=False)
    two_factor = tables.Column("Two-factor")
    last_login = DateTimeColumn("Last sign-in", default="Never")
    is_active = tables.Column("Status")

    def render_two_factor(self, value: bool) -> str:
        return pill("On", "good") if value else pill("Not set up", "warn")

    def render_is_active(self, value: bool) -> str:
        return pill("Active" if value else "Disabled")


class StaffList(ListPage):
    access = staff(Permission.ADMINISTER)
    template_name = "users/staff.html"
    title = "Staff"
    subtitle = "Who works here, and what each may do."
    table_class = StaffTable

    def get_queryset(self) -> Any:
        apps = Authenticator.objects.filter(user=OuterRef("pk"), type=Authenticator.Type.TOTP)
        return all_staff().annotate(two_factor=Exists(apps))

    def get_actions(self) -> list[tuple[str, str]]:
        return [
            ("Invite a colleague", reverse("users:invite_staff")),
            ("Reset two-factor", reverse("users:reset_two_factor")),
        ]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        invitations = Invitation.objects.open().filter(account=None)
        return super().get_context_data(invitations=invitations, **kwargs)


class UnderStaff(PageMixin):
    access = staff(Permission.ADMINISTER)

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [("Staff", reverse("users:staff"))]


class InviteStaff(UnderStaff, ActionView):
    title = "Invite a colleague"
    subtitle = "They choose a password and set up two-factor sign-in before they see anything."
    form_class = StaffInvitationForm
    submit_label = "Send the invitation"
    success_message = f"The invitation is on its way. It works for {VALID_DAYS} days."

    def perform(self, **data: Any) -> None:
        invite_staff(actor=self.actor, **data)


class WithdrawInvitation(UnderStaff, ButtonView):
    success_message = "The invitation was withdrawn."

    def perform(self, **data: Any) -> None:
        invitation = get_object_or_404(Invitation, account=None, pk=self.kwargs["invitation_id"])
        withdraw_invitation(actor=self.actor, invitation=invitation)


class ChangeStaff(UnderStaff, ActionView):
    form_class = StaffForm
    success_message = "The change is in force."

    @cached_property
    def person(self) -> User:
        return get_object_or_404(all_staff(), pk=self.kwargs["user_id"])

    def get_title(self) -> str:
        return self.person.name

    def get_subtitle(self) -> str:
        return self.person.email

    def get_initial(self) -> dict[str, Any]:
        return {name: getattr(self.person, name) for name in StaffForm.base_fields}

    def perform(self, **data: Any) -> None:
        change_staff(actor=self.actor, user=self.person, **data)


class ResetForm(ReasonForm):
    email = forms.EmailField(help_text="Of a colleague, or of a customer’s or carrier’s user.")
    field_order = ["email"]


class ResetTwoFactor(UnderStaff, ReasonView):
    title = "Reset two-factor sign-in"
    subtitle = "For a lost device. Be sure who is asking: their password alone will sign them in."
    form_class = ResetForm
    submit_label = "Reset"
    success_message = "They were signed out, and can now set up a new device."

    def perform(self, **data: Any) -> None:
        user = User.objects.filter(email=data["email"].lower()).first()
        if user is None:
            raise Refusal(f"Nobody signs in as {data['email']}.")
        reset_two_factor(actor=self.actor, user=user, reason=data["reason"])
