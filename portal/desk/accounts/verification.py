"""The gate before call detail on the desk. A verification covers one account, briefly."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any
from urllib.parse import urlencode

from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.urls import reverse

from common import audit, clock
from common.actors import Permission
from orders.customers.callers import Method
from orders.customers.models import Account
from portal.desk.pages import AccountMixin
from portal.pages.access import PageRequest
from portal.pages.responses import whole_page_redirect

LIFETIME_MINUTES = 15
_SESSION_KEY = "verified_caller"


@dataclass(frozen=True)
class Verification:
    method: str
    grounds: str

    @property
    def customer_is_present(self) -> bool:
        return self.method != Method.NO_CUSTOMER


def remember(request: PageRequest, account: Account, verification: Verification) -> None:
    """It replaces the last one: a rep has one caller at a time."""
    until = clock.now() + timedelta(minutes=LIFETIME_MINUTES)
    request.session[_SESSION_KEY] = {
        "account": account.pk,
        "method": verification.method,
        "grounds": verification.grounds,
        "until": until.timestamp(),
    }


def forget(request: PageRequest) -> None:
    request.session.pop(_SESSION_KEY, None)


def verification_of(request: PageRequest, account: Account) -> Verification | None:
    kept = request.session.get(_SESSION_KEY)
    if kept and kept["account"] == account.pk and clock.now().timestamp() < kept["until"]:
        return Verification(kept["method"], kept["grounds"])
    return None


def verification_url(account: Account, then: str) -> str:
    """The page that verifies a caller, and afterwards goes to the path `then`."""
    return f"{reverse('accounts:verify', args=[account.pk])}?{urlencode({'next': then})}"


def may_show_calls(request: PageRequest, account: Account, what: str = "call detail") -> bool:
    """For a page that leaves call detail out when this is False. True records the viewing."""
    verification = verification_of(request, account)
    if verification is None or not request.actor.can(Permission.VIEW_CALLS):
        return False
    summary = f"Viewed {what} ({verification.grounds})"
    audit.record(request.actor, "calls.viewed", summary, subject=account, account_id=account.pk)
    return True


def gate_call_detail(
    request: PageRequest, account: Account, what: str = "call detail"
) -> HttpResponse | None:
    """A redirect for the view to return, or None once the viewing has been recorded."""
    request.actor.require(Permission.VIEW_CALLS)
    if may_show_calls(request, account, what):
        return None
    return whole_page_redirect(request, verification_url(account, request.get_full_path()))


class CallDetailMixin(AccountMixin):
    """Put first among a view's bases. Override `account` if the route has no `account_id`."""

    viewing = "call detail"

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> HttpResponseBase:
        detour = gate_call_detail(request, self.account, self.viewing)
        return detour or super().dispatch(request, *args, **kwargs)  # type: ignore[misc]
