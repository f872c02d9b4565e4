"""Base classes for pages: one that shows something, and ones that do something."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http.response import HttpResponseBase
from django.views.generic import FormView, TemplateView
from django.views.generic.base import ContextMixin

from common.actors import Actor
from common.errors import Refusal
from portal.pages.access import PageRequest, Rule
from portal.pages.forms import ReasonForm
from portal.pages.responses import previous_page, whole_page_redirect
from portal.pages.submissions import once


class PageMixin(ContextMixin):
    """The heading of a page. Each `get_` method defaults to the attribute of the same name."""

    access: Rule | None = None
    request: PageRequest
    title = ""
    subtitle = ""

    @property
    def actor(self) -> Actor:
        return self.request.actor

    def get_title(self) -> str:
        return self.title

    def get_subtitle(self) -> str:
        return self.subtitle

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        """The pages above this one, as (label, URL)."""
        return []

    def get_actions(self) -> list[tuple[str, str]]:
        """Buttons beside the title, as (label, URL). The first is the main one."""
        return []

    def get_tabs(self) -> list[tuple[str, str]]:
        """Sibling pages, as (label, URL)."""
        return []

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        heading = {
            "title": self.get_title(),
            "subtitle": self.get_subtitle(),
            "breadcrumbs": self.get_breadcrumbs(),
            "page_actions": self.get_actions(),
            "page_tabs": self.get_tabs(),
        }
        return super().get_context_data(**heading | kwargs)


class Page(PageMixin, TemplateView):
    request: PageRequest


class ActionView(PageMixin, FormView):
    """A form that calls one business function, once. A refusal becomes the form's error."""

    request: PageRequest
    template_name = "pages/form.html"
    submit_label = "Save"
    success_message = ""
    dangerous = False

    def perform(self, **data: Any) -> Any:
        """Call the business function with the form's cleaned data, and return its result.

        This runs in a transaction, which a refusal undoes. It may return a response of its own.
        """
        raise NotImplementedError

    def get_success_message(self, result: Any) -> str:
        return self.success_message

    def get_next_url(self, result: Any) -> str:
        """Where to go afterwards: `success_url`, or else the last breadcrumb."""
        return str(self.success_url or self.get_cancel_url())

    def get_cancel_url(self) -> str:
        breadcrumbs = self.get_breadcrumbs()
        return breadcrumbs[-1][1] if breadcrumbs else str(self.success_url or "/")

    def form_valid(self, form: forms.Form) -> Any:
        def act() -> HttpResponseBase:
            result = self.perform(**form.cleaned_data)
            if isinstance(result, HttpResponseBase):
                return result
            if message := self.get_success_message(result):
                messages.success(self.request, message)
            return whole_page_redirect(self.request, self.get_next_url(result))

        try:
            return once(self.request, act)
        except Refusal as refusal:
            form.add_error(None, str(refusal))
            return self.form_invalid(form)


class ConfirmView(ActionView):
    """Asks "are you sure?". Say what will happen in `subtitle`."""

    form_class: type[forms.Form] = forms.Form
    submit_label = "Confirm"


class ReasonView(ConfirmView):
    """A confirmation that takes a reason, passed to `perform` as `reason`."""

    form_class = ReasonForm
    dangerous = True


class ButtonView(ConfirmView):
    """The target of a `{% post_button %}`: acts, and returns to the page it was pressed on."""

    http_method_names = ["post"]

    def get_cancel_url(self) -> str:
        return previous_page(self.request)

    def form_invalid(self, form: forms.Form) -> Any:
        for errors in form.errors.values():
            messages.error(self.request, " ".join(map(str, errors)))
        return whole_page_redirect(self.request, self.get_cancel_url())
