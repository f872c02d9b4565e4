"""Directory editions, and the files for the publisher and directory assistance."""

from functools import cached_property
from typing import Any

import django_tables2 as tables
from django import forms
from django.core.paginator import Paginator
from django.db.models import Count, QuerySet
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.text import slugify

from common import audit, clock
from common.actors import Permission
from common.tables import download
from orders.listings.directories import close_directory, period_ends_on, plan_directory
from orders.listings.exports import HEADINGS, assistance_rows, publisher_rows
from orders.listings.models import Directory
from portal.desk.numbers.pages import KEEP, VIEW, Tabbed, UnderTab, url
from portal.pages.access import PageRequest
from portal.pages.columns import DateColumn, NumberColumn
from portal.pages.forms import DateField
from portal.pages.lists import ListPage
from portal.pages.views import ActionView, ConfirmView, Page
from tariffs.models import Tariff

LISTINGS_A_PAGE = 200


class DirectoryTable(tables.Table):
    name = tables.Column("Edition", linkify=("numbers:directory", [tables.A("pk")]))
    tariff = tables.Column()
    distributed_on = DateColumn()
    closed_on = DateColumn("Closed", default="Still open")
    listings = NumberColumn(empty_values=(0,))


class Directories(Tabbed, ListPage):
    access = VIEW
    title = "Directories"
    template_name = "desk/numbers/directories.html"
    table_class, exportable = DirectoryTable, False
    buttons = [("Plan an edition", "plan_directory")]
    empty_title = "No editions yet"
    empty_advice = "Plan one to see its proof and make the publisher's file."

    def get_queryset(self) -> QuerySet[Directory]:
        editions = Directory.objects.select_related("tariff")
        return editions.annotate(listings=Count("appearances")).order_by("-distributed_on", "id")

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        listed = Tariff.objects.filter(accounts__services__kind="listing")
        tariffs = [
            tariff for tariff in Tariff.objects.all() if listed.filter(pk=tariff.pk).exists()
        ]
        return super().get_context_data(tariffs=tariffs, **kwargs)


class AboutDirectory(UnderTab):
    tab = "directories"
    kwargs: dict[str, Any]

    @cached_property
    def directory(self) -> Directory:
        return get_object_or_404(Directory, pk=self.kwargs["directory_id"])


class DirectoryPage(AboutDirectory, Page):
    access = VIEW
    template_name = "desk/numbers/directory.html"

    def get_title(self) -> str:
        return self.directory.name

    def get_subtitle(self) -> str:
        return self.directory.tariff.name

    def get_actions(self) -> list[tuple[str, str]]:
        if not self.actor.can(Permission.TAKE_ORDERS):
            return []
        first = [] if self.directory.closed_on else [("Close the edition", "close_directory")]
        routes = [*first, ("Publisher's file", "publisher_file"), ("Edit", "edit_directory")]
        return [(label, url(name, self.directory.pk)) for label, name in routes]

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        rows = list(publisher_rows(self.directory))
        page = Paginator(rows, LISTINGS_A_PAGE).get_page(self.request.GET.get("page"))
        named = [dict(zip(map(str.lower, HEADINGS), row, strict=True)) for row in page]
        return super().get_context_data(
            directory=self.directory,
            period_ends_on=period_ends_on(self.directory),
            page=page,
            entries=[row | {"location": row} for row in named],
        )


class DirectoryForm(forms.Form):
    tariff = forms.ModelChoiceField(Tariff.objects.all())
    name = forms.CharField(max_length=120)
    distributed_on = DateField(
        label="First distributed on", help_text="The edition before it runs up to this day."
    )


class PlanDirectory(AboutDirectory, ActionView):
    access = KEEP
    form_class = DirectoryForm
    success_message = "The edition was saved."

    @property
    def edited(self) -> Directory | None:
        return self.directory if self.kwargs else None

    def get_title(self) -> str:
        return f"Edit {self.edited}" if self.edited else "Plan an edition"

    def get_initial(self) -> dict[str, Any]:
        return forms.model_to_dict(self.edited) if self.edited else {}

    def perform(self, **data: Any) -> Directory:
        return plan_directory(actor=self.actor, directory=self.edited, **data)

    def get_next_url(self, result: Directory) -> str:
        return url("directory", result.pk)


class CloseDirectory(AboutDirectory, ConfirmView):
    access = KEEP
    title = "Close this edition?"
    subtitle = (
        "Its listings are fixed for the publisher, and later changes wait for the next edition. "
        "This cannot be undone."
    )
    submit_label = "Close the edition"
    success_message = "The edition is closed. Send the publisher its file."

    def get_breadcrumbs(self) -> list[tuple[str, str]]:
        here = self.directory.name, url("directory", self.directory.pk)
        return [*super().get_breadcrumbs(), here]

    def perform(self, **data: Any) -> Directory:
        return close_directory(actor=self.actor, directory=self.directory)


@KEEP
def publisher_file(request: PageRequest, directory_id: int) -> HttpResponseBase:
    directory = get_object_or_404(Directory, pk=directory_id)
    summary = f"Downloaded the publisher's file of {directory}"
    audit.record(request.actor, "directory.exported", summary, subject=directory)
    name = f"{slugify(directory.name)}{'' if directory.closed_on else '-proof'}.csv"
    return download(name, HEADINGS, publisher_rows(directory))


@KEEP
def assistance_file(request: PageRequest, tariff_id: int) -> HttpResponseBase:
    tariff = get_object_or_404(Tariff, pk=tariff_id)
    summary = f"Downloaded the directory assistance file of {tariff}"
    audit.record(request.actor, "assistance.exported", summary, subject=tariff)
    name = f"assistance-{tariff.code}-{clock.today()}.csv"
    return download(name, HEADINGS, assistance_rows(tariff))
