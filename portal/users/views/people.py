"""Who can reach an account. Its owner and the desk get the same pages under different rules."""

from functools import cached_property
from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import reverse

from portal.desk.pages import AccountMixin
from portal.pages.views import ActionView, ButtonView, ConfirmView, Page
from portal.users.forms import LevelForm, MemberInvitationForm
from portal.users.invitations import VALID_DAYS, invite_member, withdraw_invitation
from portal.users.memberships import change_level, remove_member
from portal.users.models import Membership


class PeopleMixin(AccountMixin):
    @cached_property
    def person(self) -> Membership:
        return get_object_or_404(self.account.memberships, pk=self.kwargs["membership_id"])

    @property
    def list_title(self) -> str:
        return "Online users" if self.request.user.is_staff else "People"

    @property
    def list_url(self) -> str:
        route = "users:desk_people" if self.request.user.is_staff else "users:people"
        return reverse(route, args=[self.account.pk])

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        above = super().get_breadcrumbs() if self.request.user.is_staff else []
        return [*above, (self.list_title, self.list_url)]

    def after_change(self) -> str:
        """Owners who have just given up their own access can no longer open the list."""
        return "/" if self.person.user_id == self.actor.user_id else self.list_url


class People(PeopleMixin, Page):
    template_name = "users/people.html"
    subtitle = "Who can sign in to this account. Each change is notified to its address of record."

    def get_title(self) -> str:
        return self.list_title

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return super().get_breadcrumbs()[:-1]

    def get_actions(self) -> list[tuple[str, str]]:
        return [("Invite somebody", f"{self.list_url}invite/")]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            people=self.account.memberships.select_related("user"),
            invitations=self.account.invitations.open(),
        )


class Invite(PeopleMixin, ActionView):
    title = "Invite somebody"
    form_class = MemberInvitationForm
    submit_label = "Send the invitation"
    success_message = f"The invitation is on its way. It works for {VALID_DAYS} days."

    def get_subtitle(self) -> str:
        if self.request.user.is_staff:
            return "Verify the caller first. An account number or a bill’s amount proves nothing."
        return "They get an email with a link, and choose their own password."

    def perform(self, **data: Any) -> None:
        invite_member(actor=self.actor, account=self.account, **data)


class Withdraw(PeopleMixin, ButtonView):
    success_message = "The invitation was withdrawn."

    def perform(self, **data: Any) -> None:
        invitation = get_object_or_404(self.account.invitations, pk=self.kwargs["invitation_id"])
        withdraw_invitation(actor=self.actor, invitation=invitation)


class ChangeLevel(PeopleMixin, ActionView):
    form_class = LevelForm
    success_message = "Their access was changed."

    def get_title(self) -> str:
        return f"Access for {self.person.user.name}"

    def get_initial(self) -> dict[str, Any]:
        return {"level": self.person.level}

    def perform(self, **data: Any) -> None:
        change_level(actor=self.actor, membership=self.person, **data)

    def get_next_url(self, result: None) -> str:
        return self.after_change()


class Remove(PeopleMixin, ConfirmView):
    subtitle = "They lose access to this account at once. You can invite them again later."
    submit_label = "Remove"
    dangerous = True
    success_message = "Their access was removed."

    def get_title(self) -> str:
        return f"Remove {self.person.user.name}?"

    def perform(self, **data: Any) -> None:
        remove_member(actor=self.actor, membership=self.person)

    def get_next_url(self, result: None) -> str:
        return self.after_change()
