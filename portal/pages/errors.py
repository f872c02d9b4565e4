"""The pages that say no."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from common.errors import Refusal
from portal.pages.responses import is_htmx


def _page(request: HttpRequest, status: int, title: str, reason: str) -> HttpResponse:
    if is_htmx(request):
        # static/js/dialtone.js shows this text above the page that asked.
        return HttpResponse(reason, status=status, content_type="text/plain; charset=utf-8")
    return render(request, "pages/error.html", {"title": title, "reason": reason}, status=status)


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    reason = str(exception) or "Your sign-in does not include it."
    return _page(request, 403, "You cannot open this page", reason)


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    reason = "The link may be old or mistyped, or belong to a different sign-in."
    return _page(request, 404, "There is no such page", reason)


def refused(request: HttpRequest, refusal: Refusal) -> HttpResponse:
    return _page(request, 409, "That cannot be done", str(refusal))


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    advice = "Nothing was changed. Go back, reload the page and send it again."
    return _page(request, 403, "That form has expired", advice)
