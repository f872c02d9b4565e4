"""What every request passes through: its route's access rule, and a net for refusals."""

import logging
from typing import Any

from django.contrib import messages
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.cache import add_never_cache_headers
from django.utils.deprecation import MiddlewareMixin
from django.utils.functional import SimpleLazyObject

from common.errors import NotPermitted, Refusal
from portal.pages import errors
from portal.pages.access import SignInRequired, TwoFactorRequired, enforce, public, rule_of
from portal.pages.api_access import DeclaredAccess
from portal.pages.responses import is_htmx, previous_page, whole_page_redirect
from portal.users.actors import actor_for

logger = logging.getLogger(__name__)


def _checks_itself(view: Any) -> bool:
    view_class = getattr(view, "cls", None)
    if view_class is None or hasattr(view, "access"):
        return False
    return DeclaredAccess in view.initkwargs.get(
        "permission_classes", view_class.permission_classes
    )


class AccessMiddleware(MiddlewareMixin):
    def process_view(self, request: Any, view: Any, args: Any, kwargs: Any) -> HttpResponse | None:
        rule = rule_of(view)
        if rule is None:
            logger.error("Refused %s: its view declares no access rule.", request.path)
            raise PermissionDenied("This page declares no access rule.")
        request.is_private = rule is not public
        if _checks_itself(view):
            return None
        request.actor = SimpleLazyObject(lambda: actor_for(request.user))
        try:
            enforce(rule, request, kwargs)
        except SignInRequired:
            wanted = previous_page(request) if is_htmx(request) else request.get_full_path()
            return whole_page_redirect(request, redirect_to_login(wanted)["Location"])
        except TwoFactorRequired as reason:
            messages.info(request, str(reason))
            return whole_page_redirect(request, "mfa_activate_totp")
        return None

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        if getattr(request, "is_private", False) and "Cache-Control" not in response:
            add_never_cache_headers(response)
        return response


class RefusalMiddleware(MiddlewareMixin):
    """A refusal that no form caught is still shown in its own words."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, Refusal):
            return None
        if isinstance(error, NotPermitted):
            return errors.forbidden(request, PermissionDenied(str(error)))
        if request.method == "POST" and not is_htmx(request):
            messages.error(request, str(error))
            return redirect(previous_page(request))
        return errors.refused(request, error)
