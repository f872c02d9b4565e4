"""Sending each user to their own home."""

from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse

from common.actors import Permission
from portal.pages.access import PageRequest, signed_in
from portal.users.models import Membership


def account_home(membership: Membership) -> str:
    route = "carrier:home" if membership.is_carrier else "selfservice:home"
    return reverse(route, kwargs={"account_id": membership.account_id})


@signed_in
def start(request: PageRequest) -> HttpResponse:
    if request.user.is_staff:
        works_at_desk = request.actor.can(Permission.VIEW_ACCOUNTS)
        return redirect("home:index" if works_at_desk else "admin:index")
    memberships = request.user.memberships.select_related("account")[:2]
    return redirect(account_home(memberships[0]) if len(memberships) == 1 else "users:accounts")


@signed_in
def accounts(request: PageRequest) -> HttpResponse:
    rows = [
        {
            "label": membership.account.name,
            "detail": f"Account {membership.account.number}",
            "note": membership.get_level_display(),
            "url": account_home(membership),
        }
        for membership in request.user.memberships.select_related("account")
    ]
    return render(request, "users/accounts.html", {"rows": rows})
