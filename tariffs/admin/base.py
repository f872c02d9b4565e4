"""What the admin pages share: who is acting, forms that call a business function, and history."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.widgets import RelatedFieldWidgetWrapper
from django.db import models
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import URLPattern, path

from common.actors import Actor
from common.errors import NotPermitted, Refusal
from common.models import AuditEvent
from common.periods import format_day
from tariffs.reference.records import permission_for


class DayInput(forms.DateInput):
    input_type = "date"

    def __init__(self, attrs: dict[str, Any] | None = None) -> None:
        super().__init__(attrs, "%Y-%m-%d")


def actor_of(request: Any) -> Actor:
    """The access middleware leaves the actor on each request that it admits."""
    return request.actor


def page(request: HttpRequest, template: str, **context: Any) -> HttpResponse:
    return render(request, f"admin/tariffs/{template}", admin.site.each_context(request) | context)


def submitted(request: HttpRequest) -> tuple[Any, Any]:
    """A form's data and files, or nothing if the page is only being opened."""
    return (request.POST, request.FILES) if request.method == "POST" else (None, None)


def form_page(
    request: HttpRequest,
    form: forms.BaseForm,
    perform: Callable[[], HttpResponse],
    template: str = "form.html",
    **context: Any,
) -> HttpResponse:
    """Show a form, and `perform` once it is valid. A refusal becomes the form's error."""
    if form.is_valid():
        try:
            return perform()
        except NotPermitted:
            raise
        except Refusal as refusal:
            form.add_error(None, str(refusal))
    return page(request, template, form=form, **context)


def day_column(name: str, heading: str) -> Any:
    """A list column that writes a date as the rest of the product does."""

    @admin.display(description=heading, ordering=name)
    def column(record: models.Model) -> str:
        return format_day(getattr(record, name))

    return column


def events_of(subject: models.Model) -> models.QuerySet[AuditEvent]:
    return AuditEvent.objects.filter(subject_type=subject._meta.label_lower, subject_id=subject.pk)


class TariffSiteAdmin(admin.ModelAdmin):
    """Access follows the product's permissions, and the audit trail is the only log."""

    actions = None
    show_facets = admin.ShowFacets.NEVER
    change_list_template = "admin/tariffs/list.html"
    change_form_template = "admin/tariffs/record.html"
    delete_confirmation_template = "admin/tariffs/delete.html"
    formfield_overrides = {models.DateField: {"widget": DayInput}}
    intro = ""

    def has_module_permission(self, request: HttpRequest) -> bool:
        return self.has_view_permission(request)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return actor_of(request).can(permission_for(self.model))

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_view_permission(request)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return self.has_view_permission(request)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_view_permission(request)

    def log_addition(self, *args: Any) -> Any:
        return None

    def log_change(self, *args: Any) -> Any:
        return None

    def log_deletions(self, *args: Any) -> Any:
        return None

    def formfield_for_dbfield(self, db_field: Any, request: HttpRequest, **kwargs: Any) -> Any:
        field = super().formfield_for_dbfield(db_field, request, **kwargs)
        if field and isinstance(field.widget, RelatedFieldWidgetWrapper):
            field.widget = field.widget.widget  # Without the icons that open pop-up windows.
        return field

    def tools(self, request: HttpRequest) -> list[tuple[str, str]]:
        """Links above the list, as (label, URL)."""
        return []

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        title = str(self.opts.verbose_name_plural).capitalize()
        context = {"title": title, "subtitle": self.intro, "tools": self.tools(request)}
        return super().changelist_view(request, context | (extra_context or {}))

    def route(self, pattern: str, view: Callable[..., Any], name: str) -> URLPattern:
        full_name = f"{self.opts.app_label}_{self.opts.model_name}_{name}"
        return path(pattern, self.admin_site.admin_view(view), name=full_name)
