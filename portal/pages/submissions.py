"""Carrying out a posted form once, however often the browser sends it."""

import hashlib
from collections.abc import Callable
from datetime import timedelta

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils import timezone

from portal.pages.models import Submission
from portal.pages.responses import previous_page, whole_page_redirect


def once(request: HttpRequest, act: Callable[[], HttpResponseBase]) -> HttpResponseBase:
    """Run `act` in a transaction, unless this very form was already sent.

    The form carries `{% form_guard %}`. A repeat goes where the first one led.
    """
    with transaction.atomic():
        if not request.POST.get("submission"):
            return act()
        # The values are part of the key: going back and changing one is a new request.
        files = [(name, str(upload)) for name, upload in request.FILES.items()]
        sent = repr((request.user.pk, request.path, sorted(request.POST.lists()), files))
        key = hashlib.sha256(sent.encode()).hexdigest()
        submission, is_new = Submission.objects.get_or_create(key=key)
        if not is_new:
            messages.info(request, "That form was sent twice. It was carried out once.")
            return whole_page_redirect(request, submission.location or previous_page(request))
        response = act()
        submission.location = response.get("Location") or response.get("HX-Redirect") or ""
        submission.save(update_fields=["location"])
    Submission.objects.filter(at__lt=timezone.now() - timedelta(days=1)).delete()
    return response
