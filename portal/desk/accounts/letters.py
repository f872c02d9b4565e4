"""Notices to print and mail, for addresses of record that have no email."""

from typing import Any

import django_tables2 as tables
from django.db.models import QuerySet
from django.http.response import HttpResponseBase

from common import clock
from common.actors import Permission
from common.errors import Refusal
from common.pdf import render_pdf
from orders.customers.models import Letter
from orders.customers.notices import mark_letters_mailed
from portal.desk.accounts.opening import AccountTabs
from portal.pages.access import PageRequest, staff
from portal.pages.columns import DateColumn
from portal.pages.lists import ListPage
from portal.pages.responses import pdf_download
from portal.pages.views import ButtonView

BATCH = 100


def waiting_letters() -> QuerySet[Letter]:
    letters = Letter.objects.filter(mailed_on=None).order_by("pk")
    return letters.select_related("account__tariff__company")


class LetterTable(tables.Table):
    written_on = DateColumn("Written")
    account = tables.Column(linkify=("accounts:detail", [tables.A("account_id")]))
    address = tables.Column()
    text = tables.Column()

    def render_address(self, value: str) -> str:
        return ", ".join(value.splitlines())


class Letters(AccountTabs, ListPage):
    access = staff(Permission.VIEW_ACCOUNTS)
    title = "Letters to mail"
    template_name = "desk/accounts/letters.html"
    table_class, exportable = LetterTable, False
    empty_title = "No letters are waiting"
    empty_advice = "A security notice comes here when the address of record has no email."

    def get_queryset(self) -> QuerySet[Letter]:
        return waiting_letters()

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        batch = list(waiting_letters().values_list("pk", flat=True)[:BATCH])
        return super().get_context_data(batch=batch, **kwargs)


@staff(Permission.TAKE_ORDERS)
def print_letters(request: PageRequest, letter_id: int) -> HttpResponseBase:
    """The waiting letters up to that one."""
    letters = list(waiting_letters().filter(pk__lte=letter_id)[:BATCH])
    if not letters:
        raise Refusal("Those letters have been mailed.")
    pdf = render_pdf("desk/accounts/letters_pdf.html", {"letters": letters})
    return pdf_download(pdf, f"letters-{clock.today()}.pdf")


class MarkMailed(ButtonView):
    access = staff(Permission.TAKE_ORDERS)

    def perform(self, **data: Any) -> int:
        return mark_letters_mailed(actor=self.actor, through_id=self.kwargs["letter_id"])

    def get_success_message(self, result: int) -> str:
        return f"Marked as mailed: {result}."
