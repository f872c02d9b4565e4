"""Who may open a route. Every view declares one rule; a view without one is refused.

A function view takes the rule as a decorator, and a class sets it as `access`.
"""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import wraps
from typing import Any

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest
from django.http.response import HttpResponseBase
from django.urls import URLPattern, URLResolver

from common.actors import Actor, Permission
from orders.customers.models import Account
from portal.users.models import Membership, User
from portal.users.roles import Level

View = Callable[..., HttpResponseBase]
LARGEST_ID = 2**63 - 1


class PageRequest(HttpRequest):
    """A request that passed its rule. Only a `member` rule sets `account` and `membership`."""

    user: User
    actor: Actor
    account: Account
    membership: Membership


class SignInRequired(PermissionDenied):
    """The route is not public, and nobody is signed in."""


class TwoFactorRequired(PermissionDenied):
    """A member of staff has yet to set up a second factor."""


class Rule:
    def admit(self, user: Any, method: str, kwargs: Mapping[str, Any]) -> Membership | None:
        """Raise unless `user` may go on. Return the membership that let them in, if one did."""
        raise NotImplementedError

    def __call__(self, view: View) -> View:
        @wraps(view)
        def declared(*args: Any, **kwargs: Any) -> HttpResponseBase:
            return view(*args, **kwargs)

        declared.access = self  # type: ignore[attr-defined]
        return declared


class Public(Rule):
    def admit(self, user: Any, method: str, kwargs: Mapping[str, Any]) -> None:
        return None


@dataclass(frozen=True)
class SignedIn(Rule):
    before_two_factor: bool = False

    def admit(self, user: Any, method: str, kwargs: Mapping[str, Any]) -> None:
        if not user.is_authenticated:
            raise SignInRequired
        if not self.before_two_factor and user.owes_two_factor:
            raise TwoFactorRequired("Staff must set up two-factor sign-in first.")


@dataclass(frozen=True)
class Staff(Rule):
    permission: Permission | None

    def admit(self, user: Any, method: str, kwargs: Mapping[str, Any]) -> None:
        signed_in.admit(user, method, kwargs)
        if not user.is_staff:
            raise PermissionDenied("This page is for the phone company's staff.")
        if self.permission and self.permission not in user.permissions:
            raise PermissionDenied(f"You do not have permission to {self.permission.label}.")


@dataclass(frozen=True)
class Member(Rule):
    level: Level
    carrier: bool | None

    def admit(self, user: Any, method: str, kwargs: Mapping[str, Any]) -> Membership:
        signed_in.admit(user, method, kwargs)
        memberships = user.memberships.select_related("account")
        membership: Membership | None = memberships.filter(account=kwargs["account_id"]).first()
        # Somebody else's account must look like one that does not exist.
        if membership is None or self.carrier not in (None, membership.is_carrier):
            raise Http404
        if not membership.allows(self.level):
            raise PermissionDenied(
                f"This takes {self.level.label.lower()} access. The account's owner can give it."
            )
        return membership


@dataclass(frozen=True)
class StaffOrMember(Rule):
    staff: Staff
    member: Member

    def admit(self, user: Any, method: str, kwargs: Mapping[str, Any]) -> Membership | None:
        rule: Rule = self.staff if user.is_staff else self.member
        return rule.admit(user, method, kwargs)


@dataclass(frozen=True)
class ReadWrite(Rule):
    """One rule for GET, HEAD and OPTIONS, and another for methods that change something."""

    read: Rule
    write: Rule

    def admit(self, user: Any, method: str, kwargs: Mapping[str, Any]) -> Membership | None:
        rule = self.read if method in ("GET", "HEAD", "OPTIONS") else self.write
        return rule.admit(user, method, kwargs)


public = Public()
signed_in = SignedIn()


def staff(permission: Permission | None = None) -> Staff:
    """Staff who hold `permission`; without one, any member of staff."""
    return Staff(permission)


def member(level: Level = Level.READ_ONLY, *, carrier: bool | None = None) -> Member:
    """A user of the account in the URL's `account_id`, with at least `level`.

    `carrier=True` admits only carriers' accounts, and `carrier=False` only customers'.
    """
    return Member(level, carrier)


def rule_of(view: Any) -> Rule | None:
    """The rule of a routed view: a function, a Django class or a REST framework class."""
    arguments = getattr(view, "view_initkwargs", None) or getattr(view, "initkwargs", {})
    view_class = getattr(view, "view_class", None) or getattr(view, "cls", None)
    for rule in (
        getattr(view, "access", None),
        arguments.get("access"),
        getattr(view_class, "access", None),
    ):
        if isinstance(rule, Rule):
            return rule
    return None


def declare(rule: Rule, patterns: Iterable[URLPattern | URLResolver]) -> None:
    """Give a library's routes one rule."""
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            declare(rule, pattern.url_patterns)
        else:
            pattern.callback = rule(pattern.callback)


def enforce(rule: Rule, request: Any, kwargs: Mapping[str, Any]) -> None:
    """Apply a rule, and leave on the request what `PageRequest` promises."""
    if any(isinstance(value, int) and value > LARGEST_ID for value in kwargs.values()):
        raise Http404
    membership = rule.admit(request.user, request.method, kwargs)
    if membership:
        request.membership, request.account = membership, membership.account
