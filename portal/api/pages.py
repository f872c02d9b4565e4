"""The pages for people: their tokens, and the reference."""

import json
from functools import cache
from typing import Any

from allauth.account.decorators import reauthentication_required
from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.decorators import method_decorator
from drf_spectacular.generators import SchemaGenerator

from portal.api.models import Token
from portal.api.tokens import make_token, revoke_token
from portal.pages.access import public, signed_in
from portal.pages.views import ActionView, ButtonView, Page


class Tokens(Page):
    access = signed_in
    title, template_name = "API tokens", "api/tokens.html"
    subtitle = "A token lets a program do what you can. A new password ends them all."

    def get_actions(self) -> list[tuple[str, str]]:
        return [("New token", reverse("api:new_token")), ("API reference", reverse("api:docs"))]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(tokens=Token.objects.live().filter(user=self.request.user))


class TokenForm(forms.Form):
    name = forms.CharField(max_length=80, help_text="What will use it, such as “Bookkeeping”.")
    days = forms.TypedChoiceField(
        label="Lasts for",
        coerce=int,
        initial=365,
        choices=[(30, "30 days"), (90, "90 days"), (365, "One year"), (730, "Two years")],
    )
    is_read_only = forms.BooleanField(label="Read-only: it can change nothing", required=False)


@method_decorator(reauthentication_required, name="dispatch")
class NewToken(ActionView):
    access = signed_in
    title, form_class, submit_label = "New API token", TokenForm, "Make token"

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        return [("API tokens", reverse("api:tokens"))]

    def perform(self, **data: Any) -> HttpResponse:
        # Drawn at once, because a redirect would need the secret kept somewhere.
        secret = make_token(actor=self.actor, user=self.request.user, **data)
        address = self.request.build_absolute_uri(reverse("api:get_me"))
        context = self.get_context_data(title=data["name"], secret=secret, address=address)
        return render(self.request, "api/new_token.html", context)


class RevokeToken(ButtonView):
    access = signed_in
    success_message = "The token was revoked."

    def perform(self, **data: Any) -> None:
        token = get_object_or_404(Token, user=self.request.user, pk=self.kwargs["token_id"])
        revoke_token(actor=self.actor, token=token)


@public
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "api/docs.html")


@cache
def openapi() -> str:
    return json.dumps(SchemaGenerator().get_schema(public=True))


@public
def schema(request: HttpRequest) -> HttpResponse:
    return HttpResponse(openapi(), content_type="application/json")
