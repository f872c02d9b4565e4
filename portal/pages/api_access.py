"""Access rules for REST framework views, which learn who is calling only once they run."""

from typing import Any

from rest_framework.exceptions import NotAuthenticated
from rest_framework.permissions import BasePermission

from portal.pages.access import SignInRequired, enforce
from portal.users.actors import actor_for


class DeclaredAccess(BasePermission):
    """Applies the view's `access` rule to the user whom the API authenticated."""

    def has_permission(self, request: Any, view: Any) -> bool:
        rule = getattr(view, "access", None)
        if rule is None:
            return False
        try:
            enforce(rule, request, view.kwargs)
        except SignInRequired:
            raise NotAuthenticated from None
        request.actor = actor_for(request.user)
        return True
